/** What simulate and replay share: their options, running policies side by side, and printing the result. */
@NullMarked
package dev.evac.cli.compare;

import org.jspecify.annotations.NullMarked;
