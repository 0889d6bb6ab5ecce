package dev.evac.producers.scenario;

import dev.evac.model.network.Capacity;
import dev.evac.model.network.CapacityChange;
import dev.evac.model.network.Network;
import dev.evac.model.network.Station;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** From {@code from} until {@code to}, a station is without this many of its slots, or null for all of it. */
public record Outage(
        String station, long from, long to, @Nullable Integer slots) {
    /** What is in service when. Outages that overlap add up. */
    static List<CapacityChange> changes(List<Outage> outages, Network network) {
        Map<String, List<Outage>> byStation = outages.stream().collect(Collectors.groupingBy(Outage::station));
        List<CapacityChange> changes = new ArrayList<>();
        for (Station station : network.stations()) {
            List<Outage> own = byStation.getOrDefault(station.id(), List.of());
            own.stream()
                    .flatMap(outage -> Stream.of(outage.from, outage.to))
                    .sorted()
                    .distinct()
                    .forEach(time ->
                            changes.add(new CapacityChange(time, station.id(), left(station.capacity(), own, time))));
        }
        return changes;
    }

    private static Capacity left(Capacity whole, List<Outage> outages, long time) {
        int slots = whole.slots();
        for (Outage outage : outages) {
            if (outage.from <= time && time < outage.to) {
                slots -= Objects.requireNonNullElse(outage.slots, whole.slots());
            }
        }
        return slots <= 0 ? Capacity.NONE : whole.withSlots(slots);
    }
}
