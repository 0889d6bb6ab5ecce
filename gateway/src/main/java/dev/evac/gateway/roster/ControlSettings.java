package dev.evac.gateway.roster;

import dev.evac.model.fault.Require;
import dev.evac.model.network.ChargerControl;
import dev.evac.model.network.LoadControl;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How the live service controls load.
 *
 * @param asked null if no mode was asked for
 * @param settleSeconds for chargers to which the list gives none
 */
public record ControlSettings(@Nullable LoadControl asked, int leaseSeconds, int settleSeconds) {
    public static final ControlSettings USUAL = new ControlSettings(null, 300, 40);

    public ControlSettings {
        Require.between("--lease-seconds", leaseSeconds, 15, 3600);
        Require.between("--settle-seconds", settleSeconds, 0, ChargerControl.MOST_SETTLE_SECONDS);
    }

    /** Advice changes nothing, and there is none to give until there is a limit. */
    public LoadControl control() {
        return Objects.requireNonNullElse(asked, LoadControl.ADVISE);
    }
}
