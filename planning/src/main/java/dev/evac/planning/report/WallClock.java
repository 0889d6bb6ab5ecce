package dev.evac.planning.report;

import dev.evac.model.time.Times;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;

/** A zone's local time as milliseconds since 1970, which is how a chart's axis takes it. */
record WallClock(ZoneId zone) {
    String name() {
        return zone.normalized().equals(ZoneOffset.UTC) ? "UTC" : zone.getId();
    }

    long local(long time) {
        return time + zone.getRules().getOffset(Instant.ofEpochMilli(time)).getTotalSeconds() * Times.SECOND;
    }

    /** Of an hour that the clocks repeat, the first. */
    long time(long local) {
        return LocalDateTime.ofInstant(Instant.ofEpochMilli(local), ZoneOffset.UTC)
                .atZone(zone)
                .toInstant()
                .toEpochMilli();
    }
}
