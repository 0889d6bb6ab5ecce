package dev.evac.model.state;

import dev.evac.model.api.Internal;
import dev.evac.model.network.LoadControl;

/**
 * A live power tree's settings and clock, and how many other records it has.
 *
 * @param clock when it was last looked at
 * @param eventAt the time of its last event that was no tick
 */
@Internal
public record TreeState(
        LoadControl control, long leaseMillis, long clock, long eventAt, long publishedAt, int supplies, int chargers)
        implements StateRecord {}
