package dev.evac.model.state;

import dev.evac.model.api.Internal;
import dev.evac.model.billing.Charges;
import dev.evac.model.billing.Usage;
import dev.evac.model.network.ChargePoint;
import dev.evac.model.network.ChargingTariff;
import dev.evac.model.network.PlaceStatus;
import dev.evac.model.network.Plug;
import dev.evac.model.row.Booking;
import dev.evac.model.settings.Denomination;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What telemetry and quotes have said of a station.
 *
 * @param pricing the station's own setting; null follows the zone
 * @param heardAt when its newest report was received; null before the first
 * @param denomination that of its prices; null follows the zone
 * @param earlierPrices oldest first
 * @param poweredKw what its power tree has for one more car; null with no limit
 * @param paused the cars to which load control gives no power
 * @param steady whether its own heartbeats come on time, and so are not in the log
 */
public record LiveStationState(
        boolean retired,
        @Nullable Boolean pricing,
        @Nullable Long heardAt,
        @Nullable Reading battery,
        @Nullable Reading grid,
        Tag tag,
        Counts counts,
        List<Unit> chargers,
        List<Stay> sessions,
        List<Lock> locks,
        @Nullable Denomination denomination,
        List<EarlierPrice> earlierPrices,
        boolean sendsHeartbeats,
        @Nullable Double poweredKw,
        List<Plug> paused,
        boolean steady)
        implements StateRecord {
    public LiveStationState(
            boolean retired,
            @Nullable Boolean pricing,
            @Nullable Long heardAt,
            @Nullable Reading battery,
            @Nullable Reading grid,
            Tag tag,
            Counts counts,
            List<Unit> chargers,
            List<Stay> sessions,
            List<Lock> locks) {
        this(
                retired, pricing, heardAt, battery, grid, tag, counts, chargers, sessions, locks, null, List.of(),
                false, null, List.of(), false);
    }

    /** A normal price, or the tariff in its place, that held before an edit. */
    public record EarlierPrice(
            long until,
            double normalPrice,
            Denomination denomination,
            @Nullable ChargingTariff tariff) {}

    /** A battery's kWh or a grid limit's kW, which is null once the limit is lifted. */
    public record Reading(@Nullable Double value, Sighting sighting) {}

    /**
     * A station's prices.
     *
     * @param shadow what is posted if pricing is on
     * @param holdUntil the shadow price does not rise before this
     * @param roseAt when the posted price last rose
     * @param changes how many changes were written
     */
    public record Tag(
            double posted, double shadow, boolean stale, long holdUntil, long roseAt, long changes, long publishedAt) {}

    /** Totals since the station was first listed. */
    public record Counts(long served, long blocked, long routedIn, long repeats) {}

    /**
     * A charger. It is silent from {@code silentAt} on, and its connector 0 stands for all of it.
     *
     * @param promisedMillis how long it may be quiet, by its newest promise
     * @param steady whether its heartbeats come on time, so that {@code silentAt} does not count
     */
    public record Unit(
            ChargePoint charger,
            @Nullable Long silentAt,
            boolean silent,
            List<Connector> connectors,
            @Nullable Long promisedMillis,
            boolean steady) {
        public Unit(ChargePoint charger, @Nullable Long silentAt, boolean silent, List<Connector> connectors) {
            this(charger, silentAt, silent, connectors, null, false);
        }
    }

    /**
     * A connector's newest report.
     *
     * @param byStatus whether that was a status, and not the start or end of a session
     * @param arrivalPrice the posted price when the car came, before that car could raise it
     * @param arrivalNormalPrice the normal price then; null in state from before it was kept, like the shadow price
     */
    public record Connector(
            int number,
            PlaceStatus status,
            Sighting sighting,
            boolean byStatus,
            @Nullable Double arrivalPrice,
            @Nullable Double arrivalNormalPrice,
            @Nullable Double arrivalShadowPrice) {
        public Connector(
                int number, PlaceStatus status, Sighting sighting, boolean byStatus, @Nullable Double arrivalPrice) {
            this(number, status, sighting, byStatus, arrivalPrice, null, null);
        }
    }

    /**
     * A session whose outcome is not yet written, or is a guess.
     *
     * @param handle what its end will call it
     * @param startedAt null while only its end has come
     * @param endedAt set once it is known to be over
     * @param dueAt if it is over, when to stop waiting for its other half; if not, when a late one takes its place
     * @param meterKwh the meter at its start
     * @param kwh the energy that its end reported
     * @param driver its outcome's key, unless that is {@code charger/session}
     * @param mark of its id and start
     * @param lastMeterKwh the highest reading since its start
     * @param revision that of the next outcome with its key
     */
    public record Stay(
            String charger,
            int connector,
            String session,
            String handle,
            @Nullable Long startedAt,
            @Nullable Long endedAt,
            @Nullable Long dueAt,
            boolean late,
            @Nullable Double meterKwh,
            @Nullable Double kwh,
            Bill bill,
            @Nullable String driver,
            long mark,
            @Nullable Double lastMeterKwh,
            int revision,
            Usage usage) {
        public Stay(
                String charger,
                int connector,
                String session,
                String handle,
                @Nullable Long startedAt,
                @Nullable Long endedAt,
                @Nullable Long dueAt,
                boolean late,
                @Nullable Double meterKwh,
                @Nullable Double kwh,
                Bill bill) {
            this(
                    charger,
                    connector,
                    session,
                    handle,
                    startedAt,
                    endedAt,
                    dueAt,
                    late,
                    meterKwh,
                    kwh,
                    bill,
                    null,
                    0,
                    null,
                    0,
                    Usage.NONE);
        }

        public Stay with(@Nullable Long newEnd, @Nullable Long newDue) {
            return new Stay(
                    charger,
                    connector,
                    session,
                    handle,
                    startedAt,
                    newEnd,
                    newDue,
                    late,
                    meterKwh,
                    kwh,
                    bill,
                    driver,
                    mark,
                    lastMeterKwh,
                    revision,
                    usage);
        }

        public Stay billed(String newHandle, Bill newBill) {
            return new Stay(
                    charger,
                    connector,
                    session,
                    newHandle,
                    startedAt,
                    endedAt,
                    dueAt,
                    late,
                    meterKwh,
                    kwh,
                    newBill,
                    driver,
                    mark,
                    lastMeterKwh,
                    revision,
                    usage);
        }

        @Internal
        public Stay keyed(@Nullable String newDriver, long newMark, int newRevision) {
            return new Stay(
                    charger,
                    connector,
                    session,
                    handle,
                    startedAt,
                    endedAt,
                    dueAt,
                    late,
                    meterKwh,
                    kwh,
                    bill,
                    newDriver,
                    newMark,
                    lastMeterKwh,
                    newRevision,
                    usage);
        }

        @Internal
        public Stay using(Usage newUsage) {
            return new Stay(
                    charger,
                    connector,
                    session,
                    handle,
                    startedAt,
                    endedAt,
                    dueAt,
                    late,
                    meterKwh,
                    kwh,
                    bill,
                    driver,
                    mark,
                    lastMeterKwh,
                    revision,
                    newUsage);
        }

        @Internal
        public Stay metered(@Nullable Double newKwh, @Nullable Double newLastMeter) {
            return new Stay(
                    charger,
                    connector,
                    session,
                    handle,
                    startedAt,
                    endedAt,
                    dueAt,
                    late,
                    meterKwh,
                    newKwh,
                    bill,
                    driver,
                    mark,
                    newLastMeter,
                    revision,
                    usage);
        }
    }

    /**
     * The price that holds for a session, beside the station's prices at its start and the quote behind it.
     *
     * @param denomination null only in state from before it was kept
     * @param tariff null where the price is all that is owed
     */
    public record Bill(
            double price,
            double normalPrice,
            double postedPrice,
            double shadowPrice,
            @Nullable String quote,
            boolean routed,
            double detourMiles,
            @Nullable Denomination denomination,
            @Nullable ChargingTariff tariff) {
        public Bill(
                double price,
                double normalPrice,
                double postedPrice,
                double shadowPrice,
                @Nullable String quote,
                boolean routed,
                double detourMiles) {
            this(price, normalPrice, postedPrice, shadowPrice, quote, routed, detourMiles, null, null);
        }

        @Internal
        public Bill at(double newPrice, @Nullable Denomination newDenomination) {
            return new Bill(
                    newPrice,
                    normalPrice,
                    postedPrice,
                    shadowPrice,
                    quote,
                    routed,
                    detourMiles,
                    newDenomination,
                    tariff);
        }

        @Internal
        public Bill shadowed(double newShadow) {
            return new Bill(
                    price, normalPrice, postedPrice, newShadow, quote, routed, detourMiles, denomination, tariff);
        }

        @Internal
        public Bill waived() {
            return new Bill(0, normalPrice, postedPrice, shadowPrice, quote, routed, detourMiles, denomination, null);
        }

        @Internal
        public double surcharge() {
            return Charges.surchargeIn(price, normalPrice);
        }

        /** Under a tariff a lock holds the surcharge, and the normal price is that of the session's start. */
        @Internal
        public Bill startingAt(long time) {
            if (tariff == null) {
                return this;
            }
            double normal = tariff.schedule().priceAt(time);
            return new Bill(
                    Charges.moved(tariff, price, normalPrice, normal),
                    normal,
                    Charges.moved(tariff, postedPrice, normalPrice, normal),
                    Charges.moved(tariff, shadowPrice, normalPrice, normal),
                    quote,
                    routed,
                    detourMiles,
                    denomination,
                    tariff);
        }
    }

    /**
     * An accepted quote.
     *
     * @param claimed whether a session has been taken for this driver's, and so was not counted as a request
     * @param settled whether a session has the locked price, or the driver's outcome is written
     * @param charger where the app says that the driver is charging
     */
    public record Lock(
            String quote,
            Booking.Status status,
            long acceptedAt,
            long lockedUntil,
            Bill bill,
            boolean claimed,
            boolean settled,
            @Nullable String charger) {

        public Lock with(Booking.Status newStatus, boolean nowClaimed, boolean nowSettled, @Nullable String at) {
            return new Lock(quote, newStatus, acceptedAt, lockedUntil, bill, nowClaimed, nowSettled, at);
        }

        @Internal
        public Lock billed(Bill newBill) {
            return new Lock(quote, status, acceptedAt, lockedUntil, newBill, claimed, settled, charger);
        }
    }
}
