package dev.evac.model.balance;

import dev.evac.model.power.Watts;
import dev.evac.model.state.SupplyState;
import dev.evac.model.time.Times;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Turns the load of a connection or a feeder through time into windows and breaches. */
final class LoadRecorder {
    static final SupplyState.LoadHistory EMPTY = new SupplyState.LoadHistory(null, null, null, 0);

    /** After a longer gap the service was away, and the load is not known. */
    private static final long LONGEST_GAP = 2 * Times.MINUTE;

    /** Meters are no more exact, in watts or milliamperes. */
    private static final long MARGIN = 100;

    SupplyState.@Nullable Load last;
    SupplyState.@Nullable OpenBreach breach;
    private SupplyState.@Nullable WindowSums sums;
    private long overMillis;

    LoadRecorder(SupplyState.LoadHistory state) {
        last = state.last();
        sums = state.sums();
        breach = state.breach();
        overMillis = state.overMillis();
    }

    SupplyState.LoadHistory state() {
        return new SupplyState.LoadHistory(last, sums, breach, overMillis);
    }

    long overMillis(long now) {
        return overMillis + (breach == null ? 0 : now - breach.startedAt());
    }

    /** Books the last load for the time between two looks. {@code closed} gets each window's start and sums. */
    void pass(long from, long to, BiConsumer<Long, SupplyState.WindowSums> closed) {
        long known = Math.min(to, from + LONGEST_GAP);
        for (long start = Times.windowOf(from) * Times.WINDOW; start <= known; start += Times.WINDOW) {
            add(Math.min(known, start + Times.WINDOW) - Math.max(from, start));
            if (start + Times.WINDOW <= to && sums != null) {
                closed.accept(start, sums);
                sums = null;
            }
        }
    }

    /** Takes the load from now on. {@code written} gets a breach and its end, or null at its start. */
    void observe(
            SupplyState.Load load,
            Amount declared,
            long now,
            BiConsumer<SupplyState.OpenBreach, @Nullable Long> written) {
        boolean over = load.watts() > load.limitWatts() + MARGIN || load.milliamps() > load.limitMilliamps() + MARGIN;
        SupplyState.OpenBreach open = breach;
        if (open == null && over) {
            boolean cut = last != null
                    && (load.limitWatts() < last.limitWatts() || load.limitMilliamps() < last.limitMilliamps());
            boolean other =
                    load.otherWatts() > Math.min(declared.watts(), last == null ? Watts.UNLIMITED : last.otherWatts());
            boolean battery = last != null && load.batteryWatts() < last.batteryWatts();
            String cause = cut
                    ? "limit_cut"
                    : other ? "other_load" : battery ? "battery" : load.metered() ? "charger" : "unconfirmed";
            breach = new SupplyState.OpenBreach(
                    now,
                    load.limitWatts(),
                    load.limitMilliamps(),
                    load.watts(),
                    load.milliamps(),
                    cause,
                    load.metered());
            written.accept(breach, null);
        } else if (open != null && over) {
            breach = new SupplyState.OpenBreach(
                    open.startedAt(),
                    open.limitWatts(),
                    open.limitMilliamps(),
                    Math.max(open.highestWatts(), load.watts()),
                    Math.max(open.highestMilliamps(), load.milliamps()),
                    open.cause(),
                    open.metered() || load.metered());
        } else {
            endBreach(now, written);
        }
        last = load;
    }

    void endBreach(long now, BiConsumer<SupplyState.OpenBreach, @Nullable Long> written) {
        if (breach != null) {
            written.accept(breach, now);
            overMillis = overMillis(now);
            breach = null;
        }
    }

    private void add(long millis) {
        SupplyState.Load load = last;
        if (load == null || millis <= 0) {
            return;
        }
        SupplyState.WindowSums before =
                sums == null ? new SupplyState.WindowSums(0, 0, 0, 0, 0, Watts.UNLIMITED, 0) : sums;
        sums = new SupplyState.WindowSums(
                before.millis() + millis,
                before.carsMillijoules() + load.carsWatts() * millis,
                before.otherMillijoules() + load.otherWatts() * millis,
                before.batteryMillijoules() + load.batteryWatts() * millis,
                Math.max(before.highestWatts(), load.watts()),
                Math.min(before.lowestLimitWatts(), load.limitWatts()),
                before.slowedMillis() + (load.slowed() ? millis : 0));
    }
}
