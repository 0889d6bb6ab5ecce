/**
 * Finds what a table's columns mean, from their names and from what the user says, and keeps the record of what
 * was taken for what.
 */
@NullMarked
package dev.evac.producers.column;

import org.jspecify.annotations.NullMarked;
