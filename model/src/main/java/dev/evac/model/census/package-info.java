/**
 * What a session log shows by itself, with no modelled driver: how often each station was full, and estimates of
 * the drivers who found it so.
 */
@NullMarked
package dev.evac.model.census;

import org.jspecify.annotations.NullMarked;
