package dev.evac.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.cli.Evac;
import dev.evac.runtime.faults.Brokers;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real {@code evac serve} with a mock back office in Node, which checks every message against OCPI's schemas. */
@Tag("full")
class OcpiEndToEndTest {

    private static final String TOKEN = "first-token-of-the-operator";
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");

    /** The hub has no bands, since its sessions run on the real clock, and a band may end between two steps. */
    private static final String TARIFFS = """
            currency = "EUR"
            tax_percent = 20
            prices_include_tax = false

            [[tariff]]
            id = "all"
            price = 0.5
            session_fee = 1
            idle = { per_minute = 0.1, grace_minutes = 0, only_when_full = false }

            [[tariff]]
            id = "night"
            stations = ["far"]
            price = 0.5
            session_fee = 1
            idle = { per_minute = 0.1, grace_minutes = 0, only_when_full = false }

            [[tariff.band]]
            hours = "Mo-Su 23:00-06:00"
            price = 0.3
            """;

    /** The fee and 10 kWh by day, with tax. */
    private static final double NORMAL_QUOTE = 7.2;

    @TempDir
    Path folder;

    private NodeScript office;
    private String versions;
    private int port;

    @Test
    void aBackOfficeRegistersFillsAStationAndIsBilledAsItsTariffsSay() throws Exception {
        port = Brokers.freePorts(1).get(0);
        try (NodeScript mock = new NodeScript("ocpi/back-office.cjs")) {
            office = mock;
            versions = tell("listen", "'token': '%s'".formatted(TOKEN)).asText();
            tell("location", "'id': 'hub', 'lat': 52.5, 'uids': ['H1', 'H2'], 'lost': true");
            tell("location", "'id': 'next', 'lat': 52.51, 'uids': ['N1', 'N2'], 'lost': true");
            tell("location", "'id': 'far', 'lat': 53.5, 'uids': ['F1'], 'lost': true");
            try (Served evac = serve()) {
                evac.awaitPrinted("(History: 1 session at 1 of)");
                fillTheHub(evac);
                // Killed as soon as this is acknowledged.
                tell("end", "'id': 'second', 'kwh': 20");
            }
            tell("cdr", "'id': 'second', 'kwh': 22, 'lost': true");
            tell("end", "'id': 'surcharged', 'kwh': 30, 'lost': true");
            tell("cdr", "'id': 'surcharged', 'unnamed': true, 'lost': true");
            tell("status", "'uid': 'H1', 'status': 'AVAILABLE', 'lost': true");
            tell("status", "'uid': 'H2', 'status': 'AVAILABLE', 'lost': true");
            try (Served evac = serve()) {
                evac.await(
                        "the normal tariff again",
                        () -> isNormal(quoteAtHub())
                                && evac.station("hub-dc").path("free").asInt() == 2);
                chargeOverAChangeOfClocks(evac);
                checkBills(evac);
                takeTheExamples(evac);
                evac.stop();
            }
            checkWhatIsLeft();
        }
    }

    private void fillTheHub(Served evac) {
        evac.await("the normal tariff", () -> isNormal(quoteAtHub()));
        tell("start", "'id': 'first', 'uid': 'H1'");
        evac.await("the first car", () -> evac.station("hub-dc").path("served").asInt() == 1);
        // A status that overtook the start would leave this car's price at H1 for the third.
        tell("status", "'uid': 'H1', 'status': 'CHARGING'");
        tell("start", "'id': 'second', 'uid': 'H2'");
        evac.await("the second car", () -> evac.station("hub-dc").path("served").asInt() == 2);
        tell("status", "'uid': 'H2', 'status': 'CHARGING'");
        evac.await("a higher tariff at the full hub", () -> quoteAtHub() > NORMAL_QUOTE + 0.01);
        // OCPI's times are whole seconds, and a session owes only what was posted before its start.
        long risenBy = System.currentTimeMillis() + 1000;
        evac.await("the next second", () -> System.currentTimeMillis() > risenBy);

        // The next car follows the first at once, and the push of the first one's end is lost.
        String at = tell("start", "'id': 'surcharged', 'uid': 'H1'").asText();
        evac.await("the third car", () -> evac.station("hub-dc").path("served").asInt() == 3);
        tell("end", "'id': 'first', 'kwh': 10, 'at': '%s', 'lost': true".formatted(at));
        tell("cdr", "'id': 'first', 'lost': true");
    }

    /** At a Location that is pushed just before its Session. */
    private void chargeOverAChangeOfClocks(Served evac) {
        ZoneOffsetTransition change =
                BERLIN.getRules().previousTransition(Instant.now().minus(1, ChronoUnit.DAYS));
        tell("location", "'id': 'new', 'lat': 54.5, 'uids': ['W1']");
        tell("start", "'id': 'fresh', 'uid': 'W1'");
        tell("end", "'id': 'fresh', 'kwh': 0");
        tell(
                "start",
                "'id': 'night', 'uid': 'F1', 'at': '%s'"
                        .formatted(change.getInstant().minus(4, ChronoUnit.HOURS)));
        tell(
                "end",
                "'id': 'night', 'kwh': 20, 'parkedMinutes': 30, 'at': '%s'"
                        .formatted(change.getInstant().plus(390, ChronoUnit.MINUTES)));
        tell("cdr", "'id': 'night'");

        // 2 kWh in each of ten hours, of which the night has eight in autumn, and six in spring.
        double energy = change.isOverlap() ? 16 * 0.3 + 4 * 0.5 : 12 * 0.3 + 8 * 0.5;
        assertThat(billOf(evac, "F1", "night", 20).path("total").asDouble())
                .isCloseTo(1.2 * (1 + energy + 3), within(1e-9));
        assertThat(billOf(evac, "W1", "fresh", 0).path("total").asDouble()).isEqualTo(1.2);
    }

    private void checkBills(Served evac) {
        Map<String, JsonNode> bills = Map.of(
                "first", billOf(evac, "H1", "first", 10),
                "second", billOf(evac, "H2", "second", 22),
                "surcharged", billOf(evac, "H1", "surcharged", 30),
                "night", billOf(evac, "F1", "night", 20));
        bills.forEach((session, bill) -> assertThat(bill.path("total").asDouble())
                .as(bill.toString())
                .isCloseTo(tell("bill", "'id': '%s'".formatted(session)).asDouble(), within(0.005)));
        assertThat(bills.get("surcharged").path("surcharge").asDouble()).isPositive();
        assertThat(tell("read", "'location': 'hub', 'session': 'second'").path("codes"))
                .extracting(JsonNode::asInt)
                .containsOnly(1000)
                .hasSize(5);
        assertThat(evac.json("GET", "/v1/overview", "").path("reject_counts")).isEmpty();
    }

    private void takeTheExamples(Served evac) {
        JsonNode codes = office.run("{'do': 'examples'}");
        assertThat(codes)
                .as(codes.toString())
                .extracting(JsonNode::asInt)
                .containsOnly(1000)
                .hasSize(16);
        billOf(evac, "3256", "101", 41.12);
        billOf(evac, "3256", "12345", 15.342);
        // The removal and the first name come by late patches, which no bill waits for.
        evac.awaitPrinted("(add no places \\(1: 3257 )");
        List<String> names =
                List.of("Interparking Gent Zuid", "P-Huset Leonard", "ihomer", "Water State", "Krautwigstraße 283A");
        evac.await(
                "the stations " + names,
                () -> evac.json("GET", "/v1/stations", "")
                        .path("stations")
                        .findValuesAsText("name")
                        .containsAll(names));
    }

    private void checkWhatIsLeft() throws Exception {
        JsonNode report = office.run("{'do': 'report'}");
        // The specification's example of an added EVSE breaks its own schema, and so does evac's copy of that.
        assertThat(report.path("faults")).allMatch(fault -> fault.asText().contains("PUT locations/ZZ/EVC/LOC1:"));
        assertThat(report.path("excused"))
                .as("a check that finds nothing proves nothing")
                .anyMatch(fault -> fault.asText().contains("PUT locations/BE/BEC/LOC1/3256:"));
        assertThat(report.path("registrations").asInt()).isOne();
        assertThat(report.path("exchanges"))
                .extracting(JsonNode::asText)
                .contains(
                        "from evac GET cdrs",
                        "from evac PUT tariffs",
                        "to evac GET versions",
                        "to evac PATCH sessions");
        assertThat(Served.query(
                        folder.resolve("data"),
                        "SELECT concat_ws(' ', charger, kwh, inferred) FROM outcomes ORDER BY 1"))
                .containsExactly(
                        "3256 15.342 false",
                        "3256 41.12 false",
                        "F1 20.0 false",
                        "H1 10.0 false",
                        "H1 30.0 false",
                        "H2 22.0 false",
                        "W1 0.0 false");
        assertThat(Evac.json("stations", folder.resolve("data"))
                        .path("stations")
                        .findValuesAsText("id"))
                .contains("hub-dc", "next-dc", "far-dc", "new-dc");
        List<String> secrets = new ArrayList<>(List.of(TOKEN, "SECRETCARD", "NL-TST-C12345678-S", "12345678905880"));
        report.path("tokens").forEach(token -> secrets.add(token.asText()));
        try (Stream<Path> files = Files.walk(folder)) {
            // Kafka's indexes are large and sparse, and hold no text.
            for (Path file : files.filter(path ->
                            path.toString().matches(".*\\.(log|jsonl?|duckdb)") && !path.endsWith("credentials.json"))
                    .toList()) {
                assertThat(secrets)
                        .as(file.toString())
                        .noneMatch(Files.readString(file, StandardCharsets.ISO_8859_1)::contains);
            }
        }
    }

    private Served serve() throws IOException {
        return new Served(
                port,
                Map.of("EVAC_OCPI_TOKEN", TOKEN),
                folder,
                "--pricing on --prices-shown --set rise_seconds=0 --ocpi-poll 2 --ocpi " + versions,
                "--public-url http://127.0.0.1:" + port + " --data",
                folder.resolve("data"),
                "--tariffs",
                Files.writeString(folder.resolve("tariffs.toml"), TARIFFS),
                "--history",
                Files.writeString(
                        folder.resolve("log.csv"),
                        "charger,start,end,kwh\nF1,2025-03-03T10:00Z,2025-03-03T10:24Z,18\n"));
    }

    private JsonNode tell(String command, String fields) {
        return office.run("{'do': '" + command + "', " + fields + "}");
    }

    private double quoteAtHub() {
        return tell("quote", "'uid': 'H1'").asDouble();
    }

    private static boolean isNormal(double quote) {
        return Math.abs(quote - NORMAL_QUOTE) < 1e-6;
    }

    /** Waits for the bill that has this energy. */
    private static JsonNode billOf(Served evac, String charger, String session, double kwh) {
        String path = "/v1/sessions?charger=" + charger + "&session=" + session;
        evac.await(
                "the bill of " + session,
                () -> evac.send("GET", path, "").statusCode() == 200
                        && evac.json("GET", path, "").path("kwh").asDouble(-1) == kwh
                        && evac.json("GET", path, "").path("total").isNumber());
        return evac.json("GET", path, "");
    }
}
