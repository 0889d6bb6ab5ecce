/**
 * Reads session logs into columns of numbers. Every row is used or counted with its reason, and no column that
 * identifies a driver is read.
 */
@NullMarked
package dev.evac.producers.session;

import org.jspecify.annotations.NullMarked;
