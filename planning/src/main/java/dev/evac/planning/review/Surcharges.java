package dev.evac.planning.review;

import static java.util.Objects.requireNonNull;

import dev.evac.model.row.PriceChange;
import java.util.OptionalDouble;

/**
 * The time in which a shadow price stood above the normal one, at one station or summed over several.
 *
 * @param count unbroken stretches of it, whatever steps the price took within them
 * @param postedHours the part in which drivers were shown a surcharge too
 * @param riseHours each hour times its surcharge, as a share of the normal price
 * @param highestRise the largest such share
 * @param drivers an estimate of those who came meanwhile: the rate behind each price, times how long it stood
 */
public record Surcharges(
        long count, double hours, double postedHours, double riseHours, double highestRise, double drivers) {
    static final Surcharges NONE = new Surcharges(0, 0, 0, 0, 0, 0);

    /** No share can be taken of a normal price of 0, so such a surcharge has no size. */
    static Surcharges of(PriceChange change, double hours, boolean isNew) {
        double normal = change.normalPrice();
        double rise = normal > 0 ? requireNonNull(change.shadowPrice()) / normal - 1 : 0;
        return new Surcharges(
                /* count= */ isNew ? 1 : 0,
                /* hours= */ hours,
                /* postedHours= */ change.price() > normal ? hours : 0,
                /* riseHours= */ rise * hours,
                /* highestRise= */ rise,
                /* drivers= */ change.ratePerHour() * hours);
    }

    public OptionalDouble meanRise() {
        return Review.share(riseHours, hours);
    }

    Surcharges plus(Surcharges other) {
        return new Surcharges(
                count + other.count,
                hours + other.hours,
                postedHours + other.postedHours,
                riseHours + other.riseHours,
                Math.max(highestRise, other.highestRise),
                drivers + other.drivers);
    }
}
