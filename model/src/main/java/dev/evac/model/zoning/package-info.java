/** Which stations can stand in for each other, and which station is nearest to a position. */
@NullMarked
package dev.evac.model.zoning;

import org.jspecify.annotations.NullMarked;
