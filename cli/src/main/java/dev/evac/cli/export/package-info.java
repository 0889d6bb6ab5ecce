/** The command that copies results to CSV or Parquet. */
@NullMarked
package dev.evac.cli.export;

import org.jspecify.annotations.NullMarked;
