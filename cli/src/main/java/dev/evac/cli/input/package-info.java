/** The flags that say how to read an operator's files, and the command that shows what was read. */
@NullMarked
package dev.evac.cli.input;

import org.jspecify.annotations.NullMarked;
