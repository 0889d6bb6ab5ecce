/** Reads scenario files: TOML that describes stations, made-up demand, drivers and policies. */
@NullMarked
package dev.evac.producers.scenario;

import org.jspecify.annotations.NullMarked;
