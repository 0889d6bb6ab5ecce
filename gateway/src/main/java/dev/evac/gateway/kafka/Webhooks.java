package dev.evac.gateway.kafka;

import dev.evac.gateway.link.Dispatcher;
import dev.evac.gateway.webhook.WebhookReceiver;
import dev.evac.gateway.webhook.WebhookSender;
import dev.evac.schemas.client.Cluster;
import dev.evac.schemas.wire.WireFormat;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/** Keeps a queue running for each receiver that the administrator has named. */
public final class Webhooks implements AutoCloseable {
    private final Function<WebhookReceiver, WebhookQueue> opener;
    private final Consumer<String> warnings;
    private final Map<String, WebhookQueue> queues = new HashMap<>();

    /** {@code instance} is the same at every start of this gateway. The dispatcher must be attached. */
    public Webhooks(
            Cluster cluster,
            WireFormat format,
            String instance,
            Dispatcher dispatcher,
            MeterRegistry meters,
            Consumer<String> warnings) {
        this.warnings = warnings;
        opener = receiver -> new WebhookQueue(
                cluster,
                format,
                instance,
                new WebhookSender(receiver, dispatcher, meters, warnings),
                dispatcher,
                dispatcher.now());
    }

    /** Takes the file as it now stands. A receiver that keeps its name keeps its place in the queue. */
    public synchronized void use(List<WebhookReceiver> receivers) {
        Map<String, WebhookQueue> unnamed = new HashMap<>(queues);
        for (WebhookReceiver receiver : receivers) {
            unnamed.remove(receiver.name());
            queues.computeIfAbsent(receiver.name(), name -> opener.apply(receiver))
                    .sender()
                    .use(receiver);
            if (receiver.isExposed()) {
                warnings.accept("The messages for the webhook receiver " + receiver
                        + " cross the network as plain text. Give it an https URL.");
            }
        }
        queues.keySet().removeAll(unnamed.keySet());
        // Each waits a while for a broker that is away.
        unnamed.values().parallelStream().forEach(WebhookQueue::close);
    }

    @Override
    public void close() {
        use(List.of());
    }
}
