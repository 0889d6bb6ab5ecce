/** Reads a live service's rows back as records, from its DuckDB file or from PostgreSQL. It never writes. */
@NullMarked
package dev.evac.sink.query;

import org.jspecify.annotations.NullMarked;
