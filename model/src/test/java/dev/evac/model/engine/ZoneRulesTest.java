package dev.evac.model.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.evac.model.event.Event;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.Point;
import dev.evac.model.network.Service;
import dev.evac.model.network.Station;
import dev.evac.model.network.Surface;
import dev.evac.model.network.Terms;
import dev.evac.model.row.Decision;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.PriceChange;
import dev.evac.model.row.Row;
import dev.evac.model.row.StationWindow;
import dev.evac.model.run.DirectRunner;
import dev.evac.model.run.Study;
import dev.evac.model.settings.Behaviour;
import dev.evac.model.settings.Preferences;
import dev.evac.model.settings.Pricing;
import dev.evac.model.settings.RateRule;
import dev.evac.model.settings.Retries;
import dev.evac.model.settings.Signals;
import dev.evac.model.settings.Simulation;
import dev.evac.model.settings.SurchargeRule;
import dev.evac.model.settings.Tariff;
import dev.evac.model.settings.Travel;
import dev.evac.model.settings.ZoneRules;
import dev.evac.model.settings.ZoneSettings;
import dev.evac.model.time.Times;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Simulated zones that are handed other rules than their usual ones. */
class ZoneRulesTest {
    private final List<Row> rows = new ArrayList<>();
    private ZoneEngine engine;

    @ParameterizedTest
    @CsvSource({"EVERY_DRIVER, 0, 8", "ONLY_IF_SHOWN, 0, 4", "ONLY_IF_SHOWN, 1, 8"})
    void underTheLiveRuleOnlyADriverWhoLookedOwesTheSurcharge(SurchargeRule rule, double informed, double owed) {
        open(
                Pricing.PAPER.withPolicy("displacement"),
                informed,
                new ZoneRules(rule, RateRule.TIME_IN_SERVICE, ZoneRules.LIVE.schedules()));
        request(0, 10);
        // The station is full, so it posts its cap. This driver queues, and is served when the first leaves.
        request(5, 10);
        at(30, new Event.Tick());

        assertThat(Towns.only(Outcome.class, rows)).extracting(Outcome::paid).containsExactly(4.0, owed);
        assertThat(Towns.only(Decision.class, rows))
                .extracting(Decision::nearestPrice)
                .containsExactly(4.0, 8.0);
    }

    /** Three requests come in 15 minutes, and one of them in the ten with room. */
    @ParameterizedTest
    @CsvSource({"TIME_IN_SERVICE, 12", "TIME_WITH_ROOM, 6"})
    void underTheLiveRuleRequestsAtAFullStationAndItsFullTimeAreLeftOut(RateRule rule, double ratePerHour) {
        open(
                new Pricing("flat", Map.of(), 1, 0),
                0,
                new ZoneRules(SurchargeRule.EVERY_DRIVER, rule, ZoneRules.LIVE.schedules()));
        request(10, 60);
        request(11, 60);
        request(12, 60);
        at(15, new Event.Tick());

        assertThat(Towns.only(StationWindow.class, rows))
                .extracting(StationWindow::requests, StationWindow::ratePerHour)
                .containsExactly(tuple(3, ratePerHour));
    }

    @Test
    void aStudyCanBeRunUnderTheLiveRules() {
        Study study = Towns.study(1, 12).withPolicy("displacement").withInformedShare(0);

        new DirectRunner(1, ZoneRules.LIVE)
                .run(List.of(study.run("a", "a", 1), study.run("b", "b", 2)), rows::add, events -> {});

        assertThat(Towns.only(Decision.class, rows)).anyMatch(decision -> decision.nearestPrice() > 4);
        assertThat(Towns.only(Outcome.class, rows)).extracting(Outcome::price).containsOnly(4.0);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aStudyThatIsHandedNoRulesBillsDriversWhoNeverLookedOnlyIfPricesAreShown(boolean shown) {
        Study study = Towns.study(1, 12).withPolicy("displacement").withInformedShare(0);

        List<Row> written = Towns.rows(study.withBehaviour(study.behaviour().withPricesShown(shown)), 1);

        assertThat(Towns.only(Outcome.class, written).stream().anyMatch(outcome -> outcome.price() > 4))
                .isEqualTo(shown);
    }

    @ParameterizedTest
    @MethodSource("dev.evac.model.pricing.Policies#names")
    void everyPolicyFollowsTheNormalPriceAtTheMomentThatItChanges(String policy) {
        open(
                Pricing.PAPER.withPolicy(policy),
                1,
                new RaisedPrice(minute(20), minute(200), 1.5).in(ZoneRules.SIMULATED));
        request(100, 1);
        request(300, 1);

        assertThat(Towns.only(Outcome.class, rows))
                .extracting(Outcome::price, Outcome::normalPrice)
                .containsExactly(tuple(6.0, 6.0), tuple(4.0, 4.0));
        assertThat(Towns.only(PriceChange.class, rows))
                .extracting(PriceChange::changedAt, PriceChange::price, PriceChange::normalPrice)
                .contains(tuple(minute(20), 6.0, 6.0), tuple(minute(200), 4.0, 4.0));
    }

    @ParameterizedTest
    @MethodSource("dev.evac.model.pricing.Policies#names")
    void aScheduledPriceActsJustAsTheSamePriceInTheTerms(String policy) {
        Study listed = Towns.study(1, 12)
                .withPricing(Pricing.REAL.withPolicy(policy))
                .withPreferences(Preferences.REAL)
                .withInformedShare(0.5);
        Study scheduled = listed.withNetwork(
                listed.network().map(station -> station.withTerms(new Terms(2, 8, 0.5, 0.05))), List.of());

        new DirectRunner(1, new RaisedPrice(0, Times.NEVER, 2).in(ZoneRules.SIMULATED))
                .run(List.of(scheduled.run("test", "test", 1)), rows::add, events -> {});

        assertThat(rows).isEqualTo(Towns.rows(listed, 1));
    }

    private void open(Pricing pricing, double informed, ZoneRules rules) {
        Behaviour behaviour = new Behaviour(informed, Retries.NONE, 10, 0, null, Signals.PERFECT);
        Simulation simulation = new Simulation(1, behaviour, Times.LATEST);
        Station station = Station.of("a", new Point(0, 0), Capacity.ofPlaces(1), Service.of(2, 2), Terms.at(4));
        engine = new ZoneEngine("test", "zone", rules, rows::add);
        at(
                0,
                new Event.Settings(new ZoneSettings(
                        "test", Surface.PLANE, Tariff.INDEX, pricing, Preferences.PAPER, Travel.PAPER, simulation)));
        at(0, new Event.Listing(station, station.capacity()));
    }

    private void request(int minute, long stayMinutes) {
        at(minute, new Event.Request("at " + minute, null, "a", stayMinutes * Times.MINUTE, null));
    }

    private void at(int minute, Event event) {
        engine.apply(minute(minute), event);
    }

    private static long minute(int minute) {
        return Towns.START + minute * Times.MINUTE;
    }
}
