package dev.evac.model.twin;

import static java.util.Objects.requireNonNull;

import dev.evac.model.controller.Controller;
import dev.evac.model.controller.SetOff;
import dev.evac.model.event.RecordedCharge;
import dev.evac.model.network.Service;
import dev.evac.model.network.Station;
import dev.evac.model.power.Watts;
import dev.evac.model.routing.Chooser;
import dev.evac.model.routing.Offers;
import dev.evac.model.routing.Origin;
import dev.evac.model.routing.ZoneMap;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.Result;
import dev.evac.model.row.Row;
import dev.evac.model.settings.Behaviour;
import dev.evac.model.settings.Retries;
import dev.evac.model.settings.Simulation;
import dev.evac.model.settings.ZoneSettings;
import dev.evac.model.state.Trip;
import dev.evac.model.time.Times;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a simulated driver does, from choosing a station to being served or giving up. */
final class SimulatedDrivers {
    private final String run;
    private final String zone;
    private final ZoneSettings settings;
    private final long seed;
    private final Behaviour behaviour;
    private final ZoneMap map;
    private final SimulatedStations stations;
    private final SimulatedGrid grid;
    private final Controller controller;
    private final Offers seen;
    private final Chooser chooser;
    private final Consumer<Row> out;

    /** What sharing power cost a driver. */
    private record Slowed(double delaySeconds, double undeliveredKwh) {}

    /** What a driver keeps from one try to the next. */
    record Need(
            String driver,
            int tryNumber,
            @Nullable Long stayMillis,
            @Nullable Double kwh,
            @Nullable RecordedCharge charge) {
        static Need after(Trip trip) {
            return new Need(trip.driver(), trip.tryNumber() + 1, trip.stayMillis(), trip.kwh(), trip.charge());
        }
    }

    SimulatedDrivers(
            String run,
            String zone,
            ZoneSettings settings,
            ZoneMap map,
            SimulatedStations stations,
            SimulatedGrid grid,
            Controller controller,
            Offers seen,
            Consumer<Row> out) {
        Simulation simulation = requireNonNull(settings.simulation());
        this.run = run;
        this.zone = zone;
        this.settings = settings;
        this.map = map;
        this.stations = stations;
        this.grid = grid;
        this.controller = controller;
        this.seen = seen;
        this.out = out;
        seed = simulation.seed();
        behaviour = simulation.behaviour();
        chooser = new Chooser(map, controller.guidance(), settings);
    }

    /** A driver chooses a station and sets off. */
    void request(Need need, Origin origin) {
        DriverDraws draws = DriverDraws.of(seed, need.driver());
        boolean informed = draws.isInformed(behaviour.informedShare());
        int station = origin.nearest();
        if (informed) {
            double units = units(need.kwh(), map.station(station));
            station = chooser.choose(seen, origin, units, draws.incentiveRank(), draws.dislikeRank());
        }
        controller.requestedFromAfar(origin.nearest());
        setOff(need, draws, informed, origin, station);
    }

    /** The present phase of a trip has ended. */
    void proceed(Trip trip, int station, long now) {
        switch (trip.phase()) {
            case DRIVING -> arrive(trip, station, now);
            case QUEUING -> block(trip, station, now);
            case WAITING -> request(Need.after(trip), standingAt(station, now));
        }
    }

    /** Lets queuing drivers in for as long as there is room. */
    void admitQueue(int station, long now) {
        SimulatedStation simulated = stations.get(station);
        while (behaviour.patienceMinutes() > 0 && simulated.hasRoom()) {
            Trip first = simulated.takeQueuing();
            if (first == null) {
                return;
            }
            serve(first, station, now);
        }
    }

    /** The car of a driver who took a place at a charger at that time. */
    ChargingCar carOf(Trip trip, int station, int charger, long time) {
        double placeKw = stations.chargersOf(station).placeKw(charger, trip.charge(), time);
        return new ChargingCar(
                trip, station, map.station(station), charger, placeKw, wantedStay(trip, station), time, behaviour);
    }

    /** A car has stopped charging. Only now are its departure and its energy known. */
    void stopped(ChargingCar car, long lacking, long now) {
        double kwh = lacking == 0 ? car.kwh : Watts.toKwh(car.curve.energy() - lacking);
        stations.get(car.station).willLeave(car.leavesAt(now), car.charger);
        stations.update(car.station);
        report(
                car.trip,
                car.station,
                Result.SERVED,
                true,
                car.startedAt,
                car.leavesAt(now),
                kwh,
                new Slowed(Times.toSeconds(car.delayMillis(now)), Watts.toKwh(lacking)));
    }

    Origin standingAt(int station, long now) {
        return new Origin(now, map.spot(station), station, 0);
    }

    private void setOff(Need need, DriverDraws draws, boolean informed, Origin origin, int station) {
        long now = origin.time();
        boolean routed = station != origin.nearest();
        double miles = routed ? map.miles(requireNonNull(origin.spot()), station) : origin.miles();
        double normal = map.normalPrice(station, now);
        // An informed driver pays the price that they saw, even if a newer one has not reached them.
        double price = informed
                ? seen.price(station)
                : controller.rules().surcharge().priceOwed(normal, controller.price(station), normal);
        double surchargeShare = price / normal - 1;
        boolean declines = surchargeShare > 0 && draws.declines(surchargeShare, behaviour.elasticity());
        long arrival = declines ? now : now + settings.travel().millisFor(miles);
        Trip trip = new Trip(
                Trip.Phase.DRIVING,
                arrival,
                need.driver(),
                need.tryNumber(),
                informed,
                routed && !declines,
                price,
                declines ? 0 : miles - origin.miles(),
                arrival,
                need.stayMillis(),
                need.kwh(),
                routed && need.charge() != null ? need.charge().elsewhere() : need.charge());
        if (declines) {
            report(trip, station, Result.DECLINED, true, now, now, trip.kwh());
            return;
        }
        controller.setOff(new SetOff(need.driver(), need.tryNumber(), informed, origin, station, miles, price));
        if (arrival == now) {
            arrive(trip, station, now);
        } else {
            stations.get(station).add(trip);
        }
        stations.update(station);
    }

    private void arrive(Trip trip, int station, long now) {
        SimulatedStation simulated = stations.get(station);
        if (trip.informed()) {
            controller.arrived(station);
        }
        if (simulated.hasRoom()) {
            serve(trip, station, now);
        } else if (behaviour.patienceMinutes() > 0 && simulated.isInService()) {
            simulated.add(trip.then(Trip.Phase.QUEUING, now + Times.ofHours(behaviour.patienceMinutes() / 60)));
        } else {
            block(trip, station, now);
        }
    }

    private void serve(Trip trip, int station, long now) {
        SimulatedStation simulated = stations.get(station);
        if (simulated.station().supply() == null) {
            giveSlot(trip, station, now);
            return;
        }
        ChargingCar car = carOf(trip, station, simulated.chargers().choose(trip.charge(), now), now);
        simulated.plugIn(car.charger);
        controller.started(station, 0);
        if (car.curve.energy() == 0) {
            stopped(car, 0, now);
        } else {
            grid.start(car);
        }
    }

    private long wantedStay(Trip trip, int station) {
        Long recorded = trip.stayMillis();
        return recorded == null
                ? DriverDraws.of(seed, trip.driver())
                        .stayMillis(map.station(station).service().leaveRatePerHour())
                : recorded;
    }

    private void giveSlot(Trip trip, int station, long now) {
        SimulatedStation simulated = stations.get(station);
        Service service = simulated.station().service();
        long wanted = wantedStay(trip, station);
        Double limitHours = behaviour.longestStayHours();
        long stay = limitHours == null ? wanted : Math.min(wanted, Times.ofHours(limitHours));
        Double kwh = trip.kwh() == null ? service.typicalKwh() : trip.kwh();
        if (kwh != null && stay < wanted) {
            // A shortened stay loses only the energy that the charger could not deliver in the time.
            double kw = Math.max(kwh / Times.toHours(wanted), Objects.requireNonNullElse(service.chargerKw(), 0.0));
            kwh = Math.min(kwh, kw * Times.toHours(stay));
        }
        simulated.admit(now, now + stay);
        controller.started(station, simulated.charges());
        report(trip, station, Result.SERVED, true, now, now + stay, kwh);
    }

    private void block(Trip trip, int station, long now) {
        DriverDraws draws = DriverDraws.of(seed, trip.driver());
        Retries retries = behaviour.retries();
        controller.blocked(station);
        if (retries.triesNeighbour() && trip.tryNumber() == 1 && retries.mostTries() > 1) {
            Origin here = standingAt(station, now);
            int neighbour = chooser.closest(here, other -> stations.get(other).isInService());
            if (neighbour != station) {
                report(trip, station, Result.BLOCKED, false, now, now, trip.kwh());
                controller.requestedFromAfar(station);
                setOff(Need.after(trip), draws, trip.informed(), here, neighbour);
                return;
            }
        }
        boolean again = draws.triesAgain(trip.tryNumber(), retries);
        report(trip, station, Result.BLOCKED, !again, now, now, trip.kwh());
        if (again) {
            stations.get(station)
                    .add(trip.then(Trip.Phase.WAITING, now + draws.retryWaitMillis(trip.tryNumber(), retries)));
        }
    }

    private void report(
            Trip trip, int number, Result result, boolean lastTry, long now, long leftAt, @Nullable Double kwh) {
        report(trip, number, result, lastTry, now, leftAt, kwh, null);
    }

    private void report(
            Trip trip,
            int number,
            Result result,
            boolean lastTry,
            long now,
            long leftAt,
            @Nullable Double kwh,
            @Nullable Slowed slowed) {
        Station station = map.station(number);
        // A car that was given nothing pays nothing. One whose energy the log lacks pays for a typical session.
        double units = slowed != null && slowed.undeliveredKwh() > 0
                ? settings.tariff().unitsOf(kwh)
                : units(kwh, station);
        out.accept(new Outcome(
                /* run= */ run,
                /* zone= */ zone,
                /* driver= */ trip.driver(),
                /* tryNumber= */ trip.tryNumber(),
                /* arrivedAt= */ trip.arrivedAt(),
                /* station= */ station.id(),
                /* result= */ result,
                /* routed= */ trip.routed(),
                /* lastTry= */ lastTry,
                /* waitSeconds= */ Times.toSeconds(now - trip.arrivedAt()),
                /* leftAt= */ leftAt,
                /* price= */ trip.price(),
                /* normalPrice= */ map.normalPrice(number, trip.arrivedAt()),
                /* paid= */ result == Result.SERVED ? trip.price() * units : 0,
                /* penalty= */ result == Result.BLOCKED ? settings.tariff().penalty() : 0,
                /* kwh= */ kwh == null ? station.service().typicalKwh() : kwh,
                /* detourMiles= */ trip.detourMiles(),
                /* charger= */ null,
                /* session= */ null,
                /* quote= */ null,
                /* postedPrice= */ null,
                /* shadowPrice= */ null,
                /* late= */ false,
                /* inferred= */ false,
                /* delaySeconds= */ slowed == null ? null : Double.valueOf(slowed.delaySeconds()),
                /* undeliveredKwh= */ slowed == null ? null : Double.valueOf(slowed.undeliveredKwh())));
    }

    private double units(@Nullable Double kwh, Station station) {
        return settings.tariff()
                .unitsOf(kwh != null && kwh > 0 ? kwh : station.service().typicalKwh());
    }
}
