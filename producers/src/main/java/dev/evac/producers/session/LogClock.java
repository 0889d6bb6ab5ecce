package dev.evac.producers.session;

import dev.evac.model.time.Times;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a log's local time from the zones or offsets that its rows state. */
final class LogClock {
    /** Tried first, since an offset does not tell which country a log is from. */
    private static final List<String> USUAL = List.of(
            "WET", "CET", "EET", "EST5EDT", "CST6CDT", "MST7MDT", "PST8PDT", "Australia/Sydney", "Pacific/Auckland");

    private static final int MOST_DAYS = 20_000;

    private record Day(long epochDay, ZoneId zone) {
        boolean fits(ZoneId other) {
            return LongStream.of(epochDay, epochDay + 1)
                    .mapToObj(day -> Instant.ofEpochMilli(day * Times.DAY))
                    .anyMatch(at -> other.getRules()
                            .getOffset(at)
                            .equals(zone.getRules().getOffset(at)));
        }
    }

    private final Set<Day> days = new HashSet<>();

    private boolean sawBareTime;

    /** A time that says nothing of its zone. */
    void seeBareTime() {
        sawBareTime = true;
    }

    boolean sawBareTime() {
        return sawBareTime;
    }

    void see(long time, ZoneId zone) {
        if (days.size() < MOST_DAYS) {
            days.add(new Day(Math.floorDiv(time, Times.DAY), zone));
        }
    }

    /** The zone that fits most days. Null if no row states one, or all state UTC, which says nothing of the place. */
    @Nullable
    ZoneId zone() {
        List<String> stated =
                days.stream().map(day -> day.zone().getId()).distinct().sorted().toList();
        if (days.stream().allMatch(day -> day.zone().normalized().equals(ZoneOffset.UTC))) {
            return null;
        }
        Stream<String> others = stated.size() == 1
                ? Stream.empty()
                : Stream.concat(
                        USUAL.stream(), ZoneId.getAvailableZoneIds().stream().sorted());
        return Stream.concat(stated.stream(), others)
                .map(ZoneId::of)
                .map(zone -> Map.entry(
                        zone, days.stream().filter(day -> day.fits(zone)).count()))
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }
}
