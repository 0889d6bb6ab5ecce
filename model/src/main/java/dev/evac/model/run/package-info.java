/** A whole run: the log that it makes, a runner that needs no broker, and the figures that sum it up. */
@NullMarked
package dev.evac.model.run;

import org.jspecify.annotations.NullMarked;
