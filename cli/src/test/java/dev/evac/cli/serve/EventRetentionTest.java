package dev.evac.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.evac.model.time.Times;
import dev.evac.runtime.embedded.EmbeddedBroker;
import dev.evac.runtime.embedded.EmbeddedRegistry;
import dev.evac.runtime.job.Job;
import dev.evac.runtime.live.EventRetention;
import dev.evac.schemas.client.Cluster;
import dev.evac.schemas.topic.Namespace;
import dev.evac.schemas.topic.Topic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The event log is cut as far as it can be, between starts of a service. */
@Tag("full")
class EventRetentionTest {
    private static final String EVENTS = Namespace.LIVE.nameOf(Topic.EVENTS);

    @TempDir
    private Path folder;

    private Cluster cluster;
    private String registry;

    @Test
    void oldEventsGoAndNoStateOrBillGoesWithThem() throws Exception {
        Files.writeString(folder.resolve("stations.csv"), Served.STATIONS);
        try (Job job = new Job(warning -> {})) {
            cluster = job.own(EmbeddedBroker.start(folder.resolve("broker"), 0)).cluster();
            registry =
                    job.own(EmbeddedRegistry.start(cluster, "evac.schemas", 0)).url();
            EventRetention retention = job.own(new EventRetention(cluster));
            writeARecordFrom(System.currentTimeMillis() - 25 * Times.HOUR);

            try (Served evac = serve("gateway,streams")) {
                report(evac, "session_started", "");
                evac.await(
                        "the session", () -> evac.station("hub").path("served").asInt() == 1);
                evac.stop();
            }
            try (Served evac = serve("gateway")) {
                evac.await("the old record alone to go", () -> deleted() == 1);
                report(evac, "session_ended", ", 'kwh': 10");
                retention.deleteBefore(Times.LATEST);
                assertThat(deleted()).isGreaterThan(1);
                evac.stop();
            }
            try (Served evac = serve("gateway,streams")) {
                String path = "/v1/sessions?charger=H1&session=7";
                evac.await(
                        "the bill",
                        () -> evac.json("GET", path, "").path("paid").asDouble() == 5);
                assertThat(evac.station("hub").path("served").asInt()).isEqualTo(1);
            }
        }
    }

    private Served serve(String roles) throws IOException {
        return new Served(
                folder,
                "--keep-events 1 --bootstrap-servers " + cluster.address() + " --schema-registry " + registry
                        + " --roles " + roles + " --stations",
                folder.resolve("stations.csv"),
                "--data",
                folder.resolve("data"));
    }

    private static void report(Served evac, String type, String more) {
        evac.json(
                "POST",
                "/v1/telemetry",
                "{'id': '7', 'type': '%s', 'charger': 'H1', 'session': '7'%s}".formatted(type, more));
    }

    private void writeARecordFrom(long time) throws Exception {
        try (Admin admin = Admin.create(cluster.clientConfig());
                KafkaProducer<byte[], byte[]> producer = new KafkaProducer<>(
                        cluster.clientConfig(), new ByteArraySerializer(), new ByteArraySerializer())) {
            admin.createTopics(List.of(Namespace.LIVE.describe(Topic.EVENTS, Namespace.LIVE_PARTITIONS)))
                    .all()
                    .get();
            producer.send(new ProducerRecord<>(EVENTS, 0, time, new byte[1], new byte[1]))
                    .get();
        }
    }

    private long deleted() {
        try (KafkaConsumer<byte[], byte[]> log =
                new KafkaConsumer<>(cluster.clientConfig(), new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            return log
                    .beginningOffsets(IntStream.range(0, Namespace.LIVE_PARTITIONS)
                            .mapToObj(partition -> new TopicPartition(EVENTS, partition))
                            .toList())
                    .values()
                    .stream()
                    .mapToLong(Long::longValue)
                    .sum();
        }
    }
}
