package dev.evac.model.network;

import dev.evac.model.api.Internal;
import dev.evac.model.time.Times;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.LongStream;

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
        return bands.stream()
                .filter(band -> band.holds(minute))
                .mapToDouble(Band::price)
                .findFirst()
                .orElse(price);
    }

    /** It steps through real minutes, since a change of the clocks may skip a band's edge or repeat it. */
    @Override
    public long nextChangeAfter(long time) {
        double now = priceAt(time);
        return LongStream.iterate(
                        time - time % Times.MINUTE + Times.MINUTE,
                        at -> at <= time + 2 * Times.WEEK,
                        at -> at + Times.MINUTE)
                .filter(at -> priceAt(at) != now)
                .findFirst()
                .orElse(Times.NEVER);
    }

    @Override
    public double lowestPrice() {
        return bands.stream().mapToDouble(Band::price).reduce(price, Math::min);
    }
}
