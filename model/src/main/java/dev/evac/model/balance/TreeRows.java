package dev.evac.model.balance;

import static java.util.Objects.requireNonNull;

import dev.evac.model.network.LoadControl;
import dev.evac.model.network.SupplyLevel;
import dev.evac.model.network.TreePlan;
import dev.evac.model.power.Watts;
import dev.evac.model.row.Breach;
import dev.evac.model.row.ConnectionWindow;
import dev.evac.model.row.PlaceLimit;
import dev.evac.model.row.Row;
import dev.evac.model.row.SupplyStatus;
import dev.evac.model.state.ChargerState;
import dev.evac.model.state.SupplyState;
import dev.evac.model.time.Times;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToLongBiFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes a tree's rows. */
final class TreeRows {
    private static final long VALID = Times.MINUTE;

    /** A station with room for this many more cars has room for any number. */
    private static final int MANY_CARS = 5;

    private final String run;
    private final String zone;
    private final Consumer<Row> out;

    TreeRows(String run, String zone, Consumer<Row> out) {
        this.run = run;
        this.zone = zone;
        this.out = out;
    }

    void limit(Place place) {
        ControlledCharger charger = place.charger;
        ChargerState.Command command = place.commands.current();
        long watts = command.wattsAt(command.issuedAt());
        out.accept(new PlaceLimit(
                /* run= */ run,
                /* zone= */ zone,
                /* charger= */ charger.plan.id(),
                /* place= */ place.number,
                /* connector= */ place.connector,
                /* station= */ charger.plan.station(),
                /* connection= */ charger.plan.connection(),
                /* sequence= */ command.sequence(),
                /* issuedAt= */ command.issuedAt(),
                /* kw= */ Amount.inUnits(watts),
                /* amps= */ amps(charger, watts),
                /* phases= */ charger.plan.wiring().phases(),
                /* validUntil= */ command.leaseUntil() == 0 ? null : Long.valueOf(command.leaseUntil()),
                /* fallbackKw= */ Amount.inUnits(command.fallbackWatts()),
                /* fallbackAmps= */ amps(charger, command.fallbackWatts()),
                /* session= */ place.car == null ? null : place.car.session(),
                /* accepted= */ command.acceptedAt() != null,
                /* link= */ charger.link));
    }

    /** A window in which only the declared other load drew power is not written. */
    void window(SupplyNode node, long start, SupplyState.WindowSums sums) {
        if (node.level != SupplyLevel.CONNECTION
                || (sums.carsMillijoules() == 0
                        && sums.otherMillijoules() == node.declaredLoad().watts() * sums.millis())) {
            return;
        }
        SupplyNode feeder = node.feeder;
        double perKw = 1000.0 * (double) sums.millis();
        out.accept(new ConnectionWindow(
                /* run= */ run,
                /* zone= */ zone,
                /* connection= */ node.plan.name(),
                /* windowStart= */ start,
                /* loadKw= */ (double) (sums.carsMillijoules() + sums.otherMillijoules() - sums.batteryMillijoules())
                        / perKw,
                /* highestKw= */ Watts.toKw(sums.highestWatts()),
                /* carsKw= */ (double) sums.carsMillijoules() / perKw,
                /* otherLoadKw= */ (double) sums.otherMillijoules() / perKw,
                /* batteryKw= */ (double) sums.batteryMillijoules() / perKw,
                /* batteryKwh= */ node.battery == null ? null : Double.valueOf(node.battery.kwh()),
                /* limitKw= */ Amount.inUnits(sums.lowestLimitWatts()),
                /* limitedSeconds= */ Times.toSeconds(sums.slowedMillis()),
                /* feeder= */ feeder == null ? null : feeder.plan.name(),
                /* feederKw= */ feeder == null
                        ? null
                        : Amount.inUnits(
                                feeder.limit(start, start + Times.WINDOW - 1).watts())));
    }

    BiConsumer<SupplyState.OpenBreach, @Nullable Long> breachesOf(SupplyNode node) {
        return (breach, endedAt) -> out.accept(new Breach(
                /* run= */ run,
                /* zone= */ zone,
                /* level= */ node.level,
                /* name= */ node.plan.name(),
                /* startedAt= */ breach.startedAt(),
                /* endedAt= */ endedAt,
                /* limitKw= */ Amount.inUnits(breach.limitWatts()),
                /* limitAmps= */ Amount.inUnits(breach.limitMilliamps()),
                /* highestKw= */ Watts.toKw(breach.highestWatts()),
                /* highestAmps= */ Watts.toKw(breach.highestMilliamps()),
                /* cause= */ breach.cause(),
                /* metered= */ breach.metered()));
    }

    /** Of those of the tree's nodes that are to be {@code written}. {@code retired} says that they are leaving it. */
    void statuses(
            List<SupplyNode> nodes,
            Predicate<SupplyNode> written,
            List<Place> places,
            Round round,
            LoadControl control,
            boolean retired,
            long now) {
        Map<SupplyNode, List<Place>> byConnection = places.stream()
                .filter(Place::isListed)
                .collect(Collectors.groupingBy(place -> place.charger.nodes.get(0)));
        Ledger counts = new Ledger(nodes, node -> Amount.NONE).with(places, place -> place.counted(now));
        Ledger floors = round.floors();
        ToLongBiFunction<Place, Integer> forNewCars = round.forNewCars();
        for (SupplyNode node : nodes.stream().filter(written).toList()) {
            SupplyState.Load load = requireNonNull(node.history.last);
            List<Place> own = retired ? List.of() : byConnection.getOrDefault(node, List.of());
            out.accept(new SupplyStatus(
                    /* run= */ run,
                    /* zone= */ zone,
                    /* level= */ node.level,
                    /* name= */ node.plan.name(),
                    /* feeder= */ node.feeder == null ? null : node.feeder.plan.name(),
                    /* postedAt= */ now,
                    /* validUntil= */ now + VALID,
                    /* retired= */ retired,
                    /* control= */ control,
                    /* limitKw= */ Amount.inUnits(load.limitWatts()),
                    /* limitAmps= */ Amount.inUnits(load.limitMilliamps()),
                    /* loadKw= */ Watts.toKw(load.watts()),
                    /* loadAmps= */ Watts.toKw(load.milliamps()),
                    /* metered= */ load.metered(),
                    /* otherLoadKw= */ Watts.toKw(load.otherWatts()),
                    /* countedKw= */ Watts.toKw(counts.booked(node).watts() + load.otherWatts()),
                    /* batteryKw= */ Watts.toKw(round.headroom(node).watts()),
                    /* overSince= */ node.history.breach == null ? null : Long.valueOf(node.history.breach.startedAt()),
                    /* overSeconds= */ Times.toSeconds(node.history.overMillis(now)),
                    /* exhausted= */ control != LoadControl.OFF && floors.isOver(node),
                    /* changes= */ node.changes(),
                    /* stations= */ own.stream()
                            .collect(Collectors.groupingBy(
                                    place -> place.charger.plan.station(), TreeMap::new, Collectors.toList()))
                            .values()
                            .stream()
                            .map(station -> station(node, station, round, forNewCars))
                            .toList(),
                    /* places= */ own.stream()
                            .map(place -> describe(place, round, now))
                            .toList()));
        }
    }

    private static SupplyStatus.StationPower station(
            SupplyNode node, List<Place> places, Round round, ToLongBiFunction<Place, Integer> forNewCars) {
        Place best = Collections.max(
                places,
                Comparator.<Place, Boolean>comparing(place -> place.car == null)
                        .thenComparingLong(place -> place.charger.placeWatts()));
        TreePlan.Unit plan = best.charger.plan;
        SupplyState.HeardCars heard = node.stations.get(plan.station());
        int digest = heard == null ? 0 : heard.digest();
        if (!round.isControlled(best)) {
            return new SupplyStatus.StationPower(plan.station(), null, Integer.MAX_VALUE, digest);
        }
        int cars = 0;
        while (cars < MANY_CARS && Watts.toKw(forNewCars.applyAsLong(best, cars + 1)) >= plan.leastRoutedKw()) {
            cars++;
        }
        return new SupplyStatus.StationPower(
                plan.station(),
                Math.floor((double) forNewCars.applyAsLong(best, 1) / 100) / 10,
                cars == MANY_CARS ? Integer.MAX_VALUE : cars,
                digest);
    }

    private static SupplyStatus.PlacePower describe(Place place, Round round, long now) {
        boolean controlled = round.isControlled(place);
        Long drawn = place.drawn(now);
        return new SupplyStatus.PlacePower(
                place.charger.plan.id(),
                place.connector,
                place.charger.plan.station(),
                place.car != null,
                controlled ? Double.valueOf(Watts.toKw(place.limit(now))) : null,
                drawn == null ? null : Double.valueOf(Watts.toKw(drawn)),
                Watts.toKw(place.counted(now)),
                controlled ? place.alert(now) : null);
    }

    /** In tenths, and never above the limit by more than a watt's rounding. */
    private static @Nullable Double amps(ControlledCharger charger, long watts) {
        return Amount.isFinite(watts)
                ? Double.valueOf(Math.floor(((double) watts + 0.5) * 10 / charger.plan.wattsPerAmp()) / 10)
                : null;
    }
}
