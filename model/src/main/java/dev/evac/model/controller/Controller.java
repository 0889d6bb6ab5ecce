package dev.evac.model.controller;

import dev.evac.model.network.Capacity;
import dev.evac.model.network.Terms;
import dev.evac.model.pricing.Policies;
import dev.evac.model.pricing.Policy;
import dev.evac.model.pricing.StationView;
import dev.evac.model.pricing.Working;
import dev.evac.model.rate.RateEstimator;
import dev.evac.model.routing.Offers;
import dev.evac.model.routing.ZoneMap;
import dev.evac.model.row.Row;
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
 */
public final class Controller implements Offers {
    private final Publisher publisher;
    private final ZoneClock clock;
    private final List<Monitor> monitors = new ArrayList<>();
    private final List<Monitor> touched = new ArrayList<>();
    private ZoneSettings settings;
    private Policy policy;
    private Overview overview;
    private @Nullable OfferListener listener;
    private long lastActiveWindow;

    public Controller(String run, String zone, ZoneSettings settings, ZoneMap map, ZoneState state, Consumer<Row> out) {
        this.settings = settings;
        lastActiveWindow = state.lastActiveWindow();
        publisher = new Publisher(run, zone, settings, out);
        clock = new ZoneClock(state.clock());
        overview = new Overview(map, monitors, clock, settings.travel(), state.informedShare());
        policy = Policies.of(settings, overview);
    }

    /** Returns the settings, if their policy exists and takes its parameters. */
    public static ZoneSettings check(ZoneSettings settings) {
        Policies.of(
                settings,
                new Overview(new ZoneMap(settings.surface()), List.of(), new ZoneClock(0), settings.travel(), 0));
        return settings;
    }

    public void listen(OfferListener newListener) {
        listener = newListener;
    }

    /**
     * From now on the controller's prices are only wishes. Rows carry the price that {@code posted} gives for a
     * station's number, and the caller writes the rows about prices.
     */
    public void postThrough(IntToDoubleFunction posted) {
        publisher.postThrough(posted);
    }

    /** Carries on under other settings, with the same stations as {@code map} now lists them. */
    public void reconfigure(ZoneSettings newSettings, ZoneMap map) {
        settle();
        settings = newSettings;
        publisher.use(newSettings);
        monitors.replaceAll(old -> new Monitor(
                old.number,
                new ListingState(map.station(old.number), old.inService()),
                old.state(),
                old.estimator,
                clock,
                newSettings));
        overview = new Overview(map, monitors, clock, newSettings.travel(), overview.informedShare());
        policy = Policies.of(newSettings, overview);
        for (Monitor monitor : monitors) {
            monitor.changed = true;
            reprice(monitor);
        }
    }

    /** Writes a station's listing again. */
    public void announce(int station) {
        publisher.listing(monitors.get(station), clock.now);
    }

    public StationView view(int station) {
        return monitors.get(station);
    }

    /** How the station's price came about, up to its rounding to the step and the cap. */
    public Working working(int station) {
        Monitor monitor = monitors.get(station);
        if (priceOf(monitor) != monitor.price) {
            return Working.given("The policy has not been asked since the station list changed.", monitor.price);
        }
        return monitor.isInService() ? policy.working(monitor) : Working.normal("No place is in service.");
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
        return overview.informedShare();
    }

    /** Adds an empty station with a full battery. Stations are numbered in the order in which they are added. */
    public void add(ListingState listing) {
        Monitor monitor = empty(listing);
        monitors.add(monitor);
        overview.ratesChanged();
        publisher.listing(monitor, clock.now);
        publisher.priceChange(monitor, clock.now);
        publisher.currentPrice(monitor, clock.now);
        if (monitor.isInService()) {
            touch(monitor.number);
        }
    }

    /** Adds a station as it was saved. */
    public void restore(ListingState listing, ControlState state, ZoneStore store) {
        int number = monitors.size();
        RateEstimator estimator = RateEstimator.restore(
                settings.pricing().pooledArrivals(),
                state.rate(),
                store.get(WeekState.class, number),
                store.get(PatternState.class, number));
        monitors.add(new Monitor(number, listing, state, estimator, clock, settings));
    }

    /** Adds a station that has never been in service, of which release 0.1.0 saved only the listing. */
    public void restore(ListingState listing) {
        monitors.add(empty(listing));
    }

    public boolean hasChanged(int station) {
        return monitors.get(station).changed;
    }

    /** Writes a station's rarely changed records, and returns the part that goes into its main one. */
    public ControlState save(int station, ZoneStore store) {
        Monitor monitor = monitors.get(station);
        monitor.estimator.save(store, station);
        monitor.changed = false;
        return monitor.state();
    }

    /** Moves the clock on, closing windows on the way. An earlier time leaves it where it is. */
    public void advanceTo(long time) {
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

    /** Posts the prices that follow from the observations since the last call. */
    public void settle() {
        if (touched.isEmpty()) {
            return;
        }
        Policy.Trigger trigger = policy.trigger();
        List<Monitor> affected = trigger == Policy.Trigger.ZONE ? monitors : touched;
        if (trigger == Policy.Trigger.STATION || trigger == Policy.Trigger.ZONE) {
            for (int i = 0; i < affected.size(); i++) {
                reprice(affected.get(i));
            }
        }
        if (listener != null) {
            for (Monitor monitor : affected) {
                listener.posted(monitor.number, clock.now, false);
            }
        }
        touched.clear();
    }

    /** Ends the zone's last window now, with a row for every station that is still in service. */
    public void finish() {
        for (Monitor monitor : monitors) {
            if (monitor.isInService()) {
                monitor.accrue(clock.now);
            }
        }
        closeWindow(clock.now);
    }

    /** Writes every station's current price again. */
    public void renewPrices() {
        monitors.forEach(monitor -> publisher.currentPrice(monitor, clock.now));
    }

    /** A driver whose nearest station this is wants a charge, at the first try or a later one. */
    public void requested(int station) {
        touch(station).meter.requests++;
    }

    /**
     * A live request that would have been seen even at a full station. Other drivers are not seen there, so a live
     * rate rests on the time with room, and must leave out what came outside that time.
     */
    public void requestedFromAfar(int station) {
        Monitor monitor = touch(station);
        monitor.meter.requests++;
        monitor.meter.unwatchedRequests += monitor.free() == 0 ? 1 : 0;
    }

    /** Telemetry says how many places are taken. A car takes its place before its session starts. */
    public void occupied(int station, int busy, int charges) {
        Monitor monitor = touch(station);
        monitor.busy = busy;
        monitor.charges = charges;
    }

    /** A live session has started. */
    public void served(int station) {
        touch(station).meter.served++;
    }

    public void setOff(SetOff setOff) {
        Monitor nearest = touch(setOff.origin().nearest());
        Monitor chosen = touch(setOff.station());
        publisher.decision(setOff, nearest, chosen, clock.now);
        overview.tried(setOff.informed());
        if (setOff.routed()) {
            nearest.meter.routedOut++;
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
        Monitor monitor = touch(station);
        monitor.meter.served++;
        monitor.busy++;
        monitor.charges = charges;
    }

    public void blocked(int station) {
        touch(station).meter.blocked++;
    }

    public void ended(int station) {
        touch(station).busy--;
    }

    /** Idle slots have refilled the battery. The station had room before, so this opens no window. */
    public void refilled(int station, int charges) {
        Monitor monitor = monitors.get(station);
        monitor.charges = charges;
        monitor.changed = true;
        markTouched(monitor);
    }

    public void setInService(int station, Capacity capacity) {
        Monitor monitor = touch(station);
        monitor.setInService(capacity);
        overview.ratesChanged();
        reprice(monitor);
    }

    @Override
    public double price(int station) {
        return monitors.get(station).price;
    }

    @Override
    public boolean isInService(int station) {
        return monitors.get(station).isInService();
    }

    @Override
    public boolean takesRouted(int station) {
        return isInService(station) && policy.takesRouted(monitors.get(station));
    }

    @Override
    public double crowding(int station) {
        return monitors.get(station).crowding();
    }

    private Monitor empty(ListingState listing) {
        RateEstimator estimator = RateEstimator.start(settings.pricing().pooledArrivals(), clock.window);
        double price = listing.station().terms().normalPrice();
        int charges = listing.station().capacity().storage();
        ControlState empty = new ControlState(
                0, charges, 0, price, 0, price, 0, clock.window - 1, new Meter(clock.now).state(), estimator.state());
        Monitor monitor = new Monitor(monitors.size(), listing, empty, estimator, clock, settings);
        monitor.changed = true;
        return monitor;
    }

    private Monitor touch(int station) {
        Monitor monitor = monitors.get(station);
        monitor.accrue(clock.now);
        lastActiveWindow = clock.window;
        markTouched(monitor);
        return monitor;
    }

    private void markTouched(Monitor monitor) {
        overview.changed();
        if (touched.isEmpty() || touched.get(touched.size() - 1) != monitor) {
            touched.add(monitor);
        }
    }

    private void closeWindow(long end) {
        for (Monitor monitor : monitors) {
            Meter meter = monitor.meter;
            if (meter.active) {
                monitor.accrue(end);
                if (settings.simulation() == null) {
                    int seen = meter.requests - meter.unwatchedRequests;
                    // A session that starts shows that there was room, even if the end before it was never reported.
                    monitor.estimator.close(
                            clock.window,
                            seen,
                            Math.max(
                                    meter.serviceMillis - meter.fullMillis,
                                    Math.min(Times.WINDOW, seen * Times.SECOND)),
                            monitor.free() > 0);
                } else {
                    monitor.estimator.close(clock.window, meter.requests, meter.serviceMillis, monitor.isInService());
                }
                publisher.window(monitor, clock.window);
                monitor.meter = new Meter(end);
            }
        }
    }

    private void openWindow() {
        overview.ratesChanged();
        if (policy.trigger() != Policy.Trigger.NOTHING) {
            for (Monitor monitor : monitors) {
                reprice(monitor);
                if (monitor.price != monitor.publishedPrice) {
                    publisher.currentPrice(monitor, clock.now);
                }
            }
        }
        if (listener != null) {
            for (Monitor monitor : monitors) {
                listener.posted(monitor.number, clock.now, true);
            }
        }
    }

    private double priceOf(Monitor monitor) {
        Terms terms = monitor.station().terms();
        double surcharge = monitor.isInService() ? policy.price(monitor) - terms.normalPrice() : 0;
        double step = settings.pricing().stepShare() * terms.normalPrice();
        if (step > 0) {
            surcharge = Math.rint(surcharge / step) * step;
        }
        return Math.min(terms.priceCap(), terms.normalPrice() + Math.max(0, surcharge));
    }

    private void reprice(Monitor monitor) {
        double price = priceOf(monitor);
        if (price != monitor.price) {
            monitor.price = price;
            monitor.changed = true;
            publisher.priceChange(monitor, clock.now);
        }
    }
}
