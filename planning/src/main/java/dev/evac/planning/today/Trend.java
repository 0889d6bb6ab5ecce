package dev.evac.planning.today;

import dev.evac.model.census.StationWatcher;
import dev.evac.model.time.Times;
import dev.evac.producers.recent.RecentPeriod;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** One station's sessions and time full, week by week over the whole log. The last week ends with the recent period. */
public final class Trend implements StationWatcher {
    private static final int MOST_WEEKS = 260;
    private static final int FEWEST_SESSIONS = 20;

    private final long from;
    private final int comparedWeeks;
    private final int[] sessions;
    private final float[] serviceHours;
    private final float[] fullHours;

    private Trend(RecentPeriod period) {
        int weeks = weeksOf(period);
        from = period.to() - weeks * Times.WEEK;
        comparedWeeks = comparedWeeks(period);
        sessions = new int[weeks];
        serviceHours = new float[weeks];
        fullHours = new float[weeks];
    }

    /** By station id. */
    public static Map<String, Trend> of(Today today) {
        RecentPeriod period = today.period();
        Map<String, Trend> trends = new HashMap<>();
        today.whole()
                .census(
                        period.to() - weeksOf(period) * Times.WEEK,
                        period.to(),
                        station -> trends.computeIfAbsent(station.id(), id -> new Trend(period)));
        return trends;
    }

    /** How many weeks {@link #growth} sets against as many before them: the recent ones, or half of the log. */
    public static int comparedWeeks(RecentPeriod period) {
        return Math.min(RecentPeriod.weeksIn(period.to() - period.from()), weeksOf(period) / 2);
    }

    @Override
    public void started(long time) {
        sessions[weekOf(time)]++;
    }

    @Override
    public void stood(long start, long end, boolean full) {
        for (long at = start; at < end; ) {
            int week = weekOf(at);
            long next = Math.min(end, startOf(week + 1));
            serviceHours[week] += (float) Times.toHours(next - at);
            fullHours[week] += full ? (float) Times.toHours(next - at) : 0;
            at = next;
        }
    }

    public LongStream weekStarts() {
        return IntStream.range(0, sessions.length).mapToLong(this::startOf);
    }

    /** In the week that holds this time; NaN if it was out of service, like {@link #timeFull}. */
    public double sessions(long time) {
        return serviceHours[weekOf(time)] == 0 ? Double.NaN : sessions[weekOf(time)];
    }

    public double timeFull(long time) {
        return fullHours[weekOf(time)] / (double) serviceHours[weekOf(time)];
    }

    /** The change in sessions for an hour in service, as a share; absent with too few in the earlier weeks. */
    public OptionalDouble growth() {
        int middle = sessions.length - comparedWeeks;
        double growth = rate(middle) / rate(middle - comparedWeeks) - 1;
        return Arrays.stream(sessions, middle - comparedWeeks, middle).sum() < FEWEST_SESSIONS
                        || !Double.isFinite(growth)
                ? OptionalDouble.empty()
                : OptionalDouble.of(growth);
    }

    private double rate(int firstWeek) {
        return Arrays.stream(sessions, firstWeek, firstWeek + comparedWeeks).sum()
                / IntStream.range(firstWeek, firstWeek + comparedWeeks)
                        .mapToDouble(week -> serviceHours[week])
                        .sum();
    }

    private static int weeksOf(RecentPeriod period) {
        return Math.min(MOST_WEEKS, RecentPeriod.weeksIn(period.to() - period.logFrom()));
    }

    private int weekOf(long time) {
        return (int) ((time - from) / Times.WEEK);
    }

    private long startOf(int week) {
        return from + week * Times.WEEK;
    }
}
