package dev.evac.model.twin;

import dev.evac.model.network.GridConnection;
import dev.evac.model.network.SiteBattery;
import dev.evac.model.power.FairShare;
import dev.evac.model.power.PowerTree;
import dev.evac.model.power.Watts;
import dev.evac.model.state.ConnectionState;
import dev.evac.model.time.Times;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;

/** One connection through time: the cars that charge from it, its battery, and its meter. */
final class SimulatedConnection {
    private static final Comparator<ChargingCar> FIRST_TO_LEAVE = (one, other) -> one.deadline != other.deadline
            ? Long.compare(one.deadline, other.deadline)
            : Long.compare(one.order, other.order);

    /** Told of a car that has stopped charging, with what it then lacks in millijoules. */
    interface Stopped {
        void accept(ChargingCar car, long lacking, long now);
    }

    final PowerTree.Branch branch;

    private final SimulatedStations stations;
    private final LoadMeter meter;
    private final Deliveries deliveries;
    private final TreeSet<ChargingCar> cars = new TreeSet<>(FIRST_TO_LEAVE);
    private final long batteryWatts;
    private final long batterySize;
    private final double efficiency;
    private long stored;
    private long now;
    private long arrivals;

    /** With no car and a full battery. */
    SimulatedConnection(
            GridConnection connection, PowerTree.Branch branch, SimulatedStations stations, LoadMeter meter, long now) {
        SiteBattery battery = connection.battery();
        this.branch = branch;
        this.stations = stations;
        this.meter = meter;
        this.now = now;
        deliveries = new Deliveries(now);
        batteryWatts = battery == null ? 0 : Watts.of(battery.kw());
        batterySize = battery == null ? 0 : Watts.millijoules(battery.kwh());
        efficiency = battery == null ? 1 : battery.efficiency();
        stored = batterySize;
    }

    /** Takes up all of a saved state but its cars, which are to be added in their order. */
    void restore(ConnectionState state) {
        now = state.at();
        deliveries.advanceTo(now);
        stored = state.batteryMillijoules();
        meter.restore(state.window());
    }

    ConnectionState state() {
        return new ConnectionState(
                now,
                stored,
                meter.state(),
                cars.stream()
                        .sorted(Comparator.comparingLong(car -> car.order))
                        .map(car -> new ConnectionState.Car(
                                car.trip, car.station, car.charger, car.startedAt, delivered(car)))
                        .toList());
    }

    /** Lets time pass at the branch's present powers. */
    void advanceTo(long time) {
        deliveries.advanceTo(time);
        boolean quiet = cars.isEmpty() && branch.battery() == 0;
        while (now < time) {
            long window = Times.windowOf(now);
            long until = Math.min(time, (window + 1) * Times.WINDOW);
            if (!quiet) {
                meter.add(branch, until - now);
                stored += storing() * (until - now);
            }
            if (until == (window + 1) * Times.WINDOW) {
                meter.close(window, stored);
            }
            now = quiet ? time : until;
        }
    }

    /** Writes the last window, though it has not ended. */
    void finish() {
        meter.close(Times.windowOf(now), stored);
    }

    /** A battery that could not keep its full power up for a millisecond counts as empty, or as full. */
    void offerBattery() {
        branch.offerBattery(
                stored < batteryWatts ? 0 : batteryWatts, batterySize - stored < batteryWatts ? 0 : batteryWatts);
    }

    /** Takes up the branch's new powers, and returns when they next have to change. */
    long follow() {
        deliveries.setLevel(branch.level());
        long next = cars.isEmpty() ? Times.NEVER : Math.min(deliveries.next(), cars.first().deadline);
        long storing = storing();
        return storing == 0
                ? next
                : Math.min(next, now + (storing < 0 ? stored / -storing : (batterySize - stored) / storing));
    }

    void add(ChargingCar car, long delivered) {
        car.order = arrivals++;
        cars.add(car);
        stations.chargersOf(car.station).charging(car);
        start(car, delivered);
        shareCharger(car);
    }

    /** Moves on every car that has ended a step, and lets go of those that are charged or must leave. */
    void settleDue(Stopped stopped) {
        while (true) {
            ChargingCar car = deliveries.done();
            if (car == null && (cars.isEmpty() || cars.first().deadline > now)) {
                return;
            }
            car = car == null ? cars.first() : car;
            long delivered = stop(car);
            if (delivered < car.curve.energy() && now < car.deadline) {
                start(car, delivered);
            } else {
                cars.remove(car);
                stations.chargersOf(car.station).stopped(car);
                stopped.accept(car, car.curve.energy() - delivered, now);
            }
            shareCharger(car);
        }
    }

    private void start(ChargingCar car, long delivered) {
        start(car, delivered, car.curve.wattsAfter(delivered));
    }

    private void start(ChargingCar car, long delivered, long watts) {
        car.watts = watts;
        car.stepEnd = car.curve.stepEndAfter(delivered);
        branch.cars.add(watts);
        deliveries.add(car, car.stepEnd - delivered);
    }

    /** Returns what the car has had. */
    private long stop(ChargingCar car) {
        long delivered = delivered(car);
        branch.cars.remove(car.watts);
        deliveries.remove(car);
        return delivered;
    }

    private long delivered(ChargingCar car) {
        return car.stepEnd - deliveries.lacking(car);
    }

    /** A charger's own limit lowers what its cars ask of the connection, which keeps the whole max-min fair. */
    private void shareCharger(ChargingCar changed) {
        SimulatedChargers chargers = stations.chargersOf(changed.station);
        List<ChargingCar> sharing = chargers.sharingWith(changed);
        if (sharing.isEmpty()) {
            return;
        }
        FairShare wants = new FairShare();
        sharing.forEach(car -> wants.add(car.curve.wattsAfter(car.stepEnd - 1)));
        long level = Math.max(1, wants.levelFor(chargers.sharedWatts(changed)));
        for (ChargingCar car : sharing) {
            long watts = Math.min(level, car.curve.wattsAfter(car.stepEnd - 1));
            // A car that has ended its step is about to be settled.
            if (watts != car.watts && deliveries.lacking(car) > 0) {
                start(car, stop(car), watts);
            }
        }
    }

    /** What the battery gains, in watts. Its whole loss is taken on the way in. */
    private long storing() {
        return branch.battery() >= 0 ? -branch.battery() : (long) ((double) -branch.battery() * efficiency);
    }
}
