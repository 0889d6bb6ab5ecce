package dev.evac.runtime.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import dev.evac.gateway.link.RefusedException;
import dev.evac.gateway.roster.ControlSettings;
import dev.evac.model.event.Envelope;
import dev.evac.model.event.Event;
import dev.evac.model.row.Breach;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.PlaceLimit;
import dev.evac.model.row.StationStatus;
import dev.evac.model.row.SupplyStatus;
import dev.evac.model.settings.PriceUnit;
import dev.evac.model.time.Times;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Load control for a back office, from the list's file to the limits. */
class AdviceTest {
    private static final String HEADER =
            "station,charger,lat,lon,places,kw,class,price,connection,grid_kw,feeder,feeder_kw\n";

    private ServiceInMemory evac;

    @BeforeEach
    void build(@TempDir Path folder) {
        evac = new ServiceInMemory(folder.resolve("stations.csv"));
    }

    @Test
    void stationsOfTwoZonesJoinAConnectionWithTheirSessionsOpen() throws RefusedException {
        start(",,,");
        evac.report("{'id': 1, 'type': 'session_started', 'charger': 'D1', 'session': 'a'}");
        evac.report("{'id': 2, 'type': 'session_started', 'charger': 'A1', 'session': 'b'}");
        assertThat(evac.dispatcher.zoneOf("dc")).isNotEqualTo(evac.dispatcher.zoneOf("ac"));
        assertThat(limits()).isEmpty();

        evac.edit(list("depot,40,,"));
        obey(90);
        assertThat(limits()).containsOnly(entry("A1", 18.285), entry("D1", 18.3), entry("D2", 3.3));

        evac.report("{'id': 3, 'type': 'session_ended', 'charger': 'A1', 'session': 'b', 'kwh': 10}");
        obey(120);
        assertThat(limits()).containsOnly(entry("A1", 0.0), entry("D1", 36.7), entry("D2", 3.3));
        assertThat(evac.bills()).extracting(Outcome::paid).containsExactly(5.0);
        assertThat(evac.refusals).isEmpty();
    }

    @Test
    void aCurtailmentOutlastsARestartAndAMoveToAFeederAndANewNameAndReachesTheQuote() throws RefusedException {
        start("depot,100,,");
        evac.report("{'id': 1, 'type': 'session_started', 'charger': 'D1', 'session': 'a'}");
        evac.report(
                "{'id': 2, 'type': 'grid_limit', 'connection': 'depot', 'kw': 20, 'until': '2026-03-02T09:00:00Z'}");
        evac.start(PriceUnit.KWH);
        evac.edit(list("depot,100,north,500"));
        evac.edit(list("yard,100,north,500"));
        obey(120);
        assertThat(limits().values().stream().mapToDouble(Double::doubleValue).sum())
                .isCloseTo(20, within(0.2));
        StationStatus status = evac.dispatcher.rowCache().status("dc");
        assertThat(status.expectedKw()).isCloseTo(10, within(0.5));
        assertThat(status.poweredCars()).isZero();

        evac.now += Times.HOUR;
        obey(120);
        assertThat(limits()).containsEntry("D1", 50.0);
        assertThat(evac.dispatcher.rowCache().status("dc").poweredCars()).isPositive();
        assertThat(evac.notes).noneMatch(note -> note.contains("no longer"));
        assertThat(evac.refusals).isEmpty();
    }

    @Test
    void aLimitThatOnlyAStationsZoneHadIsTakenOverAndOnceLiftedIsWithdrawn() throws RefusedException {
        start(",,,");
        evac.send("dc", new Event.GridLimit(new Envelope("old", false, "dc", null, null, null), 60.0));
        evac.report("{'id': 1, 'type': 'session_started', 'charger': 'D1', 'session': 'a'}");
        evac.report("{'id': 2, 'type': 'session_started', 'charger': 'D2', 'session': 'b'}");
        obey(120);
        assertThat(limits()).containsOnly(entry("D1", 30.0), entry("D2", 30.0));

        evac.report("{'id': 3, 'type': 'grid_limit', 'station': 'dc'}");
        obey(4);
        assertThat(evac.dispatcher.rowCache().power().limits()).hasSize(2).allMatch(PlaceLimit::isGone);
    }

    @Test
    void readingsAndRenewalsAddNothingToTheLogThatIsKeptForGood() throws RefusedException {
        start("depot,40,,");
        evac.report("{'id': 1, 'type': 'session_started', 'charger': 'D1', 'session': 'a'}");
        obey(120);
        long kept = evac.keptEvents;
        long sequence = evac.dispatcher
                .rowCache()
                .power()
                .limits("D1")
                .iterator()
                .next()
                .sequence();

        for (int minute = 0; minute < 10; minute++) {
            evac.report("{'type': 'meter', 'charger': 'D1', 'kw': 36.7}");
            obey(60);
        }

        assertThat(evac.dispatcher.rowCache().power().limits("D1"))
                .allMatch(limit -> limit.sequence() > sequence && limit.hasLeaseAt(evac.now));
        assertThat(evac.keptEvents).isEqualTo(kept);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'id': 1, 'type': 'grid_limit', 'connection': 'Depot', 'kw': 1}          | no connection Depot
            {'id': 1, 'type': 'grid_limit', 'feeder': 'north', 'kw': 1}              | no feeder north
            {'id': 1, 'type': 'grid_limit', 'station': 'dc', 'until': '2026-03-01'}  | until
            {'id': 1, 'type': 'grid_limit', 'station': 'dc', 'kW': 20}               | Call it kw or amps
            {'id': 1, 'type': 'grid_limit', 'connection': 'depot', 'limit_kw': 20}   | Call it kw or amps
            {'id': 1, 'type': 'grid_limit', 'connection': 'depot', 'kw': 1, 'end': 1} | give a period
            {'id': 1, 'type': 'grid_limit', 'connection': 'depot', 'kw': 30000}      | in kW, not W
            {'type': 'meter', 'connection': 'depot', 'kw': 20000}                    | in kW, not W
            {'type': 'limit_applied', 'charger': 'D1', 'kw': 3700}                   | in kW, not W
            {'type': 'meter', 'charger': 'D1'}                                       | kw is missing
            {'type': 'meter', 'charger': 'D1', 'kw': 50000}                          | in kW, not W
            {'type': 'meter', 'charger': 'D1', 'amps': [1, 2, 3, 4]}                 | one for each phase
            {'type': 'limit_applied', 'charger': 'D1'}                               | kw is missing
            {'type': 'limit_applied', 'connection': 'depot', 'kw': 1}                | charger or station is missing
            """)
    void aReportThatCannotBeUsedSaysWhy(String report, String why) {
        start("depot,40,,");

        assertThatThrownBy(() -> evac.report(report))
                .isInstanceOfSatisfying(
                        RefusedException.class, e -> assertThat(e.detail()).contains(why));
    }

    @Test
    void theStartNamesTheChargersThatWouldStopInAnOutage() {
        start("depot,40,,");

        assertThat(evac.notes).anyMatch(note -> note.contains("would stop charging at 1 charger (A1)"));
    }

    @Test
    void aLimitBelowOneChargerIsSharedWithNoWarningAndOneThatLeavesTheListDrawsOne() {
        start("depot,40,,");
        assertThat(evac.notes).noneMatch(note -> note.contains("no car can charge") || note.contains("no longer"));

        evac.edit(list("depot,,,"));
        assertThat(evac.notes).anyMatch(note -> note.contains("no longer has the limit of connection depot"));
    }

    @Test
    void aBackOfficeThatStopsAnsweringRaisesAnAlertAndOneThatConfirmsWhatWasNeverSentIsTold() throws RefusedException {
        start("depot,40,,");
        evac.report("{'id': 1, 'type': 'session_started', 'charger': 'D1', 'session': 'a'}");
        obey(100);
        evac.report("{'type': 'limit_applied', 'charger': 'D1', 'sequence': 42}");
        assertThat(evac.refusals).singleElement().asString().startsWith("unknown_limit");

        for (int minute = 0; minute < 4; minute++) {
            evac.now += Times.MINUTE;
            evac.dispatcher.trees().attend();
        }
        assertThat(evac.dispatcher.rowCache().power().connectionOf("dc").places())
                .extracting(SupplyStatus.PlacePower::alert)
                .containsExactlyInAnyOrder("no_answer", null, null);
    }

    @Test
    void carsThatComeJustAfterTheirFallbacksAreConfirmedAreNoBreach() throws RefusedException {
        start("depot,40,,");
        obey(2);
        evac.report("{'id': 1, 'type': 'session_started', 'charger': 'D1', 'session': 'a'}");
        evac.report("{'id': 2, 'type': 'session_started', 'charger': 'D2', 'session': 'b'}");
        obey(100);

        assertThat(limits()).containsEntry("D1", 20.0);
        assertThat(evac.rows).noneMatch(Breach.class::isInstance);
    }

    @Test
    void bothPlacesOfOneChargerRiseAgainAfterACutThoughRenewalsUseItsWrites() throws RefusedException {
        evac.control = new ControlSettings(null, 60, 5);
        evac.edit(HEADER + "dc,D1,52,1,2,50,DC,0.5,depot,100,,\n");
        evac.start(PriceUnit.KWH);
        evac.report("{'id': 1, 'type': 'session_started', 'charger': 'D1', 'connector': 1, 'session': 'a'}");
        evac.report("{'id': 2, 'type': 'session_started', 'charger': 'D1', 'connector': 2, 'session': 'b'}");
        evac.report(
                "{'id': 3, 'type': 'grid_limit', 'connection': 'depot', 'kw': 60, 'until': '2026-03-02T08:02:00Z'}");
        obey(100);
        assertThat(evac.dispatcher.rowCache().power().limits("D1"))
                .extracting(PlaceLimit::kw)
                .containsExactly(30.0, 30.0);

        obey(100);
        assertThat(evac.dispatcher.rowCache().power().limits("D1"))
                .extracting(PlaceLimit::kw)
                .containsExactly(50.0, 50.0);
    }

    private static String list(String power) {
        return HEADER + "dc,D1,52,1,1,50,DC,0.5," + power + "\ndc,D2,52,1,1,50,DC,0.5," + power
                + "\nac,A1,52,1,1,22,AC,0.5," + power + "\n";
    }

    private void start(String power) {
        evac.edit(list(power));
        evac.start(PriceUnit.KWH);
    }

    /** Lets time pass, with a back office that applies each limit within two seconds. */
    private void obey(int seconds) throws RefusedException {
        for (int passed = 0; passed < seconds; passed += 2) {
            evac.now += 2 * Times.SECOND;
            evac.dispatcher.trees().attend();
            for (PlaceLimit limit : evac.dispatcher
                    .rowCache()
                    .power()
                    .limits()
                    .filter(row -> !row.accepted())
                    .toList()) {
                evac.report("{'type': 'limit_applied', 'charger': '%s', 'connector': %d, 'kw': %s}"
                        .formatted(limit.charger(), limit.connector(), limit.kw()));
            }
        }
    }

    private Map<String, Double> limits() {
        return evac.dispatcher
                .rowCache()
                .power()
                .limits()
                .collect(Collectors.toMap(PlaceLimit::charger, PlaceLimit::kw));
    }
}
