package dev.evac.cli.faults;

import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.producer.ProducerInterceptor;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;

/** A defect on purpose: only the first write of each key reaches a worker's changelog. */
public final class StateLoser implements ProducerInterceptor<byte[], byte[]> {
    private final Set<String> written = new HashSet<>();

    @Override
    public ProducerRecord<byte[], byte[]> onSend(ProducerRecord<byte[], byte[]> record) {
        return record.topic().endsWith("-changelog") && !written.add(new String(record.key(), StandardCharsets.UTF_8))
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
