package dev.evac.planning.review;

import dev.evac.model.network.Capacity;
import dev.evac.model.row.ListedStation;
import dev.evac.model.row.PriceChange;
import dev.evac.model.row.StationWindow;
import dev.evac.model.time.Times;
import org.jspecify.annotations.Nullable;

/**
 * Follows one station through the period. It is given all of its prices in order, then {@link #endPrices}, and then its
 * windows in order. Each row says how the station stands until the next, or until the period's end.
 */
final class StationTimeline {
    private final ListedStation listing;
    private final TimeRange period;
    private final NetworkWeek week;
    private final TimeRanges surcharged = new TimeRanges();
    private final TimeRanges stale = new TimeRanges();
    private final SessionTally sessions = new SessionTally();
    private Surcharges surcharges = Surcharges.NONE;
    private StationHours hours = StationHours.NONE;
    private @Nullable PriceChange price;
    private @Nullable StationWindow lastWindow;

    StationTimeline(ListedStation listing, TimeRange period, NetworkWeek week) {
        this.listing = listing;
        this.period = period;
        this.week = week;
    }

    SessionTally sessions() {
        return sessions;
    }

    void add(PriceChange change) {
        priceStoodUntil(change.changedAt());
        price = change;
    }

    void endPrices() {
        priceStoodUntil(period.to());
    }

    void add(StationWindow window) {
        long start = window.windowStart();
        stood(
                new TimeRange(start - Math.round(window.quietServiceSeconds() * Times.SECOND), start),
                window.quietServiceSeconds(),
                window.quietFullSeconds());
        stood(new TimeRange(start, start + Times.WINDOW), window.serviceSeconds(), window.fullSeconds());
        lastWindow = window;
    }

    StationReview finish() {
        StationWindow last = lastWindow;
        if (last != null && last.places() > 0) {
            TimeRange rest = new TimeRange(last.windowStart() + Times.WINDOW, period.to());
            Capacity capacity =
                    new Capacity(Math.min(listing.slots(), last.places()), listing.storage(), last.places());
            double seconds = Times.toSeconds(rest.millis());
            stood(rest, seconds, capacity.free(last.busy(), last.charges()) == 0 ? seconds : 0);
        }
        return new StationReview(listing, surcharges, hours, sessions);
    }

    private void priceStoodUntil(long time) {
        PriceChange standing = price;
        if (standing == null) {
            return;
        }
        TimeRange stretch = new TimeRange(standing.changedAt(), time).within(period);
        if (stretch.millis() == 0) {
            return;
        }
        hours = hours.plus(new StationHours(stretch.hours(), standing.stale() ? stretch.hours() : 0, 0, 0, 0, 0));
        if (standing.stale()) {
            stale.add(stretch);
        }
        if (standing.shadowPrice() != null && standing.shadowPrice() > standing.normalPrice()) {
            int before = surcharged.count();
            surcharged.add(stretch);
            surcharges = surcharges.plus(Surcharges.of(standing, stretch.hours(), surcharged.count() > before));
            week.surcharged.add(stretch.from(), stretch.to(), 1);
        }
    }

    /** A window that the period cuts counts in proportion. */
    private void stood(TimeRange whole, double serviceSeconds, double fullSeconds) {
        TimeRange part = whole.within(period);
        if (part.millis() == 0) {
            return;
        }
        double hoursPerSecond = part.hours() / Times.toSeconds(whole.millis());
        double full = fullSeconds * hoursPerSecond;
        hours = hours.plus(new StationHours(
                /* listed= */ 0,
                /* stale= */ 0,
                /* inService= */ serviceSeconds * hoursPerSecond,
                /* full= */ full,
                /* surchargedFull= */ Math.min(full, surcharged.hoursIn(part)),
                /* staleFull= */ Math.max(0, full + stale.hoursIn(part) - part.hours())));
        if (full > 0) {
            week.full.add(part.from(), part.to(), full / part.hours());
        }
    }
}
