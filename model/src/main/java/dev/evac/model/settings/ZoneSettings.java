package dev.evac.model.settings;

import dev.evac.model.fault.Require;
import dev.evac.model.network.Surface;
import org.jspecify.annotations.Nullable;

/**
 * Everything about a zone but its stations.
 *
 * @param label what tables call this run, such as "flat, even slots"
 * @param simulation null in a live zone
 */
public record ZoneSettings(
        String label,
        Surface surface,
        Tariff tariff,
        Pricing pricing,
        Preferences preferences,
        Travel travel,
        @Nullable Simulation simulation) {

    public ZoneSettings {
        Require.text("label", label);
    }
}
