package dev.evac.model.run;

import static java.util.Objects.requireNonNull;

import dev.evac.model.demand.Demand;
import dev.evac.model.event.ZoneEvent;
import dev.evac.model.fault.BadValueException;
import dev.evac.model.network.CapacityChange;
import dev.evac.model.network.Network;
import dev.evac.model.settings.ZoneSettings;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/**
 * One policy on one network with one set of drivers.
 *
 * @param settings every zone's; it must have a simulation
 * @param changes what is in service when; a station that has a change at or before the start begins with that
 */
public record Run(String id, ZoneSettings settings, Network network, Demand demand, List<CapacityChange> changes) {
    public Run {
        requireNonNull(settings.simulation(), "a run needs simulation settings");
        if (!id.matches("[A-Za-z0-9._-]{1,200}")) {
            throw new BadValueException("run", "must be made of letters, digits, dots, dashes and underscores");
        }
        changes = changes.stream()
                .sorted(Comparator.comparingLong(CapacityChange::time))
                .toList();
    }

    public long seed() {
        return requireNonNull(settings.simulation()).seed();
    }

    /** About how many events the log has. */
    public long expectedEvents() {
        long stations = network.zones().stream()
                .mapToLong(zone -> zone.stations().size())
                .sum();
        return demand.expectedDrivers()
                + stations
                + changes.size()
                + 2L * network.zones().size();
    }

    /** Makes the whole log, in order within each zone. */
    public void forEachEvent(Consumer<ZoneEvent> out) {
        List<ZoneLog> logs =
                ZoneLog.of(this, zone -> (time, event) -> out.accept(new ZoneEvent(id, zone.id(), time, event)));
        new Rounds(this, logs, new Workers(1)).play(drivers -> {});
    }
}
