package dev.evac.model.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.evac.model.engine.RaisedPrice;
import dev.evac.model.event.Envelope;
import dev.evac.model.event.Event;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.PlaceStatus;
import dev.evac.model.row.CurrentPrice;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.PriceChange;
import dev.evac.model.row.PriceStep;
import dev.evac.model.row.QuotedOffer;
import dev.evac.model.row.StationStatus;
import dev.evac.model.row.StationWindow;
import dev.evac.model.settings.LiveRules;
import dev.evac.model.settings.ZoneRules;
import dev.evac.model.time.Times;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LivePricesTest {
    private final Town town = new Town("on", true);

    @Test
    void aFullStationCostsMoreAndSendsDriversNextDoorUntilItEmpties() {
        assertThat(town.recommended()).isEqualTo("a");
        town.fill();
        assertThat(town.status("a").price()).isGreaterThan(Town.NORMAL);
        assertThat(BigDecimal.valueOf(town.status("a").price()).scale()).isLessThanOrEqualTo(2);
        assertThat(town.recommended()).isEqualTo("b");

        town.end("a1", "first");
        town.end("a2", "second");
        assertThat(town.status("a").price()).isEqualTo(Town.NORMAL);
        assertThat(town.recommended()).isEqualTo("a");
    }

    @Test
    void aQuoteRecordsEachStepUpToARiseThatIsHeld() {
        town.fill();
        town.end("a1", "first");
        town.end("a2", "second");
        town.start("a1", "third");
        town.start("a2", "fourth");
        town.recommended();

        // The most reluctant driver wants a quarter of 0.50 and the cost of 0.9 miles: 0.634, or 11 steps of 0.0125.
        assertThat(PriceStep.fromText(town.all(QuotedOffer.class).get(0).steps()))
                .extracting(step -> step.name() + String.format(Locale.ROOT, " %.4f", step.value()))
                .containsExactly(
                        "to_move 0.6340",
                        "wish 0.6375",
                        "stepped 0.6375",
                        "capped 0.6375",
                        "money 0.6400",
                        "fresh 0.6400",
                        "shadow 0.5000",
                        "price 0.5000");
        assertThat(town.all(QuotedOffer.class).get(0).heldUntil()).isEqualTo(Town.START + Times.MINUTE);
    }

    @Test
    void theStepsOfAQuoteSurviveAStationIdWithTabsAndLineBreaks() {
        town.send(Town.install("x\t\ny", 52.001, Town.NORMAL, 9));
        town.fill();
        town.recommended();

        List<PriceStep> steps =
                PriceStep.fromText(town.all(QuotedOffer.class).get(0).steps());

        assertThat(steps).hasSize(8);
        assertThat(steps.get(0).why()).startsWith("The policy says: ").contains("one at x\t y 0.00");
    }

    @Test
    void aSessionOwesTheNormalPriceOfItsStartAndASurchargeGoesOnTop() {
        Town timed =
                new Town("on", true, new RaisedPrice(Town.START + Times.HOUR, Times.NEVER, 1.5).in(ZoneRules.LIVE));
        timed.pass(2 * Times.HOUR);
        assertThat(timed.status("a").price()).isEqualTo(0.75);
        timed.start("b1", "reported late", Town.START, null, null);
        timed.fill();
        // 0.75 × 1.268 is 11 steps of 0.01875 above the normal price.
        assertThat(timed.status("a").price()).isEqualTo(0.96);
        timed.end("b1", "reported late");
        timed.end("a2", "second");

        assertThat(timed.all(Outcome.class))
                .extracting(Outcome::price, Outcome::normalPrice)
                .containsExactly(tuple(0.5, 0.5), tuple(0.75, 0.75));
    }

    @Test
    void shadowModeRoutesAndRecordsThePriceButPostsTheNormalOne() {
        Town shadow = new Town("off", true);
        shadow.fill();
        town.fill();

        assertThat(shadow.recommended()).isEqualTo("b");
        shadow.pass(Times.WINDOW);
        assertThat(shadow.all(CurrentPrice.class))
                .extracting(CurrentPrice::price)
                .containsOnly(Town.NORMAL);
        assertThat(shadow.all(StationWindow.class))
                .extracting(StationWindow::price)
                .containsOnly(Town.NORMAL);
        assertThat(shadow.all(PriceChange.class))
                .extracting(PriceChange::shadowPrice)
                .contains(town.status("a").price());
    }

    @Test
    void oneStationCanBePricedAndTurningTheZoneOffOverrulesItEvenAfterNewSettings() {
        Town shadow = new Town("off", true);
        shadow.fill();
        shadow.send(new Event.Adjust("a", "pricing", "on"));
        assertThat(shadow.status("a").price()).isGreaterThan(Town.NORMAL);

        shadow.send(new Event.Adjust(null, "pricing", "off"));
        shadow.send(new Event.Configure(Town.SETTINGS.with(Map.of("pricing", "on"))));
        assertThat(shadow.status("a").price()).isEqualTo(Town.NORMAL);
    }

    @Test
    void aSecondRiseWaitsForTheLeastTime() {
        town.fill();
        town.end("a1", "first");
        town.end("a2", "second");
        town.start("a1", "third");
        town.start("a2", "fourth");
        town.pass(59 * Times.SECOND);
        assertThat(town.status("a").price()).isEqualTo(Town.NORMAL);

        town.pass(Times.SECOND);
        assertThat(town.status("a").price()).isGreaterThan(Town.NORMAL);
    }

    @Test
    void staleTelemetryGivesTheNormalPrice() {
        town.fill();
        town.send(new Event.Heartbeat(town.from("a1", town.now)));
        town.pass(31 * Times.MINUTE);

        assertThat(town.status("a"))
                .extracting(StationStatus::price, StationStatus::stale)
                .containsExactly(Town.NORMAL, true);
    }

    @Test
    void aBacklogRaisesNoPrice() {
        town.pass(Times.MINUTE);
        for (PlaceStatus status : List.of(PlaceStatus.OCCUPIED, PlaceStatus.FREE)) {
            town.sendAt(Town.START, new Event.Status(town.from("a1", Town.START), 1, status));
            town.sendAt(Town.START, new Event.Status(town.from("a2", Town.START), 1, status));
        }

        assertThat(town.all(StationStatus.class))
                .extracting(StationStatus::busy)
                .contains(2);
        assertThat(town.all(PriceChange.class))
                .extracting(PriceChange::shadowPrice)
                .containsOnly(Town.NORMAL);
    }

    @Test
    void aDriverDoesNotOweTheSurchargeThatTheirOwnCarCaused() {
        town.report("a1", PlaceStatus.OCCUPIED);
        town.report("a2", PlaceStatus.OCCUPIED);
        double raised = town.status("a").price();
        town.start("a1", "s", town.now, null, raised);
        town.end("a1", "s");

        assertThat(raised).isGreaterThan(Town.NORMAL);
        assertThat(town.all(Outcome.class))
                .singleElement()
                .extracting(Outcome::price, Outcome::shadowPrice, Outcome::paid)
                .containsExactly(Town.NORMAL, Town.NORMAL, 5.25);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSurchargeIsOwedOnlyByADriverWhoWasShownIt(boolean shown) {
        town.start("a1", "first");
        town.accept("coming", "a", 1);
        double raised = town.status("a").price();
        town.start("a2", "s", town.now, null, shown ? Double.valueOf(raised) : null);
        town.end("a2", "s");

        assertThat(raised).isGreaterThan(Town.NORMAL);
        assertThat(town.all(Outcome.class))
                .singleElement()
                .extracting(Outcome::price)
                .isEqualTo(shown ? raised : Town.NORMAL);
    }

    @Test
    void aNewNormalPriceHoldsAtOnceButNotForARunningSession() {
        town.start("a1", "s");
        town.send(Town.install("a", 52, 0.4, 2));
        town.end("a1", "s");

        assertThat(town.status("a").price()).isEqualTo(0.4);
        assertThat(town.all(Outcome.class))
                .singleElement()
                .extracting(Outcome::price)
                .isEqualTo(Town.NORMAL);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aStationThatIsOutOfServiceOrRemovedIsNeitherOfferedNorLocked(boolean removed) {
        if (removed) {
            town.send(new Event.Retire("a"));
        } else {
            town.report("a1", PlaceStatus.OUT);
            town.report("a2", PlaceStatus.OUT);
        }

        assertThat(town.recommended()).isEqualTo("b");
        assertThat(town.all(QuotedOffer.class)).extracting(QuotedOffer::station).containsOnly("b");
        assertThatThrownBy(() -> town.accept("q", "a", 0.5))
                .hasMessageContaining(removed ? "left the list" : "out of service");
    }

    @Test
    void aReportWithNoIntervalRenewsTheLastOneAndAShorterOneHoldsAtOnce() {
        town.send(new Event.Heartbeat(new Envelope(null, false, "a", "a1", null, Times.DAY)));
        town.send(new Event.Heartbeat(new Envelope(null, false, "a", "a1", null, Times.MINUTE)));
        town.pass(30 * Times.SECOND);
        town.start("a1", "s");

        town.pass(Times.MINUTE);
        assertThat(town.status("a").silentChargers()).isEmpty();
        town.pass(Times.SECOND);
        assertThat(town.status("a").silentChargers()).containsExactly("a1");
    }

    @Test
    void aStationThatIsFedOnlySessionsStaysFreshForADayOfAStay() {
        town.fill();

        town.pass(23 * Times.HOUR);
        assertThat(town.status("a").price()).isGreaterThan(Town.NORMAL);
        town.pass(2 * Times.HOUR);
        assertThat(town.status("a").stale()).isTrue();
    }

    @Test
    void aGridLimitTakesPlacesUntilItIsLifted() {
        Envelope station = new Envelope(null, false, "b", null, null, null);
        town.send(new Event.GridLimit(station, 120.0));
        assertThat(town.status("b").free()).isEqualTo(2);

        town.send(new Event.GridLimit(station, null));
        assertThat(town.status("b").free()).isEqualTo(3);
    }

    @Test
    void aBatteryGivesPlacesForTheWholeChargesThatItHolds() {
        Event.Install plain = Town.install("b", 52.0145, Town.NORMAL, 3);
        town.send(new Event.Install(plain.station().withCapacity(new Capacity(1, 2, 3)), plain.chargers()));
        town.send(new Event.Battery(new Envelope(null, false, "b", null, null, null), 39));

        assertThat(town.status("b").free()).isEqualTo(2);
    }

    @Test
    void aBillIsRoundedAsMoneyIs() {
        assertThat(LiveRules.DEFAULTS.bill(0.69, 10.5)).isEqualTo(7.25);
    }
}
