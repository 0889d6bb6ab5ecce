package dev.evac.model.tally;

import dev.evac.model.row.ConnectionWindow;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.Row;
import dev.evac.model.row.StationWindow;
import dev.evac.model.time.Times;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;

/** Takes in one run's rows, from several threads at once but each zone's from one at a time. Read it afterwards. */
public final class Tally implements Consumer<Row> {
    /** One thread's hours. Rows come in runs of one hour, so the last is kept at hand. */
    private static final class Hours {
        final Map<Long, HourTotals> byStart = new HashMap<>();
        long start = -1;
        HourTotals current = new HourTotals();

        HourTotals at(long time) {
            if (time - time % Times.HOUR != start) {
                start = time - time % Times.HOUR;
                current = byStart.computeIfAbsent(start, hour -> new HourTotals());
            }
            return current;
        }
    }

    private final Map<String, StationTotals> stations = new ConcurrentHashMap<>();
    private final Map<Thread, Hours> hours = new ConcurrentHashMap<>();
    private final NetworkLoad load = new NetworkLoad();

    @Override
    public void accept(Row row) {
        if (row instanceof StationWindow window) {
            station(window.station()).add(window);
        } else if (row instanceof Outcome outcome) {
            station(outcome.station()).add(outcome);
            ownHours().at(outcome.arrivedAt()).add(outcome);
        } else if (row instanceof ConnectionWindow window) {
            load.add(window);
        }
    }

    /** The highest 15-minute mean that all connections drew together; absent where no power was shared. */
    public OptionalDouble peakKw() {
        return load.peakKw();
    }

    public StationTotals station(String id) {
        StationTotals totals = stations.get(id);
        return totals != null ? totals : stations.computeIfAbsent(id, station -> new StationTotals());
    }

    /** The hours with any try, added up in groups. {@code groupOf} is given each hour's start. */
    public NavigableMap<Long, HourTotals> hours(LongUnaryOperator groupOf) {
        NavigableMap<Long, HourTotals> groups = new TreeMap<>();
        hours.values()
                .forEach(own -> own.byStart.forEach(
                        (start, totals) -> groups.computeIfAbsent(groupOf.applyAsLong(start), group -> new HourTotals())
                                .add(totals)));
        return groups;
    }

    private Hours ownHours() {
        Hours own = hours.get(Thread.currentThread());
        return own != null ? own : hours.computeIfAbsent(Thread.currentThread(), thread -> new Hours());
    }
}
