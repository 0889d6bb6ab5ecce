package dev.evac.gateway.link;

import static java.util.Objects.requireNonNull;

import dev.evac.gateway.roster.ListedSupply;
import dev.evac.gateway.roster.PowerTrees;
import dev.evac.gateway.roster.Roster;
import dev.evac.gateway.roster.RosterEntry;
import dev.evac.model.event.Envelope;
import dev.evac.model.event.Event;
import dev.evac.model.event.Report;
import dev.evac.model.event.ZoneEvent;
import dev.evac.model.network.ChargePoint;
import dev.evac.model.network.LimitChange;
import dev.evac.model.network.LoadControl;
import dev.evac.model.network.PlaceStatus;
import dev.evac.model.network.Plug;
import dev.evac.model.network.SupplyLevel;
import dev.evac.model.network.TreePlan;
import dev.evac.model.row.RunningSession;
import dev.evac.model.row.StationStatus;
import dev.evac.model.row.SupplyStatus;
import dev.evac.model.time.Times;
import dev.evac.schemas.topic.Namespace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the power trees in step with the roster, sends them their events, and carries news between a tree and its
 * stations' zones. News is sent for as long as the two differ, so none is lost, and any gateway may send it.
 */
@SuppressWarnings("FutureReturnValueIgnored") // A lost tick is counted, and lost news is sent again.
public final class TreeDispatcher {
    private static final long BETWEEN_TICKS = 2 * Times.SECOND;
    private static final long TIME_TO_ARRIVE = 4 * Times.SECOND;
    private static final long LONGEST_PATIENCE = 30 * Times.SECOND;

    /** The power to expect goes into the log that is kept for good, so it is sent only once it has moved by this share. */
    private static final double DEAD_BAND = 0.05;

    /** {@code patience} doubles with each repeat, so that a worker that is behind is not buried. */
    private record Sent(Object news, long at, long patience) {}

    private final Dispatcher dispatcher;
    private final Map<String, TreePlan> installed = new ConcurrentHashMap<>();
    private final Map<String, Sent> sentCars = new HashMap<>();
    private final Map<String, Sent> sentPower = new HashMap<>();
    private final Map<String, Sent> sentPauses = new HashMap<>();
    private volatile @Nullable EventLog log;
    private volatile boolean wasOn;
    private long tickedAt;

    TreeDispatcher(Dispatcher dispatcher) {
        this.dispatcher = dispatcher;
    }

    /** The tree that a station is on, if that is running. One with no limit, now or ever, is not. */
    public @Nullable String treeOf(RosterEntry entry) {
        ListedSupply supply = entry.supply();
        SupplyStatus status = rows().connectionOf(entry.id());
        return supply != null
                        && (installed.containsKey(supply.tree())
                                || (status != null && status.zone().equals(supply.tree())))
                ? supply.tree()
                : null;
    }

    /** Whether evac sent profiles itself before this gateway started. */
    public boolean wasOn() {
        return wasOn;
    }

    public CompletableFuture<?> send(String tree, long time, Event event) {
        EventLog current = log;
        return current == null
                ? Dispatcher.unattached()
                : dispatcher.counted(event, current.appendToTree(new ZoneEvent(Namespace.LIVE_RUN, tree, time, event)));
    }

    /** To be called many times a second, by one thread. */
    public void attend() {
        if (!dispatcher.isAttached()) {
            return;
        }
        rows().takeNews(this::reconcile);
        long now = dispatcher.now();
        if (Math.abs(now - tickedAt) >= BETWEEN_TICKS) {
            tickedAt = now;
            if (rows().supplies().findAny().isPresent()) {
                send(Dispatcher.ALL, now, new Event.TickAll());
            }
            Stream.concat(sentCars.keySet().stream(), sentPower.keySet().stream())
                    .toList()
                    .forEach(this::reconcile);
        }
    }

    /** A {@code grid_limit} starts its tree, if that is not running yet. */
    CompletableFuture<?> send(Report report, long receivedAt) {
        RosterEntry entry = dispatcher.roster().station(report.envelope().station());
        ListedSupply supply = entry == null ? null : entry.supply();
        if (entry == null || supply == null) {
            return CompletableFuture.completedFuture(true);
        }
        if (treeOf(entry) != null) {
            return send(supply.tree(), receivedAt, report.event());
        }
        if (report instanceof Event.GridLimit) {
            return Dispatcher.all(List.of(
                    start(dispatcher.roster(), supply.tree()), send(supply.tree(), receivedAt, report.event())));
        }
        if (!(report instanceof Event.Battery)) {
            dispatcher.count("telemetry", "no_limit");
        }
        return CompletableFuture.completedFuture(true);
    }

    List<CompletableFuture<?>> install(EventLog to, Roster next) {
        if (log == null) {
            wasOn = rows().supplies().anyMatch(status -> status.control() == LoadControl.ON);
        }
        log = to;
        PowerTrees trees = next.trees();
        Set<String> wanted = new TreeSet<>(installed.keySet());
        rows().supplies().forEach(status -> wanted.add(status.zone()));
        trees.names().stream()
                .filter(tree -> needsControl(next, tree) && !trees.isTooLarge(tree))
                .forEach(wanted::add);
        Map<SupplyStatus, RosterEntry> moved = new HashMap<>();
        rows().supplies().forEach(status -> {
            RosterEntry entry = next.successorOf(status);
            if (entry != null
                    && (isRenamed(status, entry)
                            || !requireNonNull(entry.supply()).tree().equals(status.zone()))) {
                moved.put(status, entry);
                wanted.add(requireNonNull(entry.supply()).tree());
            }
        });
        List<CompletableFuture<?>> sent = new ArrayList<>();
        for (String tree : wanted) {
            if (!trees.plan(tree, rows()::hasLimits).equals(installed.get(tree))) {
                sent.add(start(next, tree));
            }
        }
        // A connection that changes its tree or its name keeps its curtailments.
        moved.forEach((status, entry) -> status.changes().stream()
                .filter(change -> !isRenamed(status, entry) || lowers(change, entry))
                .forEach(change -> sent.add(send(
                        requireNonNull(entry.supply()).tree(),
                        dispatcher.now(),
                        new Event.GridLimit(
                                new Envelope(null, false, entry.id(), null, null, null),
                                change.kw(),
                                change.amps(),
                                status.level() == SupplyLevel.FEEDER,
                                change.from(),
                                change.until())))));
        return sent;
    }

    private static boolean isRenamed(SupplyStatus status, RosterEntry entry) {
        return status.level() == SupplyLevel.CONNECTION
                && !requireNonNull(entry.supply()).connection().id().equals(status.name());
    }

    /** A limit in place of the listed one was not meant for a connection that is listed lower. */
    private static boolean lowers(LimitChange change, RosterEntry entry) {
        ListedSupply supply = requireNonNull(entry.supply());
        return change.from() != null
                || (isWithin(change.kw(), supply.connection().limitKw())
                        && isWithin(change.amps(), supply.phases().gridAmps()));
    }

    private static boolean isWithin(@Nullable Double told, @Nullable Double listed) {
        return told == null || listed == null || told <= listed;
    }

    private boolean needsControl(Roster roster, String tree) {
        boolean controls = roster.control().control() != LoadControl.OFF;
        return (controls && roster.trees().isLimited(tree))
                || roster.trees().stations(tree).stream().anyMatch(entry -> {
                    StationStatus status = dispatcher.rowCache().status(entry.id());
                    return (controls && status != null && status.gridKw() != null)
                            || entry.chargers().stream().map(ChargePoint::id).anyMatch(rows()::hasLimits);
                });
    }

    private CompletableFuture<?> start(Roster roster, String tree) {
        TreePlan plan = roster.trees().plan(tree, rows()::hasLimits);
        return send(tree, dispatcher.now(), new Event.InstallTree(plan)).thenRun(() -> installed.put(tree, plan));
    }

    private void reconcile(String station) {
        RosterEntry entry = dispatcher.roster().station(station);
        StationStatus status = dispatcher.rowCache().status(station);
        if (entry == null || status == null) {
            sentCars.remove(station);
            sentPower.remove(station);
            sentPauses.remove(station);
            return;
        }
        tellPauses(entry, status);
        String tree = treeOf(entry);
        SupplyStatus connection = rows().connectionOf(station);
        SupplyStatus.StationPower power =
                connection == null || !connection.zone().equals(tree)
                        ? null
                        : connection.stations().stream()
                                .filter(each -> each.station().equals(station))
                                .findFirst()
                                .orElse(null);
        if (tree != null && power != null) {
            tellTree(tree, status, power.plugsDigest());
        } else if (tree == null && status.gridKw() != null && entry.supply() != null) {
            startFor(entry.supply().tree());
        }
        if (power != null || tree == null) {
            tellZone(entry, status, power);
        }
    }

    /** A limit that a zone stored before there were trees shows only once that zone has written its status again. */
    private void startFor(String tree) {
        Roster roster = dispatcher.roster();
        if (needsControl(roster, tree) && !roster.trees().isTooLarge(tree)) {
            start(roster, tree);
        }
    }

    private void tellTree(String tree, StationStatus status, int heard) {
        List<Plug> cars = status.plugs().stream()
                .filter(Plug::hasCar)
                .map(plug -> new Plug(plug.charger(), plug.connector(), PlaceStatus.OCCUPIED, plug.session()))
                .toList();
        // A new tree has the digest 0, and no cars.
        boolean empty = cars.isEmpty() && status.silentChargers().isEmpty() && status.gridKw() == null;
        int digest = empty ? 0 : (cars + " " + status.silentChargers() + " " + status.gridKw()).hashCode() | 1;
        tell(
                sentCars,
                status.station(),
                digest,
                digest == heard,
                () -> send(
                        tree,
                        dispatcher.now(),
                        new Event.Cars(
                                status.station(),
                                status.postedAt(),
                                digest,
                                cars,
                                status.silentChargers(),
                                status.gridKw())));
    }

    private void tellZone(RosterEntry entry, StationStatus status, SupplyStatus.@Nullable StationPower power) {
        Event.Powered news = power == null
                ? new Event.Powered(entry.id(), null, Integer.MAX_VALUE)
                : new Event.Powered(entry.id(), power.expectedKw(), power.poweredCars());
        Double wanted = news.expectedKw() == null ? entry.station().service().chargerKw() : news.expectedKw();
        Double known = status.expectedKw();
        boolean same = news.cars() == Objects.requireNonNullElse(status.poweredCars(), Integer.MAX_VALUE)
                && ((wanted == null || known == null)
                        ? Objects.equals(wanted, known)
                        : Math.abs(wanted - known) <= DEAD_BAND * wanted);
        // With no tree, only a zone that was once told of one has anything to forget.
        boolean untold =
                power == null && status.poweredCars() == null && (wanted == null || known == null || known >= wanted);
        tell(sentPower, entry.id(), news, same || untold, () -> dispatcher.send(entry.id(), dispatcher.now(), news));
    }

    /** Only an idle fee needs to know, so no other station's log has the pauses. */
    private void tellPauses(RosterEntry entry, StationStatus status) {
        boolean matters = status.sessions().stream().anyMatch(RunningSession::hasIdleFee);
        List<Plug> paused = status.plugs().stream()
                .filter(plug -> matters && rows().isPaused(plug, dispatcher.now()))
                .toList();
        Event.Paused news = new Event.Paused(entry.id(), paused);
        tell(
                sentPauses,
                entry.id(),
                news,
                paused.equals(status.paused()),
                () -> dispatcher.send(entry.id(), dispatcher.now(), news));
    }

    /** News that is on its way may be overtaken by news that undoes it, so the last word is what counts. */
    private void tell(Map<String, Sent> sent, String station, Object news, boolean known, Runnable send) {
        Sent before = sent.get(station);
        boolean repeat = before != null && before.news().equals(news);
        if (known && (before == null || repeat)) {
            sent.remove(station);
        } else if (before == null || !repeat || dispatcher.now() - before.at() >= before.patience()) {
            long patience =
                    before == null || !repeat ? TIME_TO_ARRIVE : Math.min(LONGEST_PATIENCE, 2 * before.patience());
            sent.put(station, new Sent(news, dispatcher.now(), patience));
            send.run();
        }
    }

    private PowerRows rows() {
        return dispatcher.rowCache().power();
    }
}
