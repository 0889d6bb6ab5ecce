package dev.evac.runtime.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.evac.gateway.link.RefusedException;
import dev.evac.model.event.Envelope;
import dev.evac.model.event.Event;
import dev.evac.model.event.Finality;
import dev.evac.model.network.PlaceStatus;
import dev.evac.model.network.Plug;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.PlaceLimit;
import dev.evac.model.settings.PriceUnit;
import dev.evac.model.time.Times;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Live bills under a tariff, from its file to the rows. Each expected amount is worked out beside it. */
class TariffBillsTest {
    private static final String LIST = """
            station,charger,lat,lon,places,kw,class
            hub,H1,52.2,-1.1,1,50,dc
            hub,H2,52.2,-1.1,1,50,dc
            next,N1,52.205,-1.1,1,50,dc
            next,N2,52.205,-1.1,1,50,dc
            """;

    private static final String BANDS = """
            currency = "GBP"
            time_zone = "Europe/London"
            [[tariff]]
            id = "t"
            price = 0.40
            [[tariff.band]]
            hours = "Mo-Su 09:00-12:00"
            price = 0.60
            [[tariff.band]]
            hours = "Mo-Su 00:00-02:00"
            price = 0
            """;

    private static final String IDLE = BANDS + "[tariff.idle]\nper_minute = 0.10\ngrace_minutes = 10\n";

    private ServiceInMemory evac;
    private int reports;

    @BeforeEach
    void build(@TempDir Path folder) {
        evac = new ServiceInMemory(folder.resolve("stations.csv"));
    }

    @Test
    void aBillShowsItsPartsAndKeepsItsTariffThroughAnEditAndARestart() throws RefusedException {
        start(IDLE.replace(
                "price = 0.40", "price = 0.40\nsession_fee = 0.5\ntax_percent = 20\nprices_include_tax = false"));
        at("08:30", "session_started", "H1");
        evac.editTariffs(BANDS.replace("0.40", "0.90").replace("0.60", "0.95"));
        at("08:45", "session_started", "H2");
        at("09:00", "session_energy", "H1", "'kwh': 20");
        evac.start(PriceUnit.KWH);
        at("09:30", "charging_ended", "H1");
        at("10:00", "session_ended", "H1", "'kwh': 30");
        at("10:00", "session_ended", "H2", "'kwh': 10");

        // 20 × 0.40 + 10 × 0.60, a fee, 20 idle minutes, and a fifth on top. Then 2 × 0.90 + 8 × 0.95, by time.
        assertThat(evac.bills())
                .extracting(
                        Outcome::price,
                        Outcome::paid,
                        Outcome::sessionFee,
                        Outcome::idleFee,
                        Outcome::tax,
                        Outcome::total,
                        Outcome::splitEstimated)
                .containsExactly(
                        tuple(0.4, 14.0, 0.5, 2.0, 3.3, 19.8, false), tuple(0.9, 9.4, 0.0, 0.0, 0.0, 9.4, true));
        assertThat(evac.bills().get(0).bands()).isEqualTo("[{\"kwh\":20,\"price\":0.4},{\"kwh\":10,\"price\":0.6}]");
        assertThat(evac.refusals).isEmpty();
    }

    @Test
    void aStartThatIsReportedLateHasTheTariffOfItsOwnTime() throws RefusedException {
        start(BANDS);
        evac.passTo(time("10:00"));
        evac.editTariffs(BANDS.replace("0.60", "0.95"));
        at("10:30", "session_ended", "H1", "'kwh': 10, 'time': '2026-03-02T09:30:00Z'");
        at("10:30", "session_started", "H1", "'time': '2026-03-02T08:30:00Z'");

        assertThat(evac.bills()).extracting(Outcome::price, Outcome::total).containsExactly(tuple(0.4, 5.0));
    }

    @Test
    void aChargersRegisterIsNoEnergyOfASessionThatABackOfficeStarted() throws RefusedException {
        start(BANDS);
        at("08:00", "session_started", "H1");
        at("08:10", "session_energy", "H1", "'kwh': 5");
        evac.send("hub", new Event.EnergyReading(new Envelope(null, true, "hub", "H1", null, null), 1, null, 900));
        at("08:20", "session_ended", "H1");

        assertThat(evac.bills())
                .extracting(Outcome::kwh, Outcome::inferredBecause)
                .containsExactly(tuple(5.0, "no_final_reading"));
    }

    @Test
    void appsSeeANewBandBeforeItsZoneHasTicked() {
        start(BANDS);
        evac.passTo(time("09:00") - Times.SECOND);
        evac.now = time("09:00");

        assertThat(evac.dispatcher
                        .rowCache()
                        .price(evac.dispatcher.roster().station("hub").station())
                        .price())
                .isEqualTo(0.6);
    }

    /** The hub's surcharge is 0.11 at a price of 0.40, and 0.17 at one of 0.60. */
    @ParameterizedTest
    @CsvSource({"09:00, 0.51, 0.71, 0.77", "12:00, 0.77, 0.51, 0.51"})
    void aHeldRiseKeepsTheSurchargeOverAChangeOfBand(String change, double before, double held, double after)
            throws RefusedException {
        start(BANDS);
        evac.passTo(time(change) - 20 * Times.SECOND);
        report("heartbeat", "N1", "");
        report("session_started", "H1", "");
        report("session_started", "H2", "");

        assertThat(LongStream.of(-1, 10, 40).mapToObj(seconds -> {
                    evac.passTo(time(change) + seconds * Times.SECOND);
                    return evac.dispatcher.rowCache().status("hub").price();
                }))
                .containsExactly(before, held, after);
    }

    @ParameterizedTest
    @CsvSource({
        "08:59, 09:01, true, 0.6",
        "11:59, 12:01, true, 0.4",
        "09:01, 08:59, false, 0.4",
        "12:01, 11:59, false, 0.6"
    })
    void allOfABillsPricesAreOfTheBandOfItsStart(String known, String started, boolean quoted, double normal)
            throws RefusedException {
        start(BANDS);
        at(known, "heartbeat", "H1");
        if (quoted) {
            double price = evac.dispatcher.rowCache().status("hub").price();
            evac.send("hub", new Event.Accept("q", "hub", price, 0, "hub", 0, time(known)));
            at(started, "session_started", "H1", "'quote': 'q'");
        } else {
            report("session_started", "H1", dated(started));
        }
        at("12:30", "session_ended", "H1", "'kwh': 10");

        assertThat(evac.bills())
                .extracting(Outcome::price, Outcome::normalPrice, Outcome::postedPrice, Outcome::shadowPrice)
                .containsExactly(tuple(normal, normal, normal, normal));
    }

    @Test
    void aFileWithAMistakeLeavesTheOldTariffsInForce() {
        start(BANDS);
        evac.editTariffs(BANDS.replace("0.40", "-1"));

        assertThat(evac.notes).anyMatch(note -> note.contains("tariffs.toml line 5") && note.contains("still holds"));
        assertThat(evac.dispatcher.rowCache().status("hub").price()).isEqualTo(0.4);
    }

    /** The free band ends at 02:00 by the clock, which is after one real hour in spring, and three in autumn. */
    @ParameterizedTest
    @CsvSource({"2026-03-29T00:00:00Z, 12.0", "2026-10-24T23:00:00Z, 4.0", "2026-03-22T00:00:00Z, 8.0"})
    void bandsFollowTheLocalClockOnTheNightsWhenItChanges(Instant midnight, double total) throws RefusedException {
        start(BANDS);
        evac.passTo(midnight.toEpochMilli());
        report("session_started", "H1", "");
        assertThat(evac.dispatcher.rowCache().status("hub").price()).isZero();
        evac.passTo(midnight.toEpochMilli() + 4 * Times.HOUR);
        report("session_ended", "H1", "'kwh': 40");

        assertThat(evac.bills()).extracting(Outcome::total).containsExactly(total);
    }

    @Test
    void theSurchargeThatWasShownStaysOnTopOfEachBandWithinTheCap() throws RefusedException {
        start(BANDS.replace("price = 0.40", "price = 0.40\nprice_cap = 0.65"));
        at("08:20", "heartbeat", "N1");
        at("08:20", "session_started", "H1");
        at("08:20", "session_started", "H2");
        at("08:29", "heartbeat", "N1");
        double posted = evac.dispatcher.rowCache().status("hub").price();
        assertThat(posted).isEqualTo(0.51);
        report("session_started", "H2", "'session': 'late', 'shown_price': 0.51");
        at("09:00", "session_energy", "H2", "'session': 'late', 'kwh': 10");
        at("09:30", "session_ended", "H2", "'session': 'late', 'kwh': 20");

        // 10 × 0.51, and 10 × 0.65 where 0.60 + 0.11 would pass the cap.
        assertThat(evac.bills())
                .filteredOn(bill -> "late".equals(bill.session()))
                .extracting(Outcome::price, Outcome::paid, Outcome::surcharge)
                .containsExactly(tuple(0.51, 11.6, 1.6));
    }

    @ParameterizedTest
    @CsvSource({"08:59, 09:00, 0.4, 0.6", "11:59, 12:00, 0.6, 0.4"})
    void aChangeOfBandBetweenAQuoteAndItsSessionIsNeitherASurchargeNorADiscount(
            String quoted, String accepted, double price, double billed) throws RefusedException {
        start(BANDS);
        evac.passTo(time(accepted));
        evac.send("hub", new Event.Accept("q", "hub", price, 0, "hub", 0, time(quoted)));
        report("session_started", "H1", "'quote': 'q'");
        evac.now += 30 * Times.MINUTE;
        report("session_ended", "H1", "'kwh': 10");

        assertThat(evac.bills())
                .extracting(Outcome::quote, Outcome::price, Outcome::surcharge, Outcome::total)
                .containsExactly(tuple("q", billed, 0.0, 10 * billed));
    }

    /** The car comes at 0.60 with no surcharge, and fills the station. The normal price is 0.40 by its start. */
    @ParameterizedTest
    @CsvSource({"11:58, 12:01, false", "11:50, 11:53, true"})
    void nobodyOwesTheirOwnCarsSurchargeBecauseTheNormalPriceHasFallenSinceItCame(
            String came, String started, boolean edit) throws RefusedException {
        start(BANDS);
        at(came, "heartbeat", "N1");
        report("session_started", "H1", "");
        report("status", "H2", "'status': 'Preparing'");
        if (edit) {
            evac.editTariffs(BANDS.replace("0.60", "0.40"));
        }
        at(started, "heartbeat", "N1");
        report("status", "H2", "'status': 'Charging'");
        evac.start(PriceUnit.KWH);
        double posted = evac.dispatcher.rowCache().status("hub").price();
        assertThat(posted).isGreaterThan(0.4);
        report("session_started", "H2", "'shown_price': " + posted);
        at("12:30", "session_ended", "H2", "'kwh': 10");

        assertThat(evac.bills()).extracting(Outcome::price, Outcome::total).containsExactly(tuple(0.4, 4.0));
    }

    /** The band of 0.60 has just ended, so 0.55 can only be the next one's 0.40 with a surcharge. */
    @ParameterizedTest
    @CsvSource({"0.60, 0.40, 0", "0.65, 0.45, 0.5", "0.55, 0.51, 1.1"})
    void aDearerBandsPriceThatWasShownIsConsentOnlyToItsOwnSurcharge(double shown, double price, double surcharge)
            throws RefusedException {
        start(BANDS);
        at("12:00", "heartbeat", "N1");
        report("session_started", "H1", "");
        report("session_started", "H2", "");
        at("12:02", "heartbeat", "N1");
        assertThat(evac.dispatcher.rowCache().status("hub").price()).isEqualTo(0.51);
        report("session_started", "H2", "'session': 'late', 'shown_price': " + shown);
        at("12:30", "session_ended", "H2", "'session': 'late', 'kwh': 10");

        assertThat(evac.bills())
                .filteredOn(bill -> "late".equals(bill.session()))
                .extracting(Outcome::price, Outcome::surcharge)
                .containsExactly(tuple(price, surcharge));
    }

    @Test
    void aLockHoldsDownAStartThatIsReportedJustAfterItsBandHasEnded() throws RefusedException {
        start(BANDS);
        at("08:50", "heartbeat", "N1");
        report("session_started", "H1", "");
        report("session_started", "H2", "");
        at("08:58", "heartbeat", "N1");
        report("status", "H2", "'connector': 2, 'status': 'Preparing'");
        evac.send("hub", new Event.Accept("q", "hub", 0.4, 0, "hub", 0, time("08:49")));
        at("09:00", "session_started", "H2", "'session': 'late', 'connector': 2, 'shown_price': 0.51", dated("08:59"));
        at("09:30", "session_ended", "H2", "'session': 'late', 'kwh': 10");

        assertThat(evac.bills()).extracting(Outcome::price, Outcome::surcharge).containsExactly(tuple(0.4, 0.0));
        assertThat(evac.refusals).isEmpty();
    }

    @Test
    void aBillWithNoStartSaysThatItsBandIsEstimated() throws RefusedException {
        start(BANDS);
        at("09:10", "session_ended", "H1", "'kwh': 10");
        evac.passTo(time("10:15"));

        assertThat(evac.bills())
                .extracting(Outcome::inferredBecause, Outcome::splitEstimated)
                .containsExactly(tuple("no_start", true));
    }

    /** Each is dated, and all come at 08:50, in the order given. The session runs from 08:00 to 08:55. */
    @ParameterizedTest
    @CsvSource({
        "SuspendedEV 08:10; SuspendedEV 08:30; Charging 08:20, 15",
        "SuspendedEV 08:10; SuspendedEVSE 08:25, 5",
        "SuspendedEV 08:10; SuspendedEV 08:45; SuspendedEVSE 08:25, 10"
    })
    void statusesThatComeLateOrOutOfOrderAddNoIdleTime(String statuses, double minutes) throws RefusedException {
        start(IDLE);
        at("08:00", "session_started", "H1");
        for (String each : statuses.split("; ", -1)) {
            String[] words = each.split(" ", -1);
            at("08:50", "status", "H1", "'status': '" + words[0] + "'", dated(words[1]));
        }
        at("08:55", "session_ended", "H1", "'kwh': 5");

        assertThat(evac.bills()).extracting(Outcome::idleMinutes).containsExactly(minutes);
    }

    @Test
    void anEndOfChargingThatReadingsHaveOvertakenAddsNoIdleTime() throws RefusedException {
        start(IDLE);
        at("08:00", "session_started", "H1");
        at("08:05", "session_energy", "H1", "'kwh': 3");
        at("08:10", "session_energy", "H1", "'kwh': 5");
        at("08:30", "session_energy", "H1", "'kwh': 9");
        report("charging_ended", "H1", dated("08:10"));
        at("08:50", "session_ended", "H1", "'kwh': 9");

        assertThat(evac.bills().get(0).idleMinutes()).isLessThanOrEqualTo(10);
    }

    @Test
    void aCarWhoseReadingsShowedItChargingAgainIsIdleOnlyFromItsNextStop() throws RefusedException {
        start(IDLE);
        at("08:00", "session_started", "H1");
        at("08:10", "charging_ended", "H1");
        at("08:15", "session_energy", "H1", "'kwh': 5");
        at("08:30", "session_energy", "H1", "'kwh': 6");
        at("08:40", "charging_ended", "H1");
        at("10:00", "session_ended", "H1", "'kwh': 6.6");

        assertThat(evac.bills()).extracting(Outcome::idleMinutes).containsExactly(70.0);
    }

    @Test
    void aCarThatStoppedInAPauseHasItsGraceAlsoIfOnlyItsEndSaysSo() throws RefusedException {
        start(IDLE);
        at("08:00", "session_started", "H1");
        evac.send("hub", new Event.Paused("hub", List.of(new Plug("H1", 1, PlaceStatus.OCCUPIED, "s"))));
        evac.passTo(time("08:20"));
        evac.send("hub", new Event.Paused("hub", List.of()));
        at("08:40", "session_ended", "H1", "'kwh': 0, 'charging_ended_at': '2026-03-02T08:01:00Z'");

        assertThat(evac.bills()).extracting(Outcome::idleMinutes).containsExactly(10.0);
    }

    @Test
    void anIdleFeeForAFullStationStandsStillWhileItHasRoom() throws RefusedException {
        start(IDLE + "only_when_full = true\n");
        at("08:00", "session_started", "H1");
        at("08:10", "status", "H1", "'status': 'SuspendedEV'");
        at("08:15", "session_started", "H2");
        at("08:35", "session_ended", "H2", "'kwh': 5");
        at("08:50", "session_ended", "H1", "'kwh': 5");

        assertThat(evac.bills())
                .extracting(Outcome::idleMinutes, Outcome::idleFee)
                .containsExactly(tuple(0.0, 0.0), tuple(15.0, 1.5));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            charging_ended   |                            | 30
            charging_resumed |                            | 0
            status           | 'status': 'Charging'       | 0
            status           | 'status': 'SuspendedEVSE'  | 10
            session_energy   | 'kwh': 5                   | 30
            session_energy   | 'kwh': 9                   | 10
            """)
    void onlyTimeAfterTheLastChargingIsIdle(String type, String more, double minutes) throws RefusedException {
        start(IDLE);
        at("08:00", "session_started", "H1");
        at("08:10", "charging_ended", "H1");
        at("08:10", "session_energy", "H1", "'kwh': 5");
        at("08:30", type, "H1", more == null ? "" : more);
        at("08:50", "session_ended", "H1", "'kwh': " + ("'kwh': 9".equals(more) ? 9 : 5));

        assertThat(evac.bills()).extracting(Outcome::idleMinutes).containsExactly(minutes);
    }

    /** The session runs from 08:00 to 08:55, and these come in the order given. */
    @ParameterizedTest
    @CsvSource({
        "resumed 08:20; ended 08:10, 0", "ended 08:10; ended 08:30; resumed 08:20, 15",
                "resumed 08:20; ended 08:30; ended 08:10, 15",
        "ended 07:00, 0", "ended 07:00; ended 08:30, 15", "ended 08:30; resumed 08:05, 15"
    })
    void reportsOnChargingThatAreOutOfOrderOrFromBeforeTheStartAddNoIdleTime(String news, double minutes)
            throws RefusedException {
        start(IDLE);
        at("08:00", "session_started", "H1");
        for (String each : news.split("; ", -1)) {
            String[] words = each.split(" ", -1);
            at("08:50", "charging_" + words[0], "H1", dated(words[1]));
        }
        at("08:55", "session_ended", "H1", "'kwh': 5");

        assertThat(evac.bills()).extracting(Outcome::idleMinutes).containsExactly(minutes);
        assertThat(evac.refusals).hasSize(news.contains("07:00") ? 1 : 0);
    }

    @Test
    void anEndOfChargingBeforeTheStartIsRefusedOrIfItCameFirstPassedOver() throws RefusedException {
        start(IDLE);
        String end = "'kwh': 10, 'charging_ended_at': '1970-01-01T00:00:00Z'";
        at("08:30", "session_started", "H1");
        at("09:30", "session_ended", "H1", end);
        at("09:30", "session_ended", "H2", end);
        at("09:30", "session_started", "H2", "'time': '2026-03-02T08:30:00Z'");

        assertThat(evac.refusals).singleElement().asString().contains("bad_time", "at H1 is before its start");
        assertThat(evac.bills()).extracting(Outcome::charger, Outcome::total).containsExactly(tuple("H2", 5.0));
    }

    @Test
    void noIdleFeeRunsUpToAnEndThatIsOnlyGuessedAndTheRealEndBringsIt() throws RefusedException {
        start(IDLE);
        at("08:00", "session_started", "H1");
        at("08:10", "charging_ended", "H1");
        at("08:50", "status", "H1", "'status': 'available'");
        evac.passTo(time("08:55"));
        assertThat(evac.bills())
                .extracting(Outcome::inferredBecause, Outcome::total)
                .containsExactly(tuple("no_end", 0.0));

        report("session_ended", "H1", "'kwh': 5, 'time': '2026-03-02T08:40:00Z'");
        report("charging_ended", "H1", "");
        assertThat(evac.bills()).extracting(Outcome::revision, Outcome::total).containsExactly(tuple(1, 4.0));
        assertThat(evac.refusals).singleElement().asString().startsWith("session_not_running");
    }

    @Test
    void anIdleFeeEndsWhenThePlaceIsFreeThoughTheEndComesLaterWithNoTime() throws RefusedException {
        start(IDLE);
        at("08:00", "session_started", "H1");
        at("08:10", "charging_ended", "H1");
        at("08:30", "status", "H1", "'status': 'available'");
        at("08:59", "session_ended", "H1", "'kwh': 5");

        assertThat(evac.bills()).extracting(Outcome::idleMinutes).containsExactly(10.0);
    }

    @Test
    void noIdleFeeRunsWhileLoadControlGivesTheCarNothingAlsoOnceTheStationHasNoSuchFee() throws RefusedException {
        evac.editTariffs(IDLE);
        evac.edit("station,charger,lat,lon,places,kw,class,connection,grid_kw\nhub,H1,52.2,-1.1,1,22,ac,depot,40\n");
        evac.start(PriceUnit.KWH);
        at("08:00", "session_started", "H1");
        evac.editTariffs(BANDS);
        evac.report(
                "{'id': 'cut', 'type': 'grid_limit', 'connection': 'depot', 'kw': 1, 'until': '2026-03-02T08:20:00Z'}");
        obeyUntil("08:01");
        report("charging_ended", "H1", "");
        obeyUntil("08:19");
        assertThat(evac.dispatcher.rowCache().status("hub").paused()).hasSize(1);
        obeyUntil("08:40");
        report("session_ended", "H1", "'kwh': 0");

        // Its grace starts at 08:20, with its power.
        assertThat(evac.bills().get(0).idleMinutes()).isBetween(9.5, 10.0);
    }

    @ParameterizedTest
    @CsvSource({"10, 0, 4.0", "12, 1, 4.8"})
    void aFinalEndCorrectsAProvisionalOneOnlyIfItChangesTheBill(double kwh, int revision, double total)
            throws RefusedException {
        start(BANDS);
        at("08:00", "session_started", "H1");
        evac.passTo(time("08:30"));
        evac.send("hub", end("a", 10, true));
        assertThat(evac.bills()).extracting(Outcome::inferred, Outcome::total).containsExactly(tuple(false, 4.0));
        evac.start(PriceUnit.KWH);
        evac.send("hub", end("b", kwh, false));
        evac.send("hub", end("c", 10, true));

        assertThat(evac.bills()).extracting(Outcome::revision, Outcome::total).containsExactly(tuple(revision, total));
        assertThat(evac.refusals).isEmpty();
    }

    @Test
    void aStationWithNeitherATariffNorAPriceIsRefused() {
        assertThatThrownBy(() -> start(BANDS.replace("id = \"t\"", "id = \"t\"\nstations = [\"hub\"]")))
                .hasMessageContaining("has no tariff for station next");
    }

    private Event.SessionEnd end(String id, double kwh, boolean provisional) {
        return new Event.SessionEnd(
                new Envelope(id, false, "hub", "H1", time("08:30"), null),
                "s",
                kwh,
                null,
                null,
                List.of(),
                provisional ? Finality.PROVISIONAL : Finality.FINAL);
    }

    private void obeyUntil(String clock) throws RefusedException {
        while (evac.now < time(clock)) {
            evac.now += 5 * Times.SECOND;
            evac.dispatcher.tickIfDue();
            evac.dispatcher.trees().attend();
            for (PlaceLimit limit : evac.dispatcher
                    .rowCache()
                    .power()
                    .limits()
                    .filter(each -> !each.accepted())
                    .toList()) {
                report("limit_applied", "H1", "'kw': " + limit.kw());
            }
        }
    }

    private void start(String tariffs) {
        evac.editTariffs(tariffs);
        evac.edit(LIST);
        evac.start(PriceUnit.KWH);
    }

    private void at(String clock, String type, String charger, String... more) throws RefusedException {
        evac.passTo(time(clock));
        report(type, charger, String.join(", ", more));
    }

    private void report(String type, String charger, String more) throws RefusedException {
        evac.report("{'id': %d, 'type': '%s', 'charger': '%s'%s%s}"
                .formatted(
                        reports++,
                        type,
                        charger,
                        more.contains("'session'") ? "" : ", 'session': 's'",
                        more.isEmpty() ? "" : ", " + more));
    }

    private static long time(String clock) {
        return Instant.parse("2026-03-02T" + clock + ":00Z").toEpochMilli();
    }

    private static String dated(String clock) {
        return "'time': '2026-03-02T" + clock + ":00Z'";
    }
}
