package dev.evac.cli.study;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.cli.Evac;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real city's three months. */
@Tag("full")
class DundeeTest {
    private static final String QUEEN_STREET = "queen-street-car-park-dc";
    private static final String LOCHEE = "lochee-charging-hub-dc";

    @TempDir
    private Path folder;

    @Test
    void theLogGoesThroughKafkaAndNearlyAllOfItIsServed() {
        JsonNode replay = dundee("replay", "--policy flat --out", folder);
        JsonNode queenStreet = Evac.find(replay.at("/runs/0/stations"), "id", QUEEN_STREET);

        assertThat(replay.at("/input/rows").asInt()).isEqualTo(16_773);
        assertThat(replay.at("/runs/0/drivers").asInt()).isEqualTo(16_553);
        assertThat(replay.at("/runs/0/served_share").asDouble()).isGreaterThanOrEqualTo(0.97);
        assertThat(queenStreet.get("places").asInt()).isEqualTo(1);
        assertThat(queenStreet.get("time_full").asDouble()).isCloseTo(0.3, within(0.03));
        assertThat(replay.at("/runs/0/digest"))
                .isEqualTo(dundee("replay", "--policy flat --engine direct --summary-only")
                        .at("/runs/0/digest"));
    }

    @Test
    void atTwiceTheDemandRoutingKeepsToTheRulesOfARealNetwork() throws SQLException {
        dundee("replay", "--demand 2 --informed 0.3 --engine direct --out", folder);
        String routed = "SELECT count(*) FROM decisions d JOIN stations s USING (run, zone, station)"
                + " JOIN stations n ON n.run = d.run AND n.station = d.nearest WHERE d.routed AND ";

        assertThat(count(routed + "s.access = 'restricted'")).isZero();
        assertThat(count(
                        routed + "(s.speed_class <> n.speed_class OR d.detour_miles > if(s.speed_class = 'dc', 5, 1))"))
                .isZero();
        assertThat(count(routed + "d.station = '" + LOCHEE + "'")).isPositive();
        assertThat(
                        count(
                                routed
                                        + "d.decided_at < (SELECT min(arrived_at) FROM outcomes o WHERE o.station = d.station AND o.run LIKE '%flat')"))
                .isZero();
        assertThat(count(routed + "d.policy = 'myopic' AND s.places <= 2 AND n.places <= 2"))
                .isPositive();
        String surcharges = "SELECT count(*) FROM price_changes WHERE policy = 'dynamic' AND price > normal_price";
        assertThat(count(surcharges)).isPositive();
        assertThat(count(surcharges + " AND busy + on_the_way = 0")).isZero();
        assertThat(
                        count(
                                "SELECT count(*) FROM decisions WHERE policy = 'dynamic' AND nearest_price > 1 AND busy + on_the_way = 0"))
                .isZero();
    }

    @Test
    void sinceItsHubOpenedAChargerGainsMostThereAndItsDriversQueue() {
        JsonNode plan = dundee("plan", "--top 4 --seeds 2");

        assertThat(plan.get("upgrades").findValuesAsText("station")).startsWith(LOCHEE, QUEEN_STREET);
        assertThat(plan.at("/today/estimated_patience_minutes").asInt()).isBetween(3, 15);
        assertThat(Evac.find(plan.at("/today/changes"), "station", LOCHEE)
                        .get("time")
                        .asText())
                .startsWith("2018-04-06");
        assertThat(plan.get("upgrades"))
                .isEqualTo(dundee("plan", "--top 4 --seeds 2 --from 2018-04-06").get("upgrades"));
    }

    @Test
    void anInvestmentPlanIsTheSameWithoutTheWeeksBeforeTheHub() {
        String options = "--budget 40000 --years 2 --growth 2 --price 0.79 --summary-only";
        JsonNode steps = dundee("invest", options).get("steps");

        assertThat(steps.findValuesAsText("station")).contains(LOCHEE);
        assertThat(steps)
                .isEqualTo(dundee("invest", options, "--from 2018-04-06").get("steps"));
    }

    @Test
    void aFasterChargerAtQueenStreetServesMoreDrivers() throws IOException {
        Path list = folder.resolve("faster.csv");
        dundee("stations", "--out", list);
        Files.writeString(list, Files.readString(list).replaceFirst("(" + QUEEN_STREET + ",.*),1,50,", "$1,1,150,"));

        JsonNode gained = dundee(
                        "replay", "--policy flat --demand 3 --seeds 5 --engine direct --summary-only --compare", list)
                .at("/runs/1/drivers_gained");

        assertThat(gained.get("low").asDouble()).isPositive();
    }

    private double count(String sql) throws SQLException {
        return Evac.query(folder, sql).get(0);
    }

    private static JsonNode dundee(String command, Object... options) {
        Path data = Path.of(requireNonNull(System.getenv("EVAC_SHARED"), "EVAC_SHARED is not set"), "data");
        return Evac.json(Stream.concat(
                        Stream.of(
                                command,
                                data.resolve("sessions/dundee_2018_mar_jun.csv"),
                                "--stations",
                                data.resolve("stations/dundee_locations_enriched.csv")),
                        Stream.of(options))
                .toArray());
    }
}
