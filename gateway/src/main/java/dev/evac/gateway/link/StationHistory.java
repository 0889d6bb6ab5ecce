package dev.evac.gateway.link;

import dev.evac.model.row.Decision;
import dev.evac.model.row.PriceChange;
import dev.evac.model.row.Row;
import dev.evac.model.row.StationWindow;
import dev.evac.model.time.Times;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Each station's last day, in under a kilobyte, and the network's newest price moves and routed drivers. */
public final class StationHistory {
    /** How far back the rows must go for a whole day. */
    public static final long KEPT = WindowSeries.LENGTH * Times.WINDOW;

    private static final double WINDOW_SECONDS = Times.toSeconds(Times.WINDOW);

    /** One window's highest price and mean number of cars, each null where it is not known. */
    public record Window(
            long start, @Nullable Float price, @Nullable Float cars) {}

    /** A change of the price that the policy would post, which was {@code before}. */
    public record PriceMove(PriceChange change, double before) {}

    /** The two series come from two topics, which a gateway that starts reads in any order. */
    private static final class Day {
        final WindowSeries prices = new WindowSeries();
        final WindowSeries cars = new WindowSeries();
        long firstChange = Long.MAX_VALUE;
        long firstClosed = Long.MAX_VALUE;
        boolean opened;
        float firstClosingPrice = Float.NaN;
        double shadow = Double.NaN;
    }

    private final Map<String, Day> days = new HashMap<>();
    private final RecentItems<PriceMove> moves =
            new RecentItems<>(Comparator.comparingLong(move -> move.change().changedAt()));
    private final RecentItems<Decision> routed = new RecentItems<>(Comparator.comparingLong(Decision::decidedAt));

    /** Passes over rows of other kinds. */
    void take(Row row) {
        if (row instanceof PriceChange change) {
            take(change);
        } else if (row instanceof StationWindow window) {
            take(window);
        } else if (row instanceof Decision decision && decision.routed()) {
            routed.add(decision);
        }
    }

    /** Newest first, like {@link #routed}. */
    public List<PriceMove> moves() {
        return moves.list();
    }

    public List<Decision> routed() {
        return routed.list();
    }

    /** Oldest first, up to the open window, whose cars are not yet known. {@code price} is the station's now. */
    public synchronized List<Window> day(String station, long now, double price) {
        Day day = Objects.requireNonNullElseGet(days.get(station), Day::new);
        // With no change on record, the price has held all day. Otherwise only a window can say what it was before.
        float earlier = day.firstChange == Long.MAX_VALUE
                ? (float) price
                : !day.opened && day.firstClosed < day.firstChange ? day.firstClosingPrice : Float.NaN;
        long open = Times.windowOf(now);
        List<Window> windows = new ArrayList<>();
        for (long window = open - WindowSeries.LENGTH + 1; window <= open; window++) {
            windows.add(new Window(
                    window * Times.WINDOW,
                    known(window < day.firstChange ? earlier : day.prices.at(window)),
                    window == open ? null : known(day.cars.at(window))));
        }
        return windows;
    }

    private synchronized void take(PriceChange change) {
        Day day = days.computeIfAbsent(change.station(), station -> new Day());
        long window = Times.windowOf(change.changedAt());
        float highest = day.prices.at(window);
        day.prices.put(window, highest > change.price() ? highest : change.price(), change.price());
        day.firstChange = Math.min(day.firstChange, window);
        day.opened |= change.sequence() == 0;
        double before = Double.isNaN(day.shadow) ? change.normalPrice() : day.shadow;
        day.shadow = Objects.requireNonNullElse(change.shadowPrice(), change.price());
        if (day.shadow != before) {
            moves.add(new PriceMove(change, before));
        }
    }

    private synchronized void take(StationWindow row) {
        Day day = days.computeIfAbsent(row.station(), station -> new Day());
        long window = Times.windowOf(row.windowStart());
        if (window < day.firstClosed) {
            day.firstClosed = window;
            day.firstClosingPrice = (float) row.price();
            long quiet = (long) (row.quietServiceSeconds() / WINDOW_SECONDS);
            if (quiet > 0) {
                double cars = row.quietBusySeconds() / row.quietServiceSeconds();
                day.cars.put(window - quiet, cars, cars);
            }
        }
        day.cars.put(window, row.busySeconds() / WINDOW_SECONDS, row.busy());
    }

    private static @Nullable Float known(float value) {
        return Float.isNaN(value) ? null : value;
    }
}
