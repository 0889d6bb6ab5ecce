/** The command that searches for the myopic price's θ. */
@NullMarked
package dev.evac.cli.tune;

import org.jspecify.annotations.NullMarked;
