package dev.evac.gateway.ocpp;

import dev.evac.gateway.link.Dispatcher;
import dev.evac.gateway.roster.Facility;
import dev.evac.gateway.spool.Spool;
import dev.evac.model.event.Report;
import dev.evac.model.fault.BadValueException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Puts what chargers say into the spool, whether evac is their server or only listens. */
final class Recorder {
    private static final String SOURCE = "ocpp";

    private final Map<String, Calls201> memories = new ConcurrentHashMap<>();
    private final Map<String, Long> reportedAt = new ConcurrentHashMap<>();
    private final Dispatcher dispatcher;
    private final Spool spool;
    private final OcppOptions options;

    Recorder(Dispatcher dispatcher, Spool spool, OcppOptions options) {
        this.dispatcher = dispatcher;
        this.spool = spool;
        this.options = options;
    }

    /**
     * Returns false only if the spool has no room. A call that makes no sense is recorded as a reject.
     *
     * @param handle the transaction id that another server gave a 1.6 start
     * @param displayed the price on the charger's display
     */
    boolean record(String charger, Version version, Frame call, @Nullable String handle, @Nullable Double displayed) {
        Facility facility = dispatcher.roster().ofCharger(charger);
        if (facility == null) {
            return true;
        }
        Double shown = displayed == null && options.pricesShown()
                ? Double.valueOf(dispatcher.board().price(facility.station()).price())
                : displayed;
        Caller caller = new Caller(charger, facility, options.silentAfterMillis(), shown);
        try {
            return version == Version.V16
                    ? keep(caller, Calls16.read(caller, call, handle))
                    : memories.computeIfAbsent(charger, id -> new Calls201())
                            .read(caller, call, reports -> keep(caller, reports));
        } catch (BadValueException e) {
            reject("bad_value", "Charger " + charger + ", " + call.action() + ": " + e.getMessage() + ".");
            return keep(caller, List.of());
        }
    }

    /** The charger has shown that it is there. */
    void heard(String charger) {
        Facility facility = dispatcher.roster().ofCharger(charger);
        if (facility != null) {
            keep(new Caller(charger, facility, options.silentAfterMillis(), null), List.of());
        }
    }

    void reject(String reason, String detail) {
        dispatcher.reject(SOURCE, reason, detail);
    }

    /** Any call is a sign of life, but the log needs at most two in each interval. */
    private boolean keep(Caller caller, List<Report> reports) {
        long now = dispatcher.now();
        if (reports.isEmpty()
                && now - reportedAt.getOrDefault(caller.charger(), 0L)
                        >= options.heartbeat().toMillis() / 2) {
            reportedAt.put(caller.charger(), now);
            spool.add(now, caller.heartbeat());
        }
        for (Report report : reports) {
            if (!spool.add(now, report)) {
                reject(
                        "spool_full",
                        "The spool or its disk had no room for a report of " + caller.charger()
                                + ". Free space under --data, bring Kafka back, or raise --spool-mb.");
                return false;
            }
        }
        return true;
    }
}
