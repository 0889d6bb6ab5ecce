package dev.evac.model.balance;

import dev.evac.model.engine.MapStore;
import dev.evac.model.engine.Towns;
import dev.evac.model.engine.ZoneEngine;
import dev.evac.model.event.Envelope;
import dev.evac.model.event.Event;
import dev.evac.model.network.LoadControl;
import dev.evac.model.network.PlaceStatus;
import dev.evac.model.network.Plug;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.TreePlan;
import dev.evac.model.network.Wiring;
import dev.evac.model.row.PlaceLimit;
import dev.evac.model.row.Row;
import dev.evac.model.row.SupplyStatus;
import dev.evac.model.time.Times;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A power tree with made-up chargers of one place each, played second by second with no gateway between them. */
final class Yard {
    /** A charger, which does what its newest limit says once it has had its time to obey. */
    final class Box {
        final TreePlan.Unit plan;
        final List<Long> writes = new ArrayList<>();
        long obeyMillis;
        long meterMillis = 10 * Times.SECOND;
        boolean ignores;
        boolean refuses;
        boolean losesAnswers;
        double wantKw;

        /** The phases of its car, if that has fewer than the charger. */
        int carPhases;

        PlaceLimit limit;
        private final TreeMap<Long, PlaceLimit> pending = new TreeMap<>();
        private PlaceLimit obeyed;
        private long sent;
        private long link;
        private boolean online;
        private String session;

        Box(TreePlan.Unit plan) {
            this.plan = plan;
            carPhases = plan.wiring().phases();
        }

        void plugIn(double kw) {
            wantKw = kw;
            session = "s" + now;
            tellCars(plan.station());
        }

        void unplug() {
            wantKw = 0;
            session = null;
            tellCars(plan.station());
        }

        boolean hasCar() {
            return session != null;
        }

        void setOnline(boolean open) {
            online = open;
            link += open ? 1 : 0;
            sent = 0;
            send(new Event.Link(plan.id(), link, open, false));
        }

        double kw() {
            boolean leased = obeyed != null && obeyed.hasLeaseAt(now) && Objects.equals(obeyed.session(), session);
            Double most = ignores || obeyed == null ? null : leased ? obeyed.kw() : obeyed.fallbackKw();
            return Math.min(
                    wantKw,
                    (most == null ? plan.kw() : most)
                            * ((double) carPhases / plan.wiring().phases()));
        }

        double amps() {
            return 1000 * kw() / plan.volts() / carPhases;
        }

        Envelope envelope() {
            return new Envelope(null, true, plan.station(), plan.id(), null, null);
        }

        private void step() {
            if (!away && online && limit != null && limit.sequence() > sent && !limit.accepted()) {
                sent = limit.sequence();
                if (limit.validUntil() != null
                        || (session != null
                                && obeyed != null
                                && Objects.equals(obeyed.fallbackKw(), limit.fallbackKw()))) {
                    writes.add(now);
                }
                if (!refuses) {
                    pending.put(now + obeyMillis, limit);
                }
                if (!losesAnswers) {
                    send(new Event.LimitApplied(envelope(), 1, sent, null, refuses));
                }
            }
            while (!pending.isEmpty() && pending.firstKey() <= now) {
                obeyed = pending.pollFirstEntry().getValue();
            }
            if (online
                    && session != null
                    && meterMillis > 0
                    && (now + 3000L * boxes.indexOf(this)) % meterMillis == 0) {
                send(new Event.Meter(
                        envelope(), 1, kw(), byPhase && plan.speedClass() == SpeedClass.AC ? amps() : null, 0));
            }
        }
    }

    final List<Box> boxes = new ArrayList<>();
    final List<Row> rows = new ArrayList<>();
    final Map<String, SupplyStatus> statuses = new HashMap<>();
    long now = Towns.START;

    /** While evac is away, it hears nothing and sends nothing. */
    boolean away;

    boolean byPhase = true;
    boolean restarts;
    TreePlan plan;
    private final MapStore store = new MapStore();
    private ZoneEngine engine = new ZoneEngine("live", "tree", this::take);

    Yard(TreePlan plan) {
        plan.chargers().forEach(unit -> boxes.add(new Box(unit)));
        install(plan);
    }

    static TreePlan.Node node(String name, Double kw, Double amps, double otherKw, double batteryKw) {
        return new TreePlan.Node(name, kw, amps, otherKw, batteryKw, 230);
    }

    /** AC up to 22 kW. Its station is named after its connection. */
    static TreePlan.Unit unit(String id, String connection, double kw, Double fallbackKw, Integer... lines) {
        SpeedClass speedClass = kw <= 22.1 ? SpeedClass.AC : SpeedClass.DC;
        Wiring wiring = lines.length == 0 ? Wiring.usual(speedClass, kw) : new Wiring(lines.length, List.of(lines));
        return new TreePlan.Unit(
                id, connection, connection, 1, speedClass, kw, null, kw / 3, wiring, 230, fallbackKw, 40_000, false);
    }

    static TreePlan plan(LoadControl control, TreePlan.Node connection, int chargers, double kw, Double fallbackKw) {
        return new TreePlan(
                control,
                5 * Times.MINUTE,
                null,
                List.of(connection),
                IntStream.rangeClosed(1, chargers)
                        .mapToObj(number -> unit("c" + number, connection.name(), kw, fallbackKw))
                        .toList());
    }

    /** Like chargers on the connection "site", which have all taken their fallbacks. */
    static Yard of(double limitKw, int chargers, double kw) {
        return new Yard(plan(LoadControl.ON, node("site", limitKw, null, 0, 0), chargers, kw, null)).connected();
    }

    Yard connected() {
        boxes.forEach(box -> box.setOnline(true));
        pass(60);
        return this;
    }

    void install(TreePlan next) {
        plan = next;
        send(new Event.InstallTree(next));
    }

    Box box(int number) {
        return boxes.get(number - 1);
    }

    double kw() {
        return boxes.stream().mapToDouble(Box::kw).sum();
    }

    /** Returns the highest load of the cars in that time. */
    double pass(int seconds) {
        double highest = 0;
        for (int second = 0; second < seconds; second++) {
            now += Times.SECOND;
            boxes.forEach(Box::step);
            if (now % 2000 == 0) {
                send(new Event.TickAll());
            }
            highest = Math.max(highest, kw());
        }
        return highest;
    }

    /** evac is back, and learns what it has missed. */
    void comeBack() {
        away = false;
        boxes.forEach(box -> box.setOnline(box.online));
        boxes.stream().map(box -> box.plan.station()).distinct().forEach(this::tellCars);
    }

    Envelope site() {
        return new Envelope(null, false, boxes.get(0).plan.station(), null, null, null);
    }

    void send(Event event) {
        if (!away) {
            engine.apply(now, event);
            if (restarts) {
                engine.save(store);
                engine = ZoneEngine.restore("live", "tree", store, this::take);
            }
        }
    }

    private void tellCars(String station) {
        send(new Event.Cars(
                station,
                now,
                1,
                boxes.stream()
                        .filter(box -> box.hasCar() && box.plan.station().equals(station))
                        .map(box -> new Plug(box.plan.id(), 1, PlaceStatus.OCCUPIED, box.session))
                        .toList(),
                List.of(),
                null));
    }

    private void take(Row row) {
        if (row instanceof SupplyStatus status) {
            statuses.put(status.name(), status);
            return;
        }
        rows.add(row);
        if (row instanceof PlaceLimit limit) {
            boxes.stream().filter(box -> box.plan.id().equals(limit.charger())).forEach(box -> box.limit = limit);
        }
    }
}
