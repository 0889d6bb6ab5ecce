package dev.evac.model.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.evac.model.demand.SyntheticDemand;
import dev.evac.model.digest.Digest;
import dev.evac.model.event.Event;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.CapacityChange;
import dev.evac.model.network.ChargingTariff;
import dev.evac.model.network.IdleFee;
import dev.evac.model.network.Network;
import dev.evac.model.network.OpeningHours;
import dev.evac.model.network.Station;
import dev.evac.model.network.Surface;
import dev.evac.model.network.TimeOfUse;
import dev.evac.model.network.Zone;
import dev.evac.model.pricing.Policies;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.PriceChange;
import dev.evac.model.row.Row;
import dev.evac.model.row.StationWindow;
import dev.evac.model.row.ZoneResult;
import dev.evac.model.run.DirectRunner;
import dev.evac.model.run.Run;
import dev.evac.model.run.Study;
import dev.evac.model.run.Summary;
import dev.evac.model.settings.Behaviour;
import dev.evac.model.settings.Pricing;
import dev.evac.model.settings.Retries;
import dev.evac.model.settings.Signals;
import dev.evac.model.settings.TariffResponse;
import dev.evac.model.time.Times;
import dev.evac.model.twin.Sites;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ZoneEngineTest {

    static Stream<Study> studies() {
        Behaviour awkward = new Behaviour(0.6, new Retries(0.5, 15, 4, true), 5, 0.3, 1.0, new Signals(4, 0.2));
        Study busy = Towns.study(1, 40);
        Study sparse = busy.withDemand(((SyntheticDemand) busy.demand()).steady(0.7, 600))
                .withPricing(Pricing.REAL)
                .withNetwork(
                        busy.network().map(station -> station.withCapacity(Capacity.ofPlaces(1))),
                        List.of(
                                new CapacityChange(Towns.START + 100 * Times.HOUR, "4", Capacity.NONE),
                                new CapacityChange(Towns.START + 400 * Times.HOUR, "4", Capacity.ofPlaces(2))));
        SplittableRandom random = new SplittableRandom(5);
        return Policies.names().stream()
                .flatMap(policy -> Stream.of(
                                busy,
                                busy.withBehaviour(awkward),
                                sparse,
                                sparse.withBehaviour(awkward),
                                sharing(random),
                                sharing(random).withBehaviour(awkward),
                                tariffed(sharing(random)),
                                tariffed(busy.withBehaviour(awkward)))
                        .map(study -> study.withPolicy(policy)));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("studies")
    void anEngineRestoredBeforeEveryEventWritesTheSameRowsAndLeavesNoState(Study study) {
        MapStore store = new MapStore();
        List<Row> rows = new ArrayList<>();

        study.run("test", "test", 1).forEachEvent(event -> {
            ZoneEngine engine = ZoneEngine.restore(event.run(), event.zone(), store, rows::add);
            engine.apply(event.time(), event.body());
            engine.save(store);
        });

        assertThat(rows).hasSizeGreaterThan(1000).isEqualTo(Towns.rows(study, 1));
        assertThat(store.records).isEmpty();
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("studies")
    void rowsAddUpToTheResult(Study study) {
        List<Row> rows = Towns.rows(study, 2);
        Summary summary = Summary.of(Towns.only(ZoneResult.class, rows));
        List<StationWindow> windows = Towns.only(StationWindow.class, rows);
        List<Outcome> outcomes = Towns.only(Outcome.class, rows);
        Digest digest = new Digest();
        rows.forEach(digest::add);

        assertThat(summary.tries()).isEqualTo(summary.served() + summary.blocked());
        assertThat(outcomes.stream().filter(Outcome::lastTry).count()).isEqualTo(summary.drivers());
        assertThat(windows.stream().mapToLong(StationWindow::requests).sum())
                .isEqualTo(summary.tries() + summary.declined());
        assertThat(windows.stream().mapToLong(StationWindow::served).sum()).isEqualTo(summary.served());
        assertThat(windows.stream().mapToLong(StationWindow::routedIn).sum()).isEqualTo(summary.routed());
        assertThat(windows.stream()
                        .mapToDouble(w -> w.busySeconds() + w.quietBusySeconds())
                        .sum())
                .isCloseTo(
                        outcomes.stream()
                                .mapToDouble(o -> Times.toSeconds(o.leftAt() - o.arrivedAt()) - o.waitSeconds())
                                .sum(),
                        within(1e-3));
        assertThat(Towns.only(PriceChange.class, rows))
                .allMatch(
                        change -> change.price() >= change.normalPrice() && change.price() <= 2 * change.normalPrice());
        assertThat(digest.toString()).isEqualTo(summary.digest().toString());
    }

    @Test
    void refusedEventsLeaveTheZoneAsItWas() {
        Study study = Towns.study(1, 10);
        List<Row> rows = new ArrayList<>();
        ZoneEngine engine = new ZoneEngine("test", "dc-1", rows::add);
        Set<String> reasons = new HashSet<>();
        Run run = study.run("test", "test", 1);

        run.forEachEvent(event -> {
            engine.apply(event.time(), event.body());
            reasons.add(refusal(engine, event.time() + 1, new Event.Request("x", null, "nowhere", null, null)));
            reasons.add(refusal(engine, Times.LATEST, new Event.Tick()));
            if (engine.isOpen()) {
                reasons.add(refusal(engine, event.time(), new Event.Settings(run.settings())));
            }
        });

        assertThat(rows).isEqualTo(Towns.rows(study, 1));
        assertThat(reasons).containsExactlyInAnyOrder("unknown_station", "after_end", "already_open", "unknown_zone");
    }

    @Test
    void threadsDoNotChangeTheDigestButTheSeedDoes() {
        Study study = Towns.study(20, 100);
        Function<Integer, String> onThreads = threads -> Summary.of(
                        new DirectRunner(threads).run(List.of(study.run("other", "other", 1)), row -> {}, events -> {}))
                .digest()
                .toString();

        assertThat(onThreads.apply(3))
                .isEqualTo(onThreads.apply(1))
                .isEqualTo(study.summarise(1).digest().toString())
                .isNotEqualTo(study.summarise(2).digest().toString());
    }

    @Test
    void aFloodOfDriversIsRefusedBeforeAStationsRecordOutgrowsItsLimit() {
        Study study = Towns.study(1, 1);

        assertThatThrownBy(() -> study.withDemand(((SyntheticDemand) study.demand()).steady(1e7, 1))
                        .summarise(1))
                .isInstanceOf(RefusedEventException.class)
                .hasMessageContaining("5000 drivers");
    }

    private static String refusal(ZoneEngine engine, long time, Event event) {
        try {
            engine.apply(time, event);
        } catch (RefusedEventException e) {
            return e.reason();
        }
        return "accepted";
    }

    /** In one zone, as the store here is one zone's. */
    private static Study sharing(SplittableRandom random) {
        List<Station> stations = Sites.random(random, true);
        Study study =
                Sites.replay(stations, Sites.visits(random, stations, 400)).withInformedShare(0.5);
        return study.withNetwork(
                new Network(
                        Surface.PLANE, List.of(new Zone("all", study.network().stations()))),
                List.of());
    }

    /** Every other hour is free, an idle fee waits for a full station, and drivers answer both. */
    private static Study tariffed(Study study) {
        List<OpeningHours.Span> hours = IntStream.range(0, 84)
                .mapToObj(pair -> new OpeningHours.Span(120 * pair, 120 * pair + 60))
                .toList();
        ChargingTariff tariff = new ChargingTariff(
                "new",
                "Europe/Oslo",
                1,
                List.of(new TimeOfUse.Band(hours, 0)),
                null,
                1,
                new IdleFee(0.1, 5, true, null),
                null,
                25,
                true);
        return study.withBehaviour(
                        study.behaviour().withPricesShown(false).responding(0.3, new TariffResponse(0.5, 2, 0.5)))
                .withNetwork(
                        study.network()
                                .map(station -> station.withTerms(
                                        station.terms().withTariff(tariff, ChargingTariff.flat("old", 0.5)))),
                        study.changes());
    }
}
