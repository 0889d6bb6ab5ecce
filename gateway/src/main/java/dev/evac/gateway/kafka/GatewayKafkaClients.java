package dev.evac.gateway.kafka;

import dev.evac.gateway.link.Dispatcher;
import dev.evac.gateway.link.RepeatingTask;
import dev.evac.gateway.telemetry.TelemetryReader;
import dev.evac.model.fault.RunFailedException;
import dev.evac.schemas.client.Cluster;
import dev.evac.schemas.wire.WireFormat;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.kafka.common.KafkaException;

/** The Kafka clients that every gateway has, from their start to their stop. */
public final class GatewayKafkaClients implements AutoCloseable {
    private final Deque<Runnable> closers = new ArrayDeque<>();

    private GatewayKafkaClients() {}

    /**
     * Brings the row cache up to date, attaches the dispatcher, and starts to read.
     *
     * @param instance the same at every start of this gateway, so that a restart need not wait for the old member
     * @param check throws to give up
     */
    public static GatewayKafkaClients open(
            Cluster cluster,
            WireFormat format,
            String instance,
            Dispatcher dispatcher,
            TelemetryReader reader,
            Runnable check) {
        GatewayKafkaClients link = new GatewayKafkaClients();
        try {
            KafkaEventLog log = new KafkaEventLog(cluster, format);
            link.closers.push(log::close);
            log.prepare();
            KafkaBills bills = new KafkaBills(cluster, format);
            link.closers.push(bills::close);
            dispatcher.rowCache().sessions().attach(bills);
            RowCacheUpdater updater = new RowCacheUpdater(cluster, format, dispatcher.rowCache());
            link.closers.push(updater::close);
            updater.catchUp(dispatcher.now(), check);
            link.closers.push(new RepeatingTask("board", Duration.ZERO, updater::poll)::close);
            TelemetryTopic telemetry = new TelemetryTopic(cluster, instance, format, reader, dispatcher, log);
            link.closers.push(telemetry::close);
            dispatcher.attach(log);
            link.closers.push(new RepeatingTask("telemetry", Duration.ZERO, telemetry::poll)::close);
            return link;
        } catch (RuntimeException e) {
            link.close();
            throw e instanceof KafkaException
                    ? new RunFailedException(
                            "The gateway cannot use the topics evac.* at " + cluster + " (" + e
                                    + "). Check the brokers, and the rights to those topics.",
                            e)
                    : e;
        }
    }

    @Override
    public void close() {
        while (!closers.isEmpty()) {
            closers.pop().run();
        }
    }
}
