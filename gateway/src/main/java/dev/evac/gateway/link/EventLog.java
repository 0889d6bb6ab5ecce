package dev.evac.gateway.link;

import dev.evac.model.event.ZoneEvent;
import dev.evac.schemas.topic.LastHeartbeat;
import dev.evac.schemas.topic.Reject;
import java.util.concurrent.CompletableFuture;

/** Where events and rejects are kept. Any thread may call it. */
public interface EventLog {
    /**
     * Completes once the event is safe. Events that one thread appends to a zone keep their order. A {@code TickAll}
     * reaches every zone.
     */
    CompletableFuture<?> append(ZoneEvent event);

    /** The same, for power trees. */
    CompletableFuture<?> appendToTree(ZoneEvent event);

    /** Every gateway's {@link RowCache} hears of it. */
    CompletableFuture<?> share(LastHeartbeat heartbeat);

    CompletableFuture<?> reject(Reject reject);
}
