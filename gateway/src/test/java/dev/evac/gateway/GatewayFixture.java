package dev.evac.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.evac.gateway.access.Secrets;
import dev.evac.gateway.link.EventLog;
import dev.evac.gateway.ocpp.OcppOptions;
import dev.evac.gateway.roster.Roster;
import dev.evac.gateway.roster.RosterEntry;
import dev.evac.model.engine.RefusedEventException;
import dev.evac.model.engine.ZoneEngine;
import dev.evac.model.event.Event;
import dev.evac.model.event.ZoneEvent;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.ChargePoint;
import dev.evac.model.network.Point;
import dev.evac.model.network.Service;
import dev.evac.model.network.Station;
import dev.evac.model.network.Terms;
import dev.evac.model.row.Correction;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.Row;
import dev.evac.model.row.StationStatus;
import dev.evac.model.settings.LiveSettings;
import dev.evac.model.settings.PriceUnit;
import dev.evac.model.settings.Tariff;
import dev.evac.schemas.topic.LastHeartbeat;
import dev.evac.schemas.topic.Reject;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * A real gateway and real engines, with memory in Kafka's place and a clock that tests move. Station a has the
 * chargers A1 and A2, of one place each. Station b, a mile away, has "B 1+x", of two.
 */
final class GatewayFixture implements EventLog, AutoCloseable {
    static final Instant START = Instant.parse("2026-03-02T08:16:00Z");
    static final ObjectMapper JSON = new ObjectMapper();
    static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    static final Secrets OPEN = new Secrets(null, null, null);

    final List<Row> rows = new CopyOnWriteArrayList<>();
    final List<Reject> rejects = new CopyOnWriteArrayList<>();
    final List<ZoneEvent> events = new CopyOnWriteArrayList<>();
    final List<ZoneEvent> treeEvents = new CopyOnWriteArrayList<>();
    final List<ZoneEvent> untaken = new CopyOnWriteArrayList<>();
    volatile long now = START.toEpochMilli();
    volatile boolean down;

    /** How long the next event from the spool waits for the broker. */
    volatile long spoolWaits;

    Gateway gateway;
    final AtomicInteger heartbeats = new AtomicInteger();
    PrometheusMeterRegistry meters;
    String url;
    OcppOptions ocpp = new OcppOptions(null, Duration.ofSeconds(60), false, false, false, 10);
    Roster roster = roster();
    Secrets secrets = OPEN;
    KeyStore tls;
    long spoolBytes = 1 << 20;
    int requestsPerSecond = 1000;
    Consumer<Gateway> beforeListening = started -> {};

    private final Map<String, ZoneEngine> engines = new HashMap<>();
    private final Map<String, ZoneEngine> trees = new HashMap<>();
    private List<Row> held;
    private final Path folder;
    private final Clock clock = new Clock() {
        @Override
        public ZoneId getZone() {
            return ZoneOffset.UTC;
        }

        @Override
        public Clock withZone(ZoneId zone) {
            return this;
        }

        @Override
        public Instant instant() {
            return Instant.ofEpochMilli(now);
        }
    };

    GatewayFixture(Path folder) {
        this.folder = folder;
    }

    static RosterEntry entry(String id, double lat, ChargePoint... chargers) {
        int places = Arrays.stream(chargers).mapToInt(ChargePoint::places).sum();
        Station station = Station.of(
                id, Point.ofLatLon(lat, 0), Capacity.ofPlaces(places), new Service(2, 1.8, 20.0, 50.0), Terms.at(0.5));
        return new RosterEntry(station, List.of(chargers), ZoneId.of("Europe/Berlin"), null, true, false);
    }

    static Roster roster(RosterEntry... more) {
        List<RosterEntry> all = new ArrayList<>(List.of(more));
        all.add(entry("a", 52, new ChargePoint("A1", 1), new ChargePoint("A2", 1)));
        all.add(entry("b", 52.0145, new ChargePoint("B 1+x", 2)));
        return new Roster(
                all, LiveSettings.usual(new Tariff(PriceUnit.KWH, "EUR", 0), 2).with(Map.of("pricing", "on")));
    }

    long spooledBytes() {
        return (long) meters.get("evac.spool.bytes").gauge().value();
    }

    /** Starts a gateway in place of the last, on the same zones and spool. */
    GatewayFixture start() {
        close();
        HttpListener listener = new HttpListener(InetAddress.getLoopbackAddress(), 0, tls, 100);
        meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        gateway = new Gateway(
                new Gateway.Options(listener, ocpp, folder.resolve("spool"), spoolBytes, requestsPerSecond),
                roster,
                secrets,
                clock,
                meters,
                warning -> {});
        rows.forEach(gateway.dispatcher().rowCache()::take);
        if (!down) {
            gateway.dispatcher()
                    .rowCache()
                    .sessions()
                    .attach((charger, session) -> CompletableFuture.completedFuture(rows.stream()
                            .map(row -> row instanceof Correction correction ? correction.outcome() : row)
                            .filter(Outcome.class::isInstance)
                            .map(Outcome.class::cast)
                            .toList()));
            gateway.dispatcher().attach(this);
        }
        beforeListening.accept(gateway);
        url = gateway.listen();
        return this;
    }

    @Override
    public CompletableFuture<?> append(ZoneEvent event) {
        return apply(engines, events, event);
    }

    @Override
    public CompletableFuture<?> appendToTree(ZoneEvent event) {
        return apply(trees, treeEvents, event);
    }

    private synchronized CompletableFuture<?> apply(
            Map<String, ZoneEngine> open, List<ZoneEvent> log, ZoneEvent event) {
        if (down) {
            untaken.add(event);
            return CompletableFuture.failedFuture(new IOException("Kafka is down"));
        }
        if (Thread.currentThread().getName().equals("evac-spool")) {
            now += spoolWaits;
            spoolWaits = 0;
        }
        log.add(event);
        if (event.body() instanceof Event.TickAll) {
            open.values().stream()
                    .filter(ZoneEngine::isOpen)
                    .forEach(engine -> engine.apply(event.time(), event.body()));
            return CompletableFuture.completedFuture(true);
        }
        try {
            open.computeIfAbsent(event.zone(), zone -> new ZoneEngine(event.run(), zone, this::take))
                    .apply(event.time(), event.body());
        } catch (RefusedEventException e) {
            take(
                    new Reject("events", 0, events.size(), now, null, null, e.reason(), e.getMessage(), null, null, 0),
                    event.body());
        }
        return CompletableFuture.completedFuture(true);
    }

    @Override
    public CompletableFuture<?> share(LastHeartbeat heartbeat) {
        if (down) {
            return CompletableFuture.failedFuture(new IOException("Kafka is down"));
        }
        heartbeats.incrementAndGet();
        return CompletableFuture.completedFuture(true);
    }

    @Override
    public CompletableFuture<?> reject(Reject reject) {
        take(reject, null);
        return CompletableFuture.completedFuture(true);
    }

    static void await(BooleanSupplier condition) {
        long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
        while (!condition.getAsBoolean()) {
            assertThat(deadline - System.nanoTime()).as("time left to wait").isPositive();
            LockSupport.parkNanos(5_000_000);
        }
    }

    /** The zones go on, but the gateway does not see their rows until they are released. */
    synchronized void holdRows() {
        held = new ArrayList<>();
    }

    synchronized void releaseRows() {
        held.forEach(gateway.dispatcher().rowCache()::take);
        held = null;
    }

    synchronized void moveClock(long millis) {
        now += millis;
    }

    void pass(long millis) {
        drain();
        moveClock(millis);
        gateway.dispatcher().heartbeats().endOverdue();
        gateway.dispatcher().broadcast(new Event.Tick()).join();
    }

    String ago(long millis) {
        return Instant.ofEpochMilli(now - millis).toString();
    }

    StationStatus status(String station) {
        drain();
        return gateway.dispatcher().rowCache().status(station);
    }

    <T extends Row> List<T> all(Class<T> kind) {
        drain();
        return rows.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /** Single quotes in the body stand for double ones. */
    HttpResponse<String> send(String method, String path, String body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url + path))
                .method(method, HttpRequest.BodyPublishers.ofString(body.replace('\'', '"')));
        if (headers.length > 0) {
            request.headers(headers);
        }
        return CLIENT.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
    }

    static JsonNode parse(String text) {
        try {
            return JSON.readTree(text);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        if (gateway != null) {
            gateway.close();
        }
    }

    private void drain() {
        await(() -> spooledBytes() == 0);
    }

    private void take(Row row) {
        rows.add(row);
        if (held == null) {
            gateway.dispatcher().rowCache().take(row);
        } else {
            held.add(row);
        }
    }

    private void take(Reject reject, Event event) {
        rejects.add(reject);
        gateway.dispatcher().rowCache().take(reject, event);
    }
}
