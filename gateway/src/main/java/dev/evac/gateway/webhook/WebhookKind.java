package dev.evac.gateway.webhook;

/** What a receiver can ask for. */
public enum WebhookKind {
    PRICES,
    LIMITS,
    SESSIONS
}
