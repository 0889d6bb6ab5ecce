package dev.evac.model.twin;

import static java.util.Objects.requireNonNull;

import dev.evac.model.controller.Controller;
import dev.evac.model.network.GridConnection;
import dev.evac.model.network.Station;
import dev.evac.model.network.Supply;
import dev.evac.model.power.PowerTree;
import dev.evac.model.power.Watts;
import dev.evac.model.row.Row;
import dev.evac.model.state.ConnectionState;
import dev.evac.model.state.ZoneStore;
import dev.evac.model.time.Times;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A zone's trees of feeders and connections. Power is constant between events, so there is no time step: a tree is
 * shared out again when a car starts, ends a step of its curve or stops, and when a battery runs empty or full.
 */
final class SimulatedGrid {
    private static final class Tree {
        final int number;
        final PowerTree power;
        final List<SimulatedConnection> connections = new ArrayList<>();

        /** Those of its stations that a limit can leave without power. */
        final List<Member> limited = new ArrayList<>();

        long changes;

        Tree(int number, PowerTree power) {
            this.number = number;
            this.power = power;
        }
    }

    private static final class Site {
        final Tree tree;
        final SimulatedConnection connection;
        long savedChanges;

        Site(Tree tree, SimulatedConnection connection) {
            this.tree = tree;
            this.connection = connection;
        }
    }

    private static final class Member {
        final int station;
        final Site site;
        final long leastWatts;
        final int places;
        int poweredCars = Integer.MAX_VALUE;

        Member(int station, Site site, long leastWatts, int places) {
            this.station = station;
            this.site = site;
            this.leastWatts = leastWatts;
            this.places = places;
        }

        int room() {
            long room = site.tree.power.roomFor(site.connection.branch, leastWatts);
            return room >= places ? Integer.MAX_VALUE : (int) room;
        }
    }

    private final String run;
    private final String zone;
    private final SimulatedStations stations;
    private final Controller controller;
    private final Consumer<Row> out;
    private final List<Tree> trees = new ArrayList<>();
    private final Map<String, Tree> treesByName = new HashMap<>();
    private final Map<String, Site> sites = new LinkedHashMap<>();
    private final Map<Integer, Site> byStation = new HashMap<>();
    private final DueTimes due = new DueTimes();

    SimulatedGrid(String run, String zone, SimulatedStations stations, Controller controller, Consumer<Row> out) {
        this.run = run;
        this.zone = zone;
        this.stations = stations;
        this.controller = controller;
        this.out = out;
    }

    /** Adds a station that is listed now. The first station on a connection or a feeder says what that is. */
    void list(int station, Station listed, Supply supply) {
        Tree tree = join(station, listed, supply).tree;
        advance(tree, controller.now());
        share(tree);
        report(tree, controller.now());
    }

    /** Adds a station that was saved. Once all are there, {@link #restore} must follow. */
    void relist(int station, Station listed, Supply supply) {
        join(station, listed, supply);
    }

    /** {@code carOf} rebuilds a car that was saved. */
    void restore(ZoneStore store, Function<ConnectionState.Car, ChargingCar> carOf) {
        int index = 0;
        for (Site site : sites.values()) {
            ConnectionState state = requireNonNull(store.get(ConnectionState.class, index++));
            site.connection.restore(state);
            for (ConnectionState.Car car : state.cars()) {
                stations.get(car.station()).plugIn(car.charger());
                site.connection.add(carOf.apply(car), car.deliveredMillijoules());
            }
        }
        for (Tree tree : trees) {
            share(tree);
            tree.changes = 0;
            tree.limited.forEach(member -> member.poweredCars = member.room());
        }
    }

    void save(ZoneStore store) {
        int index = 0;
        for (Site site : sites.values()) {
            if (site.savedChanges != site.tree.changes) {
                site.savedChanges = site.tree.changes;
                store.put(index, site.connection.state());
            }
            index++;
        }
    }

    void delete(ZoneStore store) {
        for (int index = 0; index < sites.size(); index++) {
            store.delete(ConnectionState.class, index);
        }
    }

    /** When a tree next has to be shared out. */
    long next() {
        return due.of(due.first());
    }

    /** Plays what falls due then. */
    void step(SimulatedConnection.Stopped stopped) {
        Tree tree = trees.get(due.first());
        long now = next();
        advance(tree, now);
        for (SimulatedConnection connection : tree.connections) {
            connection.settleDue(stopped);
        }
        share(tree);
        report(tree, now);
    }

    void start(ChargingCar car) {
        Site site = requireNonNull(byStation.get(car.station));
        advance(site.tree, car.startedAt);
        site.connection.add(car, 0);
        share(site.tree);
        report(site.tree, car.startedAt);
    }

    /** Writes every connection's last window. */
    void finish(long now) {
        trees.forEach(tree -> advance(tree, now));
        sites.values().forEach(site -> site.connection.finish());
    }

    private Site join(int station, Station listed, Supply supply) {
        GridConnection connection = supply.connection();
        Site site = sites.get(connection.id());
        if (site == null) {
            Tree tree = treesByName.computeIfAbsent(
                    connection.tree(), name -> new Tree(trees.size(), new PowerTree(connection.feederKw())));
            if (tree.connections.isEmpty()) {
                trees.add(tree);
            }
            LoadMeter meter = new LoadMeter(run, zone, connection, out);
            site = new Site(
                    tree,
                    new SimulatedConnection(connection, tree.power.add(connection), stations, meter, controller.now()));
            tree.connections.add(site.connection);
            sites.put(connection.id(), site);
        }
        if (connection.isLimited()) {
            long leastWatts = Math.max(1, Watts.of(supply.leastRoutedKw()));
            site.tree.limited.add(
                    new Member(station, site, leastWatts, listed.capacity().places()));
        }
        byStation.put(station, site);
        return site;
    }

    private static void advance(Tree tree, long now) {
        for (SimulatedConnection connection : tree.connections) {
            connection.advanceTo(now);
        }
    }

    private void share(Tree tree) {
        for (SimulatedConnection connection : tree.connections) {
            connection.offerBattery();
        }
        tree.power.share();
        tree.changes++;
        long next = Times.NEVER;
        for (SimulatedConnection connection : tree.connections) {
            next = Math.min(next, connection.follow());
        }
        due.set(tree.number, next);
    }

    /** Tells the controller what a meter would. */
    private void report(Tree tree, long now) {
        for (Member member : tree.limited) {
            int room = member.room();
            if (room != member.poweredCars) {
                member.poweredCars = room;
                controller.advanceTo(now);
                controller.powered(member.station, room);
            }
        }
    }
}
