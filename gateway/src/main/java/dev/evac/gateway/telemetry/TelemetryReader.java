package dev.evac.gateway.telemetry;

import static dev.evac.gateway.telemetry.BoundedJson.number;
import static dev.evac.gateway.telemetry.BoundedJson.required;
import static dev.evac.gateway.telemetry.BoundedJson.text;
import static dev.evac.gateway.telemetry.BoundedJson.whole;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.gateway.link.Dispatcher;
import dev.evac.gateway.link.RefusedException;
import dev.evac.gateway.roster.RosterEntry;
import dev.evac.model.event.ChargingPhase;
import dev.evac.model.event.Envelope;
import dev.evac.model.event.Event;
import dev.evac.model.event.Finality;
import dev.evac.model.event.Report;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.fault.BadValueException;
import dev.evac.model.fault.Require;
import dev.evac.model.live.DeviceTimes;
import dev.evac.model.network.PlaceStatus;
import dev.evac.model.settings.LiveRules;
import dev.evac.model.time.Times;
import dev.evac.schemas.topic.Telemetry;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a back office's report into an event for its station. */
public final class TelemetryReader {
    public static final int MOST_IN_A_BATCH = 1000;

    /** A charger is silent once this many heartbeats are missed. */
    public static final int MISSED_HEARTBEATS = 3;

    private static final List<String> TYPES = List.of(
            "session_started",
            "session_energy",
            "charging_ended",
            "charging_resumed",
            "session_ended",
            "status",
            "heartbeat",
            "battery",
            "grid_limit",
            "meter",
            "limit_applied");

    private final Dispatcher dispatcher;
    private final boolean pricesShown;

    /** {@code pricesShown} says that every driver sees the posted price before a session, by the operator's means. */
    public TelemetryReader(Dispatcher dispatcher, boolean pricesShown) {
        this.dispatcher = dispatcher;
        this.pricesShown = pricesShown;
    }

    /** The reports in a document, which is one object or an array of them. */
    public static List<JsonNode> items(JsonNode document) {
        if (!document.isContainerNode()) {
            throw new BadInputException("Send one report as a JSON object, or several in an array.");
        }
        if (document.isArray() && document.size() > MOST_IN_A_BATCH) {
            throw new BadInputException(
                    "A batch may have " + MOST_IN_A_BATCH + " reports, not " + document.size() + ". Split it.");
        }
        return document.isArray() ? document.valueStream().toList() : List.of(document);
    }

    /** An Avro report as the JSON that means the same. */
    public static JsonNode asJson(Telemetry report) {
        return BoundedJson.object()
                .put("id", report.id())
                .put("type", report.type())
                .put("time", format(report.time()))
                .put("station", report.station())
                .put("charger", report.charger())
                .put("connector", report.connector())
                .put("session", report.session())
                .put("status", report.status())
                .put("kwh", report.kwh())
                .put("kw", report.kw())
                .put("quote", report.quote())
                .put("shown_price", report.shownPrice())
                .put("interval_seconds", report.intervalSeconds())
                .put("connection", report.connection())
                .put("feeder", report.feeder())
                .put("amps", report.amps())
                .put("from", format(report.from()))
                .put("until", format(report.until()))
                .put("sequence", report.sequence())
                .put("charging_ended_at", format(report.chargingEndedAt()));
    }

    public Report read(JsonNode item, long receivedAt) throws RefusedException {
        if (!item.isObject()) {
            throw new RefusedException("malformed", "A report must be a JSON object.");
        }
        try {
            String type = required("type", text(item, "type"));
            if (!TYPES.contains(type)) {
                throw new BadValueException("type", "must be one of " + String.join(", ", TYPES));
            }
            Report report = read(item, type, entryOf(item, type), receivedAt);
            Long time = report.envelope().deviceTime();
            String fault = time == null ? null : DeviceTimes.faultOf(time, receivedAt);
            if (fault != null) {
                throw new RefusedException("bad_time", fault);
            }
            return report;
        } catch (BadValueException e) {
            throw new RefusedException("bad_value", e.getMessage() + ".");
        }
    }

    /** The price that every driver sees at a station now; null if they are shown none. */
    public @Nullable Double shownAt(RosterEntry entry) {
        return pricesShown ? dispatcher.rowCache().price(entry.station()).price() : null;
    }

    private Report read(JsonNode item, String type, RosterEntry entry, long receivedAt) {
        String charger = text(item, "charger");
        boolean otherLoad = type.equals("meter") && !item.hasNonNull("connector");
        if (charger == null && !otherLoad && entry.chargers().size() == 1) {
            charger = entry.chargers().get(0).id();
        }
        Integer interval = whole(item, "interval_seconds");
        Long silentAfter = interval == null
                ? null
                : Math.round(Require.between("interval_seconds", interval, 1, 86_400))
                        * Times.SECOND
                        * MISSED_HEARTBEATS;
        boolean repeatable = List.of("meter", "limit_applied", "session_energy").contains(type);
        String id = repeatable ? null : required("id", text(item, "id"));
        // Heartbeats are most of all telemetry, and a repeated one does no harm, so their ids are not remembered.
        Envelope envelope = new Envelope(
                type.equals("heartbeat") ? null : id,
                false,
                entry.id(),
                charger,
                timeOf(item, "time", entry),
                silentAfter);
        return switch (type) {
            case "session_started" -> start(item, envelope, entry);
            case "session_ended" ->
                new Event.SessionEnd(
                        envelope,
                        sessionOf(item),
                        sessionKwh(item),
                        null,
                        timeOf(item, "charging_ended_at", entry),
                        List.of(),
                        Finality.FINAL);
            case "session_energy" ->
                new Event.EnergyReading(envelope, 0, sessionOf(item), required("kwh", sessionKwh(item)));
            case "charging_ended" -> new Event.Charging(envelope, 0, sessionOf(item), ChargingPhase.ENDED);
            case "charging_resumed" -> new Event.Charging(envelope, 0, sessionOf(item), ChargingPhase.CHARGING);
            case "status" ->
                new Event.Status(
                        envelope,
                        connectorOf(item, entry, charger),
                        statusOf(item),
                        StatusWords.phaseOf(item.path("status").asText()));
            case "battery" -> new Event.Battery(envelope, required("kwh", number(item, "kwh")));
            case "grid_limit" ->
                PowerReports.gridLimit(
                        item, envelope, entry, timeOf(item, "from", entry), timeOf(item, "until", entry), receivedAt);
            case "meter" ->
                PowerReports.meter(
                        item, envelope, entry, charger == null && otherLoad ? 0 : connectorOf(item, entry, charger));
            case "limit_applied" -> PowerReports.applied(item, envelope, entry, connectorOf(item, entry, charger));
            default -> new Event.Heartbeat(envelope);
        };
    }

    private Report start(JsonNode item, Envelope envelope, RosterEntry entry) {
        String session = sessionOf(item);
        Double shown = number(item, "shown_price");
        if (shown == null) {
            shown = shownAt(entry);
        }
        String quote = text(item, "quote");
        if (quote != null) {
            dispatcher.countIfNotBooked(quote, entry.id());
        }
        return new Event.SessionStart(
                envelope, connectorOf(item, entry, envelope.charger()), session, session, null, quote, shown);
    }

    private static String sessionOf(JsonNode item) {
        return required("session", text(item, "session"));
    }

    private RosterEntry entryOf(JsonNode item, String type) throws RefusedException {
        String charger = text(item, "charger");
        String station = text(item, "station");
        if (charger == null
                && station == null
                && List.of("grid_limit", "meter", "battery").contains(type)) {
            return PowerReports.stationOn(item, type, dispatcher.roster().trees());
        }
        RosterEntry entry = charger == null
                ? dispatcher.roster().station(required("charger or station", station))
                : dispatcher.ofCharger(charger);
        if (entry == null && (type.startsWith("session_") || type.startsWith("charging_"))) {
            // A charger that the list does not name goes by its station's id.
            entry = dispatcher.ofSessionsAt(requireNonNull(charger == null ? station : charger));
        }
        if (entry == null) {
            String kind = charger != null ? "charger" : "station";
            throw new RefusedException(
                    "unknown_" + kind,
                    "The station list has no " + kind + " " + (charger != null ? charger : station)
                            + (dispatcher.ofCharger(charger + "-ac") == null
                                    ? ". Add it there, and send the report again."
                                    : ", since that has both AC and DC places. Name it as " + charger + "-ac or "
                                            + charger + "-dc."));
        }
        return entry;
    }

    /** Without its number, a second car at a charger with two places would end the first one's session. */
    private static int connectorOf(JsonNode item, RosterEntry entry, @Nullable String charger) {
        Integer connector = whole(item, "connector");
        if (connector == null && entry.placesOf(required("charger", charger)) > 1) {
            throw new BadValueException("connector", "is missing, and charger " + charger + " has more than one place");
        }
        return connector == null ? 1 : connector;
    }

    private static @Nullable Double sessionKwh(JsonNode item) {
        Double kwh = number(item, "kwh");
        if (kwh != null && (kwh < 0 || kwh > LiveRules.MOST_SESSION_KWH)) {
            throw new BadValueException(
                    "kwh",
                    "must be from 0 to " + LiveRules.MOST_SESSION_KWH + ". Send the report again "
                            + (kwh < 0 ? "with the energy delivered, or with none" : "in kWh, not Wh"));
        }
        return kwh;
    }

    private static PlaceStatus statusOf(JsonNode item) {
        PlaceStatus status = StatusWords.read(required("status", text(item, "status")));
        if (status == null) {
            throw new BadValueException(
                    "status", "must be available, occupied, reserved, unavailable, faulted, or another of OCPP's");
        }
        return status;
    }

    private static @Nullable Long timeOf(JsonNode item, String field, RosterEntry entry) {
        String text = text(item, field);
        Long time = text == null ? null : Timestamps.parse(text, entry.timeZone());
        if (text != null && time == null) {
            throw new BadValueException(field, "must be written like 2026-03-02T08:15:00Z");
        }
        return time;
    }

    private static @Nullable String format(@Nullable Long time) {
        return time == null ? null : Times.format(time);
    }
}
