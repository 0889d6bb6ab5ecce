package dev.evac.planning.grid;

import static java.util.Objects.requireNonNull;

import dev.evac.model.demand.Demand;
import dev.evac.model.event.Event;
import dev.evac.model.event.RecordedCharge;
import dev.evac.model.network.Network;
import dev.evac.model.network.Station;
import dev.evac.model.run.Study;
import dev.evac.model.time.Times;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The two extremes of how a car may have taken its recorded energy. A log does not say. */
enum CurveShape {
    /** At constant power, over its charging time or else its whole stay. */
    EVEN,

    /** From its arrival, at its recorded peak or else its charger's full power. */
    FLAT_OUT;

    /** A peak below the mean makes a car's power constant. */
    private static final double NO_PEAK_KW = 0.001;

    private record Reshaped(CurveShape shape, Demand demand) implements Demand {
        @Override
        public long start() {
            return demand.start();
        }

        @Override
        public long end() {
            return demand.end();
        }

        @Override
        public long expectedDrivers() {
            return demand.expectedDrivers();
        }

        @Override
        public Iterator<Supplier<List<Arrival>>> batches(Network network, long seed) {
            Map<String, Station> stations =
                    network.stations().stream().collect(Collectors.toMap(Station::id, station -> station));
            List<Arrival> all = new ArrayList<>();
            demand.batches(network, seed)
                    .forEachRemaining(batch -> batch.get()
                            .forEach(arrival -> all.add(new Arrival(
                                    arrival.time(),
                                    arrival.zone(),
                                    shape.of(
                                            arrival.request(),
                                            requireNonNull(stations.get(
                                                    arrival.request().station())))))));
            return List.<Supplier<List<Arrival>>>of(() -> all).iterator();
        }
    }

    /** A replay in which every car has this shape. */
    Study applyTo(Study study) {
        return study.withDemand(new Reshaped(this, study.demand()));
    }

    private Event.Request of(Event.Request request, Station station) {
        RecordedCharge charge = requireNonNull(request.charge());
        long millis = Objects.requireNonNullElse(charge.chargingMillis(), requireNonNull(request.stayMillis()));
        if (this == FLAT_OUT) {
            double kwh =
                    requireNonNull(request.kwh() == null ? station.service().typicalKwh() : request.kwh());
            millis = Math.max(
                    1,
                    Math.min(
                            millis,
                            Times.ofHours(kwh / Objects.requireNonNullElse(charge.peakKw(), charge.chargerKw()))));
        }
        return new Event.Request(
                request.driver(),
                null,
                station.id(),
                request.stayMillis(),
                request.kwh(),
                new RecordedCharge(charge.charger(), charge.chargerKw(), millis, NO_PEAK_KW, charge.proven()));
    }
}
