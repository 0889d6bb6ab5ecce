package dev.evac.gateway.ocpp;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.gateway.access.Secrets;
import dev.evac.gateway.ocpp.RecentStarts.Start;
import dev.evac.gateway.telemetry.StatusWords;
import dev.evac.model.event.Envelope;
import dev.evac.model.event.Event;
import dev.evac.model.event.Report;
import dev.evac.model.network.PlaceStatus;
import dev.evac.model.time.Times;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Turns one charger's OCPP 1.6 calls into reports.
 *
 * <p>A start's transaction id is a hash of its content, so every gateway gives a repeat the same id. If the clock is
 * not set, two sessions can have the same content. The same content is then a repeat only until the session's stop,
 * the connector's next Available, or an hour, and after that gets an id of its own.
 */
final class Ocpp16Reader {
    static final String START = "StartTransaction";

    private static final long FOREVER = Long.MAX_VALUE;
    private static final long TIME_TO_REPEAT = Times.HOUR;

    /** A stop with no transaction id and no set clock. {@code after} is the id of the start that came last before it. */
    private record NamelessStop(String content, JsonNode messageId, int after, String id) {}

    private final RecentStarts starts;
    private @Nullable NamelessStop namelessStop;

    Ocpp16Reader(RecentStarts starts) {
        this.starts = starts;
    }

    /** Positive, and the same for every repeat of a start. */
    synchronized int transactionId(CallContext context, JsonNode payload) {
        return identify(context, payload).id();
    }

    /** {@code answer} is what the charger is told, by evac or by another server. Only a start needs it. */
    synchronized List<Report> read(CallContext context, Frame call, JsonNode answer) {
        return switch (call.action()) {
            case "StatusNotification" -> List.of(status(context, call.payload()));
            case START -> start(context, call.payload(), answer);
            case "MeterValues" -> reading(context, call.payload());
            case "StopTransaction" -> stop(context, call);
            default -> List.of();
        };
    }

    private Report status(CallContext context, JsonNode payload) {
        int connector = PayloadFields.connector(payload.path("connectorId"), "connectorId");
        PlaceStatus status = PayloadFields.status(payload.path("status"), "status");
        Start last = starts.newest(start -> start.connector() == connector);
        if (status == PlaceStatus.FREE && last != null && last.repeatsUntil() != FOREVER) {
            starts.put(last.ended(last.stop(), 0));
        }
        return context.status(
                payload.path("timestamp"),
                connector,
                status,
                StatusWords.phaseOf(payload.path("status").asText()));
    }

    private Start identify(CallContext context, JsonNode payload) {
        int content = hash(
                context.charger(),
                payload.path("connectorId").asText(),
                payload.path("timestamp").asText(),
                payload.path("meterStart").asText());
        Start same = starts.newest(start -> start.content() == content);
        if (same != null && context.now() < same.repeatsUntil()) {
            return same;
        }
        Long time = context.deviceTime(payload.path("timestamp"));
        Double meter = PayloadFields.kwh(payload.path("meterStart"), 1);
        boolean dated = context.isRunning(time);
        // A meter that starts at 0 may have done so before this gateway knew the charger.
        boolean unique = dated || (same == null && isPositive(meter));
        Start start = new Start(
                content,
                unique ? content : hash(content, context.now(), same == null ? 0 : same.id()),
                payload.path("connectorId").asInt(),
                time,
                meter,
                null,
                false,
                null,
                dated ? FOREVER : context.now() + TIME_TO_REPEAT);
        starts.put(start);
        return start;
    }

    private List<Report> start(CallContext context, JsonNode payload, JsonNode answer) {
        int connector = PayloadFields.connector(payload.path("connectorId"), "connectorId");
        Start start = identify(context, payload);
        String handle = handleIn(answer);
        // A server may take the repeat of a start that it accepted for a second use of the card.
        boolean refused =
                PayloadFields.refuses(answer.path("idTagInfo")) && (start.handle() == null || start.refused());
        Report report = new Event.SessionStart(
                context.envelope(null, payload.path("timestamp")),
                connector,
                Integer.toString(start.id()),
                handle,
                start.meterKwh(),
                null,
                context.shownPrice());
        starts.put(start.answered(handle, refused));
        return refused ? context.refusedTransaction(null) : List.of(report);
    }

    private List<Report> reading(CallContext context, JsonNode payload) {
        // meterStart is the outlet's, so no other register can be set against it.
        Double kwh = MeterSamples.energy(payload.path("meterValue")).latest(MeterSamples.OUTLET);
        int connector = Math.max(0, payload.path("connectorId").asInt());
        String handle = handleIn(payload);
        boolean named = !handle.equals(Event.SessionEnd.NO_HANDLE) && !handle.equals("-1");
        // Connector 0 has the meter of the whole charger.
        if (kwh == null || (!named && connector == 0)) {
            return List.of();
        }
        Start start = starts.newest(other -> named ? handle.equals(other.handle()) : other.connector() == connector);
        if (start != null && start.refused()) {
            return context.refusedTransaction(null);
        }
        Envelope envelope = context.envelope(null, payload.at("/meterValue/0/timestamp"));
        return List.of(new Event.EnergyReading(envelope, connector, named ? handle : null, kwh));
    }

    private List<Report> stop(CallContext context, Frame call) {
        JsonNode payload = call.payload();
        JsonNode timestamp = payload.path("timestamp");
        String handle = handleIn(payload);
        boolean nameless = handle.equals(Event.SessionEnd.NO_HANDLE);
        Double meter = PayloadFields.kwh(payload.path("meterStop"), 1);
        Double sampled = isPositive(meter)
                ? null
                : MeterSamples.energy(payload.path("transactionData")).latest(MeterSamples.OUTLET);
        Double last = sampled == null ? meter : sampled;
        String id = nameless ? idOfNameless(context, call, last) : null;
        Start start =
                id == null ? starts.newest(other -> handle.equals(other.handle())) : startOfNameless(id, payload, last);
        if (start != null && start.stop() == null) {
            boolean unique = start.repeatsUntil() == FOREVER || hasMoved(context, start, timestamp, last);
            starts.put(start.ended(id == null ? handle : id, unique ? FOREVER : 0));
        }
        if (start != null && start.refused()) {
            return context.refusedTransaction(
                    start.stop() == null ? MeterSamples.between(start.meterKwh(), last) : null);
        }
        Envelope envelope = context.envelope(id, timestamp);
        if (nameless || sampled == null) {
            return List.of(new Event.SessionEnd(envelope, handle, null, last));
        }
        return List.of(
                new Event.EnergyReading(envelope, 0, handle, sampled),
                new Event.SessionEnd(envelope, handle, null, meter));
    }

    /** Servers give a refused start the id 0, and its stop must not end the session at the next connector. */
    private @Nullable Start startOfNameless(String id, JsonNode stop, @Nullable Double meter) {
        boolean deauthorized = stop.path("reason").asText().equalsIgnoreCase("DeAuthorized");
        Start known = starts.newest(start -> id.equals(start.stop())
                || (start.refused()
                        && start.stop() == null
                        && start.equals(starts.newest(other -> other.connector() == start.connector()))
                        && (deauthorized
                                || Event.SessionEnd.NO_HANDLE.equals(start.handle())
                                || Objects.equals(start.meterKwh(), meter))));
        return known != null ? known : starts.newest(start -> !start.refused() && start.stop() == null);
    }

    /** With no clock, the same stop after another start is that session's, unless it is the very same message. */
    private String idOfNameless(CallContext context, Frame call, @Nullable Double meter) {
        JsonNode payload = call.payload();
        String content = String.join(
                "\n",
                context.charger(),
                payload.path("timestamp").asText(),
                String.valueOf(meter),
                payload.path("reason").asText());
        if (context.isRunning(context.deviceTime(payload.path("timestamp")))) {
            return uuid(content);
        }
        Start last = starts.newest(start -> true);
        int after = last == null ? 0 : last.id();
        NamelessStop stop = namelessStop;
        if (stop == null
                || !stop.content().equals(content)
                || (stop.after() != after && !stop.messageId().equals(call.id()))) {
            stop = new NamelessStop(content, call.id(), after, uuid(content + "\n" + after));
            namelessStop = stop;
        }
        return stop.id();
    }

    /** If the meter or the unset clock has moved on, no later session starts as this one did. */
    private static boolean hasMoved(CallContext context, Start start, JsonNode timestamp, @Nullable Double meter) {
        Long time = context.deviceTime(timestamp);
        return (isPositive(start.meterKwh()) && isPositive(MeterSamples.between(start.meterKwh(), meter)))
                || (time != null && !time.equals(start.deviceTime()) && !context.isRunning(time));
    }

    private static String handleIn(JsonNode payload) {
        String handle = payload.path("transactionId").asText("");
        return handle.isEmpty() ? Event.SessionEnd.NO_HANDLE : handle;
    }

    private static boolean isPositive(@Nullable Double kwh) {
        return kwh != null && kwh > 0;
    }

    private static String uuid(String content) {
        return UUID.nameUUIDFromBytes(content.getBytes(StandardCharsets.UTF_8)).toString();
    }

    private static int hash(Object... parts) {
        String key = Arrays.stream(parts).map(String::valueOf).collect(Collectors.joining("\n"));
        byte[] digest = Secrets.sha256(key.getBytes(StandardCharsets.UTF_8));
        return Math.max(1, ByteBuffer.wrap(digest).getInt() >>> 1);
    }
}
