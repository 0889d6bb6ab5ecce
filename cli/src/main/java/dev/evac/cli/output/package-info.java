/** How commands print: text tables for people, and one JSON document for programs. */
@NullMarked
package dev.evac.cli.output;

import org.jspecify.annotations.NullMarked;
