package dev.evac.gateway.ocpi.session;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.gateway.ocpi.wire.OcpiException;
import dev.evac.gateway.ocpi.wire.OcpiFields;
import dev.evac.gateway.ocpi.wire.OcpiParty;
import dev.evac.gateway.telemetry.BoundedJson;
import dev.evac.model.fault.BadValueException;
import dev.evac.model.fault.Require;
import dev.evac.model.live.DeviceTimes;
import dev.evac.model.settings.LiveRules;
import dev.evac.model.time.Times;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one Session or CDR says of a session.
 *
 * @param sessionId null for a CDR that names no Session
 * @param end null while it runs
 * @param endStated false where a Session gives no end, and its {@code last_updated} stands for that
 */
record ReportedCharge(
        ChargeKind kind,
        OcpiParty party,
        String id,
        @Nullable String sessionId,
        String location,
        String evse,
        State state,
        long start,
        @Nullable Long end,
        boolean endStated,
        double kwh,
        ChargingPeriods periods,
        long updatedAt) {

    /** A Session's status. A CDR is {@code COMPLETED}, unless it is only for a reservation. */
    enum State {
        PENDING,
        RESERVATION,
        ACTIVE,
        COMPLETED,
        INVALID
    }

    static ReportedCharge of(ChargeKind kind, JsonNode object) {
        boolean cdr = kind == ChargeKind.CDR;
        String id = OcpiFields.id(object, "id");
        long updatedAt = OcpiFields.lastUpdated(object);
        ChargingPeriods periods = ChargingPeriods.of(object);
        String energy = cdr ? "total_energy" : "kwh";
        double kwh = Require.between(
                energy,
                BoundedJson.required(energy, BoundedJson.number(object, energy)),
                0,
                LiveRules.MOST_SESSION_KWH);
        State state = !cdr
                ? OcpiFields.oneOf(object, "status", State.values())
                : kwh == 0 && periods.isOnlyReserved() ? State.RESERVATION : State.COMPLETED;
        long start = OcpiFields.time(object, "start_date_time");
        Long end = null;
        boolean endStated = cdr || object.hasNonNull("end_date_time");
        if (state == State.COMPLETED || state == State.INVALID) {
            end = endStated ? OcpiFields.time(object, "end_date_time") : Math.max(start, updatedAt);
            if (end < start) {
                throw new BadValueException("end_date_time", "must not be before start_date_time");
            }
        }
        JsonNode place = cdr ? OcpiFields.object("cdr_location", object.path("cdr_location")) : object;
        return new ReportedCharge(
                kind,
                OcpiParty.of(object),
                id,
                !cdr ? id : object.path("session_id").asText("").isEmpty() ? null : OcpiFields.id(object, "session_id"),
                OcpiFields.id(place, cdr ? "id" : "location_id"),
                OcpiFields.id(place, "evse_uid"),
                state,
                Math.min(periods.afterReservation(start), end == null ? Times.NEVER : end),
                end,
                endStated,
                state == State.INVALID ? 0 : kwh,
                periods,
                updatedAt);
    }

    /** Refuses here what a zone would reject, so that the sender hears of it. */
    void check(long now) {
        for (long time : List.of(start, end == null ? start : end)) {
            String fault = DeviceTimes.faultOf(time, now);
            if (fault != null && hasBegun()) {
                throw new OcpiException(
                        200, OcpiException.BAD_PARAMETERS, "bad_time", fault.replaceAll(", or leave.*", "."));
            }
        }
    }

    boolean isLastWord() {
        return kind == ChargeKind.CDR || state == State.INVALID;
    }

    boolean hasBegun() {
        return state != State.PENDING && state != State.RESERVATION;
    }

    String key() {
        return kind.keyOf(party, id);
    }

    /** For a message. */
    String label() {
        return kind.label() + " " + id + " of " + party;
    }
}
