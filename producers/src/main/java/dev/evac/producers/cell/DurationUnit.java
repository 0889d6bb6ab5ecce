package dev.evac.producers.cell;

import dev.evac.model.time.Times;
import org.jspecify.annotations.Nullable;

/** What a bare number counts in a column of durations. */
public enum DurationUnit {
    MILLISECONDS(1),
    SECONDS(Times.SECOND),
    MINUTES(Times.MINUTE),
    HOURS(Times.HOUR),
    DAYS(Times.DAY);

    private final long millis;

    DurationUnit(long millis) {
        this.millis = millis;
    }

    public long millis() {
        return millis;
    }

    /** The unit that a folded word names, or null. */
    public static @Nullable DurationUnit named(String word) {
        return switch (word) {
            case "ms", "millis", "milliseconds" -> MILLISECONDS;
            case "s", "sec", "secs", "second", "seconds", "secondes", "sek", "sekunden", "sekunder" -> SECONDS;
            case "m", "mn", "min", "mins", "minute", "minutes", "minuten", "minutter", "minuter" -> MINUTES;
            case "h",
                    "hr",
                    "hrs",
                    "hour",
                    "hours",
                    "heure",
                    "heures",
                    "std",
                    "stunden",
                    "t",
                    "timer",
                    "timmar",
                    "uur" -> HOURS;
            case "d", "day", "days", "jour", "jours", "tag", "tage", "dager", "dagar" -> DAYS;
            default -> null;
        };
    }
}
