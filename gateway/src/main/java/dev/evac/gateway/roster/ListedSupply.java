package dev.evac.gateway.roster;

import dev.evac.model.fault.Require;
import dev.evac.model.network.ChargerControl;
import dev.evac.model.network.Feeder;
import dev.evac.model.network.GridConnection;
import dev.evac.model.network.PhaseLimits;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The power behind a listed station.
 *
 * @param leastRoutedKw no driver is routed there for less
 * @param chargers by the ids that telemetry uses
 */
public record ListedSupply(
        GridConnection connection, PhaseLimits phases, double leastRoutedKw, Map<String, Rating> chargers) {
    /** {@code kw} is at each place, and {@code sharedKw} at all together. */
    public record Rating(double kw, @Nullable Double sharedKw, ChargerControl control) {}

    /** The id of its power tree. A feeder with no limit is one too, since it may be given one at any time. */
    public String tree() {
        Feeder feeder = connection.feeder();
        String name = feeder == null ? "connection " + connection.id() : "feeder " + feeder.id();
        return name.length() <= Require.MAX_TEXT
                ? name
                : name.substring(0, Require.MAX_TEXT / 2)
                        + UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8));
    }

    /** A connection or a charger that the list does not name goes by its station's id. */
    ListedSupply renamed(String oldId, String newId) {
        Map<String, Rating> ratings = new HashMap<>();
        chargers.forEach((id, rating) -> ratings.put(id.equals(oldId) ? newId : id, rating));
        return new ListedSupply(
                connection.id().equals(oldId) ? connection.withId(newId) : connection, phases, leastRoutedKw, ratings);
    }
}
