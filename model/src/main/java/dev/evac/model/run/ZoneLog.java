package dev.evac.model.run;

import static java.util.Objects.requireNonNull;

import dev.evac.model.demand.Demand;
import dev.evac.model.event.Event;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.CapacityChange;
import dev.evac.model.network.Station;
import dev.evac.model.network.Zone;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.Function;

/** Writes one zone's log: settings, stations, then requests with the changes of service between them, and the end. */
final class ZoneLog {
    /** Where a zone's events go. */
    interface Target {
        void accept(long time, Event event);
    }

    private final Run run;
    private final Zone zone;
    private final Target target;
    private final Queue<CapacityChange> changes = new ArrayDeque<>();
    private long sent;

    private ZoneLog(Run run, Zone zone, Target target) {
        this.run = run;
        this.zone = zone;
        this.target = target;
    }

    /** A log for each of the run's zones, in the network's order. */
    static List<ZoneLog> of(Run run, Function<Zone, Target> targets) {
        List<ZoneLog> logs = new ArrayList<>();
        Map<String, ZoneLog> byStation = new HashMap<>();
        for (Zone zone : run.network().zones()) {
            ZoneLog log = new ZoneLog(run, zone, targets.apply(zone));
            logs.add(log);
            zone.stations().forEach(station -> byStation.put(station.id(), log));
        }
        for (CapacityChange change : run.changes()) {
            requireNonNull(byStation.get(change.station()), change.station())
                    .changes
                    .add(change);
        }
        return logs;
    }

    void open() {
        long start = run.demand().start();
        Map<String, Capacity> opening = new HashMap<>();
        while (!changes.isEmpty() && changes.element().time() <= start) {
            CapacityChange change = changes.remove();
            opening.put(change.station(), change.capacity());
        }
        send(start, new Event.Settings(run.settings()));
        for (Station station : zone.stations()) {
            send(start, new Event.Listing(station, opening.getOrDefault(station.id(), station.capacity())));
        }
    }

    void add(Demand.Arrival arrival) {
        sendChangesUpTo(arrival.time());
        send(arrival.time(), arrival.request());
    }

    void close() {
        long end = run.demand().end();
        sendChangesUpTo(end);
        target.accept(end, new Event.End(sent));
    }

    private void sendChangesUpTo(long time) {
        while (!changes.isEmpty() && changes.element().time() <= time) {
            CapacityChange change = changes.remove();
            send(change.time(), new Event.InService(change.station(), change.capacity()));
        }
    }

    private void send(long time, Event event) {
        target.accept(time, event);
        sent++;
    }
}
