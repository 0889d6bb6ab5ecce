/** Event time, which is milliseconds since 1970 in UTC throughout. Nothing here reads a clock. */
@NullMarked
package dev.evac.model.time;

import org.jspecify.annotations.NullMarked;
