/** Keeps chargers' reports on disk until Kafka has them, so that charging never waits for Kafka. */
@NullMarked
package dev.evac.gateway.spool;

import org.jspecify.annotations.NullMarked;
