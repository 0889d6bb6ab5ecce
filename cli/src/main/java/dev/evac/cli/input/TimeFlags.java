package dev.evac.cli.input;

import dev.evac.model.fault.BadInputException;
import dev.evac.producers.cell.CellText;
import dev.evac.producers.cell.DateOrder;
import dev.evac.producers.cell.DateTimeParser;
import dev.evac.producers.cell.ParsedDateTime;
import dev.evac.producers.cell.TimeZoneNames;
import java.time.Instant;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** Reads the values of --time-zone, --from and --to. Each is null where its option is not given. */
public final class TimeFlags {
    private TimeFlags() {}

    public static @Nullable ZoneId zone(@Nullable String timeZone) {
        ZoneId zone = timeZone == null ? null : TimeZoneNames.parse(timeZone);
        if (timeZone != null && zone == null) {
            throw new BadInputException("--time-zone " + CellText.quote(timeZone)
                    + " is not a time zone. Pass a name such as Europe/London, or an offset such as +01:00.");
        }
        // CET and its like name a region with summer time when they stand for a whole file.
        return timeZone != null && ZoneId.getAvailableZoneIds().contains(timeZone) ? ZoneId.of(timeZone) : zone;
    }

    public static @Nullable Instant from(@Nullable String text, ZoneId zone) {
        return moment("--from", text, zone, 0);
    }

    /** A day alone stands for its end. */
    public static @Nullable Instant to(@Nullable String text, ZoneId zone) {
        return moment("--to", text, zone, 1);
    }

    private static @Nullable Instant moment(String flag, @Nullable String text, ZoneId zone, int daysAfterDate) {
        if (text == null) {
            return null;
        }
        ParsedDateTime stamp = DateTimeParser.parse(text);
        Instant moment = stamp == null || stamp.order() == null
                ? null
                : stamp.toInstant(stamp.epochDay(DateOrder.YMD), zone, daysAfterDate);
        if (moment == null) {
            throw new BadInputException(flag + " " + CellText.quote(text)
                    + " is not a date. Write it like 2024-03-01 or 2024-03-01T06:00.");
        }
        return moment;
    }
}
