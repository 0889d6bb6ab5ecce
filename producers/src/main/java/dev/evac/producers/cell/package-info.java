/**
 * The spellings of single values: text, numbers, times, positions, opening hours and labels. Nothing here knows of
 * files or columns.
 */
@NullMarked
package dev.evac.producers.cell;

import org.jspecify.annotations.NullMarked;
