/** A further worker for a job on the user's cluster. */
@NullMarked
package dev.evac.cli.worker;

import org.jspecify.annotations.NullMarked;
