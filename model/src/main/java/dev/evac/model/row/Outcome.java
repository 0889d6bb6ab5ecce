package dev.evac.model.row;

import dev.evac.model.api.Internal;
import dev.evac.model.billing.Charges;
import dev.evac.model.settings.PriceUnit;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How a try ended. Key: run, zone, driver, try number.
 *
 * @param waitSeconds time in the queue, after {@code arrivedAt}
 * @param leftAt when the driver left the station, served or not
 * @param lastTry whether the driver tries no more
 * @param price the locked price, in the zone's unit
 * @param paid what the energy cost, or the session where the price is for that; 0 unless served
 * @param penalty the operator's cost of a blocked try; 0 otherwise
 * @param kwh the energy that the driver wanted, delivered if served; null where it is not known
 * @param charger null in a simulated zone, as are the four that follow it
 * @param late whether the session was history when it became known, and so moved no rate
 * @param inferred whether any of it is a guess, for the reason in {@code inferredBecause}
 * @param delaySeconds how much longer the car stayed for want of power; null unless it was served with shared power
 * @param undeliveredKwh what it wanted beyond {@code kwh}; null in the same cases
 * @param currency of a live session's price and bill; null where money has no name, and in a simulated zone
 * @param unit what a live session's price is for; null in a simulated zone
 * @param revision 0, or the number of the {@link Correction} that this is
 * @param revisedAt when that correction was made
 * @param total the whole bill, with fees and tax; null in a row from before it was kept, whose bill is {@code paid}
 * @param tariff the id of the one that it was billed by; null without one, as are the {@link Charges} that follow
 */
public record Outcome(
        String run,
        String zone,
        String driver,
        int tryNumber,
        long arrivedAt,
        String station,
        Result result,
        boolean routed,
        boolean lastTry,
        double waitSeconds,
        long leftAt,
        double price,
        double normalPrice,
        double paid,
        double penalty,
        @Nullable Double kwh,
        double detourMiles,
        @Nullable String charger,
        @Nullable String session,
        @Nullable String quote,
        @Nullable Double postedPrice,
        @Nullable Double shadowPrice,
        boolean late,
        boolean inferred,
        @Nullable Double delaySeconds,
        @Nullable Double undeliveredKwh,
        @Nullable String currency,
        @Nullable PriceUnit unit,
        @Nullable String inferredBecause,
        int revision,
        @Nullable Long revisedAt,
        @Nullable Double total,
        @Nullable String tariff,
        @Nullable Double surcharge,
        @Nullable Double sessionFee,
        @Nullable Double idleFee,
        @Nullable Double idleMinutes,
        @Nullable Double capDiscount,
        @Nullable Double tax,
        @Nullable String bands,
        @Nullable Boolean splitEstimated)
        implements Row {
    /** An outcome that names no currency or unit. */
    public Outcome(
            String run,
            String zone,
            String driver,
            int tryNumber,
            long arrivedAt,
            String station,
            Result result,
            boolean routed,
            boolean lastTry,
            double waitSeconds,
            long leftAt,
            double price,
            double normalPrice,
            double paid,
            double penalty,
            @Nullable Double kwh,
            double detourMiles,
            @Nullable String charger,
            @Nullable String session,
            @Nullable String quote,
            @Nullable Double postedPrice,
            @Nullable Double shadowPrice,
            boolean late,
            boolean inferred,
            @Nullable Double delaySeconds,
            @Nullable Double undeliveredKwh) {
        this(
                run,
                zone,
                driver,
                tryNumber,
                arrivedAt,
                station,
                result,
                routed,
                lastTry,
                waitSeconds,
                leftAt,
                price,
                normalPrice,
                paid,
                penalty,
                kwh,
                detourMiles,
                charger,
                session,
                quote,
                postedPrice,
                shadowPrice,
                late,
                inferred,
                delaySeconds,
                undeliveredKwh,
                null,
                null,
                null,
                0,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null);
    }

    /** An outcome at a station that does not share power. */
    public Outcome(
            String run,
            String zone,
            String driver,
            int tryNumber,
            long arrivedAt,
            String station,
            Result result,
            boolean routed,
            boolean lastTry,
            double waitSeconds,
            long leftAt,
            double price,
            double normalPrice,
            double paid,
            double penalty,
            @Nullable Double kwh,
            double detourMiles,
            @Nullable String charger,
            @Nullable String session,
            @Nullable String quote,
            @Nullable Double postedPrice,
            @Nullable Double shadowPrice,
            boolean late,
            boolean inferred) {
        this(
                run,
                zone,
                driver,
                tryNumber,
                arrivedAt,
                station,
                result,
                routed,
                lastTry,
                waitSeconds,
                leftAt,
                price,
                normalPrice,
                paid,
                penalty,
                kwh,
                detourMiles,
                charger,
                session,
                quote,
                postedPrice,
                shadowPrice,
                late,
                inferred,
                null,
                null);
    }

    /** The outcome of a simulated try. */
    public Outcome(
            String run,
            String zone,
            String driver,
            int tryNumber,
            long arrivedAt,
            String station,
            Result result,
            boolean routed,
            boolean lastTry,
            double waitSeconds,
            long leftAt,
            double price,
            double normalPrice,
            double paid,
            double penalty,
            @Nullable Double kwh,
            double detourMiles) {
        this(
                run,
                zone,
                driver,
                tryNumber,
                arrivedAt,
                station,
                result,
                routed,
                lastTry,
                waitSeconds,
                leftAt,
                price,
                normalPrice,
                paid,
                penalty,
                kwh,
                detourMiles,
                null,
                null,
                null,
                null,
                null,
                false,
                false);
    }

    /** The same, with its bill by a tariff. */
    @Internal
    public Outcome billed(Charges charges) {
        return new Outcome(
                run,
                zone,
                driver,
                tryNumber,
                arrivedAt,
                station,
                result,
                routed,
                lastTry,
                waitSeconds,
                leftAt,
                price,
                normalPrice,
                charges.energy(),
                penalty,
                kwh,
                detourMiles,
                charger,
                session,
                quote,
                postedPrice,
                shadowPrice,
                late,
                inferred,
                delaySeconds,
                undeliveredKwh,
                currency,
                unit,
                inferredBecause,
                revision,
                revisedAt,
                charges.total(),
                charges.tariff(),
                charges.surcharge(),
                charges.sessionFee(),
                charges.idleFee(),
                charges.idleMinutes(),
                charges.capDiscount(),
                charges.tax(),
                charges.bands(),
                charges.splitEstimated());
    }

    /** What the operator keeps of the bill, which is all but the tax. */
    @Internal
    public double takings() {
        return total == null ? paid : total - Objects.requireNonNullElse(tax, 0.0);
    }
}
