/**
 * Turns one zone's log into its rows, by joining the controller to the twin. The same engine runs inside Kafka
 * Streams and without a broker.
 */
@NullMarked
package dev.evac.model.engine;

import org.jspecify.annotations.NullMarked;
