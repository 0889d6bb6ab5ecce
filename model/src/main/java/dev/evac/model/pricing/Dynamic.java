package dev.evac.model.pricing;

import dev.evac.model.fault.Require;
import dev.evac.model.settings.Preferences;
import dev.evac.model.settings.ZoneSettings;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntConsumer;

/**
 * Surcharges a station only while a driver would displace clearly fewer others at a neighbour, and then by just
 * enough to move an informed driver there. A smaller surcharge would move nobody, so there is none.
 */
final class Dynamic implements Policy {
    /** The fewest blocked tries that moving one driver must be expected to save. */
    private static final String MARGIN = "margin";

    static final Set<String> PARAMETERS = Set.of(MARGIN);

    private final ZoneView zone;
    private final ZoneSettings settings;
    private final MovingPrice moving;
    private final Redirects redirects;

    Dynamic(ZoneSettings settings, ZoneView zone) {
        this.zone = zone;
        this.settings = settings;
        double margin = Require.between(MARGIN, settings.pricing().parameters().getOrDefault(MARGIN, 0.2), 0.01, 1);
        moving = new MovingPrice(settings);
        redirects = new Redirects(zone, moving, margin, settings.travel());
    }

    @Override
    public Guidance guidance() {
        return Guidance.PRICE;
    }

    @Override
    public Trigger trigger() {
        return Trigger.ZONE;
    }

    @Override
    public double price(StationView station) {
        return station.normalPrice() + redirects.surcharge(station.number());
    }

    @Override
    public Working working(StationView station) {
        int number = station.number();
        if (station.busy() + station.onTheWay() == 0) {
            return Working.normal("No car is here or on the way.");
        }
        ZoneView.Neighbour to = redirects.target(number);
        String here = String.format(
                Locale.ROOT,
                "One more car here would displace %.2f drivers",
                redirects.outlook().forOwnDriver(number));
        if (to == null) {
            return Working.normal(
                    here
                            + ", and no neighbour in reach is clearly better, has room and no surcharge, and can be made the cheaper under the cap.");
        }
        StationView other = zone.station(to.station());
        Preferences preferences = settings.preferences();
        double miles = MovingPrice.detour(to);
        return Working.of(
                        String.format(
                                Locale.ROOT,
                                "%s, and one at %s %.2f, so the price is just enough to move an informed driver there.",
                                here,
                                other.station().id(),
                                redirects.outlook().forRoutedDriver(to.station())),
                        settings.pricing().stepShare() == 0
                                ? "wish = normal + max(0, to_move - normal)"
                                : "wish = normal + ceil(max(0, to_move - normal) / step) * step")
                .after(
                        "to_move",
                        "(crowding_there * (normal_there + unit * (drive + dislike * detour)) + unit * incentive) / crowding",
                        moving.price(station, other, to, 1))
                .with("crowding_there", other.crowding())
                .with("normal_there", other.normalPrice())
                .with("unit", moving.perUnit(station))
                .with("drive", preferences.costOfDriving(miles))
                .with("dislike", preferences.dislikePerMile().at(1))
                .with("detour", miles)
                .with("incentive", preferences.incentive().at(1))
                .with("crowding", station.crowding());
    }

    @Override
    public boolean takesRouted(StationView station) {
        return redirects.isTarget(station.number());
    }

    @Override
    public void forEachRevised(int stations, IntConsumer action) {
        redirects.forEachRevised(action);
    }
}
