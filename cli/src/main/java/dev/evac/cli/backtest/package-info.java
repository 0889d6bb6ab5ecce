/** The command that checks evac's predictions against a part of the log that they were not fitted on. */
@NullMarked
package dev.evac.cli.backtest;

import org.jspecify.annotations.NullMarked;
