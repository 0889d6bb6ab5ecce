package dev.evac.model.event;

import dev.evac.model.fault.BadValueException;
import dev.evac.model.fault.Require;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.Point;
import dev.evac.model.network.Station;
import dev.evac.model.settings.ZoneSettings;
import dev.evac.model.time.Times;
import org.jspecify.annotations.Nullable;

/** Something that happened in a zone. */
public sealed interface Event {
    /** Opens a zone. */
    record Settings(ZoneSettings settings) implements Event {}

    /** Adds a station, with {@code inService} of its capacity working. */
    record Listing(Station station, Capacity inService) implements Event {}

    /** From now on, this much of a station is in service. */
    record InService(String station, Capacity capacity) implements Event {}

    /**
     * A new driver wants a charge, at a position or standing at a station.
     *
     * @param driver unique in the run, and never a person's or a card's id
     * @param stayMillis the recorded stay, or null to draw one
     * @param kwh the recorded energy, or null for the station's typical energy
     */
    record Request(
            String driver,
            @Nullable Point position,
            @Nullable String station,
            @Nullable Long stayMillis,
            @Nullable Double kwh)
            implements Event {

        public static final long LONGEST_STAY = 3660 * Times.DAY;
        public static final double MOST_KWH = 1e9;

        public Request {
            Require.text("driver", driver);
            if ((position == null) == (station == null)) {
                throw new BadValueException("request", "must have either a position or a station");
            }
            if (stayMillis != null) {
                Require.positive("stay_millis", (double) stayMillis, (double) LONGEST_STAY);
            }
            if (kwh != null) {
                Require.between("kwh", kwh, -MOST_KWH, MOST_KWH);
            }
        }
    }

    /** Time has passed. */
    record Tick() implements Event {}

    /** The run is over, and {@code sent} events came before this one in the zone's log. */
    record End(long sent) implements Event {}
}
