package dev.evac.model.rate;

import static dev.evac.model.time.Times.HOURS_PER_WEEK;
import static dev.evac.model.time.Times.WINDOWS_PER_HOUR;

import dev.evac.model.state.PatternState;
import dev.evac.model.state.WeekState;
import dev.evac.model.state.ZoneStore;
import dev.evac.model.time.Times;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How busy each hour of the week is at a station, as a factor that averages 1. It is learned from past weeks. An
 * hour with few arrivals leans on its time of day and its day of the week, and those on the mean.
 */
final class WeeklyPattern {
    private static final int WINDOWS_PER_WEEK = HOURS_PER_WEEK * WINDOWS_PER_HOUR;
    private static final int WINDOW_SECONDS = (int) (Times.WINDOW / Times.SECOND);

    private final int pooledArrivals;
    private final double[] pastArrivals;
    private final double[] pastHours;
    private final int[] arrivals;
    private final int[] unseenSeconds;

    /** The factors' running sum: entry h is the sum over the hours before h. */
    private final double[] before = new double[HOURS_PER_WEEK + 1];

    private long week;
    private boolean weekChanged;
    private boolean pastChanged;

    WeeklyPattern(int pooledArrivals, long nextWindow, @Nullable WeekState current, @Nullable PatternState past) {
        this.pooledArrivals = pooledArrivals;
        pastArrivals =
                past == null ? new double[HOURS_PER_WEEK] : past.arrivals().clone();
        pastHours = past == null ? new double[HOURS_PER_WEEK] : past.hours().clone();
        arrivals =
                current == null ? new int[HOURS_PER_WEEK] : current.arrivals().clone();
        unseenSeconds = current == null
                ? new int[HOURS_PER_WEEK]
                : current.unseenSeconds().clone();
        week = current == null ? nextWindow / WINDOWS_PER_WEEK : current.week();
        if (current == null) {
            markUnseen(week * WINDOWS_PER_WEEK, nextWindow);
        }
        fit();
    }

    double factor(long window) {
        int hour = hourOf(window);
        return before[hour + 1] - before[hour];
    }

    /** The hours from one window up to another, each weighted by its factor. */
    double weightedHours(long from, long to) {
        long weeks = to / WINDOWS_PER_WEEK - from / WINDOWS_PER_WEEK;
        return (double) weeks * before[HOURS_PER_WEEK] + sinceWeekStart(to) - sinceWeekStart(from);
    }

    /** Passes over windows in which nothing happened. A wholly quiet week says nothing about the pattern. */
    void passQuiet(long from, long to, boolean watching) {
        long start = from;
        if (to / WINDOWS_PER_WEEK > week) {
            if (!watching) {
                markUnseen(from, (week + 1) * WINDOWS_PER_WEEK);
            }
            foldWeek();
            week = to / WINDOWS_PER_WEEK;
            start = week * WINDOWS_PER_WEEK;
        }
        if (!watching) {
            markUnseen(start, to);
        }
    }

    void add(long window, int count, long watchedMillis) {
        int unseen = WINDOW_SECONDS - (int) (watchedMillis / Times.SECOND);
        arrivals[hourOf(window)] += count;
        unseenSeconds[hourOf(window)] += unseen;
        weekChanged |= count > 0 || unseen > 0;
    }

    /** Takes these for the past weeks. */
    void recall(PatternState past) {
        System.arraycopy(past.arrivals(), 0, pastArrivals, 0, HOURS_PER_WEEK);
        System.arraycopy(past.hours(), 0, pastHours, 0, HOURS_PER_WEEK);
        pastChanged = true;
        fit();
    }

    /** The watched hours of past weeks, each weighted by its factor. */
    double weightedPastHours() {
        return IntStream.range(0, HOURS_PER_WEEK)
                .mapToDouble(hour -> pastHours[hour] * factor((long) hour * WINDOWS_PER_HOUR))
                .sum();
    }

    void save(ZoneStore store, int station) {
        if (weekChanged) {
            store.put(station, new WeekState(week, arrivals.clone(), unseenSeconds.clone()));
        }
        if (pastChanged) {
            store.put(station, new PatternState(pastArrivals.clone(), pastHours.clone()));
        }
        weekChanged = false;
        pastChanged = false;
    }

    private void markUnseen(long from, long to) {
        for (long window = from; window < to; window++) {
            unseenSeconds[hourOf(window)] += WINDOW_SECONDS;
        }
        weekChanged = true;
    }

    private void foldWeek() {
        for (int hour = 0; hour < HOURS_PER_WEEK; hour++) {
            pastArrivals[hour] = PatternState.FADE * pastArrivals[hour] + arrivals[hour];
            pastHours[hour] = PatternState.FADE * pastHours[hour] + 1 - unseenSeconds[hour] / 3600.0;
        }
        Arrays.fill(arrivals, 0);
        Arrays.fill(unseenSeconds, 0);
        weekChanged = true;
        pastChanged = true;
        fit();
    }

    private void fit() {
        double allHours = Arrays.stream(pastHours).sum();
        double mean = allHours > 0 ? Arrays.stream(pastArrivals).sum() / allHours : 0;
        double[] factors = new double[HOURS_PER_WEEK];
        Arrays.fill(factors, 1);
        refine(factors, mean, hour -> hour % 24, pooledArrivals / 4.0);
        refine(factors, mean, hour -> hour / 24, pooledArrivals / 4.0);
        refine(factors, mean, hour -> hour, pooledArrivals / 2.0);
        for (int hour = 0; hour < HOURS_PER_WEEK; hour++) {
            before[hour + 1] = before[hour] + factors[hour];
        }
        double scale = HOURS_PER_WEEK / before[HOURS_PER_WEEK];
        Arrays.setAll(before, hour -> before[hour] * scale);
    }

    /** Scales each group of hours by seen over expected arrivals, with {@code prior} added to both. */
    private void refine(double[] factors, double mean, IntUnaryOperator groupOf, double prior) {
        double[] seen = new double[HOURS_PER_WEEK];
        double[] expected = new double[HOURS_PER_WEEK];
        for (int hour = 0; hour < HOURS_PER_WEEK; hour++) {
            seen[groupOf.applyAsInt(hour)] += pastArrivals[hour];
            expected[groupOf.applyAsInt(hour)] += mean * factors[hour] * pastHours[hour];
        }
        for (int hour = 0; hour < HOURS_PER_WEEK; hour++) {
            int group = groupOf.applyAsInt(hour);
            factors[hour] *= (seen[group] + prior) / (expected[group] + prior);
        }
    }

    private double sinceWeekStart(long window) {
        return before[hourOf(window)] + factor(window) * (double) (window % WINDOWS_PER_HOUR) / WINDOWS_PER_HOUR;
    }

    private static int hourOf(long window) {
        return (int) (window % WINDOWS_PER_WEEK) / WINDOWS_PER_HOUR;
    }
}
