package dev.evac.model.twin;

import static java.util.Objects.requireNonNull;

import dev.evac.model.billing.Charges;
import dev.evac.model.billing.Usage;
import dev.evac.model.controller.Controller;
import dev.evac.model.controller.SetOff;
import dev.evac.model.event.RecordedCharge;
import dev.evac.model.network.ChargingTariff;
import dev.evac.model.network.Service;
import dev.evac.model.network.Station;
import dev.evac.model.power.Watts;
import dev.evac.model.routing.Chooser;
import dev.evac.model.routing.Offers;
import dev.evac.model.routing.Origin;
import dev.evac.model.routing.ZoneMap;
import dev.evac.model.row.Result;
import dev.evac.model.row.Row;
import dev.evac.model.settings.Behaviour;
import dev.evac.model.settings.Retries;
import dev.evac.model.settings.Simulation;
import dev.evac.model.settings.ZoneSettings;
import dev.evac.model.state.Trip;
import dev.evac.model.state.Visit;
import dev.evac.model.time.Times;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a simulated driver does, from choosing a station to being served or giving up. */
final class SimulatedDrivers {
    private final ZoneSettings settings;
    private final long seed;
    private final Behaviour behaviour;
    private final ZoneMap map;
    private final SimulatedStations stations;
    private final SimulatedGrid grid;
    private final Controller controller;
    private final Offers seen;
    private final Chooser chooser;
    private final PriceResponse response;
    private final SimulatedBills bills;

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
        this.settings = settings;
        this.map = map;
        this.stations = stations;
        this.grid = grid;
        this.controller = controller;
        this.seen = seen;
        response = new PriceResponse(simulation);
        bills = new SimulatedBills(run, zone, settings, map, stations, response, out);
        seed = simulation.seed();
        behaviour = simulation.behaviour();
        chooser = new Chooser(map, controller.guidance(), settings);
    }

    /** A new driver sets off now, or waits for a lower price and makes the first try then. */
    void begin(Need need, Origin origin) {
        SimulatedStation nearest = stations.get(origin.nearest());
        long start = response.startOf(need, nearest, origin.time());
        if (start == origin.time()) {
            request(need, origin);
            return;
        }
        RecordedCharge charge = need.charge() == null ? null : need.charge().elsewhere();
        nearest.add(new Trip(
                Trip.Phase.WAITING,
                start,
                need.driver(),
                0,
                false,
                false,
                0,
                0,
                start,
                need.stayMillis(),
                need.kwh(),
                charge));
        stations.update(origin.nearest());
    }

    /** A driver chooses a station and sets off. */
    private void request(Need need, Origin origin) {
        DriverDraws draws = DriverDraws.of(seed, need.driver());
        boolean informed = draws.isInformed(behaviour.informedShare());
        int station = origin.nearest();
        if (informed) {
            double units = units(need.kwh(), map.station(station));
            station = chooser.choose(seen, origin, units, draws.incentiveRank(), draws.dislikeRank());
        }
        controller.requestedFromAfar(origin.nearest());
        setOff(need, informed, origin, station);
    }

    /** The present phase of a trip has ended. */
    void proceed(Trip trip, int station, long now) {
        switch (trip.phase()) {
            case DRIVING -> arrive(trip, station, now);
            case QUEUING -> block(trip, station, now);
            case WAITING -> request(Need.after(trip), standingAt(station, now));
        }
    }

    /** A station's room has changed. Queuing drivers are let in for as long as it lasts. */
    void admitQueue(int station, long now) {
        SimulatedStation simulated = stations.get(station);
        while (behaviour.patienceMinutes() > 0 && simulated.hasRoom()) {
            Trip first = simulated.takeQueuing();
            if (first == null) {
                break;
            }
            serve(first, station, now);
        }
        bills.watch(station, now);
    }

    void watchFees(int station, long now) {
        bills.watch(station, now);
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
        bills.served(
                new Visit(
                        car.trip,
                        car.charger,
                        car.startedAt,
                        car.leavesAt(now),
                        kwh,
                        Times.toSeconds(car.delayMillis(now)),
                        Watts.toKwh(lacking),
                        usageOf(car.station, car.curve.energy() == 0 ? car.leavesAt(now) : now)),
                car.station);
        bills.watch(car.station, now);
        stations.update(car.station);
    }

    Origin standingAt(int station, long now) {
        return new Origin(now, map.spot(station), station, 0);
    }

    private void setOff(Need need, boolean informed, Origin origin, int station) {
        long now = origin.time();
        boolean routed = station != origin.nearest();
        double miles = routed ? map.miles(requireNonNull(origin.spot()), station) : origin.miles();
        double normal = map.normalPrice(station, now);
        // An informed driver pays the price that they saw, even if a newer one has not reached them.
        double price = informed
                ? seen.price(station)
                : controller.rules().surcharge().priceOwed(normal, controller.price(station), normal);
        boolean declines = response.declines(need, stations.get(station), price, normal, now);
        long arrival = declines ? now : now + settings.travel().millisFor(miles);
        ChargingTariff tariff = map.station(station).terms().tariff();
        Trip trip = new Trip(
                Trip.Phase.DRIVING,
                arrival,
                need.driver(),
                need.tryNumber(),
                informed,
                routed && !declines,
                tariff == null ? price : Charges.moved(tariff, price, normal, map.normalPrice(station, arrival)),
                declines ? 0 : miles - origin.miles(),
                arrival,
                need.stayMillis(),
                need.kwh(),
                routed && need.charge() != null ? need.charge().elsewhere() : need.charge());
        if (declines) {
            bills.unserved(trip, station, Result.DECLINED, true, now);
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
            bills.watch(station, now);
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
        Usage usage = simulated.station().terms().tariff() == null
                ? Usage.NONE
                : usageOf(station, now + PriceResponse.chargingMillis(simulated.station(), stay, kwh, trip.charge()));
        bills.served(new Visit(trip, 0, now, now + stay, kwh, null, null, usage), station);
    }

    private Usage usageOf(int station, long chargedUntil) {
        ChargingTariff tariff = map.station(station).terms().tariff();
        return tariff == null ? Usage.NONE : Usage.under(tariff).stoppedAt(chargedUntil);
    }

    private void block(Trip trip, int station, long now) {
        DriverDraws draws = DriverDraws.of(seed, trip.driver());
        Retries retries = behaviour.retries();
        controller.blocked(station);
        if (retries.triesNeighbour() && trip.tryNumber() == 1 && retries.mostTries() > 1) {
            Origin here = standingAt(station, now);
            int neighbour = chooser.closest(here, other -> stations.get(other).isInService());
            if (neighbour != station) {
                bills.unserved(trip, station, Result.BLOCKED, false, now);
                controller.requestedFromAfar(station);
                setOff(Need.after(trip), trip.informed(), here, neighbour);
                return;
            }
        }
        boolean again = draws.triesAgain(trip.tryNumber(), retries);
        bills.unserved(trip, station, Result.BLOCKED, !again, now);
        if (again) {
            stations.get(station)
                    .add(trip.then(Trip.Phase.WAITING, now + draws.retryWaitMillis(trip.tryNumber(), retries)));
        }
    }

    private double units(@Nullable Double kwh, Station station) {
        return settings.tariff()
                .unitsOf(kwh != null && kwh > 0 ? kwh : station.service().typicalKwh());
    }
}
