package dev.evac.lab.pilot;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.evac.gateway.link.Dispatcher;
import dev.evac.gateway.link.EventLog;
import dev.evac.gateway.link.RowCache;
import dev.evac.gateway.roster.PilotRequest;
import dev.evac.gateway.telemetry.TelemetryReader;
import dev.evac.model.demand.SessionLog;
import dev.evac.model.engine.ZoneEngine;
import dev.evac.model.event.Event;
import dev.evac.model.event.ZoneEvent;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.PriceChange;
import dev.evac.model.row.Result;
import dev.evac.model.row.Row;
import dev.evac.model.row.StationWindow;
import dev.evac.model.run.DirectRunner;
import dev.evac.model.run.Study;
import dev.evac.model.settings.Behaviour;
import dev.evac.model.settings.Denomination;
import dev.evac.model.settings.LiveRules;
import dev.evac.model.settings.LiveSettings;
import dev.evac.model.settings.PriceUnit;
import dev.evac.model.settings.Retries;
import dev.evac.model.settings.Signals;
import dev.evac.model.settings.Tariff;
import dev.evac.model.settings.ZoneRules;
import dev.evac.model.time.Times;
import dev.evac.planning.replay.LogSettings;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyOptions;
import dev.evac.runtime.live.PriceSettings;
import dev.evac.runtime.play.PlayedLog;
import dev.evac.schemas.topic.LastHeartbeat;
import dev.evac.schemas.topic.Reject;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A log that is played through the gateway into live zones, against its replay under the live rules. */
class ParityTest {
    private static final Path EXAMPLES = Path.of(System.getProperty("evac.root"), "examples");

    /** Without the differences that are meant: a replay holds no rise, learns nothing, and has no rounding to money. */
    private static final Map<String, String> AS_A_REPLAY = Map.of("rise_seconds", "0", "learn_sessions", "0");

    @ParameterizedTest
    @ValueSource(strings = {"dynamic", "myopic", "displacement"})
    void theExampleLogGivesTheSameOccupancyRatesAndPrices(String policy) {
        compare(EXAMPLES.resolve("sessions.csv"), EXAMPLES.resolve("stations.csv"), policy);
    }

    @Test
    @Tag("full")
    void soDoesDundees() {
        Path data = Path.of(requireNonNull(System.getenv("EVAC_SHARED"), "EVAC_SHARED"), "data");
        compare(
                data.resolve("sessions/dundee_2018_mar_jun.csv"),
                data.resolve("stations/dundee_locations_enriched.csv"),
                "dynamic");
    }

    private static void compare(Path sessions, Path stations, String policy) {
        Survey whole = Survey.read(List.of(sessions), stations, SurveyOptions.DEFAULTS, null);
        Survey survey = withoutOddSessions(whole);
        assertThat(survey.sessions().size()).isGreaterThan(whole.sessions().size() * 9 / 10);
        // A replay goes on after the last start until its cars have left, and ends its last window early.
        long from = survey.sessions().start(0);
        long to = Times.windowOf(survey.sessions().start(survey.sessions().size() - 1)) * Times.WINDOW;

        List<Row> replayed = replay(survey, policy);
        List<Row> played = play(survey, policy);

        Map<List<?>, List<?>> windows = windows(replayed, from, to);
        assertThat(windows).hasSizeGreaterThan(survey.sessions().size());
        assertSame(windows(played, from, to), windows);
        Map<List<?>, List<?>> prices = surcharges(replayed, survey, to);
        assertThat(prices).hasSizeGreaterThan(500);
        assertSame(surcharges(played, survey, to), prices);
    }

    private static void assertSame(Map<List<?>, List<?>> live, Map<List<?>, List<?>> replayed) {
        List<String> differences = Stream.concat(replayed.keySet().stream(), live.keySet().stream())
                .distinct()
                .filter(key -> !Objects.equals(live.get(key), replayed.get(key)))
                .map(key -> key + ": live " + live.get(key) + ", replayed " + replayed.get(key))
                .toList();
        assertThat(differences.stream().limit(10))
                .as("%d of %d differ", differences.size(), replayed.size())
                .isEmpty();
    }

    /** A replay blocks a session that finds its station full, where a live zone takes the log's word. That gives up on a car after a week. */
    private static Survey withoutOddSessions(Survey survey) {
        SessionLog log = survey.sessions();
        int[] served = only(Outcome.class, replay(survey, "flat"))
                .filter(outcome ->
                        outcome.result() == Result.SERVED && outcome.leftAt() - outcome.arrivedAt() < Times.WEEK)
                .mapToInt(outcome -> Integer.parseInt(outcome.driver()) - 1)
                .sorted()
                .toArray();
        return survey.with(
                survey.stations(),
                log.select(served, Arrays.stream(served).mapToLong(log::start).toArray()));
    }

    private static List<Row> replay(Survey survey, String policy) {
        Study study = LogSettings.USUAL
                .study(survey, 1)
                .withPolicy(policy)
                .withBehaviour(new Behaviour(0, Retries.NONE, 0, 0, null, Signals.PERFECT));
        List<Row> rows = new ArrayList<>();
        new DirectRunner(1, ZoneRules.LIVE).run(List.of(study.run("replay", policy, 1)), rows::add, events -> {});
        return rows;
    }

    private static List<Row> play(Survey survey, String policy) {
        PriceSettings prices =
                new PriceSettings("on", policy, AS_A_REPLAY, null, null, PriceUnit.KWH, null, null, PilotRequest.USUAL);
        PlayedLog log = new PlayedLog(survey, prices, Times.LATEST, warning -> {});
        AtomicLong now = new AtomicLong(log.from());
        InstantSource source = () -> Instant.ofEpochMilli(now.get());
        Clock clock = source.withZone(ZoneOffset.UTC);
        MeterRegistry meters = new SimpleMeterRegistry();
        Dispatcher dispatcher = new Dispatcher(log.roster(), new RowCache(clock, meters), clock, meters);
        List<Row> rows = new ArrayList<>();
        dispatcher.attach(new EventLog() {
            private final Map<String, ZoneEngine> zones = new TreeMap<>();

            @Override
            public CompletableFuture<?> append(ZoneEvent event) {
                Collection<ZoneEngine> engines = event.body() instanceof Event.TickAll
                        ? zones.values()
                        : List.of(zones.computeIfAbsent(
                                event.zone(), zone -> new ZoneEngine(event.run(), zone, rows::add)));
                engines.forEach(engine -> engine.apply(event.time(), event.body()));
                return CompletableFuture.completedFuture(true);
            }

            @Override
            public CompletableFuture<?> appendToTree(ZoneEvent event) {
                throw new AssertionError(event);
            }

            @Override
            public CompletableFuture<?> share(LastHeartbeat heartbeat) {
                throw new AssertionError(heartbeat);
            }

            @Override
            public CompletableFuture<?> reject(Reject reject) {
                throw new AssertionError(reject);
            }
        });
        log.send(dispatcher, new TelemetryReader(dispatcher, false), false, now::set, CompletableFuture::join);
        return rows;
    }

    /** Those with a session or a car, since the two have other reasons to write an empty one. */
    private static Map<List<?>, List<?>> windows(List<Row> rows, long from, long to) {
        Map<List<?>, List<?>> windows = new LinkedHashMap<>();
        only(StationWindow.class, rows)
                .filter(row ->
                        from < row.windowStart() && row.windowStart() < to && row.requests() + row.busySeconds() > 0)
                .forEach(row -> windows.put(
                        List.of(row.zone(), row.station(), Times.format(row.windowStart())),
                        List.of(
                                row.requests(),
                                row.served(),
                                row.busy(),
                                row.places(),
                                row.busySeconds(),
                                row.fullSeconds(),
                                row.quietFullSeconds(),
                                (float) row.ratePerHour(),
                                (float) row.thresholdPerHour())));
        return windows;
    }

    /**
     * Every surcharged price of a zone, as money, just after each of its sessions' starts and ends. In between, a replay
     * passes over a quiet stretch in one step, where a live zone follows the weekly pattern.
     */
    private static Map<List<?>, List<?>> surcharges(List<Row> rows, Survey survey, long to) {
        Tariff tariff = Objects.requireNonNullElse(survey.tariff(), Tariff.INDEX);
        LiveRules money = LiveSettings.usual(tariff, Denomination.decimalsOf(tariff.currency()))
                .rules();
        Map<String, Map<String, NavigableMap<Long, PriceChange>>> zones = new TreeMap<>();
        only(PriceChange.class, rows)
                .forEach(row -> zones.computeIfAbsent(row.zone(), zone -> new TreeMap<>())
                        .computeIfAbsent(row.station(), station -> new TreeMap<>())
                        .put(row.changedAt(), row));
        Map<List<?>, List<?>> prices = new LinkedHashMap<>();
        only(Outcome.class, rows)
                .forEach(outcome -> LongStream.of(outcome.arrivedAt(), outcome.leftAt())
                        .filter(time -> time < to)
                        .forEach(time -> zones.get(outcome.zone()).forEach((station, changes) -> {
                            PriceChange posted = changes.floorEntry(time).getValue();
                            double price = money.money(LiveRules.meant(posted.price()));
                            if (price > posted.normalPrice()) {
                                prices.put(List.of(station, Times.format(time)), List.of(price));
                            }
                        })));
        return prices;
    }

    private static <T> Stream<T> only(Class<T> type, List<Row> rows) {
        return rows.stream().filter(type::isInstance).map(type::cast);
    }
}
