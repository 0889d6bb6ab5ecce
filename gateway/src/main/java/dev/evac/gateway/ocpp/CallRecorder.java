package dev.evac.gateway.ocpp;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.gateway.link.Dispatcher;
import dev.evac.gateway.roster.RosterEntry;
import dev.evac.gateway.spool.Spool;
import dev.evac.model.event.Event;
import dev.evac.model.event.Report;
import dev.evac.model.fault.BadValueException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Writes the reports in chargers' calls to the spool, whether evac is their server or a relay. */
final class CallRecorder {
    private final Map<String, Ocpp16Reader> readers16 = new ConcurrentHashMap<>();
    private final Map<String, Ocpp201Reader> readers201 = new ConcurrentHashMap<>();
    private final Map<String, Long> reportedAt = new ConcurrentHashMap<>();
    private final Map<String, Map<Integer, Report>> heldReadings = new ConcurrentHashMap<>();
    private final Map<String, ChargerWatch> watches = new ConcurrentHashMap<>();
    private final Dispatcher dispatcher;
    private final Spool spool;
    private final Path startsFolder;
    private final Refusals refusals;
    private final OcppOptions options;

    CallRecorder(Dispatcher dispatcher, Spool spool, Path startsFolder, Refusals refusals, OcppOptions options) {
        this.dispatcher = dispatcher;
        this.spool = spool;
        this.startsFolder = startsFolder;
        this.refusals = refusals;
        this.options = options;
    }

    /** The id that evac gives a 1.6 start; 0 if the charger has just left the list. */
    int transactionId(String charger, JsonNode start) {
        CallContext context = contextOf(charger, null);
        return context == null ? 0 : reader16(charger).transactionId(context, start);
    }

    /**
     * Returns false only if the spool has no room. A call that makes no sense is recorded as a reject.
     *
     * @param answer the payload of the call's result, or a missing node if that is not known
     * @param displayed the price on the charger's display
     */
    boolean record(String charger, OcppVersion version, Frame call, JsonNode answer, @Nullable Double displayed) {
        CallContext context = contextOf(charger, displayed);
        if (context == null) {
            return true;
        }
        watch(context, call, answer);
        try {
            return version == OcppVersion.V16
                    ? keep(context, reader16(charger).read(context, call, answer))
                    : readers201
                            .computeIfAbsent(charger, id -> new Ocpp201Reader())
                            .read(context, call, answer, reports -> keep(context, reports));
        } catch (BadValueException e) {
            context.rejectValue(call.action(), e);
            return keep(context, List.of());
        }
    }

    ChargerWatch watchOf(String charger) {
        return watches.computeIfAbsent(
                charger, id -> new ChargerWatch(JsonFile.of(startsFolder.resolveSibling("ocpp-profiles"), id)));
    }

    /** The charger's connection has ended, so a reading that was held back may be its last. */
    void closed(String charger) {
        release(charger).forEach(reading -> spool.add(dispatcher.now(), reading));
    }

    /** The charger has shown that it is there. */
    void heard(String charger) {
        CallContext context = contextOf(charger, null);
        if (context != null) {
            keep(context, List.of());
        }
    }

    private @Nullable CallContext contextOf(String charger, @Nullable Double displayed) {
        RosterEntry entry = dispatcher.ofCharger(charger);
        if (entry == null) {
            return null;
        }
        Double shown = displayed == null && options.pricesShown()
                ? Double.valueOf(dispatcher.rowCache().price(entry.station()).price())
                : displayed;
        return new CallContext(charger, entry, dispatcher.now(), options.silentAfterMillis(), shown, refusals);
    }

    private Ocpp16Reader reader16(String charger) {
        return readers16.computeIfAbsent(
                charger, id -> new Ocpp16Reader(new RecentStarts(JsonFile.of(startsFolder, id))));
    }

    /** A reading is worth nothing once it is old, so it goes past the spool. */
    @SuppressWarnings("FutureReturnValueIgnored") // One that is lost is counted, and the next takes its place.
    private void watch(CallContext context, Frame call, JsonNode answer) {
        String tree = dispatcher.trees().treeOf(context.entry());
        try {
            Event.Meter reading = watchOf(context.charger()).observe(context, call, answer, tree != null);
            if (reading != null && tree != null) {
                dispatcher.trees().send(tree, context.now(), reading);
            }
        } catch (BadValueException e) {
            context.rejectValue(call.action(), e);
        }
    }

    private Collection<Report> release(String charger) {
        return Objects.requireNonNullElse(heldReadings.remove(charger), Map.<Integer, Report>of())
                .values();
    }

    /**
     * Any call is a sign of life, but the log needs at most two in each interval. Running readings of energy are kept
     * only as often, in a heartbeat's place, and before any other report of their charger.
     */
    private boolean keep(CallContext context, List<Report> reports) {
        long now = context.now();
        boolean onlyReading = reports.size() == 1 && reports.get(0) instanceof Event.EnergyReading;
        if (onlyReading) {
            heldReadings
                    .computeIfAbsent(context.charger(), id -> new ConcurrentHashMap<>())
                    .put(((Event.EnergyReading) reports.get(0)).connector(), reports.get(0));
        }
        if (onlyReading || reports.isEmpty()) {
            if (now - reportedAt.getOrDefault(context.charger(), 0L)
                    >= options.heartbeat().toMillis() / 2) {
                reportedAt.put(context.charger(), now);
                Collection<Report> held = release(context.charger());
                (held.isEmpty() ? List.of(context.heartbeat()) : held).forEach(sign -> spool.add(now, sign));
            }
            return true;
        }
        release(context.charger()).forEach(reading -> spool.add(now, reading));
        for (Report report : reports) {
            if (!spool.add(now, report)) {
                refusals.reject(
                        "spool_full",
                        "The spool or its disk had no room for a report of " + context.charger()
                                + ". Free space under --data, bring Kafka back, or raise --spool-mb.");
                return false;
            }
        }
        return true;
    }
}
