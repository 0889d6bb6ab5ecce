package dev.evac.cli.serve;

import dev.evac.gateway.link.Loop;
import dev.evac.model.fault.RunFailedException;
import dev.evac.streams.Worker;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The streams role. Beside a gateway, a worker that dies is started again, because ending the process would cut
 * chargers off. On its own it ends the process, and so tells whatever supervises it.
 */
final class KeptWorker implements AutoCloseable {
    private static final Duration BETWEEN_LOOKS = Duration.ofSeconds(10);

    private final Supplier<Worker> starter;
    private final @Nullable Loop keeper;
    private volatile Worker worker;

    KeptWorker(Supplier<Worker> starter, boolean restart, MeterRegistry meters, Consumer<String> warnings) {
        this(starter, restart, BETWEEN_LOOKS, meters, warnings);
    }

    KeptWorker(
            Supplier<Worker> starter,
            boolean restart,
            Duration betweenLooks,
            MeterRegistry meters,
            Consumer<String> warnings) {
        this.starter = starter;
        worker = starter.get();
        keeper = restart ? new Loop("worker", betweenLooks, () -> replaceIfDead(meters, warnings)) : null;
        Gauge.builder("evac.worker.running", () -> isRunning() ? 1 : 0)
                .description("1 while this copy's worker has its partitions")
                .register(meters);
        Gauge.builder("evac.worker.lag", () -> worker.lag())
                .description("Events that this copy's worker has yet to read")
                .register(meters);
    }

    boolean isRunning() {
        return worker.isRunning();
    }

    /** Throws if the worker has died for good. */
    void check() {
        if (keeper == null) {
            worker.check();
        }
    }

    @Override
    public void close() {
        if (keeper != null) {
            keeper.close();
        }
        worker.close();
    }

    private void replaceIfDead(MeterRegistry meters, Consumer<String> warnings) {
        try {
            worker.check();
        } catch (RunFailedException e) {
            warnings.accept(e.getMessage() + " It is being started again.");
            meters.counter("evac.worker.restarts").increment();
            worker.close();
            worker = starter.get();
        }
    }
}
