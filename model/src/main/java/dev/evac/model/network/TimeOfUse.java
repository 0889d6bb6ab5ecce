package dev.evac.model.network;

import dev.evac.model.api.Internal;
import dev.evac.model.time.Times;
import java.time.Instant;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.List;

/**
 * A price that follows the local time of day and week.
 *
 * @param price outside the bands
 * @param bands where two overlap, the first holds
 */
@Internal
public record TimeOfUse(ZoneId zone, double price, List<Band> bands) implements PriceSchedule {
    public record Band(List<OpeningHours.Span> spans, double price) {
        boolean holds(int minuteOfWeek) {
            return spans.stream().anyMatch(span -> minuteOfWeek >= span.fromMinute() && minuteOfWeek < span.toMinute());
        }

        public boolean overlaps(Band other) {
            return spans.stream().anyMatch(span -> other.holds(span.fromMinute()))
                    || other.spans.stream().anyMatch(span -> holds(span.fromMinute()));
        }
    }

    @Override
    public double priceAt(long time) {
        int minute = OpeningHours.minuteOfWeek(time, zone);
        for (Band band : bands) {
            if (band.holds(minute)) {
                return band.price();
            }
        }
        return price;
    }

    /** It also looks at each change of the clocks, since that may skip a band's edge or repeat it. */
    @Override
    public long nextChangeAfter(long time) {
        double now = priceAt(time);
        for (long at = time; at <= time + 2 * Times.WEEK; ) {
            long edge = at - at % Times.MINUTE + Times.MINUTE * minutesToEdge(OpeningHours.minuteOfWeek(at, zone));
            ZoneOffsetTransition change = zone.getRules().nextTransition(Instant.ofEpochMilli(at));
            at = change == null ? edge : Math.min(edge, change.getInstant().toEpochMilli());
            if (priceAt(at) != now) {
                return at;
            }
        }
        return Times.NEVER;
    }

    private int minutesToEdge(int minute) {
        int edge = OpeningHours.MINUTES_PER_WEEK;
        for (Band band : bands) {
            for (OpeningHours.Span span : band.spans()) {
                if (span.toMinute() > minute) {
                    edge = Math.min(edge, span.fromMinute() > minute ? span.fromMinute() : span.toMinute());
                }
            }
        }
        return edge - minute;
    }

    @Override
    public double lowestPrice() {
        return bands.stream().mapToDouble(Band::price).reduce(price, Math::min);
    }
}
