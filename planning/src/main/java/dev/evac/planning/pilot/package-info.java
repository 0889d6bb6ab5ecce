/**
 * What a randomised trial of pricing shows, and how long one would have to run. Both go from rows to the totals of blocks,
 * and from pairs of blocks to an effect with its interval.
 */
@NullMarked
package dev.evac.planning.pilot;

import org.jspecify.annotations.NullMarked;
