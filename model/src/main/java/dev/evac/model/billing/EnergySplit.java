package dev.evac.model.billing;

import dev.evac.model.event.EnergySample;
import dev.evac.model.network.PriceSchedule;
import dev.evac.model.time.Times;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A session's energy, by the normal price at which it was delivered. Between two readings it flows evenly.
 *
 * @param kwhByPrice in the order in which the prices first held; whole watt-hours, but for the last
 * @param estimated whether the price changed while energy flowed between two readings that are far apart
 */
record EnergySplit(Map<Double, BigDecimal> kwhByPrice, boolean estimated) {
    /** Meters commonly report each quarter of an hour. The extra minute is for those that are a little late. */
    private static final long LONGEST_BETWEEN_READINGS = 16 * Times.MINUTE;

    private static final int WATT_HOURS = 3;

    static EnergySplit of(PriceSchedule schedule, long start, long end, double kwh, Usage usage) {
        List<EnergySample> curve = curve(start, end, kwh, usage);
        Map<Double, Double> shares = new LinkedHashMap<>();
        // Energy that took no time is that of a session whose start is not known.
        boolean estimated = kwh > 0 && end <= start && schedule.nextChangeAfter(start) != Times.NEVER;
        for (int next = 1; next < curve.size(); next++) {
            EnergySample from = curve.get(next - 1);
            EnergySample to = curve.get(next);
            long span = to.time() - from.time();
            for (long at = from.time(); at < to.time() && to.kwh() > from.kwh(); ) {
                long until = Math.min(to.time(), schedule.nextChangeAfter(at));
                shares.merge(
                        schedule.priceAt(at),
                        (to.kwh() - from.kwh()) * (double) (until - at) / (double) span,
                        Double::sum);
                estimated |= until < to.time() && span > LONGEST_BETWEEN_READINGS;
                at = until;
            }
        }

        // Running totals are rounded, so the parts add up to the whole, and none is negative.
        Map<Double, BigDecimal> parts = new LinkedHashMap<>();
        BigDecimal whole = BigDecimal.valueOf(kwh);
        BigDecimal before = BigDecimal.ZERO;
        double sum = 0;
        for (Map.Entry<Double, Double> share : shares.entrySet()) {
            sum += share.getValue();
            BigDecimal upTo = parts.size() == shares.size() - 1
                    ? whole
                    : whole.min(BigDecimal.valueOf(sum).setScale(WATT_HOURS, RoundingMode.HALF_UP));
            parts.put(share.getKey(), upTo.subtract(before));
            before = upTo;
        }
        return new EnergySplit(parts, estimated);
    }

    /** From nothing at the start to all of it when charging ended, through the readings that fit between. */
    private static List<EnergySample> curve(long start, long end, double kwh, Usage usage) {
        long last = Math.max(start + 1, Math.min(end, Objects.requireNonNullElse(usage.chargedUntil(), end)));
        List<EnergySample> curve = new ArrayList<>(List.of(new EnergySample(start, 0)));
        usage.samples().stream()
                .filter(sample -> start < sample.time() && sample.time() < last && sample.kwh() <= kwh)
                .forEach(curve::add);
        curve.add(new EnergySample(last, kwh));
        return curve;
    }
}
