package dev.evac.model.routing;

import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.Spot;
import dev.evac.model.pricing.Policy;
import dev.evac.model.settings.Preferences;
import dev.evac.model.settings.Travel;
import dev.evac.model.settings.ZoneSettings;
import java.util.function.IntPredicate;

/** Picks the station to which an informed driver goes. */
public final class Chooser {
    private final ZoneMap map;
    private final Policy.Guidance guidance;
    private final Preferences preferences;
    private final Travel travel;

    public Chooser(ZoneMap map, Policy.Guidance guidance, ZoneSettings settings) {
        this.map = map;
        this.guidance = guidance;
        preferences = settings.preferences();
        travel = settings.travel();
    }

    /**
     * The number of the chosen station.
     *
     * @param units how many units of the price the driver buys
     * @param incentiveRank where the driver's incentive lies in its range, from 0 to 1
     * @param dislikeRank the same for the dislike of each extra mile
     */
    public int choose(Offers offers, Origin origin, double units, double incentiveRank, double dislikeRank) {
        return switch (guidance) {
            case NONE -> origin.nearest();
            case ROOM -> offers.takesRouted(origin.nearest()) ? origin.nearest() : closest(origin, offers::takesRouted);
            case PRICE -> cheapest(offers, origin, units, incentiveRank, dislikeRank);
        };
    }

    /** The closest other station that may be recommended and is {@code wanted}; failing that, the nearest. */
    public int closest(Origin origin, IntPredicate wanted) {
        Spot from = origin.spot();
        int best = origin.nearest();
        if (from == null) {
            return best;
        }
        double least = Double.POSITIVE_INFINITY;
        for (int other : map.placed()) {
            double miles = map.miles(from, other);
            if (other != origin.nearest() && miles < least && wanted.test(other) && isInReach(origin, other, miles)) {
                least = miles;
                best = other;
            }
        }
        return best;
    }

    private int cheapest(Offers offers, Origin origin, double units, double incentiveRank, double dislikeRank) {
        Spot from = origin.spot();
        int nearest = origin.nearest();
        if (from == null) {
            return nearest;
        }
        double scale = preferences.sharesOfBill()
                ? map.station(nearest).terms().worthAt(map.normalPrice(nearest, origin.time())) * units
                : 1;
        double driveToNearest = scale * preferences.costOfDriving(origin.miles());
        double toBeat = offers.isInService(nearest)
                ? offers.crowding(nearest) * (offers.price(nearest) * units + driveToNearest)
                        - scale * preferences.incentive().at(incentiveRank)
                : Double.POSITIVE_INFINITY;
        double cheapestBill = map.lowestPrice() * units;
        if (toBeat < cheapestBill + driveToNearest) {
            return nearest;
        }
        double dislike = preferences.dislikePerMile().at(dislikeRank);
        int best = nearest;
        double least = Math.nextUp(toBeat);
        for (int other : map.placed()) {
            double miles = map.miles(from, other);
            double getting = scale * (preferences.costOfDriving(miles) + dislike * (miles - origin.miles()));
            if (other != nearest && cheapestBill + getting < least && offers.takesRouted(other)) {
                double utility = offers.crowding(other) * (offers.price(other) * units + getting);
                if (utility < least && isInReach(origin, other, miles)) {
                    least = utility;
                    best = other;
                }
            }
        }
        return best;
    }

    private boolean isInReach(Origin origin, int other, double miles) {
        SpeedClass wanted = map.station(origin.nearest()).speedClass();
        return map.station(other).speedClass() == wanted
                && miles - origin.miles() <= travel.longestDetour(wanted)
                && map.isOpenToAll(other, origin.time() + travel.millisFor(miles));
    }
}
