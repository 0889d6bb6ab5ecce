package dev.evac.runtime.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.ocpi.location.LocationMirror;
import dev.evac.gateway.ocpi.location.MirroredLocation;
import dev.evac.gateway.roster.KnownStation;
import dev.evac.gateway.roster.Roster;
import dev.evac.gateway.roster.RosterEntry;
import dev.evac.gateway.roster.StationIdentity;
import dev.evac.gateway.telemetry.BoundedJson;
import dev.evac.model.network.ChargePoint;
import dev.evac.model.time.Times;
import dev.evac.producers.survey.ServedList;
import dev.evac.producers.survey.StationInForce;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OcpiStationsTest {

    private static final String DC =
            "{'id': '1', 'standard': 'IEC_62196_T2_COMBO', 'power_type': 'DC', 'max_electric_power': 150000}";
    private static final String AC =
            "{'id': '2', 'standard': 'IEC_62196_T2', 'power_type': 'AC_3_PHASE', 'max_voltage': 230, 'max_amperage': 32}";

    @TempDir
    Path data;

    private final List<String> warnings = new ArrayList<>();
    private LocationMirror mirror;

    @BeforeEach
    void mirrorLocations() {
        mirror = new LocationMirror(data.resolve("ocpi/locations"), Clock.systemUTC());
        take(
                "ONE",
                "L1",
                "Market",
                52.0,
                evse("1", "CHARGING", DC + ", " + AC),
                evse("2", "REMOVED", DC),
                evse("none", "UNKNOWN", AC));
        take("TWO", "L1", "Harbour", 52.1, evse("1", "AVAILABLE", DC));
        take("TWO", "L2", "Gone", 52.2, evse("9", "REMOVED", DC));
    }

    @Test
    void anEvseIsOnePlaceOfItsFastestClass() throws IOException {
        Roster roster = read(null);

        assertThat(roster.entries())
                .extracting(RosterEntry::id, RosterEntry::chargers)
                .containsExactly(
                        tuple("harbour-dc", List.of(new ChargePoint("DE*TWO*1", 1))),
                        tuple("market-ac", List.of(new ChargePoint("DE*ONE*none", 1))),
                        tuple("market-dc", List.of(new ChargePoint("1", 1), new ChargePoint("2", 0))));
        assertThat(roster.station("market-dc").station().service().chargerKw()).isEqualTo(150);
        assertThat(roster.station("market-dc").timeZone()).isEqualTo(ZoneId.of("Europe/Berlin"));
        assertThat(warnings).singleElement().asString().contains("removed", "2 at market-dc");
    }

    @Test
    void aListAddsWhatOcpiLacks() throws IOException {
        Roster roster = read("""
                station,grid_kw,price,zone
                DE*ONE*L1,100,0.6,
                harbour-dc,,0.7,coast
                L1,5,9,
                """);

        assertThat(roster.entries())
                .extracting(entry -> entry.station().terms().normalPrice())
                .containsExactly(0.7, 0.6, 0.6);
        assertThat(roster.station("harbour-dc").pinnedZone()).isEqualTo("coast");
        assertThat(roster.station("market-ac").supply().connection())
                .isEqualTo(roster.station("market-dc").supply().connection());
        assertThat(roster.station("market-ac").supply().connection().limitKw()).isEqualTo(100);
        assertThat(warnings)
                .anyMatch(warning -> warning.contains("name no one Location") && warning.contains("line 4"));
    }

    @Test
    void aListMayNameChargers() throws IOException {
        Roster roster = read("charger,connection,grid_kw\n1,yard,200\nde*two*1,yard,200\n");

        assertThat(roster.trees().stations(roster.station("harbour-dc").supply().tree()))
                .extracting(RosterEntry::id)
                .containsExactly("harbour-dc", "market-dc");
    }

    @Test
    void aStationKeepsItsIdThroughANewNameAndANamesake() throws IOException {
        List<KnownStation> known =
                read(null).entries().stream().map(KnownStation::of).toList();
        take("TWO", "L1", "Port", 52.1, evse("1", "AVAILABLE", DC));
        take("TWO", "L3", "Market", 53.0, evse("7", "AVAILABLE", DC));

        Roster roster = StationIdentity.keep(read(null), known);

        assertThat(roster.ofCharger("DE*TWO*1").id()).isEqualTo("harbour-dc");
        assertThat(roster.ofCharger("1").id()).isEqualTo("market-dc");
        assertThat(roster.entries()).hasSize(4);
    }

    @Test
    void noOddValueOfThePartnersCostsTheList() throws IOException {
        List<String> odd = List.of(
                "null",
                "''",
                "' '",
                "-1",
                "0",
                "1e300",
                "0.00001",
                "true",
                "{}",
                "[[]]",
                "'=\\u0000\\ud800'",
                "'" + "x".repeat(5000) + "'");
        for (int number = 0; number < odd.size(); number++) {
            String connector =
                    "{'id': '1', 'standard': X, 'power_type': X, 'max_voltage': X, 'max_amperage': X, 'max_electric_power': X}";
            String location = """
                    {'country_code': 'DE', 'party_id': 'ODD', 'id': '%d', 'name': X, 'address': X, 'publish': X, 'time_zone': X,
                     'opening_times': {'twentyfourseven': X, 'regular_hours': [{'weekday': X, 'period_begin': X, 'period_end': X}]},
                     'coordinates': {'latitude': %1$d, 'longitude': '0'}, 'last_updated': '2025-01-01T00:00:00Z',
                     'evses': [{'uid': ' é %1$d', 'evse_id': X, 'status': 'AVAILABLE', 'parking_restrictions': X, 'connectors': [%s]}]}""";
            take(location.formatted(number, connector).replace("X", odd.get(number)));
        }

        Roster roster = read(null);

        assertThat(mirror.all().stream()
                        .filter(MirroredLocation::isListed)
                        .flatMap(location -> location.chargers().values().stream()))
                .hasSize(odd.size() + 4)
                .allMatch(charger -> roster.ofCharger(charger) != null);
        Path served = Files.writeString(
                data.resolve(ServedList.FILE),
                ServedList.text(
                        roster.entries().stream()
                                .map(entry -> new StationInForce(
                                        entry.id(),
                                        entry.station().speedClass(),
                                        1,
                                        entry.rows(),
                                        null,
                                        null,
                                        entry.timeZone(),
                                        entry.id()))
                                .toList(),
                        "",
                        Times.DAY));
        assertThat(Survey.ofList(served, SurveyOptions.DEFAULTS).stations())
                .extracting(each -> each.station().id())
                .containsExactlyElementsOf(
                        roster.entries().stream().map(RosterEntry::id).toList());
    }

    private Roster read(String additions) throws IOException {
        Files.writeString(data.resolve("ocpi/locations.jsonl"), mirror.stationList());
        Path list = additions == null ? null : Files.writeString(data.resolve("more.csv"), additions);
        return OcpiStations.read(ServiceSettings.open(list, data, 1), Times.DAY, warnings::add);
    }

    private void take(String party, String id, String name, double lat, String... evses) {
        String location = """
                {'country_code': 'DE', 'party_id': '%s', 'id': '%s', 'name': '%s', 'publish': true, 'time_zone': 'Europe/Berlin',
                 'coordinates': {'latitude': '%s', 'longitude': '8.5'}, 'evses': %s, 'last_updated': '2025-01-01T00:00:00Z'}""".formatted(party, id, name, lat, List.of(evses));
        take(location);
    }

    private void take(String location) {
        mirror.takePulled((ObjectNode) BoundedJson.parse(location.replace('\'', '"')), System.nanoTime());
    }

    private static String evse(String uid, String status, String connectors) {
        return "{'uid': '%s', 'status': '%s', 'connectors': [%s]}".formatted(uid, status, connectors);
    }
}
