package dev.evac.model.settings;

import dev.evac.model.fault.Require;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.time.Times;
import org.jspecify.annotations.Nullable;

/** How drivers move. A detour is the miles beyond the nearest station; null puts no limit on it. */
public record Travel(
        double milesPerHour,
        @Nullable Double longestDetourAc,
        @Nullable Double longestDetourDc) {
    public static final Travel PAPER = new Travel(40, null, null);
    public static final Travel REAL = new Travel(40, 1.0, 5.0);

    public Travel {
        Require.between("speed", milesPerHour, 1, 1e6);
        if (longestDetourAc != null) {
            Require.between("longest_detour_ac", longestDetourAc, 0, 1e6);
        }
        if (longestDetourDc != null) {
            Require.between("longest_detour_dc", longestDetourDc, 0, 1e6);
        }
    }

    public double longestDetour(SpeedClass speedClass) {
        Double miles = speedClass == SpeedClass.AC ? longestDetourAc : longestDetourDc;
        return miles == null ? Double.POSITIVE_INFINITY : miles;
    }

    public long millisFor(double miles) {
        return Times.ofHours(miles / milesPerHour);
    }
}
