package dev.evac.model.live;

import static java.util.Objects.requireNonNull;

import dev.evac.model.api.Internal;
import dev.evac.model.controller.Controller;
import dev.evac.model.event.Event;
import dev.evac.model.event.Report;
import dev.evac.model.live.LiveZoneContext.Configuration;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.ChargePoint;
import dev.evac.model.network.Station;
import dev.evac.model.network.Zone;
import dev.evac.model.pricing.StationView;
import dev.evac.model.row.Row;
import dev.evac.model.settings.LiveRules;
import dev.evac.model.settings.LiveSettings;
import dev.evac.model.settings.ZoneRules;
import dev.evac.model.settings.ZoneSettings;
import dev.evac.model.state.ControlState;
import dev.evac.model.state.ListingState;
import dev.evac.model.state.LiveStationState;
import dev.evac.model.state.LiveZoneState;
import dev.evac.model.state.PatternState;
import dev.evac.model.state.StateRecord;
import dev.evac.model.state.StationState;
import dev.evac.model.state.UseState;
import dev.evac.model.state.ZoneState;
import dev.evac.model.state.ZoneStore;
import dev.evac.model.time.Times;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A zone that runs on telemetry.
 *
 * <p>Each event is first checked in full, which gives a step. Then the clock moves, what has fallen due is done, the
 * step is taken, and prices are posted. So an event that is refused changes nothing.
 */
public final class LiveZone {
    private final LiveZoneContext context;
    private final LiveRows rows;
    private final SessionBook book;
    private final Placements placements;
    private final BookingHandler bookings;
    private final SessionHandler sessions;
    private final TelemetryHandler telemetry;
    private final QuoteHandler quotes;

    // What the store holds, so that only what differs from it is written.
    private final Map<Integer, ListingState> savedListings = new HashMap<>();
    private final Map<Integer, LiveStationState> savedStations = new HashMap<>();
    private @Nullable LiveZoneState savedZone;

    private LiveZone(
            String run, String zone, Configuration configuration, ZoneRules rules, ZoneState state, Consumer<Row> out) {
        context = new LiveZoneContext(run, zone, configuration, rules, state, out);
        rows = new LiveRows(run, context, out);
        book = new SessionBook(context);
        placements = new Placements(context, book, rows);
        bookings = new BookingHandler(context, rows, book);
        sessions = new SessionHandler(context, book, new SessionBills(context, rows, bookings, book), placements);
        telemetry = new TelemetryHandler(context, sessions, book, placements);
        quotes = new QuoteHandler(context, rows);
    }

    public static LiveZone open(String run, String zone, LiveSettings settings, ZoneState state, Consumer<Row> out) {
        return open(run, zone, settings, ZoneRules.LIVE, state, out);
    }

    @Internal
    public static LiveZone open(
            String run, String zone, LiveSettings settings, ZoneRules rules, ZoneState state, Consumer<Row> out) {
        return new LiveZone(run, zone, Configuration.of(settings, Map.of()), rules, state, out);
    }

    public static LiveZone restore(String run, String zone, ZoneState state, ZoneStore store, Consumer<Row> out) {
        return restore(run, zone, ZoneRules.LIVE, state, store, out);
    }

    @Internal
    public static LiveZone restore(
            String run, String zone, ZoneRules rules, ZoneState state, ZoneStore store, Consumer<Row> out) {
        LiveZoneState saved = requireNonNull(store.get(LiveZoneState.class, 0));
        Configuration configuration = Configuration.of(saved.settings(), saved.overrides());
        LiveZone live = new LiveZone(run, zone, configuration, rules, state, out);
        live.savedZone = saved;

        for (int number = 0; number < state.stations(); number++) {
            ListingState listing = requireNonNull(store.get(ListingState.class, number));
            LiveStationState station = requireNonNull(store.get(LiveStationState.class, number));
            StationState tracked = store.get(StationState.class, number);
            ControlState control = tracked == null ? null : tracked.control();
            live.context.restore(
                    new LiveStation(number, listing.station(), station, store.get(UseState.class, number)),
                    listing,
                    control,
                    store);
            live.savedListings.put(number, listing);
            live.savedStations.put(number, station);
        }
        live.book.restore(saved, store);
        live.context.pilot().restore(store);
        return live;
    }

    public Controller controller() {
        return context.controller();
    }

    public int stations() {
        return context.stations().size();
    }

    /**
     * Takes the next event, which the gateway received at {@code time}.
     *
     * @throws Refusal if it does not fit the zone
     */
    public void apply(long time, Event event) {
        long before = context.now();
        long now = Math.max(time, before);
        Runnable step = prepare(event, time, now);
        context.controller().advanceTo(now);
        // Nothing falls due to the millisecond, and a busy zone has many events in a second.
        if (now / Times.SECOND != before / Times.SECOND) {
            context.stations().forEach(station -> context.followBand(station, before));
            if (context.pilot().advance(before, now, context.rules().pilot())) {
                context.stations().forEach(station -> station.statusChanged = true);
            }
            doWhatIsDue(now);
            post();
        }
        step.run();
        placements.write();
        learn();
        post();
    }

    public void save(ZoneStore store) {
        Controller controller = context.controller();
        for (LiveStation station : context.stations()) {
            int number = station.number;
            Capacity inService = controller.view(number).inService();
            putIfNew(store, savedListings, number, new ListingState(station.station, inService));
            putIfNew(store, savedStations, number, station.state());
            station.use.save(store, number);
            if (controller.hasChanged(number)) {
                store.put(number, new StationState(controller.save(number, store), null));
            }
        }
        book.save(store);
        context.pilot().save(store);
        Configuration configuration = context.configuration();
        LiveZoneState state = new LiveZoneState(
                configuration.configured(),
                configuration.overrides(),
                book.seen.firstPage(),
                book.seen.nextPage(),
                book.marks.pages(),
                book.guesses.first(),
                book.guesses.next());
        if (!state.equals(savedZone)) {
            store.put(0, state);
            savedZone = state;
        }
    }

    private Runnable prepare(Event event, long time, long now) {
        if (event instanceof Report report) {
            return telemetry.prepare(report, time, now);
        } else if (event instanceof Event.Presence presence) {
            return telemetry.prepare(presence, now);
        } else if (event instanceof Event.Quote quote) {
            return quotes.prepare(quote, now);
        } else if (event instanceof Event.Accept accept) {
            return bookings.prepare(accept);
        } else if (event instanceof Event.Arrival arrival) {
            return bookings.prepare(arrival);
        } else if (event instanceof Event.Tick || event instanceof Event.TickAll) {
            return () -> {};
        } else if (event instanceof Event.Powered powered) {
            LiveStation station = context.station(powered.station());
            return () -> {
                station.poweredKw = powered.expectedKw();
                station.statusChanged = true;
                context.controller().powered(station.number, powered.cars());
            };
        } else if (event instanceof Event.Paused paused) {
            LiveStation station = context.station(paused.station());
            return () -> SessionUsage.pause(station, paused.plugs(), now);
        } else if (event instanceof Event.Install install) {
            return install(install);
        } else if (event instanceof Event.Retire retire) {
            LiveStation station = context.station(retire.station());
            return () -> {
                relist(station, station.station, List.of());
                station.retired = true;
                context.observe(station);
            };
        } else if (event instanceof Event.Configure configure) {
            return configure(configure.settings(), context.configuration().overrides());
        } else if (event instanceof Event.Adjust adjust) {
            return adjust(adjust);
        } else if (event instanceof Event.History history) {
            LiveStation station = context.station(history.station());
            return () -> recall(station, history);
        } else if (event instanceof Event.Pilot pilot) {
            return () -> {
                context.pilot().begin(pilot, now, context.rules().pilot());
                context.stations().forEach(station -> station.statusChanged = true);
            };
        }
        throw new Refusal("live_zone", "Zone " + context.zone() + " is live, and takes no events of a simulation.");
    }

    private Runnable install(Event.Install install) {
        Station listed = install.station();
        int number = context.map().numberOf(listed.id());
        LiveStation known = number < 0 ? null : context.stations().get(number);
        if (known == null && stations() >= Zone.MAX_STATIONS) {
            throw new Refusal(
                    "too_many_stations",
                    "Zone " + context.zone() + " has " + Zone.MAX_STATIONS + " stations, which is the limit.");
        }
        StateSizeLimits.checkListing(context, known, install);
        return () -> {
            LiveStation station = known == null ? LiveStation.unheard(stations(), listed) : known;
            context.reprice(known == null ? List.of() : List.of(known), () -> {
                station.use.relist(listed.service());
                Station learned = listed.withService(station.use.service(
                        station.station.service(), context.rules().learnSessions()));
                boolean differs = !station.station.equals(learned);
                relist(station, learned, install.chargers());
                station.denomination = install.denomination();
                if (known == null) {
                    context.add(station);
                } else if (differs) {
                    context.reconfigure(context.configuration());
                    // A surcharge on the old terms says nothing about the new ones.
                    station.posted.forgetSurcharge(context.normalPrice(station));
                    context.controller().announce(number);
                }
            });
            context.observe(station);
        };
    }

    /** Sessions stay where they began, whatever becomes of their chargers. */
    private void relist(LiveStation station, Station listed, List<ChargePoint> chargers) {
        List<String> before = List.copyOf(station.chargers.keySet());
        station.relist(listed, chargers).forEach(sessions::adopt);
        station.statusChanged = true;
        Stream.concat(before.stream(), station.chargers.keySet().stream())
                .forEach(charger -> placements.relisted(charger, station));
    }

    private Runnable adjust(Event.Adjust adjust) {
        String value = adjust.value();
        if (adjust.station() != null) {
            LiveStation station = context.station(adjust.station());
            return () -> {
                station.pricing = value == null ? null : LiveSettings.isOn(value);
                station.statusChanged = true;
            };
        }
        Map<String, String> overrides = new TreeMap<>(context.configuration().overrides());
        overrides.compute(adjust.setting(), (name, before) -> value);
        return configure(context.configuration().configured(), overrides);
    }

    private Runnable configure(LiveSettings settings, Map<String, String> overrides) {
        Configuration next = Configuration.of(settings, overrides);
        ZoneSettings before = context.settings().zone();
        if (settings.zone().surface() != before.surface()
                || settings.zone().pricing().pooledArrivals()
                        != before.pricing().pooledArrivals()) {
            throw new Refusal(
                    "bad_settings",
                    "Zone " + context.zone() + " cannot change its surface or how its rates are pooled.");
        }
        return () -> {
            context.reprice(context.stations(), () -> context.reconfigure(next));
            if (!context.rules().pilot()) {
                context.pilot().overrule();
            }
            for (LiveStation station : context.stations()) {
                station.statusChanged = true;
                station.useChanged = true;
            }
        };
    }

    /** A history that is sent again, or is shorter than what the station has seen for itself, says nothing new. */
    private void recall(LiveStation station, Event.History history) {
        if (history.sessions() > station.use.historySessions() + station.served) {
            station.use.take(history);
            station.useChanged = true;
            station.statusChanged = true;
            context.controller()
                    .recall(station.number, new PatternState(array(history.arrivals()), array(history.hours())));
            context.reconfigure(context.configuration());
        }
    }

    private static double[] array(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }

    private void learn() {
        for (LiveStation station : context.stations()) {
            if (station.useChanged) {
                station.useChanged = false;
                context.followUse(station);
            }
        }
    }

    private void doWhatIsDue(long now) {
        book.seen.forgetOld(now, stations());
        book.guesses.forgetOld(now, stations(), guess -> {
            book.forget(guess);
            if (guess.stay() != null) {
                placements.sessionsChanged(
                        guess.stay().charger(), context.stations().get(guess.station()));
            }
        });
        for (LiveStation station : context.stations()) {
            for (LiveCharger charger : station.chargers.values()) {
                station.statusChanged |= charger.checkSilence(now);
            }
            sessions.expire(station);
            bookings.expire(station);
        }
        context.stations().forEach(context::observe);
    }

    /** Posts prices as far as the rules allow, and writes what has changed or is due for renewal. */
    private void post() {
        Controller controller = context.controller();
        LiveRules rules = context.rules();
        long now = context.now();
        controller.settle();
        for (LiveStation station : context.stations()) {
            StationView view = controller.view(station.number);
            SessionUsage.watch(
                    station,
                    controller.isInService(station.number) && view.inService().free(view.busy(), view.charges()) == 0,
                    now);
            bookings.dropSurcharges(station);
            station.statusChanged |=
                    controller.post(station.number, rules, context.isPricing(station), station.isStale(now, rules));
            boolean due = !station.retired && now - station.posted.publishedAt() >= rules.validMillis() / 3;
            if (station.statusChanged || due) {
                station.statusChanged = false;
                controller.publish(station.number, now + rules.validMillis());
                rows.status(station, now + rules.validMillis());
            }
        }
    }

    private static <T extends StateRecord> void putIfNew(ZoneStore store, Map<Integer, T> saved, int number, T state) {
        if (!state.equals(saved.put(number, state))) {
            store.put(number, state);
        }
    }
}
