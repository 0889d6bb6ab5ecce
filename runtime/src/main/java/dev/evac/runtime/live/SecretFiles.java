package dev.evac.runtime.live;

import dev.evac.gateway.access.Secrets;
import dev.evac.gateway.webhook.WebhookReceiver;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The files that say who is admitted, and who gets webhooks. Any may be absent.
 *
 * @param acceptAll whether listed chargers need no password, and every id tag may charge, unless a file says otherwise
 */
public record SecretFiles(
        @Nullable Path tokens,
        @Nullable Path passwords,
        @Nullable Path tags,
        @Nullable Path webhooks,
        boolean acceptAll) {
    Secrets read() {
        return Secrets.read(tokens, passwords, tags, acceptAll);
    }

    List<WebhookReceiver> receivers() {
        return WebhookReceiver.read(webhooks);
    }

    List<Path> files() {
        return Stream.of(tokens, passwords, tags, webhooks)
                .filter(Objects::nonNull)
                .toList();
    }
}
