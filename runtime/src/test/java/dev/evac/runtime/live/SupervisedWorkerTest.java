package dev.evac.runtime.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.evac.runtime.faults.Await;
import dev.evac.runtime.job.Job;
import dev.evac.schemas.topic.Namespace;
import dev.evac.streams.Worker;
import dev.evac.streams.ZoneTopology;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("full")
class SupervisedWorkerTest {
    @Test
    void aWorkerThatDiesBesideAGatewayIsReplaced(@TempDir Path folder) throws Exception {
        List<String> warnings = new CopyOnWriteArrayList<>();
        try (Job job = new Job(warning -> {})) {
            DataFolder data = job.own(DataFolder.open(folder, false));
            KafkaServices kafka = KafkaServices.open(job, DeploymentSettings.EMBEDDED, data);
            Namespace unmade = new Namespace("unmade");
            AtomicInteger starts = new AtomicInteger();

            SupervisedWorker supervised = job.own(new SupervisedWorker(
                    restarts -> starts.getAndIncrement() > 0
                            ? kafka.startWorker(data, 1, restarts)
                            : Worker.start(
                                    ZoneTopology.build(unmade, kafka.format(), 1),
                                    new Worker.Settings(
                                            kafka.cluster(),
                                            unmade,
                                            1,
                                            Duration.ofSeconds(1),
                                            folder.resolve("unmade"))),
                    true,
                    Duration.ofMillis(100),
                    new SimpleMeterRegistry(),
                    warnings::add));

            Await.until("the new worker", () -> !warnings.isEmpty() && supervised.isRunning());
            supervised.check();
        }

        assertThat(warnings)
                .singleElement()
                .asString()
                .contains("source topics were missing", "5 times", "It is being started again");
    }
}
