package dev.evac.model.network;

import dev.evac.model.api.Internal;
import dev.evac.model.fault.BadValueException;
import dev.evac.model.fault.Require;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a session costs at a station, before any surcharge.
 *
 * @param timeZone of the bands' hours
 * @param price for a kWh, outside the bands
 * @param priceCap the most for a kWh, with a surcharge; null for no limit of its own
 * @param cap the most for a whole session; null for no limit
 * @param taxIncluded whether the tax is part of these amounts, or comes on top of them
 */
@Internal
public record ChargingTariff(
        String id,
        String timeZone,
        double price,
        List<TimeOfUse.Band> bands,
        @Nullable Double priceCap,
        double sessionFee,
        @Nullable IdleFee idleFee,
        @Nullable Double cap,
        double taxPercent,
        boolean taxIncluded) {
    public static final double MOST_AMOUNT = 1e6;

    /** Each half hour of a week. Every open session stores its tariff, so that must stay small. */
    private static final int MOST_SPANS = 336;

    private static final int LONGEST_ID = 36;

    public ChargingTariff {
        if (Require.text("id", id).length() > LONGEST_ID) {
            throw new BadValueException("id", "may have " + LONGEST_ID + " characters, not " + id.length());
        }
        timeZone = OpeningHours.requireZone(timeZone);
        bands = List.copyOf(bands);
        if (bands.size() > MOST_SPANS || spansOf(bands) > MOST_SPANS) {
            throw new BadValueException(
                    "band", "may name " + MOST_SPANS + " stretches of the week in all. Join those of one price");
        }
        double highest = Require.between("price", price, 0, MOST_AMOUNT);
        for (TimeOfUse.Band band : bands) {
            highest = Math.max(highest, Require.between("price", band.price(), 0, MOST_AMOUNT));
        }
        if (priceCap != null && Require.between("price_cap", priceCap, 0, MOST_AMOUNT) < highest) {
            throw new BadValueException(
                    "price_cap", "is below this tariff's price of " + highest + ". Correct one of the two");
        }
        Require.between("session_fee", sessionFee, 0, MOST_AMOUNT);
        if (cap != null && Require.positive("cap", cap, MOST_AMOUNT) < sessionFee) {
            throw new BadValueException(
                    "cap", "is for a whole session, and is below its session_fee. For a kWh, write price_cap");
        }
        Require.between("tax_percent", taxPercent, 0, 100);
    }

    /** One price for a kWh, with no fee and no tax. */
    public static ChargingTariff flat(String id, double price) {
        return new ChargingTariff(id, "UTC", price, List.of(), null, 0, null, null, 0, false);
    }

    /** The same, taxed as another is. */
    public ChargingTariff taxedLike(ChargingTariff other) {
        return new ChargingTariff(
                id, timeZone, price, bands, priceCap, sessionFee, idleFee, cap, other.taxPercent, other.taxIncluded);
    }

    public ChargingTariff in(ZoneId zone) {
        return new ChargingTariff(
                id, zone.getId(), price, bands, priceCap, sessionFee, idleFee, cap, taxPercent, taxIncluded);
    }

    public PriceSchedule schedule() {
        return bands.isEmpty() ? new PriceSchedule.Constant(price) : new TimeOfUse(ZoneId.of(timeZone), price, bands);
    }

    /** One of its amounts, without any tax that is in it. */
    public double netOf(double amount) {
        return taxIncluded ? amount / (1 + taxPercent / 100) : amount;
    }

    /** What a kWh costs with a surcharge, in a band with this price. */
    public double surcharged(double normal, double surcharge) {
        double sum =
                BigDecimal.valueOf(normal).add(BigDecimal.valueOf(surcharge)).doubleValue();
        return priceCap == null ? sum : Math.min(priceCap, sum);
    }

    private static int spansOf(List<TimeOfUse.Band> bands) {
        return bands.stream().mapToInt(band -> band.spans().size()).sum();
    }
}
