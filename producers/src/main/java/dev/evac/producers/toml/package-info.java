/** Reads the TOML files that people write, with errors that name a line and a remedy. */
@NullMarked
package dev.evac.producers.toml;

import org.jspecify.annotations.NullMarked;
