package dev.evac.cli.production;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Runs the commands of compose's two evac containers, on loopback, from the archive that the image holds. */
@Tag("full")
@ExtendWith(Deployment.Shared.class)
class ComposeCommandsIT {
    /** A supply has metrics only under a limit, so SupplyMetersTest holds their names. */
    private static final Pattern METRIC = Pattern.compile("\\b(evac|jvm)_(?!supply_)[a-z_]+");

    @Test
    void theDemoFillsPostgresAndGivesEveryMetricThatTheDashboardAndTheAlertsName(Deployment deployment)
            throws Exception {
        Installation evac = deployment.evac;
        JsonNode compose = DeploymentFilesIT.compose(evac);
        Path tokens = Files.writeString(
                evac.work.resolve("tokens"),
                compose.at("/configs/tokens/content").asText());
        String token = compose.at("/services/demo/environment/EVAC_DEMO_TOKEN").asText();
        Map<String, String> environment = new HashMap<>(deployment.environment());
        environment.putAll(Map.of("EVAC_DEMO_TOKEN", token, "EVAC_LOG_FORMAT", "json"));
        environment.merge("EVAC_JDBC_URL", "?currentSchema=demo", String::concat);
        int demoPort = Program.freePort();
        // Some metrics are only there with a receiver, which need not answer.
        Path webhooks = Files.writeString(
                evac.work.resolve("webhooks"),
                "office sessions http://127.0.0.1:" + demoPort + "/none whsec_" + "A".repeat(44));

        try (Connection postgres = deployment.services().owner();
                Program demo = evac.start(
                        environment,
                        command(
                                compose,
                                "demo",
                                "--port=" + demoPort,
                                "--tokens=" + tokens,
                                "--webhooks=" + webhooks))) {
            Sql.execute(postgres, "CREATE SCHEMA demo");
            demo.waitUntil(
                    "the demo", () -> Deployment.get(demoPort, "/health/ready").contains("\"ready\""));
            int port = Program.freePort();
            try (Program connect =
                    evac.start(environment, command(compose, "connect", "--port=" + port, "--rest-port=0"))) {
                connect.waitUntil(
                        "the worker",
                        () -> Deployment.get(port, "/health/ready").equals("ready\n"));
                for (String table :
                        List.of("stations", "quotes", "bookings", "price_changes", "outcomes", "run_totals")) {
                    connect.waitUntil(
                            table,
                            () -> Sql.number(postgres, "SELECT count(*) FROM demo." + table + " WHERE run = 'live'")
                                    > 0);
                }
                String served = Deployment.get(demoPort, "/metrics", "Authorization", "Bearer " + token);
                DeploymentFilesIT.assertPromtoolAccepts(evac, served);

                String given = served + Deployment.get(port, "/metrics");
                for (String file : List.of("sink/grafana/dashboards/health.json", "sink/prometheus/alerts.yml")) {
                    assertThat(METRIC.matcher(Files.readString(evac.home.resolve(file)))
                                    .results())
                            .isNotEmpty()
                            .allSatisfy(name -> assertThat(given.contains("# TYPE " + name.group() + " "))
                                    .as(name.group())
                                    .isTrue());
                }
            } finally {
                Sql.execute(postgres, "DROP SCHEMA demo CASCADE");
            }
            demo.terminate();
            assertThat(demo.exitCode()).isEqualTo(143);
            assertThat(demo.errors().lines()).isNotEmpty().allMatch(line -> line.startsWith("{\"@timestamp\""));
        }
    }

    /** The service's command, with this machine's ports and files in place of the container's. */
    private static String[] command(JsonNode compose, String service, String... local) {
        List<String> words = new ArrayList<>();
        compose.at("/services/" + service + "/command").forEach(word -> words.add(word.asText()));
        words.removeIf(word -> word.startsWith("--host=") || word.startsWith("--tokens="));
        words.addAll(List.of(local));
        return words.toArray(String[]::new);
    }
}
