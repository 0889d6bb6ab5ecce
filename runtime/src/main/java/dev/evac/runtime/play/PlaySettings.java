package dev.evac.runtime.play;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.fault.BadValueException;
import dev.evac.runtime.live.DeploymentSettings;
import dev.evac.runtime.live.PriceSettings;
import dev.evac.runtime.live.Role;
import java.nio.file.Path;

/**
 * How a log is played.
 *
 * @param data a folder that no service or play has used
 * @param speed the log's seconds in one of the machine's; infinite for as fast as the pipeline goes
 * @param pricesShown whether every driver is taken to have seen the posted price, and so owes it
 * @param port of the page, on loopback; 0 takes a free one
 */
public record PlaySettings(
        Path data, double speed, PriceSettings prices, boolean pricesShown, int port, DeploymentSettings deployment) {
    public PlaySettings {
        if (!(speed > 0)) {
            throw new BadValueException("--speed", "must be a number above 0, or max");
        }
        if (!deployment.roles().contains(Role.GATEWAY)) {
            throw new BadInputException("A play is the gateway. Add that to --roles.");
        }
    }
}
