/**
 * Turns a file of any supported format into a header and a stream of rows of text, within stated limits. It does
 * not know what the columns mean.
 */
@NullMarked
package dev.evac.producers.table;

import org.jspecify.annotations.NullMarked;
