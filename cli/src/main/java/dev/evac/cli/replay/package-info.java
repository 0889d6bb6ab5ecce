/** The command that replays an operator's sessions, and what other commands need to do the same. */
@NullMarked
package dev.evac.cli.replay;

import org.jspecify.annotations.NullMarked;
