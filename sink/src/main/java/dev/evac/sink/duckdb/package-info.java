/** Stores rows in a DuckDB file, in tables that follow the topics' schemas. */
@NullMarked
package dev.evac.sink.duckdb;

import org.jspecify.annotations.NullMarked;
