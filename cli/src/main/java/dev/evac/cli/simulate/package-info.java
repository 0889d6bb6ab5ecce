/** The command that compares policies on a scenario's made-up drivers. */
@NullMarked
package dev.evac.cli.simulate;

import org.jspecify.annotations.NullMarked;
