package dev.evac.gateway.ocpp;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.model.event.Event;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What load control must know of one charger, from its calls and those that the relay passes to it: its clock, its
 * transactions, and the profiles of the operator's own server. The last two are kept in a file, to outlast a restart.
 */
final class ChargerWatch {
    private static final int MOST_REMEMBERED = 64;

    /** {@code heardAt} is null unless its start was heard, and {@code deviceStart} unless that had a time. */
    record Transaction(
            String id, @Nullable Long heardAt, @Nullable Long deviceStart, boolean ended) {}

    /** {@code hasProfiles} says whether any of evac's may be on the charger. */
    record Stored(Map<Integer, Transaction> transactions, List<ForeignProfile> foreign, boolean hasProfiles) {}

    private final ChargerClock clock = new ChargerClock();
    private final PowerReadings readings = new PowerReadings();
    private final Map<Integer, Transaction> transactions = new TreeMap<>();
    private final List<ForeignProfile> foreign = new ArrayList<>();
    private final JsonFile<Stored> file;
    private boolean hasProfiles;
    private boolean mayHaveLostProfiles;

    ChargerWatch(Path path) {
        file = new JsonFile<>(path, Stored.class, new Stored(Map.of(), List.of(), false));
        transactions.putAll(file.content().transactions());
        foreign.addAll(file.content().foreign());
        hasProfiles = file.content().hasProfiles();
    }

    /** Takes a call of the charger's, and returns the reading in it if the charger is {@code controlled}. */
    synchronized Event.@Nullable Meter observe(CallContext context, Frame call, JsonNode answer, boolean controlled) {
        JsonNode payload = call.payload();
        JsonNode values = payload.path("meterValue");
        JsonNode stamp = values.path(values.size() - 1).path("timestamp");
        Long time = context.deviceTime(stamp.isMissingNode() ? payload.path("timestamp") : stamp);
        boolean current = time == null || clock.observe(time, context.now());
        mayHaveLostProfiles |= call.action().equals("BootNotification");

        String type = payload.path("eventType").asText();
        boolean starts = call.action().equals(Ocpp16Reader.START) || type.equals("Started");
        boolean ends = call.action().equals("StopTransaction") || type.equals("Ended");
        JsonNode naming = payload.has("transactionInfo") ? payload.path("transactionInfo") : starts ? answer : payload;
        String id = naming.path("transactionId").asText("");
        int connector = connectorOf(payload, id);
        if (!id.isEmpty() && connector > 0 && connector <= MOST_REMEMBERED) {
            follow(
                    connector,
                    new Transaction(
                            id,
                            starts ? Long.valueOf(context.now()) : null,
                            starts ? context.deviceTime(payload.path("timestamp")) : null,
                            ends));
        }
        if (controlled || !foreign.isEmpty()) {
            save();
        }
        if (!controlled
                || !current
                || ends
                || values.isEmpty()
                || (connector == 0 && context.entry().placesOf(context.charger()) > 1)) {
            return null;
        }
        List<JsonNode> newest = values.valueStream()
                .filter(value -> value.path("timestamp").equals(stamp))
                .toList();
        return readings.read(context, connector, newest, clock.runs() ? time : null);
    }

    /** Takes a call of the server's that the charger has accepted, or is about to. */
    synchronized void relayed(Frame call) {
        ForeignProfile set = ForeignProfile.in(call);
        if (set != null) {
            foreign.removeIf(set::replaces);
            foreign.add(set);
        } else if (call.action().equals("ClearChargingProfile")) {
            foreign.removeIf(old ->
                    ForeignProfile.clears(call.payload(), old.id(), old.connector(), old.purpose(), old.stackLevel()));
        }
        if (foreign.size() > MOST_REMEMBERED) {
            foreign.remove(0);
        }
        save();
    }

    synchronized @Nullable Transaction transaction(int connector) {
        return transactions.get(connector);
    }

    synchronized List<ForeignProfile> foreign() {
        return List.copyOf(foreign);
    }

    synchronized @Nullable Long clockOffset() {
        return clock.offset();
    }

    synchronized boolean clockRuns() {
        return clock.runs();
    }

    synchronized boolean hasProfiles() {
        return hasProfiles;
    }

    synchronized void setHasProfiles(boolean has) {
        hasProfiles = has;
        save();
    }

    /** Whether it has booted since the last call. */
    synchronized boolean takeBoot() {
        boolean booted = mayHaveLostProfiles;
        mayHaveLostProfiles = false;
        return booted;
    }

    /** A stop names no connector, and a 2.0.1 transaction need name its EVSE only once. */
    private int connectorOf(JsonNode payload, String id) {
        JsonNode named = payload.has("evse")
                ? payload.at("/evse/id")
                : payload.path(payload.has("evseId") ? "evseId" : "connectorId");
        return named.asInt(transactions.entrySet().stream()
                .filter(entry -> entry.getValue().id().equals(id))
                .mapToInt(Map.Entry::getKey)
                .findFirst()
                .orElse(0));
    }

    private void follow(int connector, Transaction heard) {
        Transaction before = transactions.get(connector);
        boolean same = before != null && before.id().equals(heard.id());
        boolean running = before != null && !before.ended();
        if (same && !heard.ended() && (running || heard.heardAt() == null)) {
            return;
        }
        transactions.put(connector, heard);
        readings.forget(connector);
        if (running) {
            foreign.removeIf(profile -> profile.purpose().equals(ForeignProfile.TRANSACTION)
                    && profile.holdsAt(connector)
                    && (profile.connector() > 0
                            || transactions.values().stream().allMatch(Transaction::ended)));
        }
    }

    private void save() {
        file.write(new Stored(new TreeMap<>(transactions), List.copyOf(foreign), hasProfiles));
    }
}
