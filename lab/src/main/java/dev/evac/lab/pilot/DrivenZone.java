package dev.evac.lab.pilot;

import static java.util.Objects.requireNonNull;

import dev.evac.model.controller.Controller;
import dev.evac.model.demand.Demand;
import dev.evac.model.event.Envelope;
import dev.evac.model.event.Event;
import dev.evac.model.event.Report;
import dev.evac.model.event.ZoneEvent;
import dev.evac.model.live.LiveZone;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.ChargePoint;
import dev.evac.model.network.PlaceStatus;
import dev.evac.model.network.Station;
import dev.evac.model.network.Surface;
import dev.evac.model.pilot.PilotPlan;
import dev.evac.model.routing.Offers;
import dev.evac.model.routing.Origin;
import dev.evac.model.routing.ZoneMap;
import dev.evac.model.row.Decision;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.PriceChange;
import dev.evac.model.row.Result;
import dev.evac.model.row.Row;
import dev.evac.model.settings.Behaviour;
import dev.evac.model.settings.LiveSettings;
import dev.evac.model.settings.PriceUnit;
import dev.evac.model.settings.Retries;
import dev.evac.model.settings.Signals;
import dev.evac.model.settings.Simulation;
import dev.evac.model.settings.Tariff;
import dev.evac.model.settings.ZoneSettings;
import dev.evac.model.state.ListingState;
import dev.evac.model.state.ZoneState;
import dev.evac.model.time.Times;
import dev.evac.model.twin.Twin;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The twin's drivers at the stations of a live zone. They see what that zone posts, and it hears of them only as a
 * back office and an app would tell it.
 */
final class DrivenZone {
    private record Due(long time, long number, Runnable action) {}

    private static final String RUN = "live";
    private static final Tariff TARIFF = new Tariff(PriceUnit.KWH, "GBP", 0);
    private static final double PATIENCE_MINUTES = 5;

    private final TrialTown town;
    private final String zone;
    private final long seed;
    private final long end;
    private final boolean mayBeDown;
    private final LiveZone live;
    private final Consumer<ZoneEvent> log;
    private final Map<String, Double> postedPrices = new HashMap<>();
    private final Offers seen = new Seen();
    private final ZoneMap map = new ZoneMap(Surface.GLOBE);
    private final Controller controller;
    private final Twin twin;
    private final List<BitSet> taken = new ArrayList<>();
    private final PriorityQueue<Due> due =
            new PriorityQueue<>(Comparator.comparingLong(Due::time).thenComparingLong(Due::number));
    private final List<ZoneEvent> spool = new ArrayList<>();
    private final Set<String> booked = new HashSet<>();
    private long planned;

    /** After the first week, the tries that met a posted surcharge, and those that went elsewhere. Only the twin knows them. */
    long met;

    long moved;

    /**
     * A zone that has yet to run.
     *
     * @param pricing on, off or pilot. Only a pilot has the town's outage of evac, since the others are its truth.
     * @param log hears of the reports and ticks that the live zone takes, as {@code rows} does of what it writes
     */
    DrivenZone(
            TrialTown town,
            String zone,
            PilotPlan plan,
            long seed,
            String pricing,
            Consumer<ZoneEvent> log,
            Consumer<Row> rows) {
        this.town = town;
        this.zone = zone;
        this.seed = seed;
        this.log = log;
        end = plan.end();
        mayBeDown = pricing.equals(LiveSettings.PILOT);
        LiveSettings liveSettings = LiveSettings.usual(TARIFF, 2)
                .with(Map.of(LiveSettings.PRICING, pricing))
                .validFor(Times.DAY);
        live = LiveZone.open(RUN, zone, liveSettings, opening(), rows.andThen(row -> {
            if (row instanceof PriceChange change) {
                postedPrices.put(change.station(), change.price());
            }
        }));
        ZoneSettings usual = liveSettings.zone();
        Behaviour behaviour =
                new Behaviour(town.informedShare(), Retries.PAPER, PATIENCE_MINUTES, 0, null, Signals.PERFECT);
        ZoneSettings settings = new ZoneSettings(
                zone,
                usual.surface(),
                TARIFF,
                usual.pricing(),
                usual.preferences(),
                usual.travel(),
                new Simulation(seed, behaviour, end));
        controller = new Controller(RUN, zone, settings, map, opening(), this::heard);
        twin = new Twin(RUN, zone, settings, map, controller, seen, this::heard);
        for (TrialTown.Site site : requireNonNull(TrialTown.ZONES.get(zone))) {
            ListingState listing =
                    new ListingState(site.station(), site.station().capacity());
            map.add(site.station());
            controller.add(listing);
            twin.add(listing, null);
            taken.add(new BitSet());
            ChargePoint charger = new ChargePoint(
                    site.station().id(), site.station().capacity().places());
            live.apply(TrialTown.OPENS, new Event.Install(site.station(), List.of(charger)));
        }
        if (mayBeDown) {
            live.apply(TrialTown.OPENS, new Event.Pilot(plan, plan.draw(seed, zone)));
        }
    }

    private static ZoneState opening() {
        ZoneState.Totals nothing = new ZoneState.Totals(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
        return new ZoneState(TrialTown.OPENS, TrialTown.OPENS, Times.windowOf(TrialTown.OPENS), 0, 0, 1, nothing);
    }

    /** Runs from the town's opening until a day after the end. */
    void run() {
        Iterator<Demand.Arrival> drivers = town.drivers(zone, seed, end).iterator();
        Demand.Arrival next = drivers.next();
        for (long window = TrialTown.OPENS; window <= end + Times.DAY; window += Times.WINDOW) {
            for (; next != null && next.time() < window; next = drivers.hasNext() ? drivers.next() : null) {
                advanceTo(next.time());
                int station = map.numberOf(requireNonNull(next.request().station()));
                twin.request(next.request(), new Origin(next.time(), map.spot(station), station, 0));
                controller.settle();
            }
            advanceTo(window);
            send(window, new Event.Tick());
            followOutages(window);
        }
    }

    private void advanceTo(long time) {
        twin.advanceTo(time);
        controller.advanceTo(time);
        sendDue();
    }

    private void followOutages(long now) {
        for (int number = 0; number < map.size(); number++) {
            Station station = map.station(number);
            boolean out = town.isOut(station.id(), now);
            if (out == controller.isInService(number)) {
                Capacity capacity = out ? Capacity.NONE : station.capacity();
                send(now, new Event.Status(envelope(station.id(), now), 0, out ? PlaceStatus.OUT : PlaceStatus.FREE));
                controller.setInService(number, capacity);
                twin.setInService(number, capacity);
                controller.settle();
            }
        }
    }

    private void heard(Row row) {
        if (!(row instanceof Decision || row instanceof Outcome)) {
            return;
        }
        long now = controller.now();
        sendDue();
        if (row instanceof Decision decision && now >= TrialTown.PILOT_START) {
            int nearest = map.numberOf(decision.nearest());
            met += seen.price(nearest) > map.normalPrice(nearest, now) ? 1 : 0;
            moved += decision.routed() ? 1 : 0;
        }
        if (row instanceof Decision decision
                && decision.informed()
                && town.app()
                && !isDown(now)
                && controller.isInService(map.numberOf(decision.station()))) {
            String quote = decision.driver() + "/" + decision.tryNumber();
            booked.add(quote);
            send(
                    now,
                    new Event.Accept(
                            quote, decision.station(), decision.price(), decision.miles(), decision.nearest(), 0));
        } else if (row instanceof Outcome outcome) {
            String id = outcome.driver() + "/" + outcome.tryNumber();
            String quote = booked.remove(id) ? id : null;
            if (outcome.result() == Result.SERVED) {
                start(outcome, quote, now);
            } else if (quote != null) {
                send(now, new Event.Arrival(quote, false, null));
            }
        }
    }

    /** Every driver is shown the price on arrival, so a surcharge is owed. */
    private void start(Outcome outcome, @Nullable String quote, long now) {
        int station = map.numberOf(outcome.station());
        BitSet connectors = taken.get(station);
        int connector = connectors.nextClearBit(1);
        connectors.set(connector);
        String session = outcome.driver();
        double shown = seen.price(station);
        send(
                now,
                new Event.SessionStart(
                        envelope(outcome.station(), now), connector, session, session, null, quote, shown));
        due.add(new Due(outcome.leftAt(), planned++, () -> {
            connectors.clear(connector);
            send(
                    outcome.leftAt(),
                    new Event.SessionEnd(envelope(outcome.station(), outcome.leftAt()), session, outcome.kwh(), null));
        }));
    }

    private static Envelope envelope(String station, long time) {
        return new Envelope(null, false, station, station, time, null);
    }

    private void sendDue() {
        while (!due.isEmpty() && due.element().time() <= controller.now()) {
            due.remove().action().run();
        }
    }

    /** While evac is down there are no ticks, and reports wait. */
    private void send(long time, Event event) {
        ZoneEvent timed = new ZoneEvent(RUN, zone, time, event);
        if (!isDown(time)) {
            if (!spool.isEmpty()) {
                deliver(new ZoneEvent(RUN, zone, time, new Event.Tick()));
                spool.forEach(this::deliver);
                spool.clear();
            }
            deliver(timed);
        } else if (event instanceof Report) {
            spool.add(timed);
        }
    }

    private void deliver(ZoneEvent event) {
        log.accept(event);
        live.apply(event.time(), event.body());
    }

    private boolean isDown(long time) {
        return mayBeDown && town.isDown(time);
    }

    /** The live zone's offers at the twin's time. Prices that are not renewed run out. */
    private final class Seen implements Offers {
        @Override
        public double price(int station) {
            sendDue();
            return isDown(controller.now())
                    ? map.normalPrice(station, controller.now())
                    : requireNonNull(postedPrices.get(map.station(station).id()));
        }

        @Override
        public boolean isInService(int station) {
            return controller.isInService(station);
        }

        @Override
        public boolean takesRouted(int station) {
            sendDue();
            return isDown(controller.now())
                    ? controller.isInService(station)
                    : live.controller().takesRouted(station);
        }

        /** Drivers go by the price alone. */
        @Override
        public double crowding(int station) {
            return 1;
        }
    }
}
