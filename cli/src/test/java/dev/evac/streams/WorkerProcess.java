package dev.evac.streams;

import dev.evac.model.fault.RunFailedException;
import dev.evac.schemas.client.Cluster;
import dev.evac.schemas.topic.Namespace;
import dev.evac.schemas.wire.RegistryClient;
import dev.evac.schemas.wire.WireFormat;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.producer.ProducerInterceptor;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;

/** The production worker as a process, with short time-outs. It is in this package to reach the worker's settings. */
public final class WorkerProcess {
    public static final Duration TRANSACTION_TIMEOUT = Duration.ofSeconds(10);

    private static final Duration PATIENCE = Duration.ofMinutes(3);

    /** A defect that is built in on purpose, to show that the harness notices. */
    public enum Flaw {
        NONE,
        AT_LEAST_ONCE,
        LOSES_STATE_WRITES
    }

    /** Lets only the first write of each key of a changelog through. */
    public static final class StateLoser implements ProducerInterceptor<byte[], byte[]> {
        private final Set<String> written = new HashSet<>();

        @Override
        public ProducerRecord<byte[], byte[]> onSend(ProducerRecord<byte[], byte[]> record) {
            return record.topic().endsWith("-changelog")
                            && !written.add(new String(record.key(), StandardCharsets.UTF_8))
                    ? new ProducerRecord<>(record.topic(), record.partition(), new byte[] {0}, null)
                    : record;
        }

        @Override
        public void onAcknowledgement(RecordMetadata metadata, Exception exception) {}

        @Override
        public void configure(Map<String, ?> settings) {}

        @Override
        public void close() {}
    }

    private WorkerProcess() {}

    /** Takes the brokers, the registry, the prefix, the partitions, the state folder and the flaw. */
    public static void main(String[] arguments) throws InterruptedException {
        Namespace namespace = new Namespace(arguments[2]);
        Path state = Path.of(arguments[4]);
        Flaw flaw = Flaw.valueOf(arguments[5]);
        Map<String, String> properties = new HashMap<>(Map.of(
                "bootstrap.servers",
                arguments[0],
                "consumer.session.timeout.ms",
                "6000",
                "producer.transaction.timeout.ms",
                Long.toString(TRANSACTION_TIMEOUT.toMillis())));
        if (flaw == Flaw.LOSES_STATE_WRITES) {
            properties.put("producer.interceptor.classes", StateLoser.class.getName());
        }
        WireFormat format = WireFormat.register(RegistryClient.at(arguments[1], PATIENCE), namespace, PATIENCE);
        Topology topology = ZoneTopology.build(namespace, format, Integer.parseInt(arguments[3]));
        Worker.Settings settings =
                new Worker.Settings(new Cluster(properties), namespace, 1, Duration.ofMillis(500), state);
        if (flaw == Flaw.AT_LEAST_ONCE) {
            Map<String, Object> config = Worker.config(settings);
            config.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.AT_LEAST_ONCE);
            new KafkaStreams(topology, new StreamsConfig(config)).start();
            Thread.currentThread().join();
        }
        Worker worker = Worker.start(topology, settings);
        Runtime.getRuntime().addShutdownHook(new Thread(worker::close));
        try {
            while (true) {
                worker.check();
                Thread.sleep(200);
            }
        } catch (RunFailedException e) {
            System.err.println(e.getMessage() + " Cause: " + e.getCause());
            System.exit(1);
        }
    }
}
