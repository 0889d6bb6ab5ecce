package dev.evac.cli.upgrade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.cli.Evac;
import dev.evac.model.engine.ZoneEngine;
import dev.evac.model.event.Envelope;
import dev.evac.model.event.Event;
import dev.evac.model.row.Correction;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.Row;
import dev.evac.model.row.StationStatus;
import dev.evac.model.row.ZoneResult;
import dev.evac.model.run.Summary;
import dev.evac.model.settings.LiveSettings;
import dev.evac.model.settings.PriceUnit;
import dev.evac.model.settings.Tariff;
import dev.evac.model.time.Times;
import dev.evac.schemas.state.StateFormat;
import dev.evac.schemas.topic.Namespace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds today's code to every release. State is carried on at its own time, so its age does not matter. */
@ParameterizedClass(name = "{0}")
@MethodSource("dev.evac.cli.upgrade.Release#all")
class ReleasedFormatsTest {
    private final Release release;
    private final JsonNode facts;
    private final List<Row> rows = new ArrayList<>();

    ReleasedFormatsTest(Release release) throws IOException {
        this.release = release;
        facts = release.facts();
    }

    @Test
    void everySchemaReadsTheReleasedOneAndIsReadByIt() throws IOException {
        Map<String, Schema> today = Release.schemas();

        assertThat(Release.filesIn(release.file("schemas"))).isNotEmpty().allSatisfy(file -> {
            String name = file.getFileName().toString().replace(".avsc", "");
            Schema released = new Schema.Parser().parse(file.toFile());
            assertThat(today).containsKey(name);
            assertThat(whyUnreadable(today.get(name), released)).as(name).isEmpty();
            assertThat(whyUnreadable(released, today.get(name))).as(name).isEmpty();
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"job", "live"})
    void theTopologyKeepsTheNamesOfItsNodesStoresAndTopics(String kind) throws IOException {
        List<String> released = names(Files.readString(release.file(kind + "-topology.txt")));

        assertThat(released).contains("run-zones", "zones");
        assertThat(names(Release.topology(kind))).containsAll(released);
    }

    @Test
    void itsDataFolderIsReviewedAsItWasLeft(@TempDir Path data) throws IOException {
        release.unpackData(data);

        JsonNode review = Evac.json("review", data, "--summary-only");

        assertThat(review.path("sessions").asInt()).isEqualTo(1);
        assertThat(review.path("takings"))
                .hasToString("[{%s,\"sessions\":1,\"billed\":5.0,\"at_shadow_prices\":5.0}]"
                        .formatted(
                                release.hasPower()
                                        ? "\"currency\":\"EUR\",\"unit\":\"kwh\""
                                        : "\"currency\":null,\"unit\":null"));
        assertThat(review.path("load")).isEmpty();
        assertThat(review.at("/finding/takings").asText().contains("name no currency or unit"))
                .isNotEqualTo(release.hasPower());
    }

    @Test
    void noReleasedMigrationIsEdited() {
        assertThat(facts.path("migrations").properties())
                .isNotEmpty()
                .allSatisfy(migration -> assertThat(Release.sha256(Release.MIGRATIONS.resolve(migration.getKey())))
                        .as(migration.getKey())
                        .isEqualTo(migration.getValue().asText()));
    }

    @Test
    void theFixedScenarioKeepsItsDigestUnderEveryPolicy() {
        assertThat(facts.path("digests").properties())
                .isNotEmpty()
                .allSatisfy(policy -> assertThat(FixedScenario.digest(policy.getKey()))
                        .as(policy.getKey())
                        .isEqualTo(policy.getValue().asText()));
    }

    @Test
    void everyReleasedTypeOfStateDecodes() throws IOException {
        EncodedStore all =
                new EncodedStore("", "").load(release.file(Release.JOB_STATE)).load(release.file(Release.LIVE_STATE));
        if (release.hasPower()) {
            // Its live zone has the other one's keys.
            new EncodedStore("", "")
                    .load(release.file(Release.POWER_STATE))
                    .records
                    .forEach((key, value) -> all.records.put("power " + key, value));
        }
        StateFormat format = new StateFormat();

        assertThat(all.records.values())
                .map(bytes -> StateFormat.nameOf(format.decode(bytes).getClass()) + ".avsc")
                .hasSameElementsAs(Release.filesIn(release.file("schemas")).stream()
                        .map(file -> file.getFileName().toString())
                        .filter(name -> name.endsWith("-state.avsc"))
                        .toList());
    }

    @Test
    void aRunThatTheReleaseBeganEndsWithItsDigest() throws IOException {
        ZoneEngine engine = restore(FixedScenario.RUN, FixedScenario.ZONE, Release.JOB_STATE);

        FixedScenario.log().stream()
                .skip(FixedScenario.SAVED_AFTER)
                .forEach(event -> engine.apply(event.time(), event.body()));

        assertThat(Summary.of(only(ZoneResult.class)).digest())
                .hasToString(
                        facts.path("digests").path(FixedScenario.SAVED_POLICY).asText());
    }

    @Test
    void aLiveZoneKeepsItsSessionsItsLockItsIdsAndItsPatch() throws IOException {
        ZoneEngine engine = restore(Namespace.LIVE_RUN, facts.path("zone").asText(), Release.LIVE_STATE);
        long now = facts.path("stopped_at").asLong() + Times.HOUR;
        Envelope charger = new Envelope(null, false, "hub", "H2", null, null);
        String quote = facts.path("locked_quote").asText();
        double owed = facts.path("session_price").asDouble();

        engine.apply(now, new Event.SessionEnd(charger, "surcharged", 1.0, null));
        for (String session : List.of("finished", "locked")) {
            engine.apply(now, new Event.SessionStart(charger, 1, session, session, null, quote, null));
            engine.apply(now, new Event.SessionEnd(charger, session, session.equals("finished") ? 10.0 : 1.0, null));
        }

        assertThat(owed).isGreaterThan(0.5);
        assertThat(only(Outcome.class))
                .extracting(Outcome::session, Outcome::paid, Outcome::inferred)
                .containsExactly(
                        tuple("surcharged", owed, false),
                        tuple("locked", facts.path("locked_price").asDouble(), false));
        assertThat(only(StationStatus.class))
                .last()
                .extracting(StationStatus::overrides)
                .isEqualTo(Map.of("lock_seconds", "7200"));
    }

    @Test
    void aSessionThatTheReleaseBilledKeepsItsKeyWhenItsIdComesBackAndAnOpenOneItsCurrency() throws IOException {
        ZoneEngine engine = restore(Namespace.LIVE_RUN, facts.path("zone").asText(), Release.LIVE_STATE);
        long stoppedAt = facts.path("stopped_at").asLong();
        long now = stoppedAt + 20 * Times.DAY;
        engine.apply(
                stoppedAt + Times.HOUR,
                new Event.Configure(LiveSettings.usual(new Tariff(PriceUnit.SESSION, "GBP", 0), 2)));
        engine.apply(now, new Event.Tick());
        engine.apply(
                now, new Event.SessionEnd(new Envelope(null, false, "hub", "H1", null, null), "plain", 20.0, null));
        for (long start : new long[] {stoppedAt - Times.MINUTE, now}) {
            Envelope charger = new Envelope(null, false, "hub", "H2", start, null);
            engine.apply(now, new Event.SessionStart(charger, 1, "finished", "finished", null, null, null));
            engine.apply(now, new Event.SessionEnd(charger, "finished", 1.0, null));
        }
        engine.apply(now + Times.DAY, new Event.Tick());

        assertThat(only(Correction.class))
                .map(Correction::outcome)
                .extracting(Outcome::driver, Outcome::paid, Outcome::currency)
                .containsExactly(tuple("H1/plain", 10.0, "EUR"));
        assertThat(only(Outcome.class))
                .filteredOn(outcome -> "finished".equals(outcome.session()))
                .extracting(Outcome::driver, Outcome::currency)
                .containsExactly(tuple(
                        "H2/finished@" + Times.format(now / Times.SECOND * Times.SECOND),
                        // A station that was listed with its currency keeps it until it is listed anew.
                        release.hasPower() ? "EUR" : "GBP"));
    }

    private ZoneEngine restore(String run, String zone, String file) throws IOException {
        return ZoneEngine.restore(run, zone, new EncodedStore(run, zone).load(release.file(file)), rows::add);
    }

    private <T extends Row> List<T> only(Class<T> kind) {
        return rows.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    private static List<SchemaCompatibility.Incompatibility> whyUnreadable(Schema reader, Schema writer) {
        return SchemaCompatibility.checkReaderWriterCompatibility(reader, writer)
                .getResult()
                .getIncompatibilities();
    }

    private static List<String> names(String description) {
        return Pattern.compile("\\w[\\w.-]*")
                .matcher(description)
                .results()
                .map(MatchResult::group)
                .toList();
    }
}
