/** Copies a results file's tables to CSV or Parquet. */
@NullMarked
package dev.evac.sink.export;

import org.jspecify.annotations.NullMarked;
