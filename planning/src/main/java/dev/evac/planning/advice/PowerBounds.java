package dev.evac.planning.advice;

import dev.evac.model.fault.Require;

/**
 * What a limit on power may cost drivers.
 *
 * @param delayMinutes the mean extra stay of a DC car
 * @param blocking the share of tries that are blocked, beyond those that would be with no limit
 * @param undelivered the share of served cars' energy that they leave without, likewise
 */
public record PowerBounds(double delayMinutes, double blocking, double undelivered) {
    public static final PowerBounds USUAL = new PowerBounds(1, 0.01, 0.01);

    public PowerBounds {
        Require.between("--max-delay", delayMinutes, 0, 1440);
        Require.share("--max-blocking", blocking);
        Require.share("--max-undelivered", undelivered);
    }
}
