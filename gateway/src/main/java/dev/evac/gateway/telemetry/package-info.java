/** Reads what back offices report, and the JSON, times and status words that they share with chargers. */
@NullMarked
package dev.evac.gateway.telemetry;

import org.jspecify.annotations.NullMarked;
