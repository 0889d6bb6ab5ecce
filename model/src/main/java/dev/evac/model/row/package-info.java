/**
 * What evac says about a zone: flat rows, each with a natural key that starts with the run and the zone, so that
 * sinks can upsert. Times are milliseconds since the epoch.
 */
@NullMarked
package dev.evac.model.row;

import org.jspecify.annotations.NullMarked;
