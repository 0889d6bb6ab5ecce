/**
 * How a station's rate of requests is estimated from its closed windows. A quiet window is never stepped through:
 * the rate at any later window follows from what is stored.
 */
@NullMarked
package dev.evac.model.rate;

import org.jspecify.annotations.NullMarked;
