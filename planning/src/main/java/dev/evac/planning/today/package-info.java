/** What a log shows of a network as it last stood, and of each station over time, with no modelled driver. */
@NullMarked
package dev.evac.planning.today;

import org.jspecify.annotations.NullMarked;
