package dev.evac.model.pricing;

import dev.evac.model.settings.Preferences;
import dev.evac.model.settings.ZoneSettings;

/** The price at which an informed driver passes a station for one of its neighbours. */
record MovingPrice(ZoneSettings settings) {
    /** A driver's detour is usually a little shorter than the way from one station to the other. */
    private static final double DETOUR_SHARE = 0.9;

    static double detour(ZoneView.Neighbour way) {
        return DETOUR_SHARE * way.miles();
    }

    /** Whether the cap leaves room to move at least the most willing drivers. */
    boolean isUnderCap(StationView from, StationView to, ZoneView.Neighbour way) {
        return price(from, to, way, 0) < from.priceCap();
    }

    /** What moves even the most reluctant driver, rounded up to a step. */
    double surcharge(StationView from, StationView to, ZoneView.Neighbour way) {
        double normal = from.normalPrice();
        double surcharge = Math.max(0, price(from, to, way, 1) - normal);
        double step = settings.pricing().stepShare() * normal;
        return step == 0 ? surcharge : Math.ceil(surcharge / step) * step;
    }

    /** The price that moves a driver whose reluctance has this rank, from 0 to 1. */
    double price(StationView from, StationView to, ZoneView.Neighbour way, double rank) {
        Preferences preferences = settings.preferences();
        double miles = detour(way);
        double perUnit = perUnit(from);
        double getting = perUnit
                * (preferences.costOfDriving(miles)
                        + preferences.dislikePerMile().at(rank) * miles);
        double utilityThere = to.crowding() * (to.normalPrice() + getting);
        return (utilityThere + perUnit * preferences.incentive().at(rank)) / from.crowding();
    }

    /** Turns an amount of the drivers' preferences into one of the price. */
    double perUnit(StationView station) {
        return settings.preferences().sharesOfBill()
                ? station.normalPrice()
                : 1 / settings.tariff().unitsOf(station.station().service().typicalKwh());
    }
}
