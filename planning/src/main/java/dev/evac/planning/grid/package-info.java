/** How much grid a site needs: its load, what each size of connection costs its drivers, and how to split a feeder. */
@NullMarked
package dev.evac.planning.grid;

import org.jspecify.annotations.NullMarked;
