package dev.evac.gateway.ocpi;

import dev.evac.gateway.link.OutboundHttp;
import dev.evac.gateway.ocpi.wire.PartnerException;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs a pull when it is due: soon after a failure or a sign of a lost push, and otherwise at the usual pace. */
final class PullSchedule {

    private static final Duration SOONEST = Duration.ofSeconds(2);

    interface Round {
        void run() throws PartnerException;
    }

    private final String subject;
    private final Round round;
    private final Supplier<Duration> usual;
    private final Consumer<String> notes;
    private long endedNanos;
    private int failures;
    private @Nullable String problem;
    private volatile boolean hurried;
    private volatile boolean tried;

    PullSchedule(String subject, Round round, Supplier<Duration> usual, Consumer<String> notes) {
        this.subject = subject;
        this.round = round;
        this.usual = usual;
        this.notes = notes;
    }

    /** Any thread may call it. */
    void hurry() {
        hurried = true;
    }

    boolean hasTried() {
        return tried;
    }

    /** A problem is told once, until it is another or is over. */
    void runIfDue() {
        Duration early =
                hurried ? SOONEST : failures > 0 ? Duration.ofMillis(OutboundHttp.backOff(failures)) : usual.get();
        if (tried
                && System.nanoTime() - endedNanos
                        < Math.min(early.toNanos(), usual.get().toNanos())) {
            return;
        }
        hurried = false;
        failures++;
        try {
            round.run();
            if (problem != null) {
                notes.accept("The OCPI partner's " + subject + " are in step again.");
            }
            problem = null;
            failures = 0;
        } catch (PartnerException e) {
            if (!e.reason().equals(problem) && !e.reason().equals(PartnerException.STOPPING)) {
                notes.accept("Warning: " + e.detail() + " Until that is mended, evac serves what it last knew.");
            }
            problem = e.reason();
        } finally {
            endedNanos = System.nanoTime();
            tried = true;
        }
    }
}
