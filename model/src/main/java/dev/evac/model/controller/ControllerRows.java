package dev.evac.model.controller;

import dev.evac.model.chain.Chain;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.Point;
import dev.evac.model.network.Station;
import dev.evac.model.network.Surface;
import dev.evac.model.network.Terms;
import dev.evac.model.row.CurrentPrice;
import dev.evac.model.row.Decision;
import dev.evac.model.row.ListedStation;
import dev.evac.model.row.PriceChange;
import dev.evac.model.row.Row;
import dev.evac.model.row.StationWindow;
import dev.evac.model.settings.ZoneSettings;
import dev.evac.model.time.Times;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Turns what the controller knows into output rows. */
final class ControllerRows {
    private final String run;
    private final String zone;
    private final Consumer<Row> out;
    private ZoneSettings settings;
    private @Nullable IntToDoubleFunction postedByCaller;

    ControllerRows(String run, String zone, ZoneSettings settings, Consumer<Row> out) {
        this.run = run;
        this.zone = zone;
        this.settings = settings;
        this.out = out;
    }

    void use(ZoneSettings newSettings) {
        settings = newSettings;
    }

    void postThrough(IntToDoubleFunction posted) {
        postedByCaller = posted;
    }

    void listing(StationTracker tracker, long now) {
        Station station = tracker.station();
        Point globe = settings.surface() == Surface.GLOBE ? station.position() : null;
        Point plane = settings.surface() == Surface.PLANE ? station.position() : null;
        Capacity capacity = station.capacity();
        Terms terms = station.terms();
        out.accept(new ListedStation(
                /* run= */ run,
                /* zone= */ zone,
                /* station= */ station.id(),
                /* name= */ station.name(),
                /* listedAt= */ now,
                /* lat= */ globe == null ? null : globe.y(),
                /* lon= */ globe == null ? null : globe.x(),
                /* x= */ plane == null ? null : plane.x(),
                /* y= */ plane == null ? null : plane.y(),
                /* speedClass= */ station.speedClass(),
                /* access= */ station.access(),
                /* places= */ capacity.places(),
                /* slots= */ capacity.slots(),
                /* storage= */ capacity.storage(),
                /* kw= */ station.service().chargerKw(),
                /* normalPrice= */ tracker.normalPrice(),
                /* priceCap= */ terms.priceCap(),
                /* target= */ terms.target(),
                /* thresholdPerHour= */ Chain.at(station, capacity).threshold(terms.target()),
                /* connection= */ station.supply() == null
                        ? null
                        : station.supply().connection().id(),
                /* meanStayMinutes= */ 60 / station.service().leaveRatePerHour(),
                /* meanKwh= */ station.service().typicalKwh() == null
                        ? null
                        : Double.valueOf(station.service().sessionKwh())));
    }

    void decision(SetOff setOff, StationTracker nearest, StationTracker chosen, long now) {
        out.accept(new Decision(
                /* run= */ run,
                /* zone= */ zone,
                /* driver= */ setOff.driver(),
                /* tryNumber= */ setOff.tryNumber(),
                /* decidedAt= */ now,
                /* policy= */ settings.pricing().policy(),
                /* informed= */ setOff.informed(),
                /* nearest= */ nearest.station().id(),
                /* station= */ chosen.station().id(),
                /* routed= */ setOff.routed(),
                /* price= */ setOff.price(),
                /* miles= */ setOff.miles(),
                /* detourMiles= */ setOff.detourMiles(),
                /* nearestPrice= */ postedPrice(nearest),
                /* ratePerHour= */ nearest.ratePerHour(),
                /* thresholdPerHour= */ nearest.thresholdPerHour(),
                /* busy= */ nearest.busy,
                /* onTheWay= */ nearest.onTheWay,
                /* charges= */ nearest.charges,
                /* places= */ nearest.inService().places()));
    }

    void window(StationTracker tracker, long window) {
        WindowCounters counters = tracker.counters;
        out.accept(new StationWindow(
                /* run= */ run,
                /* zone= */ zone,
                /* station= */ tracker.station().id(),
                /* windowStart= */ window * Times.WINDOW,
                /* requests= */ counters.requests,
                /* served= */ counters.served,
                /* blocked= */ counters.blocked,
                /* routedIn= */ counters.routedIn,
                /* routedOut= */ counters.routedOut,
                /* serviceSeconds= */ Times.toSeconds(counters.serviceMillis),
                /* fullSeconds= */ Times.toSeconds(counters.fullMillis),
                /* busySeconds= */ Times.toSeconds(counters.busyMillis),
                /* quietServiceSeconds= */ Times.toSeconds(counters.quietServiceMillis),
                /* quietFullSeconds= */ Times.toSeconds(counters.quietFullMillis),
                /* quietBusySeconds= */ Times.toSeconds(counters.quietBusyMillis),
                /* ratePerHour= */ tracker.estimator.perHour(window + 1),
                /* thresholdPerHour= */ tracker.thresholdPerHour(),
                /* price= */ postedPrice(tracker),
                /* busy= */ tracker.busy,
                /* charges= */ tracker.charges,
                /* places= */ tracker.inService().places()));
    }

    /** The wanted price has changed. That is a row only where it is posted as it is. */
    void wantedChanged(StationTracker tracker, long now) {
        if (postsWanted(tracker)) {
            priceChange(tracker, tracker.priceChanges++, now);
            tracker.changed = true;
        }
    }

    /** Renews a wanted price that is posted as it is, until the window's end. */
    void renewWanted(StationTracker tracker, long now) {
        if (postsWanted(tracker)) {
            currentPrice(tracker, now, (Times.windowOf(now) + 1) * Times.WINDOW);
            tracker.publishedPrice = tracker.price;
            tracker.changed = true;
        }
    }

    void priceChange(StationTracker tracker, long sequence, long now) {
        PostedPrice live = tracker.posted;
        out.accept(new PriceChange(
                /* run= */ run,
                /* zone= */ zone,
                /* station= */ tracker.station().id(),
                /* sequence= */ sequence,
                /* changedAt= */ now,
                /* policy= */ settings.pricing().policy(),
                /* price= */ postedPrice(tracker),
                /* normalPrice= */ tracker.normalPrice(),
                /* ratePerHour= */ tracker.ratePerHour(),
                /* thresholdPerHour= */ tracker.thresholdPerHour(),
                /* busy= */ tracker.busy,
                /* onTheWay= */ tracker.onTheWay,
                /* charges= */ tracker.charges,
                /* shadowPrice= */ live == null ? null : live.shadow(),
                /* stale= */ live != null && live.isStale()));
    }

    void currentPrice(StationTracker tracker, long now, long validUntil) {
        out.accept(new CurrentPrice(
                /* run= */ run,
                /* zone= */ zone,
                /* station= */ tracker.station().id(),
                /* postedAt= */ now,
                /* validUntil= */ validUntil,
                /* price= */ postedPrice(tracker),
                /* normalPrice= */ tracker.normalPrice(),
                /* unit= */ settings.tariff().unit(),
                /* currency= */ settings.tariff().currency(),
                /* free= */ tracker.free(),
                /* stale= */ tracker.posted != null && tracker.posted.isStale()));
    }

    private boolean postsWanted(StationTracker tracker) {
        return tracker.posted == null && postedByCaller == null;
    }

    private double postedPrice(StationTracker tracker) {
        if (postedByCaller != null) {
            return postedByCaller.applyAsDouble(tracker.number);
        }
        return tracker.posted == null ? tracker.price : tracker.posted.price();
    }
}
