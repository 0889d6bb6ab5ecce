package dev.evac.planning.review;

import dev.evac.model.time.Times;
import dev.evac.planning.today.WeekSums;
import java.time.ZoneId;

/** The mean number of stations under a shadow surcharge, and of full ones, by the local hour of the week. */
public final class NetworkWeek {
    final WeekSums surcharged;
    final WeekSums full;
    private final WeekSums reviewed;

    NetworkWeek(TimeRange period, ZoneId zone) {
        surcharged = new WeekSums(zone);
        full = new WeekSums(zone);
        reviewed = new WeekSums(zone);
        reviewed.add(period.from(), period.to(), 1);
    }

    /** NaN in an hour that the period lacks, like {@link #stationsFull}. */
    public double stationsSurcharged(int hourOfWeek) {
        return surcharged.at(hourOfWeek) / reviewed.at(hourOfWeek);
    }

    public double stationsFull(int hourOfWeek) {
        return full.at(hourOfWeek) / reviewed.at(hourOfWeek);
    }

    /** The first of the hours with the most surcharges. */
    public int peakHour() {
        int peak = 0;
        for (int hour = 1; hour < Times.HOURS_PER_WEEK; hour++) {
            peak = stationsSurcharged(hour) > stationsSurcharged(peak) || Double.isNaN(stationsSurcharged(peak))
                    ? hour
                    : peak;
        }
        return peak;
    }
}
