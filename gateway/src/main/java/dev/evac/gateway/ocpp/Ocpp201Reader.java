package dev.evac.gateway.ocpp;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.gateway.telemetry.StatusWords;
import dev.evac.model.event.ChargingPhase;
import dev.evac.model.event.Envelope;
import dev.evac.model.event.Event;
import dev.evac.model.event.Report;
import dev.evac.model.fault.BadValueException;
import dev.evac.model.fault.Require;
import dev.evac.model.network.PlaceStatus;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Turns one charger's OCPP 2.0.1 calls into reports. A place is an EVSE. Each of its connectors has its own status, and
 * a transaction may name its EVSE only once, so both are remembered. After a restart, the worst case is a repeated
 * session start, which the zone counts once.
 */
final class Ocpp201Reader {
    static final String TRANSACTION = "TransactionEvent";

    private static final int MOST_REMEMBERED = 256;

    /** A place is taken if any of its plugs is, and out only if all are. */
    private static final List<PlaceStatus> PRECEDENCE = List.of(PlaceStatus.HELD, PlaceStatus.FREE, PlaceStatus.OUT);

    private record Plug(int evse, int connector) {}

    /**
     * A transaction that has not ended, or one that was refused.
     *
     * @param location that of the register which it is billed by
     * @param meterKwh that register's first reading
     */
    private record Running(
            JsonNode startedAt,
            int evse,
            @Nullable String location,
            @Nullable Double meterKwh,
            boolean reported,
            boolean seenStarting,
            boolean refused,
            @Nullable ChargingPhase phase) {}

    private final Map<Plug, PlaceStatus> plugs = new LinkedHashMap<>();
    private final Map<String, Running> transactions = new LinkedHashMap<>();

    /** Hands the call's reports to {@code keep}, and remembers the call only if they were kept. */
    synchronized boolean read(CallContext context, Frame call, JsonNode answer, Predicate<List<Report>> keep) {
        JsonNode payload = call.payload();
        return switch (call.action()) {
            case "StatusNotification" ->
                keep.test(List.of(plugStatus(
                        context,
                        payload.path("timestamp"),
                        PayloadFields.connector(payload.path("evseId"), "evseId"),
                        payload.path("connectorId").asInt(),
                        PayloadFields.status(payload.path("connectorStatus"), "connectorStatus"))));
            case "NotifyEvent" -> keep.test(availability(context, call));
            case TRANSACTION -> transaction(context, payload, answer.path("idTokenInfo"), keep);
            default -> keep.test(List.of());
        };
    }

    /** A status may come as a change of the variable AvailabilityState (G01.FR.03). */
    private List<Report> availability(CallContext context, Frame call) {
        List<Report> reports = new ArrayList<>();
        for (JsonNode event : call.payload().path("eventData")) {
            String component = event.at("/component/name").asText().toLowerCase(Locale.ROOT);
            if (!event.at("/variable/name").asText().equalsIgnoreCase("AvailabilityState")
                    || !List.of("chargingstation", "evse", "connector").contains(component)) {
                continue;
            }
            try {
                JsonNode timestamp = event.path("timestamp");
                PlaceStatus status = PayloadFields.status(event.path("actualValue"), "actualValue");
                int evse = component.equals("chargingstation")
                        ? 0
                        : PayloadFields.connector(event.at("/component/evse/id"), "evse.id");
                int connector = event.at("/component/evse/connectorId").asInt();
                reports.add(
                        component.equals("connector")
                                ? plugStatus(context, timestamp, evse, connector, status)
                                : context.status(timestamp, evse, status.isTaken() ? PlaceStatus.HELD : status, null));
            } catch (BadValueException e) {
                context.rejectValue(call.action(), e);
            }
        }
        return reports;
    }

    private Report plugStatus(CallContext context, JsonNode timestamp, int evse, int connector, PlaceStatus status) {
        // Occupied lasts until the cable is out, which can be long after the transaction has ended.
        remember(plugs, new Plug(evse, connector), status.isTaken() ? PlaceStatus.HELD : status);
        PlaceStatus combined = plugs.entrySet().stream()
                .filter(plug -> plug.getKey().evse() == evse)
                .map(Map.Entry::getValue)
                .min(Comparator.comparingInt(PRECEDENCE::indexOf))
                .orElse(status);
        return context.status(timestamp, evse, combined, null);
    }

    private boolean transaction(CallContext context, JsonNode payload, JsonNode verdict, Predicate<List<Report>> keep) {
        String id = Require.text(
                "transactionId", payload.at("/transactionInfo/transactionId").asText());
        String type = payload.path("eventType").asText();
        boolean started = type.equals("Started");
        boolean ended = type.equals("Ended");
        JsonNode timestamp = payload.path("timestamp");
        Running known = transactions.get(id);
        Running running = known == null || (started && known.refused())
                ? new Running(timestamp, 0, null, null, ended, started, false, null)
                : known;
        MeterSamples registers = MeterSamples.energy(payload.path("meterValue"));
        String location = running.meterKwh() == null ? registers.bestLocation() : running.location();
        Double first = registers.atBegin(location);
        if (first == null) {
            first = running.meterKwh() == null && started ? registers.earliest(location) : running.meterKwh();
        }
        Double latest = registers.latest(location);
        // The token that ends a transaction says nothing of its start, and a start that was reported stays so.
        boolean refused = (verdict.has("status") && !ended && !running.reported())
                ? PayloadFields.refuses(verdict)
                : running.refused();
        boolean reported = running.reported();
        int evse = payload.at("/evse/id").asInt(running.evse());
        List<Report> reports = new ArrayList<>();
        if (refused) {
            reports.addAll(context.refusedTransaction(ended ? MeterSamples.between(first, latest) : null));
        } else if (!reported && evse > 0) {
            reports.add(new Event.SessionStart(
                    context.envelope(null, running.startedAt()), evse, id, id, first, null, context.shownPrice()));
            reported = true;
        }
        // A transaction that started with a card and never got a cable was no session.
        if (!refused && !started && (reported || !running.seenStarting())) {
            Envelope envelope = context.envelope(null, timestamp);
            Double last = registers.atEnd(location);
            // After a power cut the latest reading is not the final one, and the zone marks a bill that rests on it.
            boolean cut = payload.at("/transactionInfo/stoppedReason").asText().equals("PowerLoss")
                    && Objects.equals(first, running.meterKwh());
            last = last == null && !cut ? latest : last;
            if (latest != null && (!ended || last == null || (last == 0 && latest > 0))) {
                reports.add(new Event.EnergyReading(envelope, Math.max(0, evse), id, latest));
            }
            if (ended) {
                reports.add(new Event.SessionEnd(envelope, id, MeterSamples.between(first, last), last));
            }
        }
        // Some chargers repeat the state in every update, and only a change is worth a place in the log.
        String state = payload.at("/transactionInfo/chargingState").asText();
        // A transaction that lasts until the cable is pulled goes back to EVConnected when the driver stops it.
        ChargingPhase phase = state.equals("EVConnected") && running.phase() != null
                ? ChargingPhase.ENDED
                : StatusWords.phaseOf(state);
        if (!refused && reported && !ended && phase != null && phase != running.phase()) {
            reports.add(new Event.Charging(
                    context.envelope(UUID.randomUUID().toString(), timestamp), Math.max(0, evse), id, phase));
        }
        if (!keep.test(reports)) {
            return false;
        }
        if (ended && !refused) {
            transactions.remove(id);
        } else {
            remember(
                    transactions,
                    id,
                    new Running(
                            running.startedAt(),
                            evse,
                            location,
                            first,
                            reported,
                            running.seenStarting(),
                            refused,
                            phase == null ? running.phase() : phase));
        }
        return true;
    }

    private static <K, V> void remember(Map<K, V> memory, K key, V value) {
        memory.put(key, value);
        if (memory.size() > MOST_REMEMBERED) {
            memory.remove(memory.keySet().iterator().next());
        }
    }
}
