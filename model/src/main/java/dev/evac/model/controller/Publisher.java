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
final class Publisher {
    private final String run;
    private final String zone;
    private final Consumer<Row> out;
    private ZoneSettings settings;
    private @Nullable IntToDoubleFunction posted;

    Publisher(String run, String zone, ZoneSettings settings, Consumer<Row> out) {
        this.run = run;
        this.zone = zone;
        this.settings = settings;
        this.out = out;
    }

    void use(ZoneSettings newSettings) {
        settings = newSettings;
    }

    void postThrough(IntToDoubleFunction newPosted) {
        posted = newPosted;
    }

    void listing(Monitor monitor, long now) {
        Station station = monitor.station();
        Point globe = settings.surface() == Surface.GLOBE ? station.position() : null;
        Point plane = settings.surface() == Surface.PLANE ? station.position() : null;
        Capacity capacity = station.capacity();
        Terms terms = station.terms();
        out.accept(new ListedStation(
                run,
                zone,
                station.id(),
                station.name(),
                now,
                globe == null ? null : globe.y(),
                globe == null ? null : globe.x(),
                plane == null ? null : plane.x(),
                plane == null ? null : plane.y(),
                station.speedClass(),
                station.access(),
                capacity.places(),
                capacity.slots(),
                capacity.storage(),
                station.service().chargerKw(),
                terms.normalPrice(),
                terms.priceCap(),
                terms.target(),
                Chain.of(capacity, station.service()).threshold(terms.target())));
    }

    void decision(SetOff setOff, Monitor nearest, Monitor chosen, long now) {
        out.accept(new Decision(
                run,
                zone,
                setOff.driver(),
                setOff.tryNumber(),
                now,
                settings.pricing().policy(),
                setOff.informed(),
                nearest.station().id(),
                chosen.station().id(),
                setOff.routed(),
                setOff.price(),
                setOff.miles(),
                setOff.detourMiles(),
                postedPrice(nearest),
                nearest.ratePerHour(),
                nearest.thresholdPerHour(),
                nearest.busy,
                nearest.onTheWay,
                nearest.charges,
                nearest.inService().places()));
    }

    void window(Monitor monitor, long window) {
        Meter meter = monitor.meter;
        out.accept(new StationWindow(
                run,
                zone,
                monitor.station().id(),
                window * Times.WINDOW,
                meter.requests,
                meter.served,
                meter.blocked,
                meter.routedIn,
                meter.routedOut,
                Times.toSeconds(meter.serviceMillis),
                Times.toSeconds(meter.fullMillis),
                Times.toSeconds(meter.busyMillis),
                Times.toSeconds(meter.quietServiceMillis),
                Times.toSeconds(meter.quietFullMillis),
                Times.toSeconds(meter.quietBusyMillis),
                monitor.estimator.perHour(window + 1),
                monitor.thresholdPerHour(),
                postedPrice(monitor),
                monitor.busy,
                monitor.charges,
                monitor.inService().places()));
    }

    void priceChange(Monitor monitor, long now) {
        if (posted != null) {
            return;
        }
        out.accept(new PriceChange(
                run,
                zone,
                monitor.station().id(),
                monitor.priceChanges++,
                now,
                settings.pricing().policy(),
                monitor.price,
                monitor.station().terms().normalPrice(),
                monitor.ratePerHour(),
                monitor.thresholdPerHour(),
                monitor.busy,
                monitor.onTheWay,
                monitor.charges,
                null,
                false));
        monitor.changed = true;
    }

    void currentPrice(Monitor monitor, long now) {
        if (posted != null) {
            return;
        }
        out.accept(new CurrentPrice(
                run,
                zone,
                monitor.station().id(),
                now,
                (Times.windowOf(now) + 1) * Times.WINDOW,
                monitor.price,
                monitor.station().terms().normalPrice(),
                settings.tariff().unit(),
                settings.tariff().currency(),
                monitor.free(),
                false));
        monitor.publishedPrice = monitor.price;
        monitor.changed = true;
    }

    private double postedPrice(Monitor monitor) {
        return posted == null ? monitor.price : posted.applyAsDouble(monitor.number);
    }
}
