/** The command that answers for one station. */
@NullMarked
package dev.evac.cli.station;

import org.jspecify.annotations.NullMarked;
