/** Finds when a survey's stations opened, closed or changed, and so the network as it last stood, with its recent sessions. */
@NullMarked
package dev.evac.producers.recent;

import org.jspecify.annotations.NullMarked;
