package dev.evac.planning.review;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.time.Times;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * Which part of the record is reviewed.
 *
 * @param from null for all from the start, as {@code to} is for all up to the end
 * @param zone of the hours of the week
 * @param pilot its name; null for the latest
 */
public record ReviewSettings(
        @Nullable Instant from,
        @Nullable Instant to,
        ZoneId zone,
        @Nullable String pilot) {
    public static final ReviewSettings ALL = new ReviewSettings(null, null, ZoneOffset.UTC, null);

    public ReviewSettings {
        if (from != null && to != null && !from.isBefore(to)) {
            throw new BadInputException("--from is not before --to, so no time is left. Correct one of the two.");
        }
    }

    /** Event times lie within these bounds, whatever was asked. */
    TimeRange asked() {
        return new TimeRange(0, Times.LATEST)
                .within(new TimeRange(
                        from == null ? 0 : from.toEpochMilli(), to == null ? Times.LATEST : to.toEpochMilli()));
    }
}
