package dev.evac.lab.bench;

import dev.evac.gateway.roster.ControlSettings;
import dev.evac.lab.demo.MadeUpCharger;
import dev.evac.model.fault.Require;
import dev.evac.model.network.LoadControl;
import dev.evac.model.progress.Progress;
import dev.evac.runtime.job.Job;
import dev.evac.runtime.live.LiveService;
import dev.evac.runtime.live.ServiceSettings;
import java.net.URI;
import java.net.http.HttpClient;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/**
 * The time from a car's arrival to its limit, with every charger under load control. Each site has eight chargers of
 * 50 kW on 200 kW, and four cars that take all of it, so a newcomer's lease waits until those four have come down. A
 * car's charger sends a reading every ten seconds, and one more after each profile.
 *
 * @param seconds those that are timed, after {@code warmUp} more of the same load
 */
public record ControlBench(int chargers, int seconds, int warmUp) {
    public static final double TARGET_P99_MILLIS = 2000;

    private static final int PER_SITE = 8;
    private static final int RESIDENTS = 4;
    private static final double CAR_KW = 50;
    private static final int LIMIT_KW = 200;
    private static final Duration BETWEEN_READINGS = Duration.ofSeconds(10);

    /** At one site. The newcomer leaves halfway. */
    private static final Duration BETWEEN_ARRIVALS = Duration.ofSeconds(125);

    private static final Duration PATIENCE = Duration.ofSeconds(30);

    /** In milliseconds. One that did not come in 30 s counts as infinitely slow. */
    public record Spread(double median, double p99) {
        static Spread of(List<CompletableFuture<Double>> times) {
            double[] sorted =
                    times.stream().mapToDouble(CompletableFuture::join).sorted().toArray();
            return new Spread(sorted[sorted.length / 2], sorted[(int) Math.ceil(0.99 * sorted.length) - 1]);
        }
    }

    /**
     * From when a car was due.
     *
     * @param firstProfile until any charger of its site had a profile
     * @param ownLease until its own had one
     * @param highestSiteKw the most that one site's cars were allowed together, whenever a profile came
     */
    public record Result(
            int arrivals,
            long stillConnected,
            Spread firstProfile,
            Spread ownLease,
            double highestSiteKw,
            boolean met) {}

    public ControlBench {
        Require.between("--chargers", chargers, PER_SITE, 10_000);
        Require.between("--seconds", seconds, 1, 600);
        Require.between("--warm-up", warmUp, 0, 600);
    }

    public Result run(Clock clock, Progress progress) {
        try (Job job = new Job(progress::note)) {
            Path folder = job.temporaryFolder("evac-bench-");
            ServiceSettings settings = ServiceSettings.open(
                            LiveBench.writeStations(folder, chargers, PER_SITE, Integer.toString(LIMIT_KW)),
                            folder,
                            1000)
                    .withControl(new ControlSettings(
                            LoadControl.ON,
                            ControlSettings.USUAL.leaseSeconds(),
                            ControlSettings.USUAL.settleSeconds()));
            URI service = URI.create(new LiveService(job, settings, clock, note -> {}).start());
            HttpClient client =
                    HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
            List<MadeUpCharger> connected = LiveBench.connect(job, client, service, chargers, clock);
            ExecutorService threads = Executors.newFixedThreadPool(16);
            job.atEnd(threads::shutdownNow);
            List<Site> sites = IntStream.range(0, chargers / PER_SITE)
                    .mapToObj(site -> new Site(connected.subList(site * PER_SITE, (site + 1) * PER_SITE), threads))
                    .toList();
            while (connected.stream().anyMatch(charger -> charger.isOpen() && Double.isInfinite(charger.limitKw()))) {
                job.check();
                Job.pause();
            }
            sites.forEach(site -> IntStream.range(0, RESIDENTS).forEach(place -> site.plug(place, true)));
            AtomicInteger turns = new AtomicInteger();
            ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
            job.atEnd(timer::shutdownNow);
            Future<?> readings = timer.scheduleAtFixedRate(
                    () -> {
                        int turn = turns.getAndIncrement();
                        sites.get(turn % sites.size()).read(turn / sites.size() % PER_SITE);
                    },
                    0,
                    BETWEEN_READINGS.toNanos() / PER_SITE / sites.size(),
                    TimeUnit.NANOSECONDS);
            job.atEnd(() -> readings.cancel(false));
            return measure(job, sites, connected);
        }
    }

    private Result measure(Job job, List<Site> sites, List<MadeUpCharger> connected) {
        List<CompletableFuture<Double>> first = new ArrayList<>();
        List<CompletableFuture<Double>> own = new ArrayList<>();
        long step = BETWEEN_ARRIVALS.toNanos() / sites.size();
        // The residents' own arrival uses up their chargers' writes for a minute, so the warm-up has no newcomers.
        long start = System.nanoTime() + TimeUnit.SECONDS.toNanos(warmUp);
        for (int turn = 0; turn * step < TimeUnit.SECONDS.toNanos(seconds); turn++) {
            long due = start + turn * step;
            while (due - System.nanoTime() > 0) {
                job.check();
                LockSupport.parkNanos(Math.min(due - System.nanoTime(), TimeUnit.MILLISECONDS.toNanos(200)));
            }
            Site site = sites.get(turn % sites.size());
            site.anyProfile = new CompletableFuture<>();
            site.newcomersProfile = new CompletableFuture<>();
            first.add(since(due, site.anyProfile));
            own.add(since(due, site.newcomersProfile));
            site.plug(RESIDENTS, true);
            if (sites.size() > 1) {
                sites.get((turn + sites.size() / 2) % sites.size()).plug(RESIDENTS, false);
            }
        }
        Spread lease = Spread.of(own);
        long open = connected.stream().filter(MadeUpCharger::isOpen).count();
        double highest =
                sites.stream().mapToDouble(site -> site.highestKw.get()).max().orElseThrow();
        return new Result(
                own.size(),
                open,
                Spread.of(first),
                lease,
                highest,
                lease.p99() <= TARGET_P99_MILLIS && open == chargers && highest <= LIMIT_KW);
    }

    private static CompletableFuture<Double> since(long due, CompletableFuture<Long> profile) {
        return profile.thenApply(nanos -> (nanos - due) / 1e6)
                .completeOnTimeout(Double.POSITIVE_INFINITY, PATIENCE.toSeconds(), TimeUnit.SECONDS);
    }

    /** A site's chargers. One of them at a time makes a call. */
    private static final class Site {
        final DoubleAccumulator highestKw = new DoubleAccumulator(Math::max, 0);
        volatile CompletableFuture<Long> anyProfile = new CompletableFuture<>();
        volatile CompletableFuture<Long> newcomersProfile = new CompletableFuture<>();
        private final List<MadeUpCharger> chargers;
        private final Executor threads;
        private final int[] idleTurns = new int[PER_SITE];
        private final Set<Integer> cars = ConcurrentHashMap.newKeySet();

        Site(List<MadeUpCharger> chargers, Executor threads) {
            this.chargers = chargers;
            this.threads = threads;
            IntStream.range(0, PER_SITE).forEach(place -> chargers.get(place).onProfile(() -> profiled(place)));
        }

        void plug(int place, boolean in) {
            call(() -> {
                if (in && cars.add(place)) {
                    chargers.get(place).start();
                } else if (!in && cars.remove(place)) {
                    chargers.get(place).stop(1000);
                }
            });
        }

        void read(int place) {
            call(() -> {
                if (cars.contains(place)) {
                    chargers.get(place).meter(CAR_KW);
                } else if (++idleTurns[place] % 12 == 0) {
                    chargers.get(place).heartbeat();
                }
            });
        }

        private void profiled(int place) {
            anyProfile.complete(System.nanoTime());
            if (place == RESIDENTS) {
                newcomersProfile.complete(System.nanoTime());
            }
            highestKw.accumulate(cars.stream()
                    .mapToDouble(car -> Math.min(CAR_KW, chargers.get(car).limitKw()))
                    .sum());
            read(place);
        }

        private void call(Runnable call) {
            threads.execute(() -> {
                synchronized (this) {
                    call.run();
                }
            });
        }
    }
}
