package dev.evac.model.network;

import static java.util.Objects.requireNonNull;

import dev.evac.model.fault.Require;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Where a station's power comes from. Its cars share that power, so a lack of it slows them and never blocks them.
 *
 * <p>The twin shares from moment to moment, and ignores the two shares below. They serve what must take one station
 * at a time: its chain, and its slots. {@link #withShares} works them out.
 *
 * @param carKw what a car here draws on average while it charges, with no limit
 * @param connectionShare the station's part of its connection and that connection's battery
 * @param feederShare its part of the feeder's limit
 */
public record Supply(
        GridConnection connection,
        List<ChargerRating> chargers,
        double carKw,
        double connectionShare,
        double feederShare) {
    /** A free place has no power behind it if a car there would get less than this share of the usual. */
    private static final double WORTH_A_TRIP = 0.5;

    public Supply {
        Require.between("the number of chargers", chargers.size(), 1, Capacity.MAX_SLOTS);
        chargers = List.copyOf(chargers);
        Require.positive("car_kw", carKw, GridConnection.MOST_KW);
        Require.share("connection_share", connectionShare);
        Require.share("feeder_share", feederShare);
    }

    /** For a station that has its connection and feeder to itself. */
    public Supply(GridConnection connection, List<ChargerRating> chargers, double carKw) {
        this(connection, chargers, carKw, 1, 1);
    }

    /** The stations, each with shares in proportion to what its cars draw when every place is taken. */
    public static List<Station> withShares(List<Station> stations) {
        Map<String, Double> byConnection = new HashMap<>();
        Map<String, Double> byTree = new HashMap<>();
        Map<String, Double> otherLoads = new HashMap<>();
        for (Station station : stations) {
            if (station.supply() != null) {
                GridConnection connection = station.supply().connection();
                if (!byConnection.containsKey(connection.id())) {
                    otherLoads.merge(connection.tree(), connection.otherLoadKw(), Double::sum);
                }
                byConnection.merge(connection.id(), fullKw(station), Double::sum);
                byTree.merge(connection.tree(), fullKw(station), Double::sum);
            }
        }
        List<Station> shared = new ArrayList<>();
        for (Station station : stations) {
            Supply supply = station.supply();
            if (supply == null) {
                shared.add(station);
                continue;
            }
            GridConnection connection = supply.connection;
            double otherLoad = requireNonNull(otherLoads.get(connection.tree()));
            double left = otherLoad >= connection.feederKw() ? 0 : 1 - otherLoad / connection.feederKw();
            shared.add(station.withSupply(new Supply(
                    connection,
                    supply.chargers,
                    supply.carKw,
                    fullKw(station) / requireNonNull(byConnection.get(connection.id())),
                    left * fullKw(station) / requireNonNull(byTree.get(connection.tree())))));
        }
        return shared;
    }

    /** The most that these chargers could ever draw together. One that replaced another is not added to it. */
    public static double nameplateKw(List<ChargerRating> chargers) {
        Map<Long, Double> steps = new TreeMap<>();
        for (ChargerRating charger : chargers) {
            steps.merge(charger.from(), charger.nameplateKw(), Double::sum);
            if (charger.to() != null) {
                steps.merge(charger.to(), -charger.nameplateKw(), Double::sum);
            }
        }
        double now = 0;
        double most = 0;
        for (double step : steps.values()) {
            now += step;
            most = Math.max(most, now);
        }
        return Math.rint(most * 1000) / 1000;
    }

    /** The station's part of the grid's power; infinite with no limit. */
    public double gridKw() {
        return Math.min(connection.availableKw() * connectionShare, connection.feederKw() * feederShare);
    }

    /** Its part of the battery's energy. */
    public double batteryKwh() {
        return connection.battery() == null ? 0 : connection.battery().kwh() * connectionShare;
    }

    /** Its part of the battery's power. */
    public double batteryKw() {
        return connection.battery() == null ? 0 : connection.battery().kw() * connectionShare;
    }

    /** No driver is routed here unless their car would get this much. */
    public double leastRoutedKw() {
        return WORTH_A_TRIP * carKw;
    }

    public Supply on(GridConnection newConnection) {
        return new Supply(newConnection, chargers, carKw, connectionShare, feederShare);
    }

    private static double fullKw(Station station) {
        return Math.max(1, station.capacity().places()) * station.service().meanKw();
    }
}
