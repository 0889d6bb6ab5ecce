package dev.evac.gateway.telemetry;

import static dev.evac.gateway.telemetry.BoundedJson.number;
import static dev.evac.gateway.telemetry.BoundedJson.required;
import static dev.evac.gateway.telemetry.BoundedJson.text;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.gateway.link.RefusedException;
import dev.evac.gateway.roster.ListedSupply;
import dev.evac.gateway.roster.PowerTrees;
import dev.evac.gateway.roster.RosterEntry;
import dev.evac.model.event.Envelope;
import dev.evac.model.event.Event;
import dev.evac.model.event.Report;
import dev.evac.model.fault.BadValueException;
import dev.evac.model.network.GridConnection;
import dev.evac.model.network.PhaseLimits;
import dev.evac.model.network.SupplyLevel;
import dev.evac.model.network.Wiring;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the reports that are about power: limits of the grid, readings, and limits that were applied. */
final class PowerReports {
    /** A place that seems to draw more than this many times its nameplate was read in watts. */
    private static final int WRONG_UNIT = 10;

    /** And so was a site's limit or other load, at this many times its listed limit. */
    private static final int WRONG_UNIT_AT_A_SITE = 20;

    // Fields that evac does not know are ignored, which for these would lift a limit, or start it at once for good.
    private static final Pattern MEANT_AS_AMOUNT =
            Pattern.compile("(?i)(?!(?-i:kw|kwh|amps)$).*(kw|kva|amps?$|ampere|watt|limit$|power$|^value$).*");
    private static final Pattern MEANT_AS_TIME = Pattern.compile(
            "(?i)(?!(?-i:from|until)$)((start|begin|end|stop|valid|expir|duration|period).*|.*(from|until)|to)");

    private PowerReports() {}

    /** A station on the connection or the feeder that a report names. */
    static RosterEntry stationOn(JsonNode item, String type, PowerTrees trees) throws RefusedException {
        boolean feeder = item.hasNonNull("feeder");
        if (feeder && (item.hasNonNull("connection") || !type.equals("grid_limit"))) {
            throw new BadValueException("feeder", "is only for a grid_limit that names no connection");
        }
        String level = feeder ? "feeder" : "connection";
        String name = required("charger or station or connection", text(item, level));
        RosterEntry entry = trees.stationOn(feeder ? SupplyLevel.FEEDER : SupplyLevel.CONNECTION, name);
        if (entry == null) {
            throw new RefusedException(
                    "unknown_" + level,
                    "The station list has no " + level + " " + name
                            + " with a charger in service. Name it in the column " + level
                            + ", and send the report again.");
        }
        return entry;
    }

    static Report gridLimit(
            JsonNode item,
            Envelope envelope,
            RosterEntry entry,
            @Nullable Long from,
            @Nullable Long until,
            long receivedAt) {
        if (until != null && until <= receivedAt) {
            throw new BadValueException(
                    "until", "has passed. Check its time zone, which without an offset is the station's");
        }
        boolean feeder = item.hasNonNull("feeder") && !item.hasNonNull("station") && !item.hasNonNull("charger");
        // A plain limit for a station is taken as release 0.2.0 took it.
        boolean plain = from == null && until == null && (item.hasNonNull("station") || item.hasNonNull("charger"));
        boolean lifts = !item.hasNonNull("kw") && !item.hasNonNull("amps");
        item.fieldNames().forEachRemaining(name -> {
            if (lifts && MEANT_AS_AMOUNT.matcher(name).matches()) {
                throw new BadValueException(
                        "kw",
                        "is missing, which lifts the limit, but a field with a like name is there. Call it kw or amps");
            }
            if (!plain && MEANT_AS_TIME.matcher(name).matches()) {
                throw new BadValueException(
                        "from",
                        "and until give a period, and a field with a like name would be ignored. Rename it, or leave it out");
            }
        });
        if (!plain) {
            requireSiteKw(number(item, "kw"), entry, feeder);
        }
        Long start = from == null && until != null ? Long.valueOf(receivedAt) : from;
        return new Event.GridLimit(envelope, number(item, "kw"), number(item, "amps"), feeder, start, until);
    }

    /** A site that exports draws nothing. */
    static Report meter(JsonNode item, Envelope envelope, RosterEntry entry, int connector) {
        List<Double> amps = amps(item);
        Double kw = number(item, "kw");
        if (kw == null) {
            double perAmp = kwPerAmp(entry, envelope.charger());
            double volts = entry.supply() == null
                    ? PhaseLimits.USUAL_VOLTS
                    : entry.supply().phases().volts();
            kw = item.path("amps").isArray() && !amps.isEmpty()
                    ? amps.stream().mapToDouble(each -> each * volts / 1000).sum()
                    : required("kw", amps.isEmpty() ? null : amps.get(0)) * perAmp;
        }
        if (envelope.charger() == null) {
            requireSiteKw(kw, entry, false);
        }
        requirePlaceKw(kw, entry, envelope.charger());
        return new Event.Meter(
                envelope,
                connector,
                Math.max(0, kw),
                amps.isEmpty() ? null : Double.valueOf(Math.max(0, Collections.max(amps))),
                0);
    }

    static Report applied(JsonNode item, Envelope envelope, RosterEntry entry, int connector) {
        JsonNode sequence = item.path("sequence");
        if (item.hasNonNull("sequence") && !(sequence.canConvertToExactIntegral() && sequence.canConvertToLong())) {
            throw new BadValueException("sequence", "must be the whole number that the limit came with");
        }
        String status =
                Objects.requireNonNullElse(text(item, "status"), "accepted").toLowerCase(Locale.ROOT);
        if (!status.equals("accepted") && !status.equals("rejected")) {
            throw new BadValueException("status", "must be accepted or rejected, or be left out");
        }
        if (status.equals("accepted") && !item.has("kw") && !item.hasNonNull("amps") && !item.hasNonNull("sequence")) {
            throw new BadValueException(
                    "kw", "is missing. Give the limit that was applied, or null if the place has none");
        }
        Double kw = number(item, "kw");
        Double amps = number(item, "amps");
        if (kw == null && amps != null) {
            kw = amps * kwPerAmp(entry, envelope.charger());
        }
        requirePlaceKw(kw, entry, envelope.charger());
        return new Event.LimitApplied(
                envelope,
                connector,
                sequence.isNumber() ? Long.valueOf(sequence.asLong()) : null,
                kw,
                status.equals("rejected"));
    }

    private static void requirePlaceKw(@Nullable Double kw, RosterEntry entry, @Nullable String charger) {
        ListedSupply.Rating rating = ratingOf(entry, charger);
        if (kw != null && rating != null && kw > WRONG_UNIT * rating.kw()) {
            throw new BadValueException(
                    "kw", "is over " + WRONG_UNIT + " times the charger's power. Send it in kW, not W");
        }
    }

    private static void requireSiteKw(@Nullable Double kw, RosterEntry entry, boolean feeder) {
        GridConnection connection =
                entry.supply() == null ? null : entry.supply().connection();
        Double listed =
                connection == null ? null : feeder ? Double.valueOf(connection.feederKw()) : connection.limitKw();
        if (kw != null && listed != null && kw > WRONG_UNIT_AT_A_SITE * Math.max(GridConnection.LEAST_KW, listed)) {
            throw new BadValueException(
                    "kw",
                    "is over " + WRONG_UNIT_AT_A_SITE
                            + " times the listed limit. Send it in kW, not W, or correct the station list");
        }
    }

    private static List<Double> amps(JsonNode item) {
        JsonNode given = item.path("amps");
        List<JsonNode> values =
                given.isArray() ? given.valueStream().toList() : item.hasNonNull("amps") ? List.of(given) : List.of();
        if (values.size() > Wiring.LINES || !values.stream().allMatch(JsonNode::isNumber)) {
            throw new BadValueException("amps", "must be a number, or an array with one for each phase");
        }
        return values.stream().map(JsonNode::asDouble).toList();
    }

    private static double kwPerAmp(RosterEntry entry, @Nullable String charger) {
        ListedSupply.Rating rating = ratingOf(entry, charger);
        double volts = entry.supply() == null
                ? PhaseLimits.USUAL_VOLTS
                : entry.supply().phases().volts();
        return volts
                * (rating == null
                        ? Wiring.LINES
                        : PowerTrees.wiringOf(entry, rating).phases())
                / 1000;
    }

    private static ListedSupply.@Nullable Rating ratingOf(RosterEntry entry, @Nullable String charger) {
        return entry.supply() == null || charger == null
                ? null
                : entry.supply().chargers().get(charger);
    }
}
