package dev.evac.model.upgrade;

import dev.evac.model.network.Capacity;
import dev.evac.model.network.CapacityChange;
import dev.evac.model.network.Station;
import dev.evac.model.run.Study;

/**
 * Equipment that could be added to a station.
 *
 * @param description such as "one more charger"
 */
public record Upgrade(Station station, String description, int connectors, int slots, int storage) {
    /** The study with this in service whenever the station is. */
    public Study applyTo(Study study) {
        return study.withNetwork(
                study.network()
                        .map(other ->
                                other.id().equals(station.id()) ? other.withCapacity(grown(other.capacity())) : other),
                study.changes().stream()
                        .map(change -> change.station().equals(station.id())
                                        && change.capacity().places() > 0
                                ? new CapacityChange(change.time(), change.station(), grown(change.capacity()))
                                : change)
                        .toList());
    }

    private Capacity grown(Capacity capacity) {
        Integer before = capacity.connectors();
        return new Capacity(
                Math.min(Capacity.MAX_SLOTS, capacity.slots() + slots),
                Math.min(Capacity.MAX_STORAGE, capacity.storage() + storage),
                before == null ? null : Math.min(Capacity.MAX_SLOTS, before + connectors));
    }
}
