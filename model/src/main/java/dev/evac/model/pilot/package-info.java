/**
 * The design of a randomised trial of pricing: its blocks of time, its draws and its main measure. A live zone follows
 * it, and {@code planning} works out what it showed.
 */
@NullMarked
package dev.evac.model.pilot;

import org.jspecify.annotations.NullMarked;
