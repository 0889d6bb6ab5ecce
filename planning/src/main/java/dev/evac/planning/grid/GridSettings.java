package dev.evac.planning.grid;

import dev.evac.model.network.SiteBattery;
import dev.evac.model.zoning.Zoning;
import dev.evac.planning.advice.PowerBounds;
import dev.evac.planning.compare.DriverChanges;
import dev.evac.planning.replay.LogSettings;
import dev.evac.planning.replay.Upgrades;
import java.util.List;

/**
 * What a study of the grid tries.
 *
 * @param demand the multiple of the recorded sessions, as {@link ByStation} reads it
 * @param battery the one to try where the list gives none
 */
public record GridSettings(
        List<String> demand, DriverChanges drivers, long seed, PowerBounds bounds, SiteBattery battery) {
    public static final GridSettings USUAL = new GridSettings(
            List.of(), DriverChanges.NONE, 1, PowerBounds.USUAL, SiteBattery.of(Upgrades.USUAL_BATTERY_KWH, null));

    LogSettings log() {
        return new LogSettings(demand, null, null, Zoning.USUAL_MOST_STATIONS, 0);
    }
}
