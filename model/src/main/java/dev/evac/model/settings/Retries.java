package dev.evac.model.settings;

import dev.evac.model.fault.Require;

/**
 * What a blocked driver does.
 *
 * @param chance the share who wait and then choose afresh
 * @param meanWaitMinutes the mean of that wait, which is exponential
 * @param mostTries no driver tries more often
 * @param triesNeighbour whether a driver who is blocked at the first try drives straight to the closest other station
 */
public record Retries(double chance, double meanWaitMinutes, int mostTries, boolean triesNeighbour) {
    public static final Retries PAPER = new Retries(1.0 / 3, 15, 4, false);
    public static final Retries NONE = new Retries(0, 15, 1, false);

    public Retries {
        Require.share("retry_chance", chance);
        Require.between("retry_wait_minutes", meanWaitMinutes, 0, 1e4);
        Require.between("most_tries", mostTries, 1, 20);
    }
}
