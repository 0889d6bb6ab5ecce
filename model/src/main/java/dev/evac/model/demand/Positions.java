package dev.evac.model.demand;

import dev.evac.model.event.Event;
import dev.evac.model.network.Point;
import dev.evac.model.random.Draws;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.random.BitsStreamGenerator;

/** Draws drivers' positions from a mixture of areas. For one thread. */
public final class Positions {
    /** Hands a key's draws to Commons Math's samplers. */
    private static final class KeyedGenerator extends BitsStreamGenerator {
        private static final long serialVersionUID = 1L;

        private long key;
        private long used;

        @Override
        public void setSeed(long seed) {
            key = seed;
            used = 0;
        }

        @Override
        public void setSeed(int seed) {
            setSeed((long) seed);
        }

        @Override
        public void setSeed(int[] seed) {
            setSeed(Arrays.hashCode(seed));
        }

        @Override
        public double nextDouble() {
            return Draws.uniform(key, used++);
        }

        @Override
        protected int next(int bits) {
            return (int) (Draws.bits(key, used++) >>> (64 - bits));
        }
    }

    private final KeyedGenerator generator = new KeyedGenerator();
    private final Map<Area.Spread, BetaDistribution> samplers = new HashMap<>();
    private final List<Area> areas;
    private final double[] weightUpTo;
    private final long key;

    public Positions(List<Area> areas, long seed) {
        this.areas = areas;
        key = Draws.key(seed, "positions");
        weightUpTo = areas.stream().mapToDouble(Area::weight).toArray();
        for (int area = 1; area < weightUpTo.length; area++) {
            weightUpTo[area] += weightUpTo[area - 1];
        }
    }

    /** The request of the driver with this number. */
    public Event.Request request(long driver) {
        Area area = areaOf(driver);
        String station = area.station();
        return new Event.Request(Long.toString(driver), station == null ? inside(area) : null, station, null, null);
    }

    /** The position of the driver with this number. */
    public Point of(long driver) {
        return inside(areaOf(driver));
    }

    private Area areaOf(long driver) {
        generator.setSeed(Draws.key(key, driver));
        int found = Arrays.binarySearch(weightUpTo, generator.nextDouble() * weightUpTo[weightUpTo.length - 1]);
        return areas.get(found >= 0 ? found : -found - 1);
    }

    private Point inside(Area area) {
        Area.Box box = area.box();
        Area.Box hole = area.hole();
        double x;
        double y;
        do {
            x = box.west() + draw(area.alongX()) * (box.east() - box.west());
            y = box.south() + draw(area.alongY()) * (box.north() - box.south());
        } while (hole != null && hole.contains(x, y));
        return new Point(x, y);
    }

    private double draw(Area.Spread spread) {
        if (spread.alpha() == 1 && spread.beta() == 1) {
            return generator.nextDouble();
        }
        return samplers.computeIfAbsent(spread, shape -> new BetaDistribution(generator, shape.alpha(), shape.beta()))
                .sample();
    }
}
