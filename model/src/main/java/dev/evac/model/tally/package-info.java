/** Sums up a run's rows by station, for tables, plans and the report. */
@NullMarked
package dev.evac.model.tally;

import org.jspecify.annotations.NullMarked;
