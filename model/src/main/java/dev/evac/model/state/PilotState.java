package dev.evac.model.state;

import dev.evac.model.api.Internal;
import dev.evac.model.pilot.PilotPlan;
import java.util.List;

/**
 * A zone's latest pilot.
 *
 * @param draws as {@link PilotPlan#draw} gives them
 * @param block the one that the zone is in, as {@link PilotPlan#blockAt} gives it
 * @param followed whether the draw alone has decided pricing in that block so far
 */
@Internal
public record PilotState(PilotPlan plan, List<Boolean> draws, int block, boolean followed) implements StateRecord {}
