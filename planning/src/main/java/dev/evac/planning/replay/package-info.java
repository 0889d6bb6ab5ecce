/** Studies of an operator's own sessions: the replay and the ranking of upgrades. */
@NullMarked
package dev.evac.planning.replay;

import org.jspecify.annotations.NullMarked;
