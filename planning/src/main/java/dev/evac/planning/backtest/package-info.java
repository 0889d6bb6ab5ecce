/**
 * Predicts each station's time full from the first part of a log, and scores that against the rest. A prediction may
 * know which places will be in service after the split, and nothing else of that time.
 */
@NullMarked
package dev.evac.planning.backtest;

import org.jspecify.annotations.NullMarked;
