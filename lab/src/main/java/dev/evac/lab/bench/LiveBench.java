package dev.evac.lab.bench;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.evac.gateway.link.RepeatingTask;
import dev.evac.lab.demo.MadeUpCharger;
import dev.evac.model.fault.Require;
import dev.evac.model.fault.RunFailedException;
import dev.evac.model.network.Point;
import dev.evac.model.progress.Progress;
import dev.evac.runtime.job.Job;
import dev.evac.runtime.live.LiveService;
import dev.evac.runtime.live.ServiceSettings;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/**
 * The time to a quote under a steady load, with chargers connected and charging.
 *
 * @param rate quotes a second
 * @param seconds those that are timed, after {@code warmUp} more of the same load
 */
public record LiveBench(int chargers, int rate, int seconds, int warmUp) {
    public static final double TARGET_P99_MILLIS = 100;

    private static final int CHARGERS_PER_STATION = 4;
    private static final int STATIONS_PER_TOWN = 10;
    private static final int CONNECTING_AT_ONCE = 32;

    /** Each charger calls this often. Every fifth call starts or stops a session, and the rest are heartbeats. */
    private static final Duration BETWEEN_CALLS = Duration.ofSeconds(60);

    /** A quote that its zone did not answer counts as infinitely slow. {@code met} also needs every charger connected. */
    public record Latency(
            int quotes, long unanswered, long stillConnected, double medianMillis, double p99Millis, boolean met) {}

    public LiveBench {
        Require.between("--chargers", chargers, 1, 10_000);
        Require.between("--rate", rate, 1, 5000);
        Require.between("--seconds", seconds, 1, 600);
        Require.between("--warm-up", warmUp, 0, 600);
    }

    public Latency run(Clock clock, Progress progress) {
        try (Job job = new Job(progress::note)) {
            Path folder = job.temporaryFolder("evac-bench-");
            ServiceSettings settings =
                    ServiceSettings.open(writeStations(folder, chargers, CHARGERS_PER_STATION, ""), folder, 10 * rate);
            URI service = URI.create(new LiveService(job, settings, clock, note -> {}).start());
            HttpClient client =
                    HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
            List<MadeUpCharger> connected = connect(job, client, service, chargers, clock);
            job.own(keepBusy(connected));
            ask(job, client, service, warmUp);
            double[] millis = ask(job, client, service, seconds);
            long open = connected.stream().filter(MadeUpCharger::isOpen).count();
            double p99 = millis[(int) Math.ceil(0.99 * millis.length) - 1];
            return new Latency(
                    millis.length,
                    Arrays.stream(millis).filter(Double::isInfinite).count(),
                    open,
                    millis[millis.length / 2],
                    p99,
                    p99 <= TARGET_P99_MILLIS && open == chargers);
        }
    }

    /** Many at a time, as chargers come back after a restart. */
    static List<MadeUpCharger> connect(Job job, HttpClient client, URI service, int chargers, Clock clock) {
        ExecutorService threads = Executors.newFixedThreadPool(CONNECTING_AT_ONCE);
        try {
            List<Future<MadeUpCharger>> connecting = IntStream.range(0, chargers)
                    .mapToObj(number -> threads.submit(
                            () -> MadeUpCharger.connect(client, service, "c" + number, number % 2 == 0, clock)))
                    .toList();
            List<MadeUpCharger> connected = new ArrayList<>();
            for (Future<MadeUpCharger> charger : connecting) {
                connected.add(job.own(job.await(charger)));
            }
            return connected;
        } catch (ExecutionException e) {
            throw new RunFailedException(
                    String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage()), e);
        } finally {
            threads.shutdownNow();
        }
    }

    private RepeatingTask keepBusy(List<MadeUpCharger> connected) {
        AtomicInteger turns = new AtomicInteger();
        BitSet charging = new BitSet();
        return new RepeatingTask("chargers-load", BETWEEN_CALLS.dividedBy(chargers), () -> {
            int turn = turns.getAndIncrement();
            int number = turn % chargers;
            if (turn % 5 != 0) {
                connected.get(number).heartbeat();
                return;
            }
            if (charging.get(number)) {
                connected.get(number).stop(20_000);
            } else {
                connected.get(number).start();
            }
            charging.flip(number);
        });
    }

    /**
     * Each quote's milliseconds, ascending, and infinity for one that its zone did not answer. The time runs from when
     * the quote was due, so a stall is charged to every quote that it delays.
     */
    private double[] ask(Job job, HttpClient client, URI service, int duration) {
        SplittableRandom random = new SplittableRandom(1);
        List<CompletableFuture<Double>> times = new ArrayList<>();
        long start = System.nanoTime();
        for (int number = 0; number < rate * duration; number++) {
            job.check();
            long due = start + number * TimeUnit.SECONDS.toNanos(1) / rate;
            while (due - System.nanoTime() > 0) {
                LockSupport.parkNanos(due - System.nanoTime());
            }
            Point at = positionOf(random.nextInt(chargers) / CHARGERS_PER_STATION);
            HttpRequest request = HttpRequest.newBuilder(service.resolve("/v1/quotes"))
                    .timeout(Duration.ofSeconds(30))
                    .POST(HttpRequest.BodyPublishers.ofString(JsonNodeFactory.instance
                            .objectNode()
                            .put("lat", at.y())
                            .put("lon", at.x())
                            .toString()))
                    .build();
            times.add(client.sendAsync(request, HttpResponse.BodyHandlers.ofString())
                    .handle((answer, failure) ->
                            failure == null && answer.body().contains("\"accept_by\":\"")
                                    ? (System.nanoTime() - due) / 1e6
                                    : Double.POSITIVE_INFINITY));
        }
        return times.stream().mapToDouble(CompletableFuture::join).sorted().toArray();
    }

    /** Towns are too far apart to share a zone. */
    private static Point positionOf(int station) {
        int town = station / STATIONS_PER_TOWN;
        int row = town / 16;
        return Point.ofLatLon(45 + 0.5 * row + 0.005 * (station % STATIONS_PER_TOWN), 1 + 0.5 * (town % 16));
    }

    /** Of 50 kW each. {@code gridKw} is each station's limit, or empty. */
    static Path writeStations(Path folder, int chargers, int perStation, String gridKw) {
        List<String> lines = new ArrayList<>(List.of("station,charger,lat,lon,places,kw,price,grid_kw"));
        for (int number = 0; number < chargers; number++) {
            int station = number / perStation;
            lines.add(String.format(
                    Locale.ROOT,
                    "s%d,c%d,%.4f,%.4f,1,50,0.59,%s",
                    station,
                    number,
                    positionOf(station).y(),
                    positionOf(station).x(),
                    gridKw));
        }
        try {
            return Files.write(folder.resolve("stations.csv"), lines);
        } catch (IOException e) {
            throw new RunFailedException(
                    "Cannot write to " + folder + " (" + e + "). Check that its disk has room.", e);
        }
    }
}
