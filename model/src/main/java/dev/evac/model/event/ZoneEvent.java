package dev.evac.model.event;

import dev.evac.model.fault.BadValueException;
import dev.evac.model.fault.Require;
import dev.evac.model.time.Times;
import java.time.Instant;

/**
 * One entry in a zone's log.
 *
 * @param run letters, digits, dots, dashes and underscores
 * @param time milliseconds since the epoch
 */
public record ZoneEvent(String run, String zone, long time, Event body) {
    public ZoneEvent {
        Require.text("run", run);
        Require.text("zone", zone);
        if (time < 0 || time > Times.LATEST) {
            throw new BadValueException("time", "must be from 1970 to 2199, not " + Instant.ofEpochMilli(time));
        }
    }
}
