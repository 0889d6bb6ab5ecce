package dev.evac.model.run;

import dev.evac.model.demand.Demand;
import dev.evac.model.network.CapacityChange;
import dev.evac.model.network.Network;
import dev.evac.model.network.Zone;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Splits a study into one for each zone, with the drivers drawn once, for searches that rerun a zone many times. */
public final class ZoneStudies {
    /** One zone's drivers, already drawn. */
    private record Drawn(long start, long end, List<Arrival> arrivals) implements Demand {
        @Override
        public long expectedDrivers() {
            return arrivals.size();
        }

        @Override
        public Iterator<Supplier<List<Arrival>>> batches(Network network, long seed) {
            return List.<Supplier<List<Arrival>>>of(() -> arrivals).iterator();
        }
    }

    private ZoneStudies() {}

    /** The wanted zones' studies, in the network's order. Run each with the same {@code seed}. */
    public static List<Study> of(Study study, long seed, Predicate<Zone> wanted) {
        Network network = study.network();
        if (network.zones().stream().noneMatch(wanted)) {
            return List.of();
        }
        List<@Nullable List<Demand.Arrival>> drawn = new ArrayList<>();
        network.zones().forEach(zone -> drawn.add(wanted.test(zone) ? new ArrayList<>() : null));
        study.demand().batches(network, seed).forEachRemaining(batch -> {
            for (Demand.Arrival arrival : batch.get()) {
                List<Demand.Arrival> arrivals = drawn.get(arrival.zone());
                if (arrivals != null) {
                    arrivals.add(new Demand.Arrival(arrival.time(), 0, arrival.request()));
                }
            }
        });
        Map<String, List<CapacityChange>> changes =
                study.changes().stream().collect(Collectors.groupingBy(CapacityChange::station));
        List<Study> studies = new ArrayList<>();
        for (int index = 0; index < drawn.size(); index++) {
            Zone zone = network.zones().get(index);
            List<Demand.Arrival> arrivals = drawn.get(index);
            if (arrivals != null) {
                Demand demand = new Drawn(study.demand().start(), study.demand().end(), arrivals);
                List<CapacityChange> own = zone.stations().stream()
                        .flatMap(station -> changes.getOrDefault(station.id(), List.of()).stream())
                        .toList();
                studies.add(study.withDemand(demand).withNetwork(new Network(network.surface(), List.of(zone)), own));
            }
        }
        return studies;
    }
}
