/**
 * Plays drivers and stations for simulations and replays. It tells the controller only what an operator could
 * observe, and reads from it only the offers.
 */
@NullMarked
package dev.evac.model.twin;

import org.jspecify.annotations.NullMarked;
