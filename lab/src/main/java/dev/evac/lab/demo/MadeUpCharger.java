package dev.evac.lab.demo;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.model.fault.RunFailedException;
import dev.evac.model.time.Times;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** A charger with one place, on a real WebSocket, in OCPP 1.6 or 2.0.1. One thread at a time makes its calls. */
public final class MadeUpCharger implements WebSocket.Listener, AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final String id;
    private final boolean modern;
    private final Clock clock;
    private final StringBuilder partial = new StringBuilder();
    private final BlockingQueue<JsonNode> answers = new LinkedBlockingQueue<>();
    private CompletableFuture<WebSocket> socket = new CompletableFuture<>();
    private volatile boolean open = true;
    private volatile double fallbackKw = Double.POSITIVE_INFINITY;
    private volatile double leaseKw;
    private volatile long leaseUntil;
    private volatile Runnable onProfile = () -> {};
    private int leaseId;
    private int calls;
    private int meterWh;
    private JsonNode transaction = JSON.nullNode();

    private MadeUpCharger(String id, boolean modern, Clock clock) {
        this.id = id;
        this.modern = modern;
        this.clock = clock;
    }

    /** Connects, boots, and reports its place as available. A {@code modern} one speaks 2.0.1. */
    public static MadeUpCharger connect(HttpClient client, URI service, String id, boolean modern, Clock clock) {
        MadeUpCharger charger = new MadeUpCharger(id, modern, clock);
        charger.socket = client.newWebSocketBuilder()
                .subprotocols(modern ? "ocpp2.0.1" : "ocpp1.6")
                .connectTimeout(PATIENCE)
                .buildAsync(URI.create("ws://" + service.getAuthority() + "/ocpp/" + id), charger);
        ObjectNode boot = JSON.createObjectNode();
        if (modern) {
            boot.put("reason", "PowerUp")
                    .putObject("chargingStation")
                    .put("vendorName", "evac")
                    .put("model", "made up");
        } else {
            boot.put("chargePointVendor", "evac").put("chargePointModel", "made up");
        }
        charger.call("BootNotification", boot);
        charger.report(false);
        return charger;
    }

    public String id() {
        return id;
    }

    public boolean isOpen() {
        return open;
    }

    public void heartbeat() {
        call("Heartbeat", JSON.createObjectNode());
    }

    public void start() {
        report(true);
        if (modern) {
            transaction = JSON.getNodeFactory().textNode(UUID.randomUUID().toString());
            call("TransactionEvent", event("Started", "CablePluggedIn", 0));
        } else {
            transaction = call(
                            "StartTransaction",
                            stamped().put("connectorId", 1).put("idTag", "DEMO").put("meterStart", meterWh))
                    .path("transactionId");
        }
    }

    /** The most that it may draw now, by the profiles that it was sent; infinite with none. */
    public double limitKw() {
        return clock.millis() < leaseUntil ? leaseKw : fallbackKw;
    }

    /** Has {@code listener} told of each profile, on the socket's thread. */
    public void onProfile(Runnable listener) {
        onProfile = listener;
    }

    /** Reports that its car draws this much, or its limit if that is less. */
    public void meter(double wantedKw) {
        ObjectNode reading = stamped();
        ObjectNode sample = reading.putArray("sampledValue").addObject().put("measurand", "Power.Active.Import");
        long watts = Math.round(1000 * Math.min(wantedKw, limitKw()));
        ObjectNode values = JSON.createObjectNode().put(modern ? "evseId" : "connectorId", 1);
        sample.set(
                "value",
                modern
                        ? JSON.getNodeFactory().numberNode(watts)
                        : JSON.getNodeFactory().textNode(Long.toString(watts)));
        values.putArray("meterValue").add(reading);
        call("MeterValues", values);
    }

    public void stop(int deliveredWh) {
        leaseUntil = 0;
        meterWh += deliveredWh;
        if (modern) {
            call("TransactionEvent", event("Ended", "EVDeparted", 1));
        } else {
            call("StopTransaction", stamped().put("meterStop", meterWh).set("transactionId", transaction));
        }
        report(false);
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // A send that fails makes the next call fail.
    public @Nullable CompletionStage<?> onText(WebSocket from, CharSequence data, boolean last) {
        partial.append(data);
        if (last) {
            try {
                JsonNode frame = JSON.readTree(partial.toString());
                if (frame.path(0).asInt() == 2) {
                    obey(frame.path(2).asText(), frame.path(3));
                    send(JSON.createArrayNode()
                            .add(3)
                            .add(frame.path(1))
                            .add(JSON.createObjectNode().put("status", "Accepted")));
                    if (frame.path(2).asText().equals("SetChargingProfile")) {
                        onProfile.run();
                    }
                } else {
                    answers.add(frame);
                }
            } catch (JsonProcessingException e) {
                throw new UncheckedIOException(e);
            }
            partial.setLength(0);
        }
        from.request(1);
        return null;
    }

    @Override
    public @Nullable CompletionStage<?> onClose(WebSocket from, int code, String reason) {
        open = false;
        return null;
    }

    @Override
    public void onError(WebSocket from, Throwable error) {
        open = false;
    }

    @Override
    public synchronized void close() {
        socket = socket.thenCompose(ready -> ready.sendClose(WebSocket.NORMAL_CLOSURE, ""));
    }

    /** It is a DC charger with a right clock, so its limits are in watts and a lease ends at its validTo. */
    private void obey(String action, JsonNode request) {
        if (action.equals("SetChargingProfile")) {
            double kw = request.findPath("limit").asDouble() / 1000;
            if (request.findPath("chargingProfilePurpose").asText().equals("TxProfile")) {
                JsonNode end = request.findPath("validTo");
                leaseKw = kw;
                leaseId = request.findPath(modern ? "id" : "chargingProfileId").asInt();
                leaseUntil = end.isTextual() ? Instant.parse(end.asText()).toEpochMilli() : Times.NEVER;
            } else {
                fallbackKw = kw;
            }
        } else if (action.equals("ClearChargingProfile")
                && request.path(modern ? "chargingProfileId" : "id").asInt() == leaseId) {
            leaseUntil = 0;
        }
    }

    private void report(boolean taken) {
        ObjectNode status = stamped().put("connectorId", 1);
        call(
                "StatusNotification",
                modern
                        ? status.put("evseId", 1).put("connectorStatus", taken ? "Occupied" : "Available")
                        : status.put("errorCode", "NoError").put("status", taken ? "Charging" : "Available"));
    }

    private ObjectNode event(String type, String trigger, int sequence) {
        ObjectNode event =
                stamped().put("eventType", type).put("triggerReason", trigger).put("seqNo", sequence);
        event.putObject("transactionInfo").set("transactionId", transaction);
        event.putObject("evse").put("id", 1);
        ObjectNode reading = stamped();
        reading.putArray("sampledValue").addObject().put("value", meterWh);
        event.putArray("meterValue").add(reading);
        return event;
    }

    private ObjectNode stamped() {
        return JSON.createObjectNode().put("timestamp", Times.format(clock.millis()));
    }

    private JsonNode call(String action, ObjectNode payload) {
        try {
            send(JSON.createArrayNode()
                            .add(2)
                            .add(Integer.toString(calls++))
                            .add(action)
                            .add(payload))
                    .get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
            JsonNode answer = answers.poll(PATIENCE.toSeconds(), TimeUnit.SECONDS);
            if (answer == null || answer.path(0).asInt() != 3) {
                throw new RunFailedException("The made-up charger " + id + " got no result for " + action + ".");
            }
            return answer.path(2);
        } catch (ExecutionException | TimeoutException e) {
            throw new RunFailedException(
                    "The made-up charger " + id + " cannot reach evac (" + e + "). Check the limit on open files.", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new RunFailedException("The made-up charger " + id + " was interrupted.", e);
        }
    }

    /** The JDK's client allows one send at a time, so each follows the last. */
    private synchronized CompletableFuture<WebSocket> send(JsonNode frame) {
        socket = socket.thenCompose(ready -> ready.sendText(frame.toString(), true));
        return socket;
    }
}
