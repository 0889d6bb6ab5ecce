/** The evac command. This package only dispatches; each command lives with its own helpers. */
@NullMarked
package dev.evac.cli;

import org.jspecify.annotations.NullMarked;
