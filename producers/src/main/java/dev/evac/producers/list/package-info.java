/**
 * Reads station lists, from operators and public registers, as chargers with whatever the list says of them. What
 * it leaves out is inferred elsewhere.
 */
@NullMarked
package dev.evac.producers.list;

import org.jspecify.annotations.NullMarked;
