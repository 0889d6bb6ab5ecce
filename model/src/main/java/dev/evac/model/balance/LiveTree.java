package dev.evac.model.balance;

import static java.util.Objects.requireNonNull;

import dev.evac.model.api.Internal;
import dev.evac.model.event.Envelope;
import dev.evac.model.event.Event;
import dev.evac.model.event.Report;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.live.Refusal;
import dev.evac.model.network.LimitChange;
import dev.evac.model.network.LoadControl;
import dev.evac.model.network.Plug;
import dev.evac.model.network.TreePlan;
import dev.evac.model.power.Watts;
import dev.evac.model.row.Row;
import dev.evac.model.state.SupplyState;
import dev.evac.model.state.TreeState;
import dev.evac.model.state.ZoneStore;
import dev.evac.model.time.Times;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * One power tree, as a function of its log. Each event is first checked in full, which gives a step. Then the clock
 * moves, the step is taken, and a {@link Round} gives the commands that are due.
 */
@Internal
public final class LiveTree {
    /** A tree with no car and no news is looked at this often. */
    private static final long QUIET_LOOK = 20 * Times.SECOND;

    private static final long BUSY_STATUS = 4 * Times.SECOND;

    /** A look costs time for each place, and a large tree has many events, so those wait for a look together. */
    private static final int MANY_PLACES = 100;

    private static final long OLDEST_READING = 2 * Times.MINUTE;

    private static final double IDLE_KW = 0.1;

    private final String zone;
    private final TreeRows rows;
    private final TreeParts parts;
    private LoadControl control;
    private long leaseMillis;
    private long clock;
    private long eventAt;
    private long publishedAt;

    private LiveTree(String run, String zone, TreeState state, TreeParts parts, Consumer<Row> out) {
        this.zone = zone;
        this.parts = parts;
        rows = new TreeRows(run, zone, out);
        control = state.control();
        leaseMillis = state.leaseMillis();
        clock = state.clock();
        eventAt = state.eventAt();
        publishedAt = state.publishedAt();
    }

    public static LiveTree open(String run, String zone, Event.InstallTree install, long time, Consumer<Row> out) {
        TreeState empty = new TreeState(install.plan().control(), 0, time, time, 0, 0, 0);
        LiveTree tree = new LiveTree(run, zone, empty, new TreeParts(), out);
        tree.apply(time, install);
        return tree;
    }

    public static LiveTree restore(String run, String zone, TreeState state, ZoneStore store, Consumer<Row> out) {
        return new LiveTree(run, zone, state, new TreeParts(state, store), out);
    }

    /**
     * The fallback in kW that each charger of a plan would have, by its id.
     *
     * @throws BadInputException if those that the plan sets do not fit
     */
    public static Map<String, Double> fallbacks(String name, TreePlan plan) {
        TreeParts parts = new TreeParts();
        parts.replan(plan, 0);
        if (!Fallbacks.assign(parts.nodes(), parts.places(), 0)) {
            throw new BadInputException(
                    "The fallbacks on the " + name
                            + " add up to more than its limits leave beside the other load. Lower fallback_kw, which is for each place, or leave it out.");
        }
        return parts.chargers().stream()
                .collect(Collectors.toMap(charger -> charger.plan.id(), charger -> Watts.toKw(charger.fallbackWatts)));
    }

    /**
     * Takes the next event, which the gateway received at {@code time}.
     *
     * @throws Refusal if it does not fit the tree
     */
    public void apply(long time, Event event) {
        long now = Math.max(time, Math.max(clock, eventAt));
        boolean tick = event instanceof Event.Tick || event instanceof Event.TickAll;
        if (tick && (parts.nodes().isEmpty() || (now - clock < QUIET_LOOK && isQuiet(now)))) {
            return;
        }
        Runnable step = tick ? () -> {} : prepare(event, time, now);
        eventAt = tick ? eventAt : now;
        long overdrawing = overdrawing();
        step.run();
        int places = parts.places().size();
        boolean mayWait = places > MANY_PLACES
                && now - clock < places / 2
                && !(event instanceof Event.InstallTree || event instanceof Event.GridLimit)
                && overdrawing == overdrawing();
        if (!mayWait) {
            look(event, tick, now);
        }
        for (Place place : parts.places()) {
            if (place.changed && place.isListed()) {
                rows.limit(place);
            }
            place.changed = false;
        }
    }

    private long overdrawing() {
        return parts.chargers().stream().filter(ControlledCharger::overdraws).count();
    }

    private void look(Event event, boolean tick, long now) {
        for (SupplyNode node : parts.nodes()) {
            node.history.pass(clock, now, (start, sums) -> rows.window(node, start, sums));
        }
        clock = now;
        parts.advanceTo(now);
        Round round = round(now);
        round.command();
        boolean news =
                event instanceof Event.InstallTree || event instanceof Event.GridLimit || event instanceof Event.Cars;
        Function<SupplyNode, SupplyState.Load> loads = Loads.of(parts.nodes(), parts.places(), round, now);
        for (SupplyNode node : parts.nodes()) {
            boolean wasOver = node.history.breach != null;
            node.history.observe(loads.apply(node), node.declaredLoad(), now, rows.breachesOf(node));
            news |= wasOver != (node.history.breach != null);
        }
        // A large tree has many rows, and news all the time.
        if (now - publishedAt >= (tick ? BUSY_STATUS : news && parts.nodes().size() <= 10 ? 0 : Times.SECOND)) {
            publishedAt = now;
            rows.statuses(parts.nodes(), node -> true, parts.places(), round, control, false, now);
        }
    }

    /** Writes the records that have changed. */
    public void save(ZoneStore store) {
        parts.save(
                new TreeState(
                        control,
                        leaseMillis,
                        clock,
                        eventAt,
                        publishedAt,
                        parts.nodes().size(),
                        parts.chargers().size()),
                store);
    }

    private Round round(long now) {
        return new Round(control, leaseMillis, parts.nodes(), parts.places(), now);
    }

    private boolean isQuiet(long now) {
        return now - eventAt > Times.MINUTE
                && parts.nodes().stream().allMatch(node -> node.history.breach == null)
                && parts.places().stream().allMatch(place -> place.car == null);
    }

    private Runnable prepare(Event event, long receivedAt, long now) {
        if (event instanceof Event.InstallTree install) {
            return () -> install(install.plan(), now);
        } else if (event instanceof Event.Cars cars) {
            SupplyNode connection = connectionOf(cars.station());
            return () -> park(connection, cars, now);
        } else if (event instanceof Event.Link link) {
            ControlledCharger charger = charger(link.charger());
            return control == LoadControl.ON ? () -> charger.connect(link, now) : () -> {};
        } else if (event instanceof Report report) {
            Long said = report.envelope().deviceTime();
            return prepare(report, said == null ? receivedAt : Math.min(said, receivedAt), now);
        }
        throw notForTrees();
    }

    private Runnable prepare(Report report, long time, long now) {
        Envelope envelope = report.envelope();
        if (report instanceof Event.LimitApplied applied) {
            Place place = place(envelope, applied.connector());
            if (!envelope.direct()
                    && applied.kw() == null
                    && applied.sequence() != null
                    && !place.commands.allows(applied.sequence(), 0, now)) {
                throw new Refusal(
                        "unknown_limit",
                        "Charger " + envelope.charger() + " has had no limit with the sequence " + applied.sequence()
                                + " of late. Apply the newest from GET /v1/limits, and confirm that.");
            }
            return () -> answer(place, applied, now);
        }
        if (report instanceof Event.Meter meter && now - time > OLDEST_READING) {
            throw new Refusal(
                    "stale_reading",
                    "A reading of " + meter.kw() + " kW at " + envelope.station() + " is from " + Times.format(time)
                            + ", and says nothing of the load now. Send readings within two minutes, and check the sender's clock.");
        }
        if (report instanceof Event.Meter meter && envelope.charger() != null) {
            // A charger with more plugs than places may well report the idle ones too.
            if (meter.kw() < IDLE_KW && charger(envelope.charger()).placeFor(meter.connector()) == null) {
                return () -> {};
            }
            Place place = place(envelope, meter.connector());
            return () -> place.read(meter, time, now);
        }
        SupplyNode connection = connectionOf(envelope.station());
        if (report instanceof Event.Meter meter) {
            return () -> connection.readOtherLoad(meter.kw(), meter.amps(), time);
        } else if (report instanceof Event.Battery battery) {
            return () -> {
                if (connection.battery == null || time >= connection.battery.readAt()) {
                    connection.battery = new SupplyState.BatteryLevel(battery.kwh(), time);
                }
            };
        } else if (report instanceof Event.GridLimit limit) {
            SupplyNode node = limit.feeder() ? connection.feeder : connection;
            if (node == null) {
                throw new Refusal("unknown_feeder", "The " + zone + " is on no feeder. Name one in the station list.");
            }
            return node.prepare(
                    envelope.id(), new LimitChange(limit.kw(), limit.amps(), limit.from(), limit.until()), time, now);
        }
        throw notForTrees();
    }

    private void install(TreePlan plan, long now) {
        List<SupplyNode> leaving = parts.nodes().stream()
                .filter(node -> !TreeParts.isIn(plan, node))
                .toList();
        leaving.forEach(node -> node.history.endBreach(now, rows.breachesOf(node)));
        rows.statuses(parts.nodes(), leaving::contains, parts.places(), round(now), control, true, now);
        if (plan.control() != control && plan.control() != LoadControl.OFF) {
            for (ControlledCharger charger : parts.chargers()) {
                charger.link = null;
                charger.online = false;
                for (Place place : charger.places) {
                    place.commands.socketClosed(now);
                    place.commands.distrust(now);
                }
            }
        }
        control = plan.control();
        leaseMillis = plan.leaseMillis();
        parts.replan(plan, now);
        publishedAt = 0;
    }

    private void park(SupplyNode connection, Event.Cars cars, long now) {
        SupplyState.HeardCars before = connection.stations.get(cars.station());
        if (before != null && cars.postedAt() < before.postedAt()) {
            return;
        }
        connection.stations.put(
                cars.station(), new SupplyState.HeardCars(cars.station(), cars.postedAt(), cars.digest()));
        if (cars.gridKw() != null) {
            connection.inherit(cars.gridKw());
        }
        Map<String, List<Plug>> plugs = cars.plugs().stream().collect(Collectors.groupingBy(Plug::charger));
        Set<String> silent = Set.copyOf(cars.silentChargers());
        for (ControlledCharger charger : parts.chargers()) {
            if (charger.listed && charger.plan.station().equals(cars.station())) {
                charger.park(plugs.getOrDefault(charger.plan.id(), List.of()), now);
                charger.silent = silent.contains(charger.plan.id());
                if (charger.silent) {
                    charger.places.forEach(place -> place.commands.socketClosed(now));
                }
            }
        }
    }

    private static void answer(Place place, Event.LimitApplied applied, long now) {
        Commands commands = place.commands;
        boolean before = commands.current().acceptedAt() != null;
        long settleMillis = place.charger.plan.settleMillis();
        long watts = applied.kw() == null ? Watts.UNLIMITED : Watts.of(applied.kw());
        if (applied.refused()) {
            commands.distrust(now);
            commands.refused = true;
        } else if (applied.sequence() != null
                && (applied.kw() == null || commands.allows(applied.sequence(), watts, now))) {
            commands.accept(applied.sequence(), settleMillis, now);
        } else {
            commands.applied(watts, settleMillis, now);
        }
        place.changed = commands.hasIssued() && before != (commands.current().acceptedAt() != null);
    }

    private Place place(Envelope envelope, int connector) {
        ControlledCharger charger = charger(requireNonNull(envelope.charger()));
        Place place = charger.placeFor(connector);
        if (place == null) {
            throw new Refusal(
                    "unknown_connector",
                    "Charger " + charger.plan.id() + " has no place for connector " + connector
                            + ". Name the connector of a car, or correct its places in the station list.");
        }
        return place;
    }

    private ControlledCharger charger(String id) {
        ControlledCharger charger = parts.charger(id);
        if (charger == null || !charger.listed) {
            throw new Refusal(
                    "unknown_charger",
                    "The " + zone + " has no charger " + id + " in service. Check the station list.");
        }
        return charger;
    }

    private SupplyNode connectionOf(String station) {
        return parts.chargers().stream()
                .filter(charger -> charger.listed && charger.plan.station().equals(station))
                .findFirst()
                .orElseThrow(() -> new Refusal(
                        "unknown_station",
                        "The " + zone + " has no station " + station + " in service. Check the station list."))
                .nodes
                .get(0);
    }

    private Refusal notForTrees() {
        return new Refusal("power_tree", "The " + zone + " is a power tree, and takes no events of a zone.");
    }
}
