/** Where and when drivers appear: drawn from a scenario, or taken from a session log. */
@NullMarked
package dev.evac.model.demand;

import org.jspecify.annotations.NullMarked;
