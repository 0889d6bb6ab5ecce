/** Sends a recorded log through the live service, on the log's own clock. */
@NullMarked
package dev.evac.runtime.play;

import org.jspecify.annotations.NullMarked;
