package dev.evac.gateway.console;

import dev.evac.model.row.StationStatus;

/** Says why a station's price is what it is. */
final class PriceReason {
    private PriceReason() {}

    static String of(StationLine line) {
        StationStatus status = line.status();
        if (status == null || line.condition() == Condition.OLD) {
            return "Its zone is not renewing the price, so the normal price holds. Check Kafka and the streams role.";
        }
        if (status.stale()) {
            return (status.heardAt() == null ? "The station has yet to report" : "The station has gone silent")
                    + ", so evac cannot tell how full it is, and the normal price holds.";
        }
        if (status.why() != null) {
            return status.why();
        }
        return "The policy asks for no surcharge here now, so this is the normal price."
                + (status.pricing() ? "" : " Pricing is off (shadow mode), so none would be posted.");
    }
}
