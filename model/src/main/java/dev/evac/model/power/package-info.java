/**
 * How power is shared: equally, up to what each car can take, under every limit of a tree of feeder, connection and
 * charger. It knows no clock and no driver, and works in whole watts, so no result depends on the order of sums.
 */
@NullMarked
package dev.evac.model.power;

import org.jspecify.annotations.NullMarked;
