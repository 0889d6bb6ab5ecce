package dev.evac.gateway.link;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Does a piece of work over and over on a thread of its own. A failure is logged, and the work is tried again. */
public final class RepeatingTask implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RepeatingTask.class);
    private static final Duration AFTER_FAILURE = Duration.ofSeconds(1);
    private static final int REST_PER_WORK = 20;
    private static final Duration TIME_TO_STOP = Duration.ofSeconds(15);

    private final CountDownLatch stop = new CountDownLatch(1);
    private final Thread thread;

    /** Starts at once, and rests for {@code pause} after each round. */
    public RepeatingTask(String name, Duration pause, Runnable work) {
        this(name, pause, pause, work);
    }

    /** For work that grows with the network: up to {@code longestPause}, it rests for 20 times as long as it worked. */
    public RepeatingTask(String name, Duration pause, Duration longestPause, Runnable work) {
        thread = new Thread(() -> repeat(pause, longestPause, work), "evac-" + name);
        thread.setDaemon(true);
        thread.start();
    }

    /** A clock for waits, which has no time of day and never goes back. */
    public static long millis() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    }

    /** Lets the round in hand end. */
    @Override
    public void close() {
        stop.countDown();
        try {
            thread.join(TIME_TO_STOP.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void repeat(Duration pause, Duration longestPause, Runnable work) {
        try {
            Duration rest;
            do {
                long start = millis();
                try {
                    work.run();
                    rest = Duration.ofMillis(Math.max(
                            pause.toMillis(), Math.min(longestPause.toMillis(), REST_PER_WORK * (millis() - start))));
                } catch (RuntimeException e) {
                    LOG.warn("A round failed, and will be tried again", e);
                    rest = AFTER_FAILURE;
                }
            } while (!stop.await(rest.toMillis(), TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
