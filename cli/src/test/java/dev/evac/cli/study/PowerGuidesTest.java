package dev.evac.cli.study;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.cli.Evac;
import dev.evac.cli.upgrade.EncodedStore;
import dev.evac.model.engine.ZoneEngine;
import dev.evac.model.pricing.Policies;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.Result;
import dev.evac.model.row.Row;
import dev.evac.model.run.DirectRunner;
import dev.evac.model.run.Run;
import dev.evac.model.run.Study;
import dev.evac.model.run.Summary;
import dev.evac.model.settings.Behaviour;
import dev.evac.model.settings.Retries;
import dev.evac.model.settings.Signals;
import dev.evac.planning.replay.LogSettings;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two real sites under limits, against figures from a separate script, in which a blocked driver never comes back. */
@Tag("full")
class PowerGuidesTest {
    private static final String GUIDES = """
            # site, grid kW, battery kWh, battery kW, blocked, mean delay, its 95th percentile
            epfl,   172.5,    ,    , 1,  0.15, 0.8
            epfl,   100,      ,    , 30, 3.8,  14
            epfl,   100,   200, 100, 0,  0.06, 0
            epfl,   50,    200, 125, 1,  0.13, 0.7
            lochee,    ,      ,    , 20, 0,    0
            lochee, 145,      ,    , 27, 0.05, 0.2
            lochee, 100,      ,    , 99, 0.9,  5
            """;

    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource(textBlock = GUIDES)
    void blockingAndDelayAreTheGuides(
            String site, String kw, String batteryKwh, String batteryKw, int blocked, double mean, double tail)
            throws IOException {
        Study study = study(log(site), list(site, kw, batteryKwh, batteryKw))
                .withBehaviour(new Behaviour(0, Retries.NONE, 0, 0, null, Signals.PERFECT));
        List<Outcome> outcomes = new ArrayList<>();

        DirectRunner.runAlone(
                study.run("guide", "guide", 1),
                row -> {
                    if (row instanceof Outcome outcome) {
                        outcomes.add(outcome);
                    }
                },
                events -> {});

        double[] delays = outcomes.stream()
                .filter(outcome -> outcome.result() == Result.SERVED)
                .mapToDouble(outcome -> outcome.delaySeconds() / 60)
                .sorted()
                .toArray();
        assertThat(outcomes).hasSize(site.equals("epfl") ? 1878 : 3933);
        assertThat(outcomes.size() - delays.length).isCloseTo(blocked, within(blocked / 20));
        assertThat(Arrays.stream(delays).average().orElseThrow()).isCloseTo(mean, within(mean / 5));
        // The guides give this to one decimal, and for 0.2 that rounding is more than a fifth.
        assertThat(delays[(int) (0.95 * delays.length)])
                .isCloseTo(tail, within(tail == 0 ? 0 : Math.max(tail / 5, 0.05)));
    }

    @ParameterizedTest
    @CsvSource(textBlock = GUIDES)
    void kafkaAndAnEngineRestoredBeforeEveryEventGiveTheDirectDigest(
            String site, String kw, String batteryKwh, String batteryKw) throws IOException, SQLException {
        Path log = log(site);
        Path list = list(site, kw, batteryKwh, batteryKw);
        Run run = study(log, list).run("guide", "guide", 1);
        List<Row> direct = new ArrayList<>();
        Summary summary = Summary.of(DirectRunner.runAlone(run, direct::add, events -> {}));
        List<Row> restored = new ArrayList<>();
        EncodedStore store =
                new EncodedStore(run.id(), run.network().zones().get(0).id());

        run.forEachEvent(event -> {
            ZoneEngine engine = ZoneEngine.restore(event.run(), event.zone(), store, restored::add);
            engine.apply(event.time(), event.body());
            engine.save(store);
        });
        JsonNode kafka = Evac.json("replay", log, "--stations", list, "--policy flat --patience 0 --out", folder);

        assertThat(restored.equals(direct)).as("the same rows").isTrue();
        assertThat(kafka.at("/runs/0/digest").asText())
                .isEqualTo(summary.digest().toString());
        assertThat(Evac.query(folder, "SELECT sum(cars_kw) / 4 FROM connection_windows")
                        .get(0))
                .isCloseTo(summary.kwh(), withinPercentage(0.001));
        assertThat(Evac.query(folder, "SELECT max(highest_kw) FROM connection_windows")
                        .get(0))
                .isBetween(kw == null ? 150 : Double.parseDouble(kw) - 0.01, kw == null ? 200 : Double.parseDouble(kw));
    }

    @Test
    void locheesPeakIsTheGuidesAndSoIsItsUpperBound() throws IOException {
        JsonNode hub = Evac.json(
                        "grid",
                        log("lochee"),
                        "--stations",
                        list("lochee", null, null, null),
                        "--engine direct --summary-only")
                .at("/connections/0");

        assertThat(hub.get("peak_kw").asDouble()).isCloseTo(156, within(1.0));
        assertThat(hub.get("peak_high_kw").asDouble()).isCloseTo(173, within(1.0));
    }

    @Test
    void bouldersIdleTimeIsTheRecordedOne() {
        JsonNode stations = Evac.json(
                        "replay", data("boulder_2018_2021.csv"), "--policy flat --engine direct --summary-only")
                .get("observed");

        assertThat(stations.valueStream()
                        .mapToDouble(station -> station.get("overstay_hours").asDouble())
                        .sum())
                .isCloseTo(48_236, within(1.0));
    }

    private static Study study(Path log, Path list) {
        return LogSettings.USUAL
                .study(Survey.read(List.of(log), list, SurveyOptions.DEFAULTS, null), 1)
                .withPolicy(Policies.FLAT);
    }

    /** Of Dundee's log, the sessions with energy at the hub's four rapid chargers. */
    private Path log(String site) throws IOException {
        if (site.equals("epfl")) {
            return data("epfl_desl_level3_sessions.xlsx");
        }
        Pattern wanted = Pattern.compile("Charging event,.*|\\d+,515(47|48|49|50),([^,]*,){5}[0.]*[1-9].*Lochee.*");
        return Files.write(
                folder.resolve("lochee.csv"),
                Files.readAllLines(data("dundee_2018_mar_jun.csv")).stream()
                        .filter(wanted.asMatchPredicate())
                        .toList());
    }

    private Path list(String site, String kw, String batteryKwh, String batteryKw) throws IOException {
        String power = Stream.of(kw, batteryKwh, batteryKw)
                .map(value -> "," + Objects.toString(value, ""))
                .collect(Collectors.joining());
        Stream<String> chargers = site.equals("epfl")
                ? Stream.of("epfl,,,,2,172.5,Unnamed site")
                : IntStream.rangeClosed(51547, 51550).mapToObj(id -> "lochee," + id + ",,,1,50,");
        return Files.write(
                folder.resolve("list.csv"),
                Stream.concat(
                                Stream.of(
                                        "station,charger,lat,lon,places,kw,name,in_service,grid_kw,battery_kwh,battery_kw"),
                                chargers.map(charger -> charger + ",yes" + power))
                        .toList());
    }

    private static Path data(String name) {
        return Path.of(requireNonNull(System.getenv("EVAC_SHARED"), "EVAC_SHARED is not set"), "data/sessions", name);
    }
}
