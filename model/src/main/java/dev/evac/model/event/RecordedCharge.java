package dev.evac.model.event;

import dev.evac.model.fault.Require;
import dev.evac.model.network.GridConnection;
import org.jspecify.annotations.Nullable;

/**
 * How a recorded session charged, beyond its stay and energy.
 *
 * @param charger the one that it was at; null for a driver who has left for another station
 * @param chargerKw the power of a place there, at the time
 * @param chargingMillis how long the car drew power; null where the log does not say, like {@code peakKw}
 * @param proven whether the log shows that the station had room for this car at this power. It then gets its own
 *     charger's power on whichever place is free. That is not so at a station with added drivers.
 */
public record RecordedCharge(
        @Nullable String charger,
        double chargerKw,
        @Nullable Long chargingMillis,
        @Nullable Double peakKw,
        boolean proven) {
    /** Above this, a session's power is a fault in the data. */
    public static final double MOST_KW = 4000;

    public RecordedCharge {
        if (charger != null && !charger.isEmpty()) {
            Require.text("charger", charger);
        }
        Require.positive("charger_kw", chargerKw, GridConnection.MOST_KW);
        if (chargingMillis != null) {
            Require.positive("charging_millis", (double) chargingMillis, (double) Event.Request.LONGEST_STAY);
        }
        if (peakKw != null) {
            Require.positive("peak_kw", peakKw, MOST_KW);
        }
    }

    /** The same car, at another station. */
    public RecordedCharge elsewhere() {
        return new RecordedCharge(null, chargerKw, chargingMillis, peakKw, false);
    }
}
