package dev.evac.runtime.log;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.turbo.TurboFilter;
import ch.qos.logback.core.spi.FilterReply;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;

/** Drops the warnings that Kafka gives when all is well. */
final class RoutineWarnings extends TurboFilter {
    @Override
    public FilterReply decide(
            Marker marker, Logger logger, Level level, @Nullable String message, Object[] parameters, Throwable cause) {
        return Level.WARN.equals(level) && message != null && isRoutine(message)
                ? FilterReply.DENY
                : FilterReply.NEUTRAL;
    }

    /**
     * A transaction that starts while the last one's markers are on their way is told to try again, for each partition.
     * At many commits a second, that would push all else out of the log. And evac has no global thread.
     */
    private static boolean isRoutine(String message) {
        return (message.contains(", retrying (") && message.endsWith("Error: CONCURRENT_TRANSACTIONS"))
                || message.startsWith("Processing exception handler is not enabled for the GlobalThread");
    }
}
