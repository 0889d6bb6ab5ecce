/** Draws that depend on a seed and an id alone, so that every policy, engine and JVM meets the same drivers. */
@NullMarked
package dev.evac.model.random;

import org.jspecify.annotations.NullMarked;
