/**
 * The Kafka Streams application: it keeps one engine for each zone, and writes the zone's rows and state in the
 * transaction that consumes its events.
 */
@NullMarked
package dev.evac.streams;

import org.jspecify.annotations.NullMarked;
