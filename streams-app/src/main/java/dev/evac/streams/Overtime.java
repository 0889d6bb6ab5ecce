package dev.evac.streams;

import dev.evac.model.fault.RunFailedException;
import dev.evac.model.row.Row;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.function.LongSupplier;

/**
 * Stops a simulated zone's event that has worked for longer than a transaction may last. The broker would abort it, and
 * every new attempt too.
 *
 * <p>Such an event plays out any number of earlier drivers, so no check beforehand could tell. The measure is the
 * thread's processor time, which a pause or a wait does not move. It is read only in events that write many rows.
 */
final class Overtime {
    private static final int ROWS_BETWEEN_LOOKS = 32;

    private final Duration limit;
    private final LongSupplier workedNanos;
    private long rows;
    private long startedAt;

    Overtime(Duration limit) {
        this(limit, ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime);
    }

    Overtime(Duration limit, LongSupplier workedNanos) {
        this.limit = limit;
        this.workedNanos = workedNanos;
    }

    void startEvent() {
        rows = 0;
    }

    void count(Row row) {
        if (++rows % ROWS_BETWEEN_LOOKS != 0) {
            return;
        }
        long worked = workedNanos.getAsLong();
        if (rows == ROWS_BETWEEN_LOOKS) {
            startedAt = worked;
        } else if (worked - startedAt > limit.toNanos()) {
            throw new RunFailedException("One event of zone " + row.zone() + " needs more than the " + limit.toMillis()
                    + " ms that a Kafka transaction may last. Pass --engine direct, make the zone smaller, or raise"
                    + " producer.transaction.timeout.ms in --client-config.");
        }
    }
}
