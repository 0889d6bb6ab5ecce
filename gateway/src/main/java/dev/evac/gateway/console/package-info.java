/**
 * What the operator's console shows, as JSON. It only reads the roster and the row cache. Stations are judged,
 * searched, sorted and paged here, so that an answer stays small however many there are.
 */
@NullMarked
package dev.evac.gateway.console;

import org.jspecify.annotations.NullMarked;
