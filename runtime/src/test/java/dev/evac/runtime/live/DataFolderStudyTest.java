package dev.evac.runtime.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.evac.gateway.link.RefusedException;
import dev.evac.gateway.roster.RosterEntry;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.network.ChargePoint;
import dev.evac.model.network.Point;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.settings.PriceUnit;
import dev.evac.model.time.Times;
import dev.evac.producers.survey.ServedList;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyOptions;
import dev.evac.producers.survey.SurveyedStation;
import dev.evac.sink.duckdb.DatabaseFiles;
import dev.evac.sink.duckdb.DuckDbSink;
import dev.evac.sink.duckdb.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From a service's reports and edits to what a study reads of its folder. */
class DataFolderStudyTest {
    private static final String OWN = """
            station,charger,lat,lon,places,kw,price,currency,connection,grid_kw,time_zone
            hub,H1,52.2,1.1,1,50,0.5,EUR,yard,80,Europe/Paris
            hub,H2,52.2,1.1,1,50,0.5,EUR,yard,80,Europe/Paris
            next,N1,52.21,1.1,1,150,0.6,EUR,yard,80,Europe/Paris
            """;

    @TempDir
    Path folder;

    private Path data;
    private ServiceInMemory service;
    private int sessions;

    @BeforeEach
    void makeFolder() throws IOException {
        data = Files.createDirectory(folder.resolve("it's [data]"));
        service = new ServiceInMemory(folder.resolve("stations.csv"));
    }

    @Test
    void aStudyHasTheServicesSessionsAndStations() throws Exception {
        serve(OWN);
        charge("H1", 30);
        charge("H2", 20);
        charge("N1", 10);

        Survey survey = study(null);

        assertThat(stations(survey)).containsExactly("hub 2 places 2 sessions", "next 1 places 1 sessions");
        SurveyedStation hub = survey.stations().get(0);
        assertThat(hub.use().meanStayHours()).isCloseTo(25 / 60.0, within(1e-9));
        assertThat(hub.connection().limitKw()).isEqualTo(80);
        assertThat(hub.station().terms().normalPrice()).isEqualTo(0.5);
        assertThat(hub.terms().zone()).isEqualTo(service.dispatcher.zoneOf("hub"));
        assertThat(survey.tariff().currency()).isEqualTo("EUR");
        assertThat(survey.counts().zone()).isEqualTo(ZoneId.of("Europe/Paris"));
    }

    @Test
    void aBillWithAGuessedStayIsCountedAndLeftOut() throws Exception {
        serve(OWN);
        report("session_started", "H1", "never-ended");
        report("session_ended", "H2", "never-started");
        service.passTo(service.now + Times.DAY);
        charge("H1", 30);

        Survey survey = study(null);

        assertThat(survey.counts().usable()).isEqualTo(1);
        assertThat(survey.counts().skipped()).isEqualTo(Map.of("guessed_stay", 2L));
        assertThat(survey.warnings()).anyMatch(warning -> warning.startsWith("Left out: 2 sessions"));
    }

    @Test
    void whatHasLeftTheListKeepsItsSessionsAndEndsThen() throws Exception {
        serve(OWN);
        charge("H1", 30);
        charge("H2", 30);
        charge("N1", 30);
        long edited = service.now;
        edit("""
                station,charger,lat,lon,places,kw,price,currency,connection,grid_kw
                hub,H1,52.2,1.1,1,50,0.7,GBP,yard,100
                far,H2,52.3,1.1,1,50,0.7,GBP,,
                """);
        charge("H2", 30);
        charge("H2", 30);
        service.start(PriceUnit.KWH);
        writeList();

        Survey survey = study(null);

        assertThat(stations(survey))
                .containsExactly("far 1 places 2 sessions", "hub 2 places 2 sessions", "next 1 places 1 sessions");
        assertThat(survey.stations().get(1).chargers())
                .extracting(charger -> charger.listed().to())
                .containsExactly(null, edited);
        assertThat(survey.stations().get(2).station().service().chargerKw()).isEqualTo(150);
        assertThat(survey.stations().get(2).station().position()).isEqualTo(Point.ofLatLon(52.21, 1.1));
    }

    @Test
    void aChargerThatReplacesAnotherAddsNoPlaceToThePast() throws Exception {
        serve(OWN);
        charge("N1", 30);
        edit(OWN.replace("N1", "N2"));
        charge("H1", 30);
        edit(OWN.replace("N1", "N2").replace("0.6", "0.65"));

        assertThat(stations(study(null))).contains("next 1 places 1 sessions");
    }

    @Test
    void aChargerThatIsRuledOutStillServedItsSessions() throws Exception {
        String list = "station,charger,lat,lon,places,kw,in_service\nhub,H1,52.2,1.1,1,50,%s\nnext,N1,52.3,1.1,1,50,\n";
        serve(list.formatted(""));
        charge("H1", 30);
        edit(list.formatted("no"));
        charge("N1", 30);

        assertThat(study(null).stations()).allMatch(SurveyedStation::isEverInService);
    }

    @Test
    void aGivenListFindsSplitChargersAndNamesakesByTheirLiveIds() throws Exception {
        serve("""
                Site,Charger ID,Latitude,Longitude,DC places,AC places
                Yard,Y1,52.2,1.1,1,2
                Yard,Y2,52.2,1.1,1,0
                Lidl,,52.3,1.1,2,0
                Lidl,,52.4,1.1,3,0
                """);
        for (RosterEntry entry : service.dispatcher.roster().entries()) {
            for (ChargePoint charger : entry.chargers()) {
                charge(charger.id(), entry.station().speedClass() == SpeedClass.DC ? 20 : 200);
            }
        }

        List<String> own = stations(study(null));

        assertThat(own)
                .map(station -> station.replaceFirst("-[0-9a-f]{6}", ""))
                .containsExactlyInAnyOrder(
                        "lidl-dc 2 places 1 sessions",
                        "lidl-dc 3 places 1 sessions",
                        "yard-ac 2 places 1 sessions",
                        "yard-dc 2 places 2 sessions");
        assertThat(stations(study(folder.resolve("stations.csv")))).isEqualTo(own);
    }

    @Test
    void zonesThatPartASiteAreLeftToTheStudyWhichMayGiveItOneLimit() throws Exception {
        serve("station,charger,lat,lon,places,kw\nyard-dc,D,52.2,1.1,1,50\nyard-ac,A,52.2,1.1,2,7\n");
        charge("D", 20);

        assertThat(service.dispatcher.zoneOf("yard-ac")).isNotEqualTo(service.dispatcher.zoneOf("yard-dc"));
        assertThat(study(null).stations()).allMatch(station -> station.terms().zone() == null);
    }

    @Test
    void withoutTheListTheTableStandsInAndSaysWhatItLacks() throws Exception {
        serve(OWN);
        charge("H1", 30);
        charge("N1", 30);
        Files.delete(data.resolve(ServedList.FILE));

        Survey survey = study(null);

        assertThat(stations(survey)).containsExactly("hub 2 places 1 sessions", "next 1 places 1 sessions");
        assertThat(survey.tariff()).isNull();
        assertThat(survey.warnings()).anyMatch(warning -> warning.contains("no prices, limits"));
    }

    @Test
    void anExportOfTheSameTimeBesideTheFolderDrawsAWarning() throws Exception {
        serve(OWN);
        Instant start = Instant.ofEpochMilli(service.now);
        charge("H1", 30);
        assertThat(study(null).warnings()).noneMatch(warning -> warning.contains("twice"));
        Path export = Files.writeString(
                folder.resolve("export.csv"),
                "charger,connector,start,end,kwh\nH1,1,%s,%s,10\n".formatted(start, start.plusSeconds(1800)));

        assertThat(Survey.read(List.of(data, export), null, SurveyOptions.DEFAULTS, null)
                        .warnings())
                .anyMatch(warning -> warning.contains("may count twice"));
    }

    @Test
    void aDamagedListIsWrittenAnew() throws Exception {
        Files.writeString(data.resolve(ServedList.FILE), "station,charger\n\"cut");
        serve(OWN);
        charge("H1", 30);

        assertThat(study(null).stations()).hasSize(2);
    }

    @Test
    void aFolderWithNothingToStudySaysWhy() {
        assertThatThrownBy(() -> Survey.read(List.of(data), null, SurveyOptions.DEFAULTS, null))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("is no data folder");
        serve(OWN);
        assertThatThrownBy(() -> Survey.read(List.of(data), null, SurveyOptions.DEFAULTS, null))
                .hasMessageContaining("has no evac.duckdb yet");
        assertThatThrownBy(() -> study(null)).hasMessageContaining("has no session yet");
    }

    private void serve(String list) {
        service.edit(list);
        service.start(PriceUnit.KWH);
        writeList();
    }

    private void edit(String list) {
        service.edit(list);
        writeList();
    }

    private void writeList() {
        Clock clock = Clock.fixed(Instant.ofEpochMilli(service.now), ZoneOffset.UTC);
        try (DataFolder open = DataFolder.open(data, false)) {
            new StationsInForce(service.dispatcher, new ServedListFile(open, clock, service.notes::add)::write).look();
        }
    }

    private void charge(String charger, int minutes) throws RefusedException {
        String session = "s" + ++sessions;
        report("session_started", charger, session);
        service.passTo(service.now + minutes * Times.MINUTE);
        report("session_ended", charger, session);
    }

    private void report(String type, String charger, String session) throws RefusedException {
        service.report("{'id': '%s', 'type': '%s', 'charger': '%s', 'connector': 1, 'session': '%1$s', 'kwh': 10}"
                .formatted(session, type, charger));
    }

    private Survey study(Path list) {
        try (DuckDbSink sink = DuckDbSink.open(data.resolve(DatabaseFiles.LIVE), Table.LIVE)) {
            service.listings().forEach(sink::add);
            service.rows.forEach(sink::add);
            sink.flush();
        }
        return Survey.read(List.of(data), list, SurveyOptions.DEFAULTS, null);
    }

    private static List<String> stations(Survey survey) {
        return survey.stations().stream()
                .map(each -> each.station().id() + " "
                        + each.station().capacity().places() + " places " + each.sessions() + " sessions")
                .toList();
    }
}
