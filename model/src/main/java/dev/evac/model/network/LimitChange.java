package dev.evac.model.network;

import dev.evac.model.api.Internal;
import org.jspecify.annotations.Nullable;

/**
 * A limit that holds in place of the listed one, or for a period beneath it. With neither amount, it lifts one.
 *
 * @param amps on each phase
 * @param from null for a limit with no period
 * @param until null for no end
 */
@Internal
public record LimitChange(
        @Nullable Double kw,
        @Nullable Double amps,
        @Nullable Long from,
        @Nullable Long until) {

    public boolean lifts() {
        return kw == null && amps == null;
    }

    /** Whether it holds at any moment from {@code first} to {@code last}. */
    public boolean holdsWithin(long first, long last) {
        return (from == null || from <= last) && (until == null || first < until);
    }
}
