package dev.evac.runtime.play;

import java.time.Instant;
import java.time.InstantSource;
import java.util.concurrent.locks.LockSupport;

/** The log's time, which passes so many times as fast as the machine's. */
final class PlayClock implements InstantSource {
    private final double speed;
    private final long from;
    private volatile long now;
    private long startedNanos;

    PlayClock(long from, double speed) {
        this.from = from;
        this.speed = speed;
        now = from;
    }

    @Override
    public Instant instant() {
        return Instant.ofEpochMilli(now);
    }

    void start() {
        startedNanos = System.nanoTime();
    }

    /** Returns when it is that time, which it then stays. {@code check} throws to give up. */
    void passTo(long time, Runnable check) {
        while (true) {
            double due = from + speed * (double) (System.nanoTime() - startedNanos + 1) / 1e6;
            now = (long) Math.max((double) now, Math.min((double) time, due));
            if (now >= time) {
                return;
            }
            check.run();
            LockSupport.parkNanos((long) Math.min(5e7, (double) (time - now) / speed * 1e6));
        }
    }
}
