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
        return new Best(origin, Double.POSITIVE_INFINITY) {
            @Override
            double leastCost(double miles) {
                return miles;
            }

            @Override
            double cost(int other, double miles) {
                return wanted.test(other) ? miles : Double.POSITIVE_INFINITY;
            }
        }.find();
    }

    private int cheapest(Offers offers, Origin origin, double units, double incentiveRank, double dislikeRank) {
        int nearest = origin.nearest();
        if (origin.spot() == null) {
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
        return new Best(origin, Math.nextUp(toBeat)) {
            @Override
            double leastCost(double miles) {
                return cheapestBill + getting(miles);
            }

            @Override
            double cost(int other, double miles) {
                return offers.takesRouted(other)
                        ? offers.crowding(other) * (offers.price(other) * units + getting(miles))
                        : Double.POSITIVE_INFINITY;
            }

            private double getting(double miles) {
                return scale * (preferences.costOfDriving(miles) + dislike * (miles - origin.miles()));
            }
        }.find();
    }

    /** Finds the other station in reach that costs a driver the least, if one costs less than a bound. */
    private abstract class Best implements ZoneMap.Search {
        private final Origin origin;
        private final SpeedClass wanted;
        private final double longestDetour;
        private double least;
        private int best;

        Best(Origin origin, double bound) {
            this.origin = origin;
            wanted = map.station(origin.nearest()).speedClass();
            longestDetour = travel.longestDetour(wanted);
            least = bound;
            best = origin.nearest();
        }

        /** No station that is at least this far off costs less. */
        abstract double leastCost(double miles);

        abstract double cost(int other, double miles);

        int find() {
            Spot from = origin.spot();
            if (from != null) {
                map.search(from, this);
            }
            return best;
        }

        @Override
        public boolean reaches(double miles) {
            return miles - origin.miles() <= longestDetour && leastCost(miles) <= least;
        }

        @Override
        public void consider(int other, double miles) {
            if (other == origin.nearest() || !reaches(miles)) {
                return;
            }
            double cost = cost(other, miles);
            if ((cost < least || (cost == least && best != origin.nearest() && map.compare(other, best) < 0))
                    && map.station(other).speedClass() == wanted
                    && map.isOpenToAll(other, origin.time() + travel.millisFor(miles))) {
                least = cost;
                best = other;
            }
        }
    }
}
