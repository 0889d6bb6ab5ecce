package dev.evac.model.controller;

import dev.evac.model.time.Times;

/** A zone's time, which never goes back. */
final class ZoneClock {
    long now;
    long window;

    ZoneClock(long now) {
        set(now);
    }

    void set(long time) {
        now = time;
        window = Times.windowOf(time);
    }
}
