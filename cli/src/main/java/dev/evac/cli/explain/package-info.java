/**
 * The command that shows how a quote's prices came about. It works from the rows that the live service wrote, and
 * changes nothing.
 */
@NullMarked
package dev.evac.cli.explain;

import org.jspecify.annotations.NullMarked;
