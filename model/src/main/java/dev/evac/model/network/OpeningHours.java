package dev.evac.model.network;

import dev.evac.model.api.Internal;
import dev.evac.model.fault.BadValueException;
import dev.evac.model.fault.Require;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;

/** When a station is open, by the clock of {@code timeZone} (an IANA name or an offset). No span means never. */
public record OpeningHours(String timeZone, List<Span> spans) {
    public static final int MINUTES_PER_DAY = 24 * 60;
    public static final int MINUTES_PER_WEEK = 7 * MINUTES_PER_DAY;
    private static final int MAX_SPANS = 100;

    /** Minutes since Monday 00:00, the start included and the end not. */
    public record Span(int fromMinute, int toMinute) {
        public Span {
            Require.between("from_minute", fromMinute, 0, MINUTES_PER_WEEK - 1);
            Require.between("to_minute", toMinute, fromMinute + 1, MINUTES_PER_WEEK);
        }
    }

    public OpeningHours {
        Require.between("spans", spans.size(), 0, MAX_SPANS);
        spans = List.copyOf(spans);
        timeZone = requireZone(timeZone);
    }

    @Internal
    public static String requireZone(String name) {
        try {
            return ZoneId.of(name).getId();
        } catch (DateTimeException e) {
            throw new BadValueException("time_zone", "must be a name such as Europe/London");
        }
    }

    public boolean isOpenAt(long time) {
        int minute = minuteOfWeek(time, ZoneId.of(timeZone));
        for (Span span : spans) {
            if (minute >= span.fromMinute() && minute < span.toMinute()) {
                return true;
            }
        }
        return false;
    }

    static int minuteOfWeek(long time, ZoneId zone) {
        ZonedDateTime local = Instant.ofEpochMilli(time).atZone(zone);
        return (local.getDayOfWeek().getValue() - 1) * MINUTES_PER_DAY + local.getHour() * 60 + local.getMinute();
    }
}
