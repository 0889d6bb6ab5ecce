/**
 * One station as a Markov chain over (busy, charges): its blocking, threshold and displacement. Pure arithmetic,
 * with no subtraction on the way to a probability, so that tiny ones keep their digits.
 */
@NullMarked
package dev.evac.model.chain;

import org.jspecify.annotations.NullMarked;
