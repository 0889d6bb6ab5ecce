package dev.evac.gateway.ocpp;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.gateway.telemetry.Timestamps;
import dev.evac.model.time.Times;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A charging profile that the operator's own server has sent through the relay.
 *
 * @param connector 0 for all
 * @param json the profile as it came, in either version
 */
record ForeignProfile(int connector, JsonNode json) {
    static final String DEFAULT = "TxDefaultProfile";
    static final String TRANSACTION = "TxProfile";

    /** The one that a call sets. A limit for the whole charger holds beside evac's anyway, and is left out. */
    static @Nullable ForeignProfile in(Frame call) {
        JsonNode payload = call.payload();
        if (!List.of("SetChargingProfile", "RemoteStartTransaction", "RequestStartTransaction")
                .contains(call.action())) {
            return null;
        }
        ForeignProfile profile = new ForeignProfile(
                payload.path(payload.has("evseId") ? "evseId" : "connectorId").asInt(),
                payload.path(payload.has("csChargingProfiles") ? "csChargingProfiles" : "chargingProfile"));
        return List.of(DEFAULT, TRANSACTION).contains(profile.purpose()) ? profile : null;
    }

    /** Whether a {@code ClearChargingProfile} is meant for a profile. */
    static boolean clears(JsonNode request, int id, int connector, String purpose, int stackLevel) {
        JsonNode named = request.path(request.has("id") ? "id" : "chargingProfileId");
        JsonNode criteria = request.has("chargingProfileCriteria") ? request.path("chargingProfileCriteria") : request;
        int at =
                criteria.path(criteria.has("evseId") ? "evseId" : "connectorId").asInt(connector);
        return named.isMissingNode()
                ? at == connector
                        && criteria.path("chargingProfilePurpose")
                                .asText(purpose)
                                .equals(purpose)
                        && criteria.path("stackLevel").asInt(stackLevel) == stackLevel
                : named.asInt() == id;
    }

    int id() {
        return json.path(json.has("id") ? "id" : "chargingProfileId").asInt();
    }

    String purpose() {
        return json.path("chargingProfilePurpose").asText();
    }

    int stackLevel() {
        return json.path("stackLevel").asInt();
    }

    boolean replaces(ForeignProfile other) {
        return id() == other.id()
                || (connector == other.connector
                        && purpose().equals(other.purpose())
                        && stackLevel() == other.stackLevel());
    }

    /** {@code place} is a connector, or 0 for any. */
    boolean holdsAt(int place) {
        return connector == 0 || place == 0 || connector == place;
    }

    /** Its lowest limit at any moment from one time to another; infinite with none. */
    double lowestWatts(long from, long until, double wattsPerAmp) {
        double lowest = Double.POSITIVE_INFINITY;
        if (time(json, "validFrom", 0) >= until || time(json, "validTo", Times.NEVER) <= from) {
            return lowest;
        }
        JsonNode schedules = json.path("chargingSchedule");
        for (JsonNode schedule : schedules.isArray() ? schedules : List.of(schedules)) {
            JsonNode periods = schedule.path("chargingSchedulePeriod");
            double perUnit = schedule.path("chargingRateUnit").asText().equals("A") ? wattsPerAmp : 1;
            for (int index = 0; index < periods.size(); index++) {
                long end = periods.path(index + 1)
                        .path("startPeriod")
                        .asLong(schedule.path("duration").asLong(Integer.MAX_VALUE));
                if (mayHold(
                        schedule,
                        periods.path(index).path("startPeriod").asLong() * Times.SECOND,
                        end * Times.SECOND,
                        from,
                        until)) {
                    lowest = Math.min(
                            lowest,
                            Math.max(0, periods.path(index).path("limit").asDouble()) * perUnit);
                }
            }
        }
        return lowest;
    }

    /** Where a schedule's start is the charger's to choose, any of its periods may be the one in force. */
    private boolean mayHold(JsonNode schedule, long begin, long end, long from, long until) {
        long start = time(schedule, "startSchedule", -1);
        String kind = json.path("chargingProfileKind").asText();
        if (start < 0 || kind.equals("Relative") || (until == Times.NEVER && kind.equals("Recurring"))) {
            return true;
        }
        if (!kind.equals("Recurring")) {
            return start + begin < until && from < start + end;
        }
        long cycle = json.path("recurrencyKind").asText().equals("Weekly") ? Times.WEEK : Times.DAY;
        long first = from - Math.floorMod(from - start, cycle);
        return LongStream.of(first, first + cycle)
                .anyMatch(each -> each + begin < until && from < each + Math.min(end, cycle));
    }

    private static long time(JsonNode node, String field, long absent) {
        return Objects.requireNonNullElse(Timestamps.parse(node.path(field).asText(), ZoneOffset.UTC), absent);
    }
}
