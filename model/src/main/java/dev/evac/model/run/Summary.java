package dev.evac.model.run;

import dev.evac.model.digest.Digest;
import dev.evac.model.row.ZoneResult;
import dev.evac.model.settings.PriceUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;

/** The figures of one run, or of some of its zones. A ratio over zero is absent. */
public record Summary(List<ZoneResult> zones) {
    /** The paper's weights for the blocking of drivers at their nearest station and of routed ones. */
    private static final double NEAREST_WEIGHT = 0.45;

    private static final double ROUTED_WEIGHT = 0.55;

    public Summary {
        // A fixed order makes sums of doubles the same however the zones were run.
        zones = zones.stream().sorted(Comparator.comparing(ZoneResult::zone)).toList();
    }

    public static Summary of(List<ZoneResult> zones) {
        return new Summary(zones);
    }

    /** The summary of one run among many. */
    public static Summary of(String run, List<ZoneResult> all) {
        return new Summary(all.stream().filter(zone -> zone.run().equals(run)).toList());
    }

    public long drivers() {
        return count(ZoneResult::drivers);
    }

    public long served() {
        return count(ZoneResult::served);
    }

    public long blocked() {
        return count(ZoneResult::blocked);
    }

    /** Drivers who gave up over a surcharge. */
    public long declined() {
        return count(ZoneResult::declined);
    }

    public long tries() {
        return count(ZoneResult::decisions);
    }

    public long routed() {
        return count(ZoneResult::routed);
    }

    public double kwh() {
        return sum(ZoneResult::kwh);
    }

    public OptionalDouble servedShare() {
        return ratio((double) served(), drivers());
    }

    public OptionalDouble blocking() {
        return ratio((double) blocked(), tries());
    }

    public OptionalDouble routedShare() {
        return ratio((double) routed(), tries());
    }

    /** The paper's measure of service, which counts routed and other tries by fixed weights. */
    public OptionalDouble weightedQos() {
        long routedBlocked = count(ZoneResult::routedBlocked);
        OptionalDouble atNearest = ratio((double) (blocked() - routedBlocked), tries() - routed());
        OptionalDouble elsewhere = ratio((double) routedBlocked, routed());
        return atNearest.isPresent() && elsewhere.isPresent()
                ? OptionalDouble.of(NEAREST_WEIGHT * atNearest.getAsDouble() + ROUTED_WEIGHT * elsewhere.getAsDouble())
                : OptionalDouble.empty();
    }

    /** The mean of the prices that served drivers locked, in the tariff's unit. */
    public OptionalDouble meanPrice() {
        return ratio(sum(ZoneResult::priceSum), served());
    }

    /** Bills less penalties; absent where prices are an index. */
    public OptionalDouble netRevenue() {
        return zones.stream().anyMatch(zone -> zone.unit() == PriceUnit.INDEX)
                ? OptionalDouble.empty()
                : OptionalDouble.of(sum(ZoneResult::paid) - sum(ZoneResult::penalties));
    }

    /** The extra miles of a routed try. */
    public OptionalDouble meanDetourMiles() {
        return ratio(sum(ZoneResult::detourMiles), routed());
    }

    /** Time in queues, per driver. */
    public OptionalDouble meanWaitMinutes() {
        return ratio(sum(ZoneResult::waitSeconds) / 60, drivers());
    }

    /** The extra stay for want of power, per served driver. */
    public OptionalDouble meanDelayMinutes() {
        return ratio(sum(zone -> Objects.requireNonNullElse(zone.delaySeconds(), 0.0)) / 60, served());
    }

    /** The energy that served drivers wanted, and left without. */
    public double undeliveredKwh() {
        return sum(zone -> Objects.requireNonNullElse(zone.undeliveredKwh(), 0.0));
    }

    public Digest digest() {
        return new Digest(
                count(zone -> zone.decisions() + zone.outcomes() + zone.windows()), count(ZoneResult::digestSum));
    }

    private long count(ToLongFunction<ZoneResult> figure) {
        return zones.stream().mapToLong(figure).sum();
    }

    private double sum(ToDoubleFunction<ZoneResult> figure) {
        return zones.stream().mapToDouble(figure).sum();
    }

    private static OptionalDouble ratio(double part, long whole) {
        return whole == 0 ? OptionalDouble.empty() : OptionalDouble.of(part / (double) whole);
    }
}
