package dev.evac.streams;

import dev.evac.model.fault.RunFailedException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.ApplicationRecoverableException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TransactionAbortableException;
import org.apache.kafka.streams.errors.MissingSourceTopicException;

/**
 * Which deaths of a Streams thread a fresh start cures, and how many of them a worker bears.
 *
 * <p>Streams recovers by itself when it is told that it was fenced, but a lost transaction has other names too. A commit
 * that comes after the broker's time-out is answered with "invalid state", and an outage that outlasts the producer's
 * patience ends in a time-out or a bare {@link KafkaException}. A group's leader that has just lost its connection can
 * also tell every member that the source topic is missing. A fresh start is always safe: it is what follows a kill.
 */
final class Setbacks {
    static final int MOST = 5;
    static final Duration WITHIN = Duration.ofMinutes(10);

    private final Queue<Long> recentNanos = new ArrayDeque<>();

    static boolean isPassing(Throwable death) {
        Throwable cause = causeOf(death);
        return cause instanceof InvalidTxnStateException
                || cause instanceof TransactionAbortableException
                || cause instanceof ApplicationRecoverableException
                || cause instanceof RetriableException
                || cause instanceof MissingSourceTopicException
                || cause.getClass() == KafkaException.class;
    }

    /** What evac itself said of a death, or else its root. */
    static Throwable causeOf(Throwable death) {
        Throwable cause = death;
        while (!(cause instanceof RunFailedException) && cause.getCause() != null) {
            cause = cause.getCause();
        }
        return cause;
    }

    /** Counts one more, and says whether it is within the limit. A fault that keeps coming back is not passing. */
    boolean bear(long nowNanos) {
        recentNanos.removeIf(then -> nowNanos - then > WITHIN.toNanos());
        recentNanos.add(nowNanos);
        return recentNanos.size() <= MOST;
    }
}
