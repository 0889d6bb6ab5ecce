package dev.evac.producers.scenario;

import static java.util.Objects.requireNonNull;

import dev.evac.model.demand.SyntheticDemand;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.network.Network;
import dev.evac.model.network.Station;
import dev.evac.model.run.Study;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A network with made-up demand.
 *
 * @param policies those to compare unless the user names others
 * @param comparesEvenSlots whether that comparison starts with flat prices on evenly shared slots
 */
public record Scenario(
        String name,
        long seed,
        Study study,
        SyntheticDemand demand,
        List<Outage> outages,
        SlotLimits grid,
        List<String> policies,
        boolean comparesEvenSlots) {

    /** A Monday. */
    public static final Instant USUAL_START = Instant.parse("2026-01-05T00:00:00Z");

    public static final double USUAL_HOURS = 336;

    public static Scenario of(ScenarioText text) {
        return ScenarioReader.read(text.root());
    }

    public Scenario withDemand(SyntheticDemand newDemand) {
        return new Scenario(
                name, seed, study.withDemand(newDemand), newDemand, outages, grid, policies, comparesEvenSlots);
    }

    /** Refuses a network with a station whose cars share power, since that has no slots to move. */
    public void requireSlots() {
        for (Station station : study.network().stations()) {
            if (station.supply() != null) {
                throw new BadInputException(
                        "Station " + station.id()
                                + " shares power in kW, so it has no slots to share out. Give it slots, or size its connection from a session log with `evac grid`.");
            }
        }
    }

    /** The study with the same slots shared out evenly. Those left over go to the highest ids. */
    public Study withEvenSlots() {
        requireSlots();
        List<Station> stations = study.network().stations();
        int total = stations.stream()
                .mapToInt(station -> station.capacity().slots())
                .sum();
        Map<String, Integer> slots = new HashMap<>();
        for (int i = 0; i < stations.size(); i++) {
            slots.put(stations.get(i).id(), (total + i) / stations.size());
        }
        Network even = study.network()
                .map(station ->
                        station.withCapacity(station.capacity().withSlots(requireNonNull(slots.get(station.id())))));
        return study.withNetwork(even, Outage.changes(outages, even));
    }
}
