package dev.evac.gateway.kafka;

import dev.evac.gateway.link.RepeatingTask;
import dev.evac.gateway.session.BillArchive;
import dev.evac.gateway.session.BillIndex;
import dev.evac.model.fault.RunFailedException;
import dev.evac.model.row.Correction;
import dev.evac.model.row.Outcome;
import dev.evac.schemas.client.Cluster;
import dev.evac.schemas.client.RowReader;
import dev.evac.schemas.topic.Namespace;
import dev.evac.schemas.topic.Topic;
import dev.evac.schemas.wire.WireFormat;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.TopicPartition;

/** Reads a bill from its topic when it is asked for. Memory holds only an index, which is built again at each start. */
final class KafkaBills implements BillArchive, AutoCloseable {
    private static final List<Topic<?>> TOPICS = List.of(Topic.OUTCOMES, Topic.CORRECTIONS);
    private static final int MOST_BILLS = 2_000_000;
    private static final int MOST_QUESTIONS = 1000;
    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final Duration POLL = Duration.ofMillis(10);
    private static final Duration IDLE = Duration.ofMillis(200);

    private record Question(String charger, String session, CompletableFuture<List<Outcome>> answer) {}

    private final BlockingQueue<Question> questions = new ArrayBlockingQueue<>(MOST_QUESTIONS);
    private final BillIndex index = new BillIndex(MOST_BILLS);
    private final RowReader follower;
    private final RowReader fetcher;
    private final List<TopicPartition> partitions;
    private final RepeatingTask loop;
    private volatile boolean closed;

    KafkaBills(Cluster cluster, WireFormat format) {
        Map<String, String> properties = new HashMap<>(cluster.properties());
        properties.put(ConsumerConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, "3000");
        // A question waits behind the fetch that is under way.
        properties.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, "1");
        follower = new RowReader(new Cluster(properties), Namespace.LIVE, format, Namespace.LIVE_PARTITIONS, TOPICS);
        properties.put(ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, "16384");
        properties.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, "1");
        fetcher = new RowReader(new Cluster(properties), Namespace.LIVE, format, Namespace.LIVE_PARTITIONS, TOPICS);
        partitions = follower.partitions();
        loop = new RepeatingTask("bills", Duration.ZERO, this::round);
    }

    @Override
    public CompletableFuture<List<Outcome>> find(String charger, String session) {
        Question question = new Question(charger, session, new CompletableFuture<>());
        return questions.offer(question)
                ? question.answer().orTimeout(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
                : CompletableFuture.failedFuture(new RunFailedException("Too many questions about sessions wait."));
    }

    @Override
    public void close() {
        closed = true;
        loop.close();
        follower.close();
        fetcher.close();
    }

    private void round() {
        List<Question> asked = new ArrayList<>();
        try {
            Question first = questions.poll(follow(Duration.ZERO) > 0 ? 0 : IDLE.toMillis(), TimeUnit.MILLISECONDS);
            if (first != null) {
                asked.add(first);
                questions.drainTo(asked);
                answer(asked);
            }
        } catch (RuntimeException e) {
            asked.forEach(question -> question.answer().completeExceptionally(e));
            throw e;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Every gateway first reads what was committed before the question, so none gives an older revision. */
    private void answer(List<Question> asked) {
        Map<TopicPartition, Long> ends = follower.ends();
        while (!closed && follower.unread(ends) > 0) {
            follow(POLL);
        }
        for (Question question : asked) {
            if (!closed && !question.answer().isDone()) {
                question.answer()
                        .complete(index.find(question.charger(), question.session()).stream()
                                .map(address -> fetcher.rowAt(
                                        partitions.get((int) (address % partitions.size())),
                                        address / partitions.size()))
                                .flatMap(Optional::stream)
                                .map(KafkaBills::billIn)
                                .toList());
            }
        }
    }

    private int follow(Duration wait) {
        return follower.poll(wait, (record, row) -> {
            Outcome bill = billIn(row);
            if (bill.charger() != null && bill.session() != null) {
                int partition = partitions.indexOf(new TopicPartition(record.topic(), record.partition()));
                index.add(
                        bill.charger(),
                        bill.session(),
                        record.timestamp(),
                        record.offset() * partitions.size() + partition);
            }
        });
    }

    private static Outcome billIn(Object row) {
        return row instanceof Correction correction ? correction.outcome() : (Outcome) row;
    }
}
