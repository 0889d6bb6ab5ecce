package dev.evac.gateway.kafka;

import dev.evac.gateway.webhook.WebhookMessage;
import dev.evac.gateway.webhook.WebhookOutbox;
import dev.evac.schemas.topic.Topic;
import java.util.ArrayDeque;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentSkipListSet;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * How far one partition has been read for one receiver, and which of its messages are still owed.
 *
 * <p>The committed offset is that of the oldest message that is owed. Its metadata is the offset at which the receiver
 * was new. A compacted topic is read again from there, because the rows before the committed offset say what the receiver
 * has been told.
 */
final class WebhookPartition {
    /**
     * A message that has been read.
     *
     * @param writtenAt its row's Kafka timestamp
     * @param readAt by {@link System#nanoTime}
     */
    record Read(WebhookMessage message, long offset, long writtenAt, long readAt) {}

    final TopicPartition id;
    final Topic<?> topic;

    /** Those that the outbox does not have yet. */
    final Queue<Read> read = new ArrayDeque<>();

    private final NavigableSet<Long> owed = new ConcurrentSkipListSet<>();
    private final long newAt;
    private final long servedUpTo;
    private long next;

    WebhookPartition(TopicPartition id, Topic<?> topic, OffsetAndMetadata committed) {
        this.id = id;
        this.topic = topic;
        servedUpTo = committed.offset();
        // An administrator's reset of the offsets leaves no metadata.
        newAt = committed.metadata().matches("\\d{1,18}")
                ? Math.min(servedUpTo, Long.parseLong(committed.metadata()))
                : servedUpTo;
        next = servedUpTo;
    }

    long readFrom() {
        return topic.keeps() == Topic.Keeps.LATEST ? newAt : servedUpTo;
    }

    void take(ConsumerRecord<?, ?> record, Optional<WebhookMessage> message) {
        if (record.offset() >= servedUpTo) {
            next = record.offset() + 1;
            message.ifPresent(news -> {
                owed.add(record.offset());
                read.add(new Read(news, record.offset(), record.timestamp(), System.nanoTime()));
            });
        }
    }

    void handFirstTo(WebhookOutbox outbox) {
        Read first = read.remove();
        outbox.add(first.message(), () -> owed.remove(first.offset()));
    }

    OffsetAndMetadata progress() {
        return new OffsetAndMetadata(Objects.requireNonNullElse(owed.ceiling(0L), next), Long.toString(newAt));
    }
}
