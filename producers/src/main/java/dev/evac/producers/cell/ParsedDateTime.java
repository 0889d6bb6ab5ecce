package dev.evac.producers.cell;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * A date, a time of day or both, as written: the order of day and month may still be open.
 *
 * @param first the date's first number, or -1 where there is no date
 * @param order null where the spelling does not fix it
 * @param millisOfDay -1 where there is no time of day
 * @param offsetSeconds from UTC, or null where none is written
 */
public record ParsedDateTime(
        int first,
        int second,
        int third,
        @Nullable DateOrder order,
        int millisOfDay,
        @Nullable Integer offsetSeconds) {
    /** Stands for a day or a time that does not exist. */
    public static final long INVALID = Long.MIN_VALUE;

    private static final int CENTURY_PIVOT = 70;

    public boolean hasDate() {
        return first >= 0;
    }

    public boolean hasTime() {
        return millisOfDay >= 0;
    }

    /** Days since 1970, or {@link #INVALID}. The stamp's own order comes before the one assumed. */
    public long epochDay(DateOrder assumed) {
        DateOrder own = order == null && assumed == DateOrder.YDM ? provenOrder() : order;
        return switch (own == null ? assumed : own) {
            case DMY -> epochDay(third, second, first);
            case MDY -> epochDay(third, first, second);
            case YMD ->
                assumed == DateOrder.YDM && third <= 12
                        ? epochDay(first, third, second)
                        : epochDay(first, second, third);
            case YDM -> INVALID;
        };
    }

    private static long epochDay(int writtenYear, int month, int day) {
        int year = writtenYear >= 100 ? writtenYear : writtenYear + (writtenYear < CENTURY_PIVOT ? 2000 : 1900);
        if (month < 1 || month > 12 || day < 1 || day > Month.of(month).length(Year.isLeap(year))) {
            return INVALID;
        }
        return LocalDate.of(year, month, day).toEpochDay();
    }

    /** The order that this stamp proves, because the other one gives no date. */
    public @Nullable DateOrder provenOrder() {
        if (!hasDate() || order != null) {
            return null;
        }
        boolean dayFirst = epochDay(DateOrder.DMY) != INVALID;
        boolean monthFirst = epochDay(DateOrder.MDY) != INVALID;
        return dayFirst == monthFirst ? null : dayFirst ? DateOrder.DMY : DateOrder.MDY;
    }

    /** Whether the order of day and month changes the date. */
    public boolean isAmbiguous() {
        return hasDate() && order == null && first != second && first <= 12 && second <= 12;
    }

    /**
     * The moment on a day, or null if that is {@link #INVALID}.
     *
     * @param daysAfterDate added to a date with no time, so that a period's last day can count in full
     */
    public @Nullable Instant toInstant(long epochDay, ZoneId zone, int daysAfterDate) {
        if (epochDay == INVALID) {
            return null;
        }
        LocalDateTime midnight = LocalDate.ofEpochDay(epochDay).atStartOfDay();
        LocalDateTime local =
                hasTime() ? midnight.plus(Duration.ofMillis(millisOfDay)) : midnight.plusDays(daysAfterDate);
        return local.atZone(offsetSeconds == null ? zone : ZoneOffset.ofTotalSeconds(offsetSeconds))
                .toInstant();
    }
}
