package dev.evac.planning.today;

import dev.evac.model.time.Times;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;

/** A sum for each local hour of the week, which counts from Monday 00:00. */
public final class WeekSums {
    private final ZoneId zone;
    private final double[] sums = new double[Times.HOURS_PER_WEEK];

    public WeekSums(ZoneId zone) {
        this.zone = zone;
    }

    /** Adds {@code perHour} for each hour between the two times. */
    public void add(long from, long to, double perHour) {
        for (long at = from; at < to; ) {
            ZonedDateTime local = Instant.ofEpochMilli(at).atZone(zone);
            long next = Math.min(
                    to,
                    local.truncatedTo(ChronoUnit.HOURS).plusHours(1).toInstant().toEpochMilli());
            sums[(local.getDayOfWeek().getValue() - 1) * 24 + local.getHour()] += perHour * Times.toHours(next - at);
            at = next;
        }
    }

    public double at(int hourOfWeek) {
        return sums[hourOfWeek];
    }
}
