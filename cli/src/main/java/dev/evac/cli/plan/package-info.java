/** The command that sizes stations: from the chain for a scenario, and by replays for a session log. */
@NullMarked
package dev.evac.cli.plan;

import org.jspecify.annotations.NullMarked;
