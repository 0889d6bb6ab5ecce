package dev.evac.cli.upgrade;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.luben.zstd.ZstdOutputStream;
import dev.evac.cli.Evac;
import dev.evac.cli.output.Json;
import dev.evac.gateway.roster.PilotRequest;
import dev.evac.gateway.spool.Spool;
import dev.evac.model.engine.ZoneEngine;
import dev.evac.model.event.Envelope;
import dev.evac.model.event.Event;
import dev.evac.model.event.ZoneEvent;
import dev.evac.model.pricing.Policies;
import dev.evac.model.run.Run;
import dev.evac.model.settings.PriceUnit;
import dev.evac.model.time.Times;
import dev.evac.producers.scenario.Scenario;
import dev.evac.producers.scenario.ScenarioText;
import dev.evac.runtime.embedded.EmbeddedBroker;
import dev.evac.runtime.live.DeploymentSettings;
import dev.evac.runtime.live.PriceSettings;
import dev.evac.runtime.live.ServiceSettings;
import dev.evac.schemas.topic.Namespace;
import dev.evac.streams.ZoneTopology;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaFormatter;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Writes the folder of the release that {@code -Devac.release} names. It runs only when it is asked for by name. */
class ReleaseWriter {
    private static final String STATIONS = """
            station,charger,lat,lon,places,kw,price,currency
            hub,H1,52.2,1.1,1,50,0.5,EUR
            hub,H2,52.2,1.1,1,50,0.5,EUR
            next,N1,52.21,1.1,1,50,0.5,EUR
            next,N2,52.21,1.1,1,50,0.5,EUR
            """;

    private final Release release = new Release(System.getProperty("evac.release", ""));
    private final ObjectNode facts = Json.object();

    @TempDir
    Path data;

    @Test
    void write(@TempDir Path second) throws IOException {
        assertThat(release.version()).as("-Devac.release").matches("\\d+\\.\\d+\\.\\d+");
        assertThat(release.file("")).as("a release is written once").doesNotExist();
        Files.createDirectories(release.file("schemas"));
        for (Map.Entry<String, Schema> schema : Release.schemas().entrySet()) {
            Files.writeString(
                    release.file("schemas/" + schema.getKey() + ".avsc"),
                    SchemaFormatter.format("json", schema.getValue()) + "\n");
        }
        for (String kind : List.of("job", "live")) {
            Files.writeString(release.file(kind + "-topology.txt"), Release.topology(kind));
        }
        ObjectNode migrations = facts.putObject("migrations");
        for (Path file : Release.filesIn(Release.MIGRATIONS)) {
            if (file.getFileName().toString().startsWith("V")) {
                migrations.put(file.getFileName().toString(), Release.sha256(file));
            }
        }
        writeJob();
        serve();
        spool();
        pack();
        stateIn(data).write(release.file(Release.LIVE_STATE));
        writePowerState(second);
        Files.writeString(release.file(Release.FACTS), facts.toPrettyString() + "\n");
    }

    private void writeJob() throws IOException {
        ObjectNode digests = facts.putObject("digests");
        Policies.names().forEach(policy -> digests.put(policy, FixedScenario.digest(policy)));
        ZoneEngine engine = new ZoneEngine(FixedScenario.RUN, FixedScenario.ZONE, row -> {});
        FixedScenario.log()
                .subList(0, FixedScenario.SAVED_AFTER)
                .forEach(event -> engine.apply(event.time(), event.body()));
        EncodedStore store = new EncodedStore(FixedScenario.RUN, FixedScenario.ZONE);
        engine.save(store);
        store.write(release.file(Release.JOB_STATE));
    }

    /** Leaves the hub with one finished session, two open ones of which one owes a surcharge, and a lock. */
    private void serve() throws IOException {
        try (Running evac = new Running(Files.writeString(release.file(Release.STATIONS), STATIONS), data)) {
            evac.call("PATCH", "/v1/settings", "{'lock_seconds': 7200}");
            evac.report("session_started", "H1", "plain", "");
            evac.report("session_started", "H2", "finished", "");
            evac.await("hub", hub -> hub.path("price").asDouble() > 0.5);
            String used = accept(evac, "session_price");
            facts.put("locked_quote", accept(evac, "locked_price"));
            evac.report("session_ended", "H2", "finished", ", 'kwh': 10");
            evac.report("session_started", "H2", "surcharged", ", 'quote': '" + used + "'");
            evac.await("hub", hub -> hub.path("served").asInt() == 3);
            facts.put(
                    "zone",
                    evac.call("GET", "/v1/overview", "").findValue("zone").asText());
        }
    }

    private String accept(Running evac, String fact) {
        String quote = evac.call("POST", "/v1/quotes", "{'lat': 52.2, 'lon': 1.1}")
                .path("id")
                .asText();
        facts.set(
                fact,
                evac.call("POST", "/v1/quotes/" + quote + "/accept", "{'station': 'hub'}")
                        .path("price"));
        return quote;
    }

    /** A whole session that a charger reported as evac stopped. */
    private void spool() {
        long now = System.currentTimeMillis();
        Envelope charger = new Envelope(null, true, "next", "N1", now, null);
        try (Spool spool = new Spool(data.resolve("spool"), 1 << 20, null, warning -> {})) {
            spool.add(now, new Event.SessionStart(charger, 1, "spooled", "spooled", 100.0, null, null));
            spool.add(now, new Event.SessionEnd(charger, "spooled", null, 107.0));
        }
        facts.put("stopped_at", now);
    }

    /** The log is left out, since it names this machine's paths. */
    private void pack() throws IOException {
        Files.delete(data.resolve("evac.log"));
        try (Stream<Path> files = Files.walk(data);
                OutputStream packed = new ZstdOutputStream(Files.newOutputStream(release.file(Release.DATA)), 19);
                TarArchiveOutputStream tar = new TarArchiveOutputStream(packed)) {
            tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                byte[] bytes = Files.readAllBytes(file);
                assertThat(new String(bytes, StandardCharsets.ISO_8859_1).contains(data.toString()))
                        .as("%s names its own folder", file)
                        .isFalse();
                TarArchiveEntry entry =
                        new TarArchiveEntry(data.relativize(file).toString());
                entry.setSize(bytes.length);
                entry.setModTime(facts.path("stopped_at").asLong() / 1000 * 1000);
                tar.putArchiveEntry(entry);
                tar.write(bytes);
                tar.closeArchiveEntry();
            }
        }
    }

    /** Leaves a learned stay, a guessed end, and an open session under a tariff and a grid limit. */
    private void writePowerState(Path folder) throws IOException {
        Path list = Files.writeString(
                folder.resolve("stations.csv"),
                STATIONS.replace("currency", "currency,grid_kw").replace("EUR", "GBP,80"));
        Path served = folder.resolve("data");
        PriceSettings prices = new PriceSettings(
                "pilot",
                null,
                Map.of(),
                null,
                null,
                PriceUnit.KWH,
                null,
                Evac.ROOT.resolve("examples/tariffs.toml"),
                PilotRequest.USUAL);
        try (Running evac = new Running(
                new ServiceSettings(
                        served,
                        list,
                        prices,
                        ServiceSettings.open(list, served, 1000).listener(),
                        DeploymentSettings.EMBEDDED),
                Clock.systemUTC())) {
            evac.report(
                    "session_started",
                    "H2",
                    "learned",
                    ", 'time': '" + Instant.now().minusSeconds(1800) + "'");
            evac.report("session_ended", "H2", "learned", ", 'kwh': 10");
            evac.report(
                    "session_started",
                    "H1",
                    "guessed",
                    ", 'connector': 1, 'time': '" + Instant.now().minusSeconds(600) + "'");
            evac.report("session_started", "H1", "open", ", 'connector': 1");
            evac.await("hub", hub -> hub.path("served").asInt() == 3);
        }
        EncodedStore state = stateIn(served);
        // A zone waits a while for an end before it guesses one.
        ZoneEngine live =
                ZoneEngine.restore(Namespace.LIVE_RUN, facts.path("zone").asText(), state, row -> {});
        live.apply(System.currentTimeMillis() + 4 * Times.MINUTE, new Event.Tick());
        live.save(state);

        Run run = Scenario.of(ScenarioText.read(Evac.ROOT.resolve("examples/shared-power.toml")))
                .study()
                .run("power", "power", 1);
        List<ZoneEvent> log = new ArrayList<>();
        run.forEachEvent(log::add);
        ZoneEngine engine = new ZoneEngine(run.id(), log.get(0).zone(), row -> {});
        log.subList(0, FixedScenario.SAVED_AFTER).forEach(event -> engine.apply(event.time(), event.body()));
        EncodedStore simulated = new EncodedStore(run.id(), log.get(0).zone());
        engine.save(simulated);

        state.records.putAll(simulated.records);
        state.write(release.file(Release.POWER_STATE));
    }

    private EncodedStore stateIn(Path folder) {
        EncodedStore store =
                new EncodedStore(Namespace.LIVE_RUN, facts.path("zone").asText());
        List<TopicPartition> changelog = IntStream.range(0, Namespace.LIVE_PARTITIONS)
                .mapToObj(partition -> new TopicPartition(ZoneTopology.changelogOf(Namespace.LIVE), partition))
                .toList();
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder, 0)) {
            Map<String, Object> config = broker.cluster().clientConfig();
            config.put("isolation.level", "read_committed");
            try (KafkaConsumer<String, byte[]> consumer =
                    new KafkaConsumer<>(config, new StringDeserializer(), new ByteArrayDeserializer())) {
                consumer.assign(changelog);
                consumer.seekToBeginning(changelog);
                Map<TopicPartition, Long> ends = consumer.endOffsets(changelog);
                while (changelog.stream().anyMatch(part -> consumer.position(part) < ends.get(part))) {
                    consumer.poll(Duration.ofMillis(100))
                            .forEach(record -> store.records.compute(record.key(), (key, before) -> record.value()));
                }
            }
        }
        return store;
    }
}
