/** The command that repeats the paper's experiments, and sets our figures beside the printed ones. */
@NullMarked
package dev.evac.cli.paper;

import org.jspecify.annotations.NullMarked;
