/**
 * The settings that hold for a whole zone. They travel in the zone's log, so that a result is a function of the
 * log alone.
 */
@NullMarked
package dev.evac.model.settings;

import org.jspecify.annotations.NullMarked;
