package dev.evac.model.controller;

import dev.evac.model.api.Internal;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.PriceSchedule;
import dev.evac.model.network.Station;
import dev.evac.model.pricing.Policies;
import dev.evac.model.pricing.Policy;
import dev.evac.model.pricing.StationView;
import dev.evac.model.pricing.Working;
import dev.evac.model.rate.RateEstimator;
import dev.evac.model.routing.Offers;
import dev.evac.model.routing.ZoneMap;
import dev.evac.model.row.Row;
import dev.evac.model.settings.LiveRules;
import dev.evac.model.settings.ZoneRules;
import dev.evac.model.settings.ZoneSettings;
import dev.evac.model.state.ControlState;
import dev.evac.model.state.ListingState;
import dev.evac.model.state.PatternState;
import dev.evac.model.state.WeekState;
import dev.evac.model.state.ZoneState;
import dev.evac.model.state.ZoneStore;
import dev.evac.model.time.Times;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * One zone's controller.
 *
 * <p>The caller moves the clock with {@link #advanceTo}, reports what it observed at that moment, and then calls
 * {@link #settle}. Prices change only in those two, so the steps of one observation never post a price in between.
 * A live zone then calls {@link #post} for each station, which takes its price along the rest of the {@link PricePath}.
 */
public final class Controller implements Offers {
    private final ControllerRows rows;
    private final ZoneClock clock;
    private final ZoneRules rules;
    private final List<StationTracker> trackers = new ArrayList<>();
    private final List<StationTracker> touched = new ArrayList<>();
    private ZoneSettings settings;
    private Policy policy;
    private PricePath path;
    private TrackedZone zoneView;
    private @Nullable OfferListener listener;
    private long lastActiveWindow;
    private long nextNormalPriceChange = Times.NEVER;

    public Controller(String run, String zone, ZoneSettings settings, ZoneMap map, ZoneState state, Consumer<Row> out) {
        this(run, zone, settings, ZoneRules.usual(settings), map, state, out);
    }

    @Internal
    public Controller(
            String run,
            String zone,
            ZoneSettings settings,
            ZoneRules rules,
            ZoneMap map,
            ZoneState state,
            Consumer<Row> out) {
        this.settings = settings;
        this.rules = rules;
        lastActiveWindow = state.lastActiveWindow();
        rows = new ControllerRows(run, zone, settings, out);
        clock = new ZoneClock(state.clock());
        zoneView = new TrackedZone(map, trackers, clock, settings.travel(), state.informedShare());
        policy = Policies.of(settings, zoneView);
        path = new PricePath(policy, settings.pricing().stepShare());
    }

    /** Returns the settings, if their policy exists and takes its parameters. */
    public static ZoneSettings check(ZoneSettings settings) {
        Policies.of(
                settings,
                new TrackedZone(new ZoneMap(settings.surface()), List.of(), new ZoneClock(0), settings.travel(), 0));
        return settings;
    }

    public void listen(OfferListener newListener) {
        listener = newListener;
    }

    /**
     * For a caller that posts prices by rules of its own. From now on rows carry the price that {@code posted} gives for
     * a station's number, and the caller writes the rows about prices.
     */
    public void postThrough(IntToDoubleFunction posted) {
        rows.postThrough(posted);
    }

    /** Carries on under other settings, with the same stations as {@code map} now lists them. */
    public void reconfigure(ZoneSettings newSettings, ZoneMap map) {
        settle();
        settings = newSettings;
        rows.use(newSettings);
        trackers.replaceAll(old -> {
            Station listed = map.station(old.number);
            return old.relisted(listed, scheduleOf(listed), newSettings);
        });
        zoneView = new TrackedZone(map, trackers, clock, newSettings.travel(), zoneView.informedShare());
        policy = Policies.of(newSettings, zoneView);
        path = new PricePath(policy, newSettings.pricing().stepShare());
        for (StationTracker tracker : trackers) {
            tracker.changed = true;
            reprice(tracker);
        }
    }

    /** Starts a station's rate again from its past weeks. Prices follow at the next {@link #reconfigure}. */
    @Internal
    public void recall(int station, PatternState past) {
        trackers.get(station).estimator.recall(past);
    }

    /** Writes a station's listing again. */
    public void announce(int station) {
        rows.listing(trackers.get(station), clock.now);
    }

    public StationView view(int station) {
        return trackers.get(station);
    }

    /** How the station's price came about, up to its rounding to the step and the cap. */
    public Working working(int station) {
        return path.working(trackers.get(station));
    }

    /** Posts a live station's price as far as the rules allow. Returns whether it changed, which is then a row. */
    @Internal
    public boolean post(int station, LiveRules liveRules, boolean pricing, boolean stale) {
        StationTracker tracker = trackers.get(station);
        boolean changed = path.post(tracker, liveRules, pricing, stale, clock.now);
        if (changed) {
            rows.priceChange(tracker, tracker.livePrice().nextSequence(), clock.now);
        }
        return changed;
    }

    /** Writes a live station's current price. */
    @Internal
    public void publish(int station, long validUntil) {
        StationTracker tracker = trackers.get(station);
        tracker.livePrice().published(clock.now);
        rows.currentPrice(tracker, clock.now, validUntil);
    }

    @Internal
    public PriceRecord recordPrice(int station, LiveRules liveRules, boolean pricing) {
        return path.record(trackers.get(station), liveRules, pricing);
    }

    @Internal
    public ZoneRules rules() {
        return rules;
    }

    public Policy.Guidance guidance() {
        return policy.guidance();
    }

    public long now() {
        return clock.now;
    }

    public long lastActiveWindow() {
        return lastActiveWindow;
    }

    public double informedShare() {
        return zoneView.informedShare();
    }

    /** Adds an empty station with a full battery. Stations are numbered in the order in which they are added. */
    public void add(ListingState listing) {
        add(listing, null);
    }

    /** A station with a {@code posted} price is live, and that price changes only in {@link #post}. */
    @Internal
    public void add(ListingState listing, @Nullable PostedPrice posted) {
        StationTracker tracker = empty(listing);
        tracker.posted = posted;
        trackers.add(tracker);
        zoneView.ratesChanged();
        rows.listing(tracker, clock.now);
        rows.wantedChanged(tracker, clock.now);
        rows.renewWanted(tracker, clock.now);
        if (tracker.isInService()) {
            touch(tracker.number);
        }
    }

    /** Adds a station as it was saved. */
    public void restore(ListingState listing, ControlState state, ZoneStore store) {
        int number = trackers.size();
        RateEstimator estimator = RateEstimator.restore(
                settings.pricing().pooledArrivals(),
                state.rate(),
                store.get(WeekState.class, number),
                store.get(PatternState.class, number));
        trackers.add(
                new StationTracker(number, listing, state, estimator, scheduleOf(listing.station()), clock, settings));
    }

    /** Adds a station that has never been in service, of which release 0.1.0 saved only the listing. */
    public void restore(ListingState listing) {
        trackers.add(empty(listing));
    }

    /** Adds a live station as it was saved, by either of the two ways above. */
    @Internal
    public void restore(ListingState listing, @Nullable ControlState state, ZoneStore store, PostedPrice posted) {
        if (state == null) {
            restore(listing);
        } else {
            restore(listing, state, store);
        }
        trackers.get(trackers.size() - 1).posted = posted;
    }

    public boolean hasChanged(int station) {
        return trackers.get(station).changed;
    }

    /** Writes a station's rarely changed records, and returns the part that goes into its main one. */
    public ControlState save(int station, ZoneStore store) {
        StationTracker tracker = trackers.get(station);
        tracker.estimator.save(store, station);
        tracker.changed = false;
        return tracker.state();
    }

    /** Moves the clock on, closing windows on the way. An earlier time leaves it where it is. */
    public void advanceTo(long time) {
        while (nextNormalPriceChange <= Math.min(time, Times.LATEST)) {
            moveClock(nextNormalPriceChange);
            followNormalPrices();
        }
        moveClock(time);
    }

    /** Posts the prices that follow from the observations since the last call. */
    public void settle() {
        if (touched.isEmpty()) {
            return;
        }
        Policy.Trigger trigger = policy.trigger();
        if (trigger == Policy.Trigger.ZONE) {
            touched.clear();
            policy.forEachRevised(trackers.size(), station -> touched.add(trackers.get(station)));
        }
        if (trigger == Policy.Trigger.STATION || trigger == Policy.Trigger.ZONE) {
            for (int i = 0; i < touched.size(); i++) {
                reprice(touched.get(i));
            }
        }
        tellListener(touched, false);
        touched.clear();
    }

    /** Ends the zone's last window now, with a row for every station that is still in service. */
    public void finish() {
        for (StationTracker tracker : trackers) {
            if (tracker.isInService()) {
                tracker.accrue(clock.now);
            }
        }
        closeWindow(clock.now);
    }

    /** Writes every station's current price again. */
    public void renewPrices() {
        trackers.forEach(tracker -> rows.renewWanted(tracker, clock.now));
    }

    /** A driver whose nearest station this is wants a charge, at any try. It always counts towards the rate. */
    public void requested(int station) {
        touch(station).counters.requests++;
    }

    /**
     * A request that is known even at a full station, as a simulated one or an accepted quote is. It counts towards the
     * rate only if it comes in the time that the zone's rate rule watches.
     */
    public void requestedFromAfar(int station) {
        StationTracker tracker = touch(station);
        tracker.counters.requests++;
        tracker.counters.unwatchedRequests += isWatched(tracker) ? 0 : 1;
    }

    /** Telemetry says how many places are taken. A car takes its place before its session starts. */
    public void occupied(int station, int busy, int charges) {
        StationTracker tracker = touch(station);
        tracker.busy = busy;
        tracker.charges = charges;
    }

    /** A live session has started. */
    public void served(int station) {
        touch(station).counters.served++;
    }

    public void setOff(SetOff setOff) {
        StationTracker nearest = touch(setOff.origin().nearest());
        StationTracker chosen = touch(setOff.station());
        rows.decision(setOff, nearest, chosen, clock.now);
        zoneView.tried(setOff.informed());
        if (setOff.routed()) {
            nearest.counters.routedOut++;
            chosen.takeRouted();
        }
        if (setOff.informed()) {
            chosen.onTheWay++;
        }
    }

    /** An informed driver is no longer on the way. */
    public void arrived(int station) {
        touch(station).onTheWay--;
    }

    /** A session has started, and left the battery with {@code charges}. */
    public void started(int station, int charges) {
        StationTracker tracker = touch(station);
        tracker.counters.served++;
        tracker.busy++;
        tracker.charges = charges;
    }

    public void blocked(int station) {
        touch(station).counters.blocked++;
    }

    public void ended(int station) {
        touch(station).busy--;
    }

    /** Idle slots have refilled the battery. The station had room before, so this opens no window. */
    public void refilled(int station, int charges) {
        StationTracker tracker = trackers.get(station);
        tracker.charges = charges;
        tracker.changed = true;
        markTouched(tracker);
    }

    /** The station's connection has power for this many more cars. Like a refill, that opens no window. */
    @Internal
    public void powered(int station, int cars) {
        StationTracker tracker = trackers.get(station);
        tracker.poweredCars = cars;
        tracker.changed = true;
        markTouched(tracker);
    }

    public void setInService(int station, Capacity capacity) {
        StationTracker tracker = touch(station);
        tracker.setInService(capacity);
        zoneView.ratesChanged();
        reprice(tracker);
    }

    @Override
    public double price(int station) {
        return trackers.get(station).price;
    }

    @Override
    public boolean isInService(int station) {
        return trackers.get(station).isInService();
    }

    @Override
    public boolean takesRouted(int station) {
        StationTracker tracker = trackers.get(station);
        return tracker.isInService() && tracker.poweredCars > tracker.onTheWay && policy.takesRouted(tracker);
    }

    @Override
    public double crowding(int station) {
        return trackers.get(station).crowding();
    }

    private StationTracker empty(ListingState listing) {
        RateEstimator estimator = RateEstimator.start(settings.pricing().pooledArrivals(), clock.window);
        PriceSchedule schedule = scheduleOf(listing.station());
        double price = schedule.priceAt(clock.now);
        int charges = listing.station().capacity().storage();
        ControlState.Meter meter = new WindowCounters(clock.now).state();
        ControlState empty =
                new ControlState(0, charges, 0, price, 0, price, 0, clock.window - 1, meter, estimator.state());
        StationTracker tracker =
                new StationTracker(trackers.size(), listing, empty, estimator, schedule, clock, settings);
        tracker.changed = true;
        return tracker;
    }

    /** Also sees to it that the clock stops at the schedule's next change. */
    private PriceSchedule scheduleOf(Station station) {
        PriceSchedule schedule = rules.schedules().apply(station);
        nextNormalPriceChange = Math.min(nextNormalPriceChange, schedule.nextChangeAfter(clock.now));
        return schedule;
    }

    private void moveClock(long time) {
        if (time <= clock.now) {
            return;
        }
        long target = Times.windowOf(time);
        while (clock.window < target) {
            closeWindow((clock.window + 1) * Times.WINDOW);
            // One quiet window lets last-window rates fall to 0. After that, a gap of any length is one step.
            clock.set((clock.window > lastActiveWindow + 1 ? target : clock.window + 1) * Times.WINDOW);
            openWindow();
        }
        clock.now = time;
    }

    /** One station's normal price can enter another's surcharge, so all are priced again, whatever the policy. */
    private void followNormalPrices() {
        zoneView.allChanged();
        nextNormalPriceChange = Times.NEVER;
        for (StationTracker tracker : trackers) {
            nextNormalPriceChange = Math.min(nextNormalPriceChange, tracker.schedule.nextChangeAfter(clock.now));
            reprice(tracker);
            rows.renewWanted(tracker, clock.now);
        }
        tellListener(trackers, false);
    }

    private StationTracker touch(int station) {
        StationTracker tracker = trackers.get(station);
        tracker.accrue(clock.now);
        lastActiveWindow = clock.window;
        markTouched(tracker);
        return tracker;
    }

    private void markTouched(StationTracker tracker) {
        zoneView.changed(tracker.number);
        if (touched.isEmpty() || touched.get(touched.size() - 1) != tracker) {
            touched.add(tracker);
        }
    }

    private boolean isWatched(StationTracker tracker) {
        return rules.rate().watches(tracker.free() > 0);
    }

    private void closeWindow(long end) {
        for (StationTracker tracker : trackers) {
            WindowCounters counters = tracker.counters;
            if (counters.active) {
                tracker.accrue(end);
                int seen = counters.requests - counters.unwatchedRequests;
                long watched = rules.rate().watchedMillis(seen, counters.serviceMillis, counters.fullMillis);
                tracker.estimator.close(clock.window, seen, watched, tracker.isInService() && isWatched(tracker));
                rows.window(tracker, clock.window);
                tracker.counters = new WindowCounters(end);
            }
        }
    }

    private void openWindow() {
        zoneView.ratesChanged();
        if (policy.trigger() != Policy.Trigger.NOTHING) {
            for (StationTracker tracker : trackers) {
                reprice(tracker);
                if (tracker.price != tracker.publishedPrice) {
                    rows.renewWanted(tracker, clock.now);
                }
            }
        }
        tellListener(trackers, true);
    }

    private void tellListener(List<StationTracker> stations, boolean renewal) {
        if (listener != null) {
            for (StationTracker tracker : stations) {
                listener.posted(tracker.number, clock.now, renewal);
            }
        }
    }

    private void reprice(StationTracker tracker) {
        double price = path.wanted(tracker);
        if (price != tracker.price) {
            tracker.price = price;
            tracker.changed = true;
            rows.wantedChanged(tracker, clock.now);
        }
    }
}
