package dev.evac.model.pricing;

import dev.evac.model.chain.Chain;
import dev.evac.model.chain.Displacement;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.Point;
import dev.evac.model.network.Service;
import dev.evac.model.network.Station;
import dev.evac.model.network.Terms;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Stations along a road, in whatever state a test puts them, with no controller. A car stays an hour. */
final class FixedZone implements ZoneView {
    static final Service SERVICE = new Service(1, 2, 20.0, null);

    final List<FixedStation> stations = new ArrayList<>();
    double informedShare = 1;
    long version;

    /** By version, for a test that tells. */
    final Map<Long, Integer> changes = new HashMap<>();

    /** Erlang's loss formula, from its definition. */
    static double erlangB(int places, double load) {
        double term = 1;
        double sum = 1;
        for (int cars = 1; cars <= places; cars++) {
            term *= load / cars;
            sum += term;
        }
        return term / sum;
    }

    /** The closed form for a station with no battery. */
    static double displacement(int busy, int places, double load) {
        return erlangB(places, load) / erlangB(busy, load);
    }

    FixedStation add(double mile, Capacity capacity, double ratePerHour, int busy) {
        FixedStation station = new FixedStation(size(), mile, capacity, ratePerHour);
        station.busy = busy;
        stations.add(station);
        return station;
    }

    @Override
    public int size() {
        return stations.size();
    }

    @Override
    public StationView station(int number) {
        return stations.get(number);
    }

    @Override
    public List<Neighbour> neighbours(int station) {
        return stations.stream()
                .filter(other -> other.number != station)
                .map(other -> new Neighbour(other.number, Math.abs(other.mile - stations.get(station).mile)))
                .sorted(Comparator.comparingDouble(Neighbour::miles))
                .toList();
    }

    @Override
    public boolean isOpenToAll(int station) {
        return stations.get(station).open;
    }

    @Override
    public double informedShare() {
        return informedShare;
    }

    @Override
    public long version() {
        return version;
    }

    @Override
    public long ratesVersion() {
        return 0;
    }

    @Override
    public int changedIn(long earlier) {
        return changes.getOrDefault(earlier, -1);
    }

    static final class FixedStation implements StationView {
        private final int number;
        private final double mile;
        private final Capacity capacity;
        private final double rate;
        Terms terms = Terms.at(4);
        Service service = SERVICE;
        boolean open = true;
        double threshold = 1;
        double crowding = 1;
        int busy;
        int charges;
        int onTheWay;

        private FixedStation(int number, double mile, Capacity capacity, double rate) {
            this.number = number;
            this.mile = mile;
            this.capacity = capacity;
            this.rate = rate;
        }

        @Override
        public int number() {
            return number;
        }

        @Override
        public Station station() {
            return Station.of("s" + number, new Point(mile, 0), capacity, service, terms);
        }

        @Override
        public Capacity inService() {
            return capacity;
        }

        @Override
        public double ratePerHour() {
            return rate;
        }

        @Override
        public double smoothedRatePerHour() {
            return rate;
        }

        @Override
        public double thresholdPerHour() {
            return threshold;
        }

        @Override
        public double quota() {
            return 0;
        }

        @Override
        public int busy() {
            return busy;
        }

        @Override
        public int charges() {
            return charges;
        }

        @Override
        public int onTheWay() {
            return onTheWay;
        }

        /** At exactly this rate, so that the closed form applies. */
        @Override
        public Displacement displacementNear(double ratePerHour) {
            return new Chain(capacity, service).displacement(ratePerHour);
        }

        @Override
        public double crowding() {
            return crowding;
        }

        @Override
        public double price() {
            return terms.normalPrice();
        }
    }
}
