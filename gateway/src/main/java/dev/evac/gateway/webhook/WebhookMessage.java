package dev.evac.gateway.webhook;

import java.util.function.BooleanSupplier;

/**
 * One message. It has the same id whenever its row is read, at any gateway.
 *
 * @param subject what it is about, in words for the operator
 * @param obsolete whether it has become useless or unsafe to send; once true, it stays so
 */
public record WebhookMessage(
        String id, WebhookKind kind, String station, String subject, String body, BooleanSupplier obsolete) {}
