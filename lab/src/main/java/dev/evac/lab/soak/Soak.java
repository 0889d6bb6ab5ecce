package dev.evac.lab.soak;

import dev.evac.gateway.link.Dispatcher;
import dev.evac.lab.bench.ReachableHeap;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.fault.Require;
import dev.evac.model.progress.Progress;
import dev.evac.model.time.Times;
import dev.evac.runtime.job.Job;
import dev.evac.runtime.live.LiveService;
import dev.evac.runtime.live.ServiceSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs the whole live service under a steady load, and measures it after each period.
 *
 * <p>Simulated days show what grows and what levels off. They pass as fast as the service can follow, so Kafka's batches
 * are fuller than in life, and take less disk and processor time. Periods of real minutes give the true rates.
 *
 * @param minutes the length of a period at real speed; null for a simulated day
 * @param keepEventDays null keeps the event log for good
 * @param data where the service's folder stays; null for a temporary one
 */
public record Soak(
        SoakLoad load,
        int periods,
        @Nullable Integer minutes,
        @Nullable Integer keepEventDays,
        @Nullable Path data) {
    private static final long STEP = 10 * Times.SECOND;
    private static final long MOST_BEHIND = 20 * Times.MINUTE;

    /** What the service holds at a period's end, and what it and the load's sender used during the period. */
    public record Period(
            int number,
            long reports,
            long rejects,
            DiskUse disk,
            long heapBytes,
            double processorSeconds,
            double seconds) {}

    public Soak {
        Require.between("--days", periods, 1, 3650);
        if (minutes != null) {
            Require.between("--minutes", minutes, 1, 1440);
        }
        if (keepEventDays != null) {
            Require.between("--keep-events", keepEventDays, 1, 3650);
        }
        if (data != null && Files.exists(data)) {
            throw new BadInputException(
                    data + " exists, and a soak writes made-up sessions. Name a new --data folder.");
        }
    }

    public List<Period> run(Clock wall, Progress progress, Consumer<Period> measured) {
        try (Job job = new Job(progress::note)) {
            Path folder = job.temporaryFolder("evac-bench-");
            Path served = data == null ? folder : data;
            AtomicLong simulated = new AtomicLong(wall.millis() - periods * Times.DAY);
            InstantSource time = minutes == null ? () -> Instant.ofEpochMilli(simulated.get()) : wall;
            LiveService service = new LiveService(
                    job,
                    ServiceSettings.open(load.writeStations(folder), served, 1),
                    time.withZone(ZoneOffset.UTC),
                    note -> {});
            service.start();
            Dispatcher dispatcher = service.parts().dispatcher();
            SimulatedExpiry expiry = job.own(new SimulatedExpiry(service.parts().cluster(), keepEventDays, wall));
            SoakTraffic traffic = new SoakTraffic(load, service.parts());
            List<Period> all = new ArrayList<>();
            for (int number = 1; number <= periods; number++) {
                long reports = traffic.reports();
                long processor = processorNanos();
                long began = System.nanoTime();
                if (minutes == null) {
                    passDay(job, service, traffic, simulated);
                    expiry.endDay();
                } else {
                    passMinutes(job, service, traffic, time.millis() + minutes * Times.MINUTE);
                }
                double processorSeconds = (double) (processorNanos() - processor) / 1e9;
                double seconds = (double) (System.nanoTime() - began) / 1e9;
                Period period = new Period(
                        number,
                        traffic.reports() - reports,
                        dispatcher.rowCache().rejectCounts().values().stream()
                                .mapToLong(Long::longValue)
                                .sum(),
                        DiskUse.of(served),
                        ReachableHeap.bytes(),
                        processorSeconds,
                        seconds);
                all.add(period);
                measured.accept(period);
            }
            return all;
        }
    }

    private static void passDay(Job job, LiveService service, SoakTraffic traffic, AtomicLong clock) {
        Dispatcher dispatcher = service.parts().dispatcher();
        for (long passed = STEP; passed <= Times.DAY; passed += STEP) {
            long now = clock.addAndGet(STEP);
            dispatcher.tickIfDue();
            traffic.sendDue();
            if (passed % Times.MINUTE == 0) {
                traffic.confirm(job);
                while (dispatcher.rowCache().statuses().stream()
                        .anyMatch(status -> now - status.postedAt() > MOST_BEHIND)) {
                    service.check();
                    Job.pause();
                }
            }
        }
    }

    /** Reports go one by one, as those of chargers do. */
    private static void passMinutes(Job job, LiveService service, SoakTraffic traffic, long until) {
        while (service.parts().dispatcher().now() < until) {
            service.check();
            traffic.sendDue();
            traffic.confirm(job);
            // With nothing to send, this loop must not count as the service's idle time.
            LockSupport.parkNanos(traffic.reports() == 0 ? 500_000_000 : 5_000_000);
        }
    }

    private static long processorNanos() {
        return ProcessHandle.current()
                .info()
                .totalCpuDuration()
                .orElse(Duration.ZERO)
                .toNanos();
    }
}
