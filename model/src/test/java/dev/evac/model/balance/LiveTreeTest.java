package dev.evac.model.balance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.evac.model.engine.Towns;
import dev.evac.model.event.Envelope;
import dev.evac.model.event.Event;
import dev.evac.model.network.LoadControl;
import dev.evac.model.network.PlaceStatus;
import dev.evac.model.network.Plug;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.TreePlan;
import dev.evac.model.network.Wiring;
import dev.evac.model.row.Breach;
import dev.evac.model.row.ConnectionWindow;
import dev.evac.model.row.PlaceLimit;
import dev.evac.model.row.SupplyStatus;
import dev.evac.model.time.Times;
import java.util.Arrays;
import java.util.List;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LiveTreeTest {
    private static final Offset<Double> STEP = within(0.25);

    @Test
    void aLoneCarGetsAllButTheOthersFallbacksAndFourShareEqually() {
        Yard yard = Yard.of(60, 4, 50);
        assertThat(yard.boxes).allMatch(box -> box.limit.kw() == 3.7 && box.limit.validUntil() == null);

        yard.box(1).plugIn(50);
        yard.pass(2);
        assertThat(yard.kw()).isCloseTo(60 - 3 * 3.7, STEP);

        yard.boxes.subList(1, 4).forEach(box -> box.plugIn(50));
        assertThat(yard.pass(150)).isLessThanOrEqualTo(60);
        assertThat(yard.boxes).allMatch(box -> box.kw() == 15);
    }

    @Test
    void whatACarDoesNotTakeGoesToTheOthersAndComesBackWhenItWantsIt() {
        Yard yard = Yard.of(60, 2, 50);
        yard.box(1).plugIn(50);
        yard.box(2).plugIn(11);
        yard.pass(300);
        assertThat(yard.box(1).kw()).isCloseTo(48, STEP);
        assertThat(yard.box(2).kw()).isEqualTo(11);

        yard.box(2).wantKw = 50;
        assertThat(yard.pass(90)).isLessThanOrEqualTo(60);
        assertThat(yard.box(2).kw()).isEqualTo(30);
    }

    @Test
    void nobodyIsRaisedUntilTheLoweringIsSeenOrHasSettled() {
        Yard yard = Yard.of(60, 2, 50);
        yard.box(1).meterMillis = 0;
        yard.box(1).obeyMillis = 30 * Times.SECOND;
        yard.box(1).plugIn(50);
        yard.pass(70);

        yard.box(2).plugIn(50);
        assertThat(yard.pass(39)).isLessThanOrEqualTo(60);
        assertThat(yard.box(2).kw()).isLessThanOrEqualTo(10);
        yard.pass(6);
        assertThat(yard.box(2).kw()).isEqualTo(30);
    }

    @Test
    void renewalsOfShortLeasesDoNotKeepANewCarFromItsShare() {
        Yard yard = withShortLeases();
        yard.box(1).plugIn(50);
        yard.pass(60);

        yard.box(2).plugIn(50);
        assertThat(yard.pass(60)).isLessThanOrEqualTo(60);
        assertThat(yard.boxes).allMatch(box -> box.kw() == 30);
    }

    @Test
    void aReadingFromWithinALeaseDoesNotHoldItsPowerOnceItHasRunOut() {
        Yard yard = withShortLeases();
        yard.box(1).plugIn(50);
        yard.pass(60);

        yard.box(1).setOnline(false);
        yard.box(2).plugIn(50);
        assertThat(yard.pass(125)).isLessThanOrEqualTo(60);
        assertThat(yard.box(2).kw()).isEqualTo(50);
    }

    @Test
    void aLeaseWithNoAnswerCountsUntilItsSocketIsDead() {
        Yard yard = Yard.of(60, 2, 50);
        yard.box(1).losesAnswers = true;
        yard.box(1).meterMillis = 0;
        yard.box(1).plugIn(50);
        yard.pass(5);
        yard.box(2).plugIn(50);
        yard.pass(1200);
        assertThat(yard.box(2).kw()).isEqualTo(10);

        yard.box(1).setOnline(false);
        assertThat(yard.pass(420)).isLessThanOrEqualTo(60);
        assertThat(yard.box(1).kw()).isEqualTo(7.5);
        assertThat(yard.box(2).kw()).isEqualTo(50);
    }

    @Test
    void aChargerThatIgnoresItsLimitCountsAtItsNameplateFromItsFirstReading() {
        Yard yard = Yard.of(80, 3, 50);
        yard.boxes.forEach(box -> box.plugIn(50));
        yard.pass(200);

        yard.box(1).ignores = true;
        yard.send(new Event.Meter(yard.box(1).envelope(), 1, 50, null, 0));
        assertThat(List.of(yard.box(2), yard.box(3))).allMatch(box -> box.limit.kw() == 15);
        yard.pass(20);
        assertThat(yard.kw()).isEqualTo(80);
        assertThat(alerts(yard)).containsExactly("overdraws", null, null);
        assertThat(Towns.only(Breach.class, yard.rows))
                .last()
                .matches(breach -> breach.cause().equals("charger") && breach.metered() && breach.endedAt() != null);

        yard.box(1).ignores = false;
        yard.pass(420);
        assertThat(alerts(yard)).containsOnlyNulls();
        assertThat(yard.boxes).map(Yard.Box::kw).containsOnly(26.6);
    }

    @Test
    void aMeanIsHeldToTheHighestLimitOfItsTimeAndTheFirstOneToo() {
        Yard yard = Yard.of(60, 3, 50);
        yard.boxes.forEach(box -> box.meterMillis = 0);
        yard.box(1).plugIn(50);
        yard.pass(30);
        yard.box(2).plugIn(50);
        yard.pass(60);

        yard.send(new Event.Meter(yard.box(1).envelope(), 1, 40, null, 1));
        yard.send(new Event.Meter(yard.box(2).envelope(), 1, 40, null, 1));
        yard.pass(6);
        assertThat(alerts(yard)).containsExactly(null, "overdraws", null);
    }

    @Test
    void whenChargersThatRefuseLeaveNothingThoseThatObeyArePaused() {
        Yard yard = new Yard(Yard.plan(LoadControl.ON, Yard.node("site", 60.0, null, 0, 0), 3, 50, null));
        yard.box(1).refuses = true;
        yard.box(1).setOnline(true);
        yard.box(3).setOnline(true);
        yard.box(3).plugIn(50);
        yard.pass(10);

        assertThat(yard.box(3).kw()).isZero();
        assertThat(alerts(yard)).containsExactly("refused", "unconfirmed", null);
        assertThat(yard.statuses.get("site").exhausted()).isTrue();
    }

    @Test
    void aCutWithNoNoticeLowersAtOnceAndItsTimeOverTheLimitIsReported() {
        Yard yard = Yard.of(100, 2, 50);
        yard.boxes.forEach(box -> {
            box.plugIn(50);
            box.obeyMillis = 5 * Times.SECOND;
        });
        yard.pass(30);

        yard.send(new Event.GridLimit(yard.site(), 8.0));
        assertThat(yard.boxes).allMatch(box -> box.limit.kw() == 4 && box.limit.fallbackKw() <= 4);
        yard.pass(60);
        Breach breach = Towns.only(Breach.class, yard.rows).get(1);
        assertThat(breach.cause()).isEqualTo("limit_cut");
        assertThat(breach.highestKw()).isEqualTo(100);
        assertThat(breach.endedAt() - breach.startedAt()).isBetween(5000L, 16_000L);
        assertThat(yard.statuses.get("site").overSeconds()).isEqualTo((breach.endedAt() - breach.startedAt()) / 1000.0);

        yard.send(new Event.GridLimit(yard.site(), null));
        yard.pass(90);
        assertThat(yard.boxes).allMatch(box -> box.kw() == 50 && box.limit.fallbackKw() == 12.5);
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 250, 400, 470, 590, 2000})
    void aScheduledCutIsKeptWheneverEvacDies(int diesAfterSeconds) {
        Yard yard = Yard.of(100, 2, 50);
        yard.boxes.forEach(box -> {
            box.plugIn(50);
            box.obeyMillis = 30 * Times.SECOND;
        });
        yard.send(new Event.GridLimit(yard.site(), 10.0, null, false, yard.now + 600_000, yard.now + 900_000));
        for (int second = 1; second < 1100; second++) {
            yard.away = second >= diesAfterSeconds;
            assertThat(yard.pass(1)).isLessThanOrEqualTo(second >= 600 && second < 900 ? 10 : 100);
            if (!yard.away && (second == 530 || second == 1099)) {
                assertThat(yard.kw()).as("at %d s", second).isEqualTo(100);
            }
        }
        assertThat(Towns.only(Breach.class, yard.rows)).isEmpty();
    }

    @Test
    void aPeriodIsCancelledByItsTimesAndARepeatedReportCountsOnce() {
        Yard yard = Yard.of(100, 2, 50);
        Envelope first = new Envelope("one", false, "site", null, null, null);
        long from = yard.now + Times.HOUR;
        yard.send(new Event.GridLimit(first, 10.0, null, false, from, from + 1000));
        assertThatThrownBy(() -> yard.send(new Event.GridLimit(yard.site(), null, null, false, from, from + 2000)))
                .hasMessageContaining("No limit of site has that from and until");

        yard.send(new Event.GridLimit(yard.site(), null, null, false, from, from + 1000));
        yard.send(new Event.GridLimit(first, 10.0, null, false, from, from + 1000));
        assertThat(yard.statuses.get("site").changes()).isEmpty();
    }

    @Test
    void aFeedersLimitHoldsAcrossItsConnections() {
        Yard yard = new Yard(new TreePlan(
                        LoadControl.ON,
                        5 * Times.MINUTE,
                        Yard.node("feeder", 90.0, null, 0, 0),
                        List.of(Yard.node("a", 25.0, null, 5, 0), Yard.node("b", null, null, 0, 0)),
                        List.of(
                                Yard.unit("a1", "a", 50, null),
                                Yard.unit("b1", "b", 50, null),
                                Yard.unit("b2", "b", 50, null))))
                .connected();
        yard.boxes.forEach(box -> box.plugIn(50));
        assertThat(yard.pass(150)).isLessThanOrEqualTo(85);
        assertThat(yard.boxes).map(Yard.Box::kw).containsExactly(20.0, 32.5, 32.5);

        yard.send(new Event.GridLimit(yard.site(), 35.0, null, true, null, null));
        yard.pass(1);
        assertThat(yard.boxes).map(Yard.Box::kw).containsExactly(10.0, 10.0, 10.0);
    }

    @Test
    void eachPhaseIsSharedByItsOwnCarsAndUnknownWiringCountsOnAll() {
        Yard yard = new Yard(new TreePlan(
                        LoadControl.ON,
                        5 * Times.MINUTE,
                        null,
                        List.of(Yard.node("site", null, 30.0, 0, 0)),
                        List.of(
                                Yard.unit("one", "site", 7.36, null, 1),
                                Yard.unit("two", "site", 7.36, null, 1),
                                Yard.unit("three", "site", 7.36, null, 2),
                                Yard.unit("unknown", "site", 7.36, null))))
                .connected();
        yard.boxes.forEach(box -> box.plugIn(7.36));
        yard.pass(200);

        assertThat(yard.boxes).map(box -> box.limit.amps()).containsExactly(10.0, 10.0, 20.0, 10.0);
        assertThat(yard.statuses.get("site").loadAmps()).isCloseTo(30, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aCarOnOnePhaseOfThreeIsNotTalkedDown(boolean byPhase) {
        Yard yard = Yard.of(22, 2, 22);
        yard.byPhase = byPhase;
        yard.box(1).carPhases = 1;
        yard.boxes.forEach(box -> box.plugIn(22));
        yard.pass(1800);

        assertThat(yard.box(1).amps()).isCloseTo(15.9, within(0.1));
    }

    @Test
    void acCarsThatCannotAllHaveSixAmperesTakeTurns() {
        Yard yard = Yard.of(9, 4, 11);
        yard.boxes.forEach(box -> box.plugIn(11));
        double[] kwh = new double[4];
        for (int second = 0; second < 2 * 3600; second++) {
            assertThat(yard.pass(1)).isLessThanOrEqualTo(9);
            for (int number = 0; number < 4; number++) {
                double kw = yard.boxes.get(number).kw();
                assertThat(kw == 0 || kw >= 4.14).isTrue();
                kwh[number] += kw / 3600;
            }
        }
        assertThat(Arrays.stream(kwh)).allMatch(each -> each > 4 && each < 5);
    }

    @Test
    void headroomFromAReadingOfOtherLoadIsLentBrieflyAndOnlyWhileItIsFresh() {
        Yard yard = new Yard(Yard.plan(LoadControl.ON, Yard.node("site", 60.0, null, 40, 0), 1, 50, null)).connected();
        yard.box(1).plugIn(50);
        yard.pass(70);
        assertThat(yard.kw()).isEqualTo(20);

        yard.send(new Event.Meter(yard.site(), 0, 12, null, 0));
        yard.pass(1);
        assertThat(yard.kw()).isEqualTo(48);
        assertThat(yard.box(1).limit.validUntil() - yard.now).isLessThanOrEqualTo(120_000);

        yard.send(new Event.Meter(yard.site(), 0, 48, null, 0));
        assertThat(yard.box(1).limit.kw()).isEqualTo(12);
        for (int reading = 0; reading < 8; reading++) {
            yard.pass(20);
            yard.send(new Event.Meter(yard.site(), 0, 12, null, 0));
        }
        assertThat(yard.kw()).isEqualTo(48);
        yard.pass(64);
        assertThat(yard.kw()).isEqualTo(20);
    }

    @Test
    void aBatteryAddsHeadroomOnlyWhileItsLevelCoversTheLease() {
        Yard yard = new Yard(Yard.plan(LoadControl.ON, Yard.node("site", 20.0, null, 0, 30), 1, 50, null)).connected();
        yard.box(1).plugIn(50);
        yard.pass(70);
        assertThat(yard.kw()).isEqualTo(20);

        yard.send(new Event.Battery(yard.site(), 3));
        double highest = 0;
        double kwh = 0;
        for (int second = 0; second < 1200; second++) {
            yard.away = second > 220;
            highest = Math.max(highest, yard.pass(1));
            kwh += Math.max(0, yard.kw() - 20) / 3600;
        }
        assertThat(highest).isEqualTo(50);
        assertThat(kwh).isBetween(2.0, 3.0);
        assertThat(Towns.only(Breach.class, yard.rows)).isEmpty();
    }

    @Test
    void aBackOfficesAnswerIsMatchedByItsPowerAndOneThatAppliedMoreIsCountedAtThat() {
        Yard yard = new Yard(Yard.plan(LoadControl.ADVISE, Yard.node("site", 60.0, null, 0, 0), 2, 50, null));
        yard.box(1).plugIn(50);
        assertThat(yard.box(1).limit.kw())
                .as("while the other has not confirmed")
                .isEqualTo(10);

        yard.send(new Event.LimitApplied(yard.box(2).envelope(), 1, null, 20.0, false));
        yard.send(new Event.LimitApplied(yard.box(1).envelope(), 1, null, 10.0, false));
        yard.pass(70);
        assertThat(yard.box(2).limit.accepted()).isFalse();
        assertThat(yard.box(1).limit.kw()).isEqualTo(40);

        yard.send(new Event.LimitApplied(yard.box(2).envelope(), 1, null, 7.5, false));
        yard.send(new Event.LimitApplied(yard.box(1).envelope(), 1, null, 40.0, false));
        yard.pass(70);
        assertThat(yard.box(1).limit.kw()).isEqualTo(50);
    }

    @Test
    void offWithdrawsEveryLimit() {
        Yard yard = Yard.of(60, 2, 50);
        yard.box(1).plugIn(50);
        yard.install(Yard.plan(LoadControl.OFF, Yard.node("site", 60.0, null, 0, 0), 2, 50, null));
        assertThat(yard.boxes).allMatch(box -> box.limit.kw() == null && !box.limit.isGone());

        yard.pass(1);
        assertThat(yard.boxes).allMatch(box -> box.limit.isGone());
    }

    @Test
    void theLeaseOfAChargerThatLeavesTheListCountsUntilItRunsOut() {
        Yard yard = Yard.of(60, 2, 50);
        yard.box(2).meterMillis = 0;
        yard.box(2).plugIn(50);
        yard.pass(2);
        yard.install(Yard.plan(LoadControl.ON, Yard.node("site", 60.0, null, 0, 0), 1, 50, null));
        yard.box(1).plugIn(50);

        assertThat(yard.pass(420)).isLessThanOrEqualTo(60);
        assertThat(yard.box(1).kw()).isEqualTo(50);
    }

    @Test
    void aWindowHasTheMeanLoadAndAQuoteTheShareOfOneMoreCar() {
        Yard yard = Yard.of(60, 3, 50);
        assertThat(yard.statuses.get("site").stations().get(0).expectedKw()).isEqualTo(50);
        yard.box(1).plugIn(50);
        yard.box(2).plugIn(50);
        yard.pass(1800);

        assertThat(yard.statuses.get("site").stations().get(0).expectedKw()).isEqualTo(20);
        assertThat(Towns.only(ConnectionWindow.class, yard.rows))
                .last()
                .extracting(ConnectionWindow::loadKw, ConnectionWindow::limitKw, ConnectionWindow::limitedSeconds)
                .containsExactly(55.0, 60.0, 900.0);
    }

    @Test
    void adviceThatNobodyAppliesNeitherStarvesAQuoteNorRemainsOnceItIsOff() {
        Yard yard = new Yard(Yard.plan(LoadControl.ADVISE, Yard.node("site", 60.0, null, 0, 0), 4, 50, null));
        yard.box(1).plugIn(50);
        yard.pass(120);
        assertThat(yard.statuses.get("site").stations().get(0).expectedKw()).isEqualTo(26.3);

        yard.install(Yard.plan(LoadControl.OFF, Yard.node("site", 60.0, null, 0, 0), 4, 50, null));
        assertThat(yard.boxes).allMatch(box -> box.limit.isGone());
    }

    @Test
    void aLargeTreeSharesLikeASmallOneAndStillAnswersACutAtOnce() {
        Yard yard = Yard.of(1200, 120, 50);
        yard.boxes.forEach(box -> box.plugIn(50));
        assertThat(yard.pass(90)).isLessThanOrEqualTo(1200);
        assertThat(yard.boxes).allMatch(box -> box.kw() == 10);

        yard.send(new Event.GridLimit(yard.site(), 600.0));
        assertThat(yard.boxes).allMatch(box -> box.limit.kw() == 5);
    }

    @Test
    void placesThatShareAChargerCountAtItsPowerAndACarMayUseAnyOfItsPlugs() {
        TreePlan.Unit twin = new TreePlan.Unit(
                "twin",
                "site",
                "site",
                2,
                SpeedClass.DC,
                100,
                100.0,
                30,
                Wiring.usual(SpeedClass.DC, 100),
                230,
                null,
                0,
                false);
        Yard yard = new Yard(new TreePlan(
                LoadControl.ADVISE,
                5 * Times.MINUTE,
                null,
                List.of(Yard.node("site", 130.0, null, 0, 0)),
                List.of(Yard.unit("c1", "site", 50, null), twin)));
        yard.box(1).plugIn(50);
        assertThat(yard.box(1).limit.kw()).isEqualTo(30);

        yard.send(new Event.Cars(
                "site", yard.now, 1, List.of(new Plug("twin", 3, PlaceStatus.OCCUPIED, "s")), List.of(), null));
        assertThat(yard.box(2).limit)
                .extracting(PlaceLimit::place, PlaceLimit::connector, PlaceLimit::session)
                .containsExactly(1, 3, "s");
    }

    @Test
    void listedFallbacksThatDoNotFitAreRefused() {
        assertThatThrownBy(() -> LiveTree.fallbacks(
                        "connection site",
                        Yard.plan(LoadControl.ON, Yard.node("site", 60.0, null, 25, 0), 4, 50, 10.0)))
                .hasMessageStartingWith("The fallbacks on the connection site add up to more");
    }

    private static List<String> alerts(Yard yard) {
        return yard.statuses.get("site").places().stream()
                .map(SupplyStatus.PlacePower::alert)
                .toList();
    }

    private static Yard withShortLeases() {
        TreePlan usual = Yard.plan(LoadControl.ON, Yard.node("site", 60.0, null, 0, 0), 2, 50, null);
        return new Yard(new TreePlan(LoadControl.ON, 20 * Times.SECOND, null, usual.connections(), usual.chargers()))
                .connected();
    }
}
