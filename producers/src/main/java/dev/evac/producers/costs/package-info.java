/** The cost file of an investment plan. */
@NullMarked
package dev.evac.producers.costs;

import org.jspecify.annotations.NullMarked;
