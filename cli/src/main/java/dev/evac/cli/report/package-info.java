/** What the report of a simulation or replay says. The sink's page builder decides how it looks. */
@NullMarked
package dev.evac.cli.report;

import org.jspecify.annotations.NullMarked;
