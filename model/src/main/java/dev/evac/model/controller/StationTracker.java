package dev.evac.model.controller;

import static java.util.Objects.requireNonNull;

import dev.evac.model.chain.Chain;
import dev.evac.model.chain.Displacement;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.PriceSchedule;
import dev.evac.model.network.Station;
import dev.evac.model.pricing.StationView;
import dev.evac.model.rate.RateEstimator;
import dev.evac.model.settings.ZoneSettings;
import dev.evac.model.state.ControlState;
import dev.evac.model.state.ListingState;
import dev.evac.model.time.Times;
import org.jspecify.annotations.Nullable;

/** What the controller knows of one station. Whoever changes a stored field sets {@link #changed}. */
final class StationTracker implements StationView {
    final int number;
    final RateEstimator estimator;
    final PriceSchedule schedule;
    WindowCounters counters;
    int busy;
    int charges;
    int onTheWay;
    int poweredCars;

    /** The wanted price, as {@link PricePath} defines it. */
    double price;

    /** Null unless the station is live. It is saved with the live station. */
    @Nullable
    PostedPrice posted;

    long priceChanges;
    double publishedPrice;
    boolean changed;

    private final Station station;
    private final ZoneClock clock;
    private final ZoneSettings settings;
    private Capacity inService;
    private Chain chain;
    private double threshold;
    private double credit;
    private long creditWindow;
    private double normal;
    private long normalUntil = Long.MIN_VALUE;

    // Worked out at most once a window.
    private long memoWindow = -1;
    private double rate;
    private double smoothedRate;
    private double crowding;

    private @Nullable Displacement displacement;
    private double displacementRate;

    StationTracker(
            int number,
            ListingState listing,
            ControlState state,
            RateEstimator estimator,
            PriceSchedule schedule,
            ZoneClock clock,
            ZoneSettings settings) {
        this.number = number;
        this.estimator = estimator;
        this.schedule = schedule;
        this.clock = clock;
        this.settings = settings;
        station = listing.station();
        counters = new WindowCounters(state.meter());
        busy = state.busy();
        charges = state.charges();
        onTheWay = state.onTheWay();
        poweredCars = state.poweredCars();
        price = state.price();
        priceChanges = state.priceChanges();
        publishedPrice = state.publishedPrice();
        credit = state.credit();
        creditWindow = state.creditWindow();
        setInService(listing.inService());
    }

    /** The same state, under another listing or other settings. */
    StationTracker relisted(Station listed, PriceSchedule newSchedule, ZoneSettings newSettings) {
        StationTracker next = new StationTracker(
                number, new ListingState(listed, inService), state(), estimator, newSchedule, clock, newSettings);
        next.posted = posted;
        return next;
    }

    /** To be called before anything about the station changes: it books the time since the last change. */
    void accrue(long until) {
        counters.accrue(until, isInService(), free() == 0, busy);
        changed = true;
    }

    void setInService(Capacity capacity) {
        inService = capacity;
        chain = Chain.at(station, capacity);
        threshold = chain.threshold(station.terms().target());
        memoWindow = -1;
        displacement = null;
    }

    void takeRouted() {
        credit = Math.max(0, carriedQuota() - 1);
        creditWindow = clock.window;
        counters.routedIn++;
    }

    boolean isInService() {
        return inService.places() > 0;
    }

    @Override
    public double normalPrice() {
        if (clock.now >= normalUntil) {
            normal = schedule.priceAt(clock.now);
            normalUntil = schedule.nextChangeAfter(clock.now);
        }
        return normal;
    }

    PostedPrice livePrice() {
        return requireNonNull(posted, "the station is not live");
    }

    int free() {
        return inService.free(busy, charges);
    }

    @Override
    public double crowding() {
        if (ratePerHour() <= threshold) {
            return 1;
        }
        if (crowding == 0) {
            // Requests at a station that was long out of service are over no watched time, so their rate has no bound.
            double excess = chain.blocking(Math.min(rate, Chain.HIGHEST_RATE))
                    - station.terms().target();
            crowding = StrictMath.exp(settings.preferences().crowdAversion() * Math.max(0, excess));
        }
        return crowding;
    }

    ControlState state() {
        return new ControlState(
                busy,
                charges,
                onTheWay,
                price,
                priceChanges,
                publishedPrice,
                credit,
                creditWindow,
                counters.state(),
                estimator.state(),
                poweredCars);
    }

    @Override
    public Station station() {
        return station;
    }

    @Override
    public Capacity inService() {
        return inService;
    }

    @Override
    public double ratePerHour() {
        refresh();
        return rate;
    }

    @Override
    public double thresholdPerHour() {
        return threshold;
    }

    @Override
    public double quota() {
        return settings.pricing().pooledArrivals() == 0
                ? (double) (Math.round(roomPerWindow()) - counters.routedIn)
                : carriedQuota();
    }

    @Override
    public int busy() {
        return busy;
    }

    @Override
    public int charges() {
        return charges;
    }

    @Override
    public int onTheWay() {
        return onTheWay;
    }

    @Override
    public int poweredCars() {
        return poweredCars;
    }

    @Override
    public int number() {
        return number;
    }

    @Override
    public double smoothedRatePerHour() {
        refresh();
        if (smoothedRate < 0) {
            smoothedRate = estimator.smoothedPerHour(clock.window);
        }
        return smoothedRate;
    }

    @Override
    public Displacement displacementNear(double ratePerHour) {
        if (displacement == null || displacementRate != ratePerHour) {
            displacement = chain.displacementNear(ratePerHour);
            displacementRate = ratePerHour;
        }
        return displacement;
    }

    @Override
    public double price() {
        return price;
    }

    /** Fractions add up over windows, but never to more than one driver: room that went unused is gone. */
    private double carriedQuota() {
        if (creditWindow == clock.window) {
            return credit;
        }
        double room = roomPerWindow();
        return Math.min(1, credit + room * (double) (clock.window - creditWindow - 1)) + room;
    }

    private double roomPerWindow() {
        return Math.max(0, threshold - ratePerHour()) / Times.WINDOWS_PER_HOUR;
    }

    private void refresh() {
        if (memoWindow != clock.window) {
            memoWindow = clock.window;
            rate = estimator.perHour(clock.window);
            smoothedRate = -1;
            crowding = 0;
        }
    }
}
