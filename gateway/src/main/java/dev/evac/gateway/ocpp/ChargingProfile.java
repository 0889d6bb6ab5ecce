package dev.evac.gateway.ocpp;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.telemetry.BoundedJson;
import dev.evac.model.network.ChargerControl;
import dev.evac.model.time.Times;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One of evac's charging profiles, and the calls that set and clear it.
 *
 * <p>A lease's end is given twice. Its duration counts from the start of the transaction, and so needs no right clock.
 * Its {@code validTo} is in the charger's own time, for a charger that counts a duration from its receipt.
 *
 * @param connector 0 for all
 * @param transaction null for a default profile
 * @param limit in {@code unit}, to a tenth
 * @param phases 0 for DC
 * @param until null for no end
 */
record ChargingProfile(
        int id,
        int connector,
        ChargerWatch.@Nullable Transaction transaction,
        int stackLevel,
        double limit,
        ChargerControl.Unit unit,
        int phases,
        @Nullable Long until) {

    /** A transaction that began longer ago by its charger's clock has seen that clock set. */
    private static final long LONGEST_SESSION = Times.WEEK;

    static OwnCall clear(int id, OcppVersion version) {
        return new OwnCall(
                "ClearChargingProfile",
                BoundedJson.object().put(version == OcppVersion.V16 ? "id" : "chargingProfileId", id));
    }

    String purpose() {
        return transaction == null ? ForeignProfile.DEFAULT : ForeignProfile.TRANSACTION;
    }

    /**
     * {@code offset} is how far the charger's clock is ahead, and must be known for a profile that is {@code absolute}.
     * A lease is that too if its transaction's start was not heard.
     */
    OwnCall set(OcppVersion version, boolean absolute, @Nullable Long offset, long now) {
        boolean older = version == OcppVersion.V16;
        Long heardAt = transaction == null ? null : transaction.heardAt();
        boolean relative = !absolute && (until == null || heardAt != null);
        long deviceNow = now + Objects.requireNonNullElse(offset, 0L);
        ObjectNode payload = BoundedJson.object().put(older ? "connectorId" : "evseId", connector);
        ObjectNode profile = payload.putObject(older ? "csChargingProfiles" : "chargingProfile")
                .put(older ? "chargingProfileId" : "id", id)
                .put("stackLevel", stackLevel)
                .put("chargingProfilePurpose", purpose())
                .put("chargingProfileKind", relative ? "Relative" : "Absolute");
        if (transaction != null && older) {
            profile.put("transactionId", Long.parseLong(transaction.id()));
        } else if (transaction != null) {
            profile.put("transactionId", transaction.id());
        }
        ObjectNode schedule = older
                ? profile.putObject("chargingSchedule")
                : profile.putArray("chargingSchedule").addObject().put("id", id);
        long start = Math.max(0, deviceNow - Times.HOUR) / Times.SECOND * Times.SECOND;
        if (!relative) {
            schedule.put("startSchedule", Times.format(start));
        }
        if (until != null) {
            long elapsed = relative ? elapsed(offset, now) : deviceNow - start;
            schedule.put("duration", (elapsed + until - now) / Times.SECOND);
            if (offset != null && until + offset > 0) {
                profile.put("validTo", Times.format(until + offset));
            }
        }
        ObjectNode period = schedule.put("chargingRateUnit", unit.name())
                .putArray("chargingSchedulePeriod")
                .addObject()
                .put("startPeriod", 0)
                .put("limit", limit);
        if (phases > 0) {
            period.put("numberPhases", phases);
        }
        return new OwnCall("SetChargingProfile", payload);
    }

    /** A start that waited in the charger's queue is older than its receipt. */
    private long elapsed(@Nullable Long offset, long now) {
        ChargerWatch.Transaction started = requireNonNull(transaction);
        long byCharger = offset == null || started.deviceStart() == null ? 0 : now + offset - started.deviceStart();
        return Math.max(now - requireNonNull(started.heardAt()), byCharger <= LONGEST_SESSION ? byCharger : 0);
    }
}
