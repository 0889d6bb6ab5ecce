package dev.evac.model.demand;

import static java.util.Objects.requireNonNull;

import dev.evac.model.event.Event;
import dev.evac.model.fault.BadValueException;
import dev.evac.model.fault.Require;
import dev.evac.model.network.Network;
import dev.evac.model.network.Point;
import dev.evac.model.random.Draws;
import dev.evac.model.time.Times;
import dev.evac.model.zoning.Locator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Poisson arrivals at drawn positions. Drivers are numbered from 1 in order of time. */
public record SyntheticDemand(long start, double hours, Profile profile, List<Area> areas) implements Demand {
    private static final int BATCH = 4096;
    private static final double MOST_DRIVERS = 1e10;

    public SyntheticDemand {
        if (start < 0 || start >= Times.LATEST) {
            throw new BadValueException("start", "must be from 1970 to 2199");
        }
        Require.positive("hours", hours, Math.floor(Times.toHours(Times.LATEST - start)));
        if (profile.peak() * hours > MOST_DRIVERS) {
            throw new BadValueException("hours", "times the peak rate must be at most ten billion drivers");
        }
        if (areas.isEmpty()) {
            throw new BadValueException("area", "must be given at least once");
        }
        areas = List.copyOf(areas);
    }

    /** The same areas, under a steady load. */
    public SyntheticDemand steady(double rate, double newHours) {
        return new SyntheticDemand(start, newHours, new Profile.Steady(rate), areas);
    }

    /** The run's load as six equally long parts, quietest first, each a share of the peak rate. */
    public List<Double> sharesOfPeak() {
        int parts = 6;
        int perPart = 1009;
        double[] rates = IntStream.range(0, parts * perPart)
                .mapToDouble(i -> profile.at(start, start + Times.ofHours(hours * (i + 0.5) / (parts * perPart))))
                .sorted()
                .toArray();
        if (rates[0] == profile.peak()) {
            return List.of(1.0);
        }
        return IntStream.range(0, parts)
                .mapToObj(part -> Arrays.stream(rates, part * perPart, (part + 1) * perPart)
                                .sum()
                        / perPart
                        / profile.peak())
                .toList();
    }

    @Override
    public long end() {
        return start + Times.ofHours(hours);
    }

    @Override
    public long expectedDrivers() {
        return Math.round(profile.mean() * hours);
    }

    @Override
    public Iterator<Supplier<List<Arrival>>> batches(Network network, long seed) {
        return new Batches(new Locator(network), seed);
    }

    /** Draws candidates at the peak rate, and keeps each in proportion to the rate at its time. */
    private final class Batches implements Iterator<Supplier<List<Arrival>>> {
        private final Locator locator;
        private final long seed;
        private final long key;
        private final double peak = profile.peak();
        private double elapsedHours;
        private long draws;
        private long drivers;

        Batches(Locator locator, long seed) {
            this.locator = locator;
            this.seed = seed;
            key = Draws.key(seed, "arrivals");
            step();
        }

        @Override
        public boolean hasNext() {
            return elapsedHours < hours;
        }

        @Override
        public Supplier<List<Arrival>> next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            long[] times = new long[BATCH];
            int count = 0;
            for (; count < BATCH && hasNext(); step()) {
                long time = start + (long) (elapsedHours * Times.HOUR);
                if (Draws.uniform(key, draws++) * peak < profile.at(start, time)) {
                    times[count++] = time;
                }
            }
            long first = drivers + 1;
            int size = count;
            drivers += size;
            return () -> place(first, times, size);
        }

        private void step() {
            elapsedHours += Draws.exponential(key, draws++) / peak;
        }

        private List<Arrival> place(long first, long[] times, int size) {
            Positions positions = new Positions(areas, seed);
            List<Arrival> arrivals = new ArrayList<>(size);
            for (int i = 0; i < size; i++) {
                Event.Request request = positions.request(first + i);
                Point position = request.position();
                int zone = position == null
                        ? locator.zoneOf(requireNonNull(request.station()))
                        : locator.nearestZone(position);
                arrivals.add(new Arrival(times[i], zone, request));
            }
            return arrivals;
        }
    }
}
