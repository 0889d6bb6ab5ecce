package dev.evac.streams;

import dev.evac.schemas.client.Cluster;
import dev.evac.schemas.topic.Namespace;
import dev.evac.schemas.wire.RegistryClient;
import dev.evac.schemas.wire.WireFormat;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;

/** The live topology without transactions, which no command allows. It is in this package to reach the settings. */
public final class AtLeastOnceWorker {
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    /** Rows leave long before their offsets are committed, so most kills fall between the two. */
    private static final Duration COMMIT_INTERVAL = Duration.ofSeconds(4);

    private AtLeastOnceWorker() {}

    /** Takes the brokers, the registry and the state folder. */
    public static void main(String[] arguments) {
        WireFormat format = WireFormat.register(RegistryClient.at(arguments[1], PATIENCE), Namespace.LIVE, PATIENCE);
        Map<String, Object> config = Worker.config(new Worker.Settings(
                Cluster.at(arguments[0]), Namespace.LIVE, 1, COMMIT_INTERVAL, Path.of(arguments[2])));
        config.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.AT_LEAST_ONCE);
        config.put("main.consumer.group.instance.id", "only");
        new KafkaStreams(
                        ZoneTopology.build(Namespace.LIVE, format, Namespace.LIVE_PARTITIONS),
                        new StreamsConfig(config))
                .start();
    }
}
