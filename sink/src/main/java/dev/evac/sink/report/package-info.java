/**
 * Builds HTML pages that hold their own styles, scripts and data, and so open offline. It knows how a page looks,
 * not what it says.
 */
@NullMarked
package dev.evac.sink.report;

import org.jspecify.annotations.NullMarked;
