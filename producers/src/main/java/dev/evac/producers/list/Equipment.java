package dev.evac.producers.list;

import dev.evac.model.network.SpeedClass;
import org.jspecify.annotations.Nullable;

/** Places of one speed class and power. Each value is null where the list does not give it. */
public record Equipment(
        @Nullable Integer places,
        @Nullable SpeedClass speedClass,
        @Nullable Double kw) {}
