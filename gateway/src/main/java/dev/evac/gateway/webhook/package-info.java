/**
 * Standard Webhooks: who gets them, what they say, and their delivery in order. Kafka's committed rows are the queue, and
 * the package {@code kafka} reads them.
 */
@NullMarked
package dev.evac.gateway.webhook;

import org.jspecify.annotations.NullMarked;
