package dev.evac.model.settings;

import dev.evac.model.fault.Require;

/** How well posted offers reach drivers: each is late by {@code delayMinutes}, and a share is lost. */
public record Signals(double delayMinutes, double lostShare) {
    public static final Signals PERFECT = new Signals(0, 0);

    public Signals {
        Require.between("delay_minutes", delayMinutes, 0, 240);
        Require.share("lost_share", lostShare);
    }

    public boolean isPerfect() {
        return delayMinutes == 0 && lostShare == 0;
    }
}
