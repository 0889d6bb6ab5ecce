/** The operator's move in the paper's game: the search for each station's θ. */
@NullMarked
package dev.evac.model.tuning;

import org.jspecify.annotations.NullMarked;
