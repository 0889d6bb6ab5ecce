package dev.evac.runtime.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.evac.runtime.faults.Await;
import dev.evac.runtime.job.Job;
import dev.evac.schemas.topic.Namespace;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("full")
class WorkerDelayTest {
    @Test
    void theDelayIsTheWaitOfTheOldestUncommittedEventAndZeroOnceAWorkerHasCaughtUp(@TempDir Path folder)
            throws Exception {
        Clock clock = Clock.fixed(Instant.now(), ZoneOffset.UTC);
        MeterRegistry meters = new SimpleMeterRegistry();
        try (Job job = new Job(warning -> {})) {
            DataFolder data = job.own(DataFolder.open(folder, false));
            KafkaServices kafka = KafkaServices.open(job, DeploymentSettings.EMBEDDED, data);
            Map<String, Object> config = kafka.cluster().clientConfig();
            Admin admin = job.own(Admin.create(config));
            KafkaProducer<String, String> producer =
                    job.own(new KafkaProducer<>(config, new StringSerializer(), new StringSerializer()));
            for (int secondsAgo : new int[] {460, 300, 20}) {
                int partition = secondsAgo == 300 ? 7 : 3;
                producer.send(new ProducerRecord<>(
                                "evac.events", partition, clock.millis() - 1000L * secondsAgo, "", ""))
                        .get();
            }
            job.own(new WorkerDelay(kafka.cluster(), clock, meters));
            Gauge delay = meters.get("evac.worker.lag.seconds").gauge();

            Await.until("a first look", () -> !Double.isNaN(delay.value()));
            assertThat(delay.value()).as("with no worker").isEqualTo(460);

            admin.alterConsumerGroupOffsets(
                            Namespace.LIVE.applicationId(),
                            Map.of(new TopicPartition("evac.events", 3), new OffsetAndMetadata(1)))
                    .all()
                    .get();
            Await.until("another look", () -> delay.value() < 460);
            assertThat(delay.value())
                    .as("with one that is stuck after an event")
                    .isEqualTo(300);

            job.own(kafka.startWorker(data, 1, restart -> {}));
            Await.until("a worker that has caught up", () -> delay.value() == 0);
        }
    }
}
