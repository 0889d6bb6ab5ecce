/** Tariffs in studies: the stations that have them, and what a new one changes for drivers and takings. */
@NullMarked
package dev.evac.planning.tariff;

import org.jspecify.annotations.NullMarked;
