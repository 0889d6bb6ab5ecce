package dev.evac.gateway.ocpp;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.gateway.roster.RosterEntry;
import dev.evac.gateway.telemetry.Timestamps;
import dev.evac.model.event.ChargingPhase;
import dev.evac.model.event.Envelope;
import dev.evac.model.event.Event;
import dev.evac.model.event.Report;
import dev.evac.model.fault.BadValueException;
import dev.evac.model.live.DeviceTimes;
import dev.evac.model.network.PlaceStatus;
import dev.evac.model.time.Times;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a charger when one of its OCPP calls arrives.
 *
 * @param shownPrice the price that a driver there can see
 * @param refusals hears of what is not used
 */
record CallContext(
        String charger,
        RosterEntry entry,
        long now,
        long silentAfterMillis,
        @Nullable Double shownPrice,
        Refusals refusals) {
    /** A time that is missing or unreadable is left to the time of receipt. */
    Envelope envelope(@Nullable String id, JsonNode timestamp) {
        return new Envelope(id, true, entry.id(), charger, deviceTime(timestamp), silentAfterMillis);
    }

    @Nullable
    Long deviceTime(JsonNode timestamp) {
        return Timestamps.parse(timestamp.asText(), entry.timeZone());
    }

    /** Whether a time is from a clock that was set, if hours ahead. A repeat a little later must get the same answer. */
    boolean isRunning(@Nullable Long deviceTime) {
        return DeviceTimes.isSet(deviceTime, now) || DeviceTimes.isSet(deviceTime, now + Times.DAY);
    }

    /** Counts a call of a transaction whose start was refused, and gives its reports, which are none. */
    List<Report> refusedTransaction(@Nullable Double deliveredKwh) {
        if (deliveredKwh == null || deliveredKwh == 0) {
            refusals.count("refused_start");
        } else {
            refusals.reject(
                    "unbilled_energy",
                    "Charger " + charger + " delivered " + deliveredKwh
                            + " kWh in a transaction whose start was refused, so it has no bill. Check what the charger allows offline, and on an invalid id.");
        }
        return List.of();
    }

    void rejectValue(String action, BadValueException fault) {
        refusals.reject("bad_value", "Charger " + charger + ", " + action + ": " + fault.getMessage() + ".");
    }

    /** A status has no id of its own. It gets one, so that a spool that is sent twice does not turn time back. */
    Event.Status status(JsonNode timestamp, int connector, PlaceStatus status, @Nullable ChargingPhase phase) {
        return new Event.Status(envelope(UUID.randomUUID().toString(), timestamp), connector, status, phase);
    }

    Event.Heartbeat heartbeat() {
        return new Event.Heartbeat(new Envelope(null, true, entry.id(), charger, null, silentAfterMillis));
    }
}
