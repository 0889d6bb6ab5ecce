/** The two ends of the pipeline as Kafka clients: events in, committed rows out. */
@NullMarked
package dev.evac.schemas.client;

import org.jspecify.annotations.NullMarked;
