/** What more equipment at one station would gain, found by replaying its zone with and without it. */
@NullMarked
package dev.evac.model.upgrade;

import org.jspecify.annotations.NullMarked;
