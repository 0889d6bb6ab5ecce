package dev.evac.producers.survey;

import dev.evac.model.network.Point;
import dev.evac.model.network.SpeedClass;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A station that a live service already has. Its bills and history hang on it, so its rows stay one station under its
 * id, however they would be grouped afresh.
 *
 * @param chargers those with ids of their own
 */
public record ServedStation(
        String id,
        String name,
        SpeedClass speedClass,
        @Nullable Point position,
        Set<String> chargers) {
    /** Only the AC and the DC station of one name can have been one site. */
    boolean isApartFrom(ServedStation other) {
        return !id.equals(other.id) && (speedClass == other.speedClass || !name.equals(other.name));
    }
}
