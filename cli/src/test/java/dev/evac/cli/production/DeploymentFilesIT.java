package dev.evac.cli.production;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.runtime.job.Jdk;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The archive, and the files for programs that cannot run in a test, held to those programs' own checkers. */
@Tag("full")
@ExtendWith(Deployment.Shared.class)
class DeploymentFilesIT {
    private static final String PROMTOOL =
            Installation.ROOT.resolve(".peers/prometheus/usr/bin/promtool").toString();

    private final Installation evac;

    DeploymentFilesIT(Deployment deployment) {
        evac = deployment.evac;
    }

    @Test
    void theArchiveGivesItsVersionThroughARelativeLink() throws Exception {
        Path link = Files.createSymbolicLink(
                evac.work.resolve("link"), evac.work.relativize(evac.home.resolve("bin/evac")));

        assertThat(evac.tool(link.toString(), "--version")).isEqualTo("evac " + Installation.VERSION + "\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"absent.jar", "docs", "docs/operations.md"})
    void aPluginPathWithNoJarIsRefusedByName(String path) throws Exception {
        String wrong = evac.home.resolve(path).toString();

        try (Program program = evac.start(Map.of("EVAC_CLASSPATH", evac.home + "/libexec/*:" + wrong), "--version")) {
            assertThat(program.exitCode()).isEqualTo(2);
            assertThat(program.errors()).contains("EVAC_CLASSPATH: " + wrong).hasLineCount(1);
        }
    }

    @Test
    void bashCompletesACommandsOptions() throws Exception {
        Path script = Files.writeString(evac.work.resolve("completion"), evac.run("completion"));

        String offered = evac.tool("bash", "-c", """
                source "$0"; COMP_LINE='evac connect --jdbc-u'; COMP_WORDS=($COMP_LINE); COMP_CWORD=2
                _complete_evac; echo "${COMPREPLY[@]}"
                """, script.toString());

        assertThat(offered.strip().split(" ", -1)).containsExactlyInAnyOrder("--jdbc-url", "--jdbc-user");
    }

    @Test
    void theLibraryExampleCompilesAndPrintsWhatItsPageSays() throws Exception {
        String page = Files.readString(evac.home.resolve("docs/library.md"));
        Path source = Files.writeString(evac.work.resolve("Example.java"), block(page, "java"));
        String classPath;
        try (Stream<Path> jars = Files.list(evac.home.resolve("libexec/lib"))) {
            classPath = jars.filter(jar -> jar.getFileName().toString().matches("(evac-model|commons-math3)-.*"))
                    .map(Path::toString)
                    .collect(Collectors.joining(":"));
        }

        String printed = evac.tool(Jdk.program("java"), "-cp", classPath, source.toString());

        assertThat(printed).isEqualTo(block(page, "text"));
    }

    @Test
    void theAlertRulesFireAndStayQuietAsTheirTestsSay() throws Exception {
        assertThat(evac.tool(
                        PROMTOOL,
                        "test",
                        "rules",
                        Installation.ROOT
                                .resolve("sink/prometheus/alerts.test.yml")
                                .toString()))
                .contains("SUCCESS");
        assertThat(evac.tool(
                        PROMTOOL,
                        "check",
                        "config",
                        "--syntax-only",
                        Installation.ROOT
                                .resolve("sink/prometheus/prometheus.yml")
                                .toString()))
                .contains("SUCCESS");
    }

    @ParameterizedTest
    @ValueSource(strings = {"health", "power"})
    void everyQueryOfPrometheusIsPromQl(String dashboard) throws Exception {
        ObjectNode file = JsonNodeFactory.instance.objectNode();
        ArrayNode rules =
                file.putArray("groups").addObject().put("name", "panels").putArray("rules");
        for (String query : Dashboard.of(dashboard, Map.of(), Instant.EPOCH, Instant.EPOCH)
                .json()
                .findValuesAsText("expr")) {
            rules.addObject()
                    .put("record", "panel_" + rules.size())
                    .put("expr", query.replace("$__rate_interval", "1m"));
        }

        String said = evac.tool(
                PROMTOOL,
                "check",
                "rules",
                Files.writeString(evac.work.resolve("panels.yml"), file.toString())
                        .toString());

        assertThat(said).contains("SUCCESS: " + rules.size() + " rules").doesNotContain(": 0 rules");
    }

    @Test
    void everyComposeServiceIsPinnedCheckedUnprivilegedAndOnLoopback() throws Exception {
        JsonNode services = compose(evac).path("services");

        assertThat(services).isNotEmpty().allSatisfy(service -> {
            assertThat(service.has("build") || service.path("image").asText().matches(".+:v?\\d+\\.\\d+.*"))
                    .isTrue();
            assertThat(service.at("/healthcheck/test")).isNotEmpty();
            assertThat(service.path("user").asText()).isNotEmpty().isNotIn("root", "0");
            service.path("ports")
                    .forEach(port -> assertThat(port.path("host_ip").asText()).isEqualTo("127.0.0.1"));
            for (JsonNode volume : service.path("volumes")) {
                assertThat(volume.path("type").asText().equals("volume")
                                || Files.exists(Path.of(volume.path("source").asText())))
                        .isTrue();
            }
        });
    }

    @Test
    void grafanaKeepsThePluginsOfItsImage() throws Exception {
        assertThat(compose(evac)
                        .at("/services/grafana/environment/GF_PLUGINS_PREINSTALL_AUTO_UPDATE")
                        .asText())
                .isEqualTo("false");
    }

    /** docker-compose.yml as Compose reads it, with fresh secrets. */
    static JsonNode compose(Installation evac) throws Exception {
        Path secrets = Files.writeString(
                evac.work.resolve("compose.env"),
                evac.tool(Installation.ROOT.resolve("docker/secrets").toString()));
        return new ObjectMapper()
                .readTree(evac.tool(
                        Installation.ROOT
                                .resolve(".peers/compose/bin/docker-compose")
                                .toString(),
                        "--env-file",
                        secrets.toString(),
                        "-f",
                        Installation.ROOT.resolve("docker-compose.yml").toString(),
                        "config",
                        "--format",
                        "json"));
    }

    static void assertPromtoolAccepts(Installation evac, String metrics) throws Exception {
        Path file = Files.writeString(evac.work.resolve("metrics.prom"), metrics);
        assertThat(evac.tool("sh", "-c", "\"$0\" check metrics < \"$1\" 2>&1", PROMTOOL, file.toString()))
                .isEmpty();
    }

    private static String block(String page, String language) {
        int start = page.indexOf("```" + language + "\n") + language.length() + 4;
        return page.substring(start, page.indexOf("```", start));
    }
}
