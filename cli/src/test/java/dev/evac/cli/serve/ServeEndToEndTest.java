package dev.evac.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.cli.Evac;
import dev.evac.runtime.embedded.EmbeddedBroker;
import dev.evac.schemas.client.Cluster;
import dev.evac.schemas.topic.Namespace;
import dev.evac.schemas.topic.Telemetry;
import dev.evac.schemas.topic.Topic;
import dev.evac.schemas.wire.RegistryClient;
import dev.evac.schemas.wire.WireFormat;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A station fills, costs more and sends drivers next door; evac is killed; the station empties and the price falls. */
@Tag("full")
class ServeEndToEndTest {
    private static final String OUTCOMES =
            "SELECT concat_ws(' ', charger, kwh, paid, inferred) FROM outcomes ORDER BY 1";
    private static final List<String> TWO_SESSIONS = List.of("H1 11.0 5.5 false", "H2 22.0 11.0 false");
    private static final String START = "{'id': 's%1$s', 'type': 'session_started', 'charger': '%1$s', 'session': '7'}";

    @TempDir
    Path folder;

    private Path stations;
    private Path data;

    @BeforeEach
    void writeList() throws IOException {
        stations = Files.writeString(folder.resolve("stations.csv"), Served.STATIONS);
        data = folder.resolve("my data");
    }

    @Test
    void withEvacAsTheServer() throws Exception {
        Path passwords =
                Files.writeString(folder.resolve("passwords"), "H1:%1$s\nH2:%1$s\n".formatted(OcppPeers.PASSWORD));
        Object[] options = {
            "--ocpp-display --ocpp-passwords",
            passwords,
            "--ocpp-tags",
            Files.writeString(folder.resolve("tags"), "CARD")
        };
        try (OcppPeers peers = new OcppPeers()) {
            try (Served evac = serve(options)) {
                peers.connect(evac);
                peers.start();
                evac.awaitFullHub();
                String price = evac.station("hub").path("price").asText();
                evac.await(
                        "both displays",
                        () -> peers.display("H1").contains(price)
                                && peers.display("H2").contains(price));
            }
            try (Served evac = serve(options)) {
                evac.awaitFullHub();
                peers.connect(evac);
                peers.start();
                peers.stop();
                evac.awaitEmptyHub();
                assertThat(evac.station("hub").path("served").asInt()).isEqualTo(2);
                evac.stop();
            }
        }
        assertThat(Served.query(data, OUTCOMES)).isEqualTo(TWO_SESSIONS);
    }

    @Test
    void withEvacInFrontOfAnotherServerAndRestartedWhileKafkaIsDown() throws Exception {
        Path kafka = folder.resolve("cluster");
        try (OcppPeers peers = new OcppPeers()) {
            String address;
            Object[] options;
            try (EmbeddedBroker broker = EmbeddedBroker.start(kafka, 0)) {
                address = broker.cluster().address();
                options = new Object[] {"--bootstrap-servers", address, "--ocpp-upstream", peers.startUpstream()};
                try (Served evac = serve(options)) {
                    peers.connect(evac);
                    peers.start();
                    evac.awaitFullHub();
                }
            }
            try (Served evac = serve(options)) {
                peers.connect(evac);
                peers.stop();
                assertThat(evac.station("hub").path("stale").asBoolean()).isTrue();
                try (EmbeddedBroker broker =
                        EmbeddedBroker.start(kafka, Integer.parseInt(address.substring(address.indexOf(':') + 1)))) {
                    assertThat(broker.cluster().address()).isEqualTo(address);
                    evac.awaitEmptyHub();
                    evac.stop();
                }
            }
        }
        assertThat(Served.query(data, "SELECT detail FROM rejects")).isEmpty();
        assertThat(Served.query(data, OUTCOMES)).isEqualTo(TWO_SESSIONS);
        assertThat(Served.query(data, "SELECT session FROM outcomes ORDER BY 1"))
                .containsExactly("501", "t");
    }

    @Test
    void withABackOfficeAloneByHttpAndByTopic() throws Exception {
        String starts = "[" + START.formatted("H1") + ", " + START.formatted("H2") + "]";
        try (Served evac = serve()) {
            evac.json("POST", "/v1/telemetry", starts);
        }
        JsonNode explained;
        try (Served evac = serve()) {
            evac.awaitFullHub();
            JsonNode quote = evac.json("POST", "/v1/quotes", "{'lat': 52.2, 'lon': 1.1}");
            explained = Evac.json("explain", quote.path("id").asText(), "--data", data);
            assertThat(explained.at("/offers/0/steps/7/value")).isEqualTo(quote.at("/offers/0/price"));
            evac.json("POST", "/v1/telemetry", starts);
            assertThat(Evac.run("serve --port 0 --stations", stations, "--data", data)
                            .err())
                    .contains("Another evac");
            Files.writeString(stations, Served.STATIONS + "new,X1,40,1,1,50,0.5,EUR\n");
            evac.await(
                    "the new station",
                    () -> evac.json("GET", "/v1/overview", "")
                                    .path("stations")
                                    .findValues("zone")
                                    .size()
                            == 3);

            RegistryClient registry =
                    RegistryClient.at(evac.awaitPrinted("registry at (\\S+)\\.\n"), Duration.ofMinutes(1));
            byte[] avro = WireFormat.register(registry, Namespace.LIVE, Duration.ZERO)
                    .encoder(Topic.TELEMETRY)
                    .encode(new Telemetry(
                            "e2",
                            "session_ended",
                            null,
                            null,
                            "H2",
                            null,
                            "7",
                            null,
                            22.0,
                            null,
                            null,
                            null,
                            null,
                            null,
                            null,
                            null,
                            null,
                            null,
                            null,
                            null));
            String json =
                    "{\"id\": \"e1\", \"type\": \"session_ended\", \"charger\": \"H1\", \"session\": 7, \"kwh\": 11}";
            try (KafkaProducer<byte[], byte[]> producer = new KafkaProducer<>(
                    Cluster.at(evac.awaitPrinted("Kafka is at (\\S+),")).clientConfig(),
                    new ByteArraySerializer(),
                    new ByteArraySerializer())) {
                for (byte[] value : List.of(
                        "rubbish".getBytes(StandardCharsets.UTF_8),
                        json.getBytes(StandardCharsets.UTF_8),
                        avro,
                        avro)) {
                    producer.send(new ProducerRecord<>("evac.telemetry", value)).get();
                }
            }
            evac.awaitEmptyHub();
            evac.await(
                    "the reject",
                    () -> evac.send("GET", "/metrics", "")
                            .body()
                            .contains("evac_rejects_total{reason=\"malformed\"} 1"));
            assertThat(evac.station("hub").path("served").asInt()).isEqualTo(2);
            evac.stop();
        }
        assertThat(Served.query(data, OUTCOMES)).isEqualTo(TWO_SESSIONS);
        assertThat(Evac.json("explain", explained.path("quote").asText(), "--data", data))
                .isEqualTo(explained);
        assertThat(Served.query(data, "SELECT source_topic FROM rejects")).containsExactly("evac.telemetry");
        assertThat(Served.query(data, "SELECT station FROM quotes WHERE recommended"))
                .contains("next");
    }

    private Served serve(Object... options) throws IOException {
        return new Served(
                folder,
                Stream.concat(Stream.of("--pricing on --stations", stations, "--data", data), Stream.of(options))
                        .toArray());
    }
}
