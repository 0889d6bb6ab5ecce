package dev.evac.model.pricing;

import dev.evac.model.chain.Displacement;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.Service;
import dev.evac.model.settings.Travel;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How many later drivers one more car would block at each station of a zone, by the time that it got there.
 *
 * <p>The constants were chosen on the paper's network, and checked on others.
 */
final class Outlook {
    /**
     * The chain assumes that every later request comes. Routing turns some away, and more of the informed, so the
     * displacement is taken at these shares of the rate.
     */
    private static final double CAPTIVE_RATE_SHARE = 0.85;

    private static final double POOLED_RATE_SHARE = 0.7;

    /** Trips of a station's own drivers and of routed ones, as shares of the drive to its closest neighbour. */
    private static final double OWN_TRIP = 0.45;

    private static final double ROUTED_TRIP = 0.9;

    /** Ranks stations that will be full by the cars that they are over. */
    private static final double PER_CAR_OVER = 0.2;

    private static final int STEPS = 3;

    private final ZoneView zone;
    private final double informedShare;
    private final double milesPerHour;
    private final @Nullable Displacement[] tables;

    /** An event changes one station or two, so the others' answers still hold. */
    private final Answer[] forOwn;

    private final Answer[] forRouted;

    /** The last answer for a station, and the state that it was for. */
    private static final class Answer {
        int busy = -1;
        int charges;
        int onTheWay;
        double displaced;
    }

    /** Holds for as long as the zone's rates and the informed share do. */
    Outlook(ZoneView zone, double informedShare, Travel travel) {
        this.zone = zone;
        this.informedShare = informedShare;
        milesPerHour = travel.milesPerHour();
        tables = new Displacement[zone.size()];
        forOwn = new Answer[zone.size()];
        forRouted = new Answer[zone.size()];
        Arrays.setAll(forOwn, station -> new Answer());
        Arrays.setAll(forRouted, station -> new Answer());
    }

    /** For a driver whose nearest station it is, who may already be standing there. */
    double forOwnDriver(int station) {
        StationView view = zone.station(station);
        double ahead = recall(forOwn[station], station, OWN_TRIP);
        return view.room() == 0 ? Math.max(1, ahead) : ahead;
    }

    double forRoutedDriver(int station) {
        return recall(forRouted[station], station, ROUTED_TRIP);
    }

    private double recall(Answer last, int station, double trip) {
        StationView view = zone.station(station);
        if (last.busy != view.busy() || last.charges != view.charges() || last.onTheWay != view.onTheWay()) {
            last.busy = view.busy();
            last.charges = view.charges();
            last.onTheWay = view.onTheWay();
            last.displaced = after(station, trip);
        }
        return last.displaced;
    }

    /** Moves the station's mean state on: cars leave, the battery refills, and those on the way arrive. */
    private double after(int station, double trip) {
        StationView view = zone.station(station);
        List<ZoneView.Neighbour> neighbours = zone.neighbours(station);
        double hours = neighbours.isEmpty() ? 0 : trip * neighbours.get(0).miles() / milesPerHour;
        double arriving = (view.onTheWay() + (1 - informedShare) * view.smoothedRatePerHour() * hours) / STEPS;
        Service service = view.station().service();
        Capacity capacity = view.inService();
        double busy = view.busy();
        double charges = view.charges();
        for (int step = 0; step < STEPS; step++) {
            double refilled = Math.max(0, capacity.slots() - busy) * service.refillRatePerHour() * hours / STEPS;
            busy /= 1 + service.leaveRatePerHour() * hours / STEPS;
            charges = Math.min(capacity.storage(), charges + refilled)
                    - Math.max(0, busy + arriving - Math.max(busy, capacity.slots()));
            busy += arriving;
        }
        return charges < 0 ? 1 - PER_CAR_OVER * charges : between(table(station), busy, charges);
    }

    private static double between(Displacement table, double busy, double charges) {
        int cars = (int) busy;
        int level = (int) charges;
        double up = busy - cars;
        double lower = (1 - up) * table.at(cars, level) + up * table.at(cars + 1, level);
        return charges == level
                ? lower
                : lower
                        + (charges - level)
                                * ((1 - up) * table.at(cars, level + 1) + up * table.at(cars + 1, level + 1) - lower);
    }

    /** Where nearly all drivers can be routed, a station's load is its part of the neighbourhood's, not its own. */
    private Displacement table(int station) {
        Displacement table = tables[station];
        if (table == null) {
            StationView view = zone.station(station);
            double rates = view.smoothedRatePerHour();
            double thresholds = view.thresholdPerHour();
            for (ZoneView.Neighbour neighbour : zone.neighbours(station)) {
                rates += zone.station(neighbour.station()).smoothedRatePerHour();
                thresholds += zone.station(neighbour.station()).thresholdPerHour();
            }
            double pooled = informedShare * informedShare * informedShare;
            table = view.displacementNear((1 - pooled) * CAPTIVE_RATE_SHARE * view.smoothedRatePerHour()
                    + pooled * POOLED_RATE_SHARE * rates * view.thresholdPerHour() / thresholds);
            tables[station] = table;
        }
        return table;
    }
}
