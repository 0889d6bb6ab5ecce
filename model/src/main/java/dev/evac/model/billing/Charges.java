package dev.evac.model.billing;

import dev.evac.model.api.Internal;
import dev.evac.model.network.ChargingTariff;
import dev.evac.model.network.IdleFee;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * The parts of one session's bill, each rounded as money. They are with or without tax, as the tariff's amounts are:
 * {@code total = energy + sessionFee + idleFee - capDiscount}, plus {@code tax} unless that is included.
 *
 * @param tariff its id
 * @param energy with the surcharge; 0 where the energy is not known
 * @param surcharge the part of that which congestion added
 * @param capDiscount what the tariff's cap took off
 * @param bands a JSON array, with the {@code kwh} at each {@code price} that was paid
 * @param splitEstimated whether those were found by time, for want of readings
 */
@Internal
public record Charges(
        String tariff,
        double energy,
        double surcharge,
        double sessionFee,
        double idleFee,
        double idleMinutes,
        double capDiscount,
        double tax,
        double total,
        String bands,
        boolean splitEstimated) {
    private static final BigDecimal SECONDS_PER_MINUTE = BigDecimal.valueOf(60);
    private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);

    /**
     * Bills a session. Sums are taken in decimals, because in doubles 0.69 × 10.5 falls just short of 7.245.
     *
     * @param surcharge on each kWh, as it was fixed at the start
     * @param decimals the places of the currency
     */
    public static Charges of(
            ChargingTariff tariff,
            double surcharge,
            long start,
            long end,
            @Nullable Double kwh,
            Usage usage,
            int decimals) {
        EnergySplit split = EnergySplit.of(tariff.schedule(), start, end, kwh == null ? 0 : Math.max(0, kwh), usage);
        BigDecimal normal = BigDecimal.ZERO;
        BigDecimal surcharged = BigDecimal.ZERO;
        StringJoiner bands = new StringJoiner(",", "[", "]");
        for (Map.Entry<Double, BigDecimal> part : split.kwhByPrice().entrySet()) {
            BigDecimal price = BigDecimal.valueOf(tariff.surcharged(part.getKey(), surcharge));
            normal = normal.add(part.getValue().multiply(BigDecimal.valueOf(part.getKey())));
            surcharged = surcharged.add(part.getValue().multiply(price));
            bands.add("{\"kwh\":" + plain(part.getValue()) + ",\"price\":" + plain(price) + "}");
        }
        BigDecimal energy = money(surcharged, decimals);
        BigDecimal sessionFee = money(BigDecimal.valueOf(tariff.sessionFee()), decimals);

        IdleFee fee = tariff.idleFee();
        long idleSeconds = fee == null ? 0 : usage.idleSeconds(fee, start, end);
        BigDecimal idleFee = fee == null
                ? BigDecimal.ZERO
                : capped(
                        BigDecimal.valueOf(fee.perMinute())
                                .multiply(BigDecimal.valueOf(idleSeconds))
                                .divide(SECONDS_PER_MINUTE, decimals, RoundingMode.HALF_UP),
                        fee.cap(),
                        decimals);

        BigDecimal sum = energy.add(sessionFee).add(idleFee);
        BigDecimal owed = capped(sum, tariff.cap(), decimals);
        BigDecimal percent = BigDecimal.valueOf(tariff.taxPercent());
        BigDecimal tax = owed.multiply(percent)
                .divide(tariff.taxIncluded() ? HUNDRED.add(percent) : HUNDRED, decimals, RoundingMode.HALF_UP);
        return new Charges(
                tariff.id(),
                energy.doubleValue(),
                energy.subtract(money(normal, decimals)).doubleValue(),
                sessionFee.doubleValue(),
                idleFee.doubleValue(),
                (double) idleSeconds / SECONDS_PER_MINUTE.doubleValue(),
                sum.subtract(owed).doubleValue(),
                tax.doubleValue(),
                (tariff.taxIncluded() ? owed : owed.add(tax)).doubleValue(),
                bands.toString(),
                split.estimated());
    }

    /** A price from a band whose own is {@code from}, with the same surcharge in one whose own is {@code to}. */
    public static double moved(ChargingTariff tariff, double price, double from, double to) {
        return tariff.surcharged(to, surchargeIn(price, from));
    }

    /** The surcharge in a price, free of the noise that subtracting doubles leaves. */
    public static double surchargeIn(double price, double normal) {
        return Math.max(
                0,
                BigDecimal.valueOf(price - normal)
                        .setScale(9, RoundingMode.HALF_UP)
                        .doubleValue());
    }

    private static BigDecimal capped(BigDecimal amount, @Nullable Double cap, int decimals) {
        return cap == null ? amount : amount.min(BigDecimal.valueOf(cap).setScale(decimals, RoundingMode.DOWN));
    }

    private static BigDecimal money(BigDecimal amount, int decimals) {
        return amount.setScale(decimals, RoundingMode.HALF_UP);
    }

    private static String plain(BigDecimal number) {
        return number.stripTrailingZeros().toPlainString();
    }
}
