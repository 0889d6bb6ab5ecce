/** What a zone's log holds. An event that can be built is well formed; the engine judges whether it fits its zone. */
@NullMarked
package dev.evac.model.event;

import org.jspecify.annotations.NullMarked;
