/**
 * Live load balancing. A power tree has a log of its own, and decides each place's limit from it.
 *
 * <p>A place has a <em>fallback</em>, which has no end, and may have a <em>lease</em>, which runs out by itself. It is
 * <em>counted</em> at the highest limit that it may still be obeying. No limit is raised unless the counts then fit
 * every level of the tree, so a crash or a lost message at any moment leaves the tree within its limits.
 */
@NullMarked
package dev.evac.model.balance;

import org.jspecify.annotations.NullMarked;
