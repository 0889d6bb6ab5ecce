package dev.evac.gateway.ocpi.sender;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.telemetry.BoundedJson;
import dev.evac.model.network.ChargingTariff;
import dev.evac.model.network.IdleFee;
import dev.evac.model.network.OpeningHours;
import dev.evac.model.network.TimeOfUse;
import dev.evac.model.row.PriceStep;
import dev.evac.model.settings.LiveRules;
import dev.evac.model.settings.PriceUnit;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DayOfWeek;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A station's prices as an OCPI Tariff says them. What OCPI cannot express is left out in the driver's favour, and said
 * in words.
 *
 * @param tariff null for a station with one price
 * @param price that one price
 * @param unit what that is for; never an index
 * @param zone the Location's, in which a receiver reads hours
 */
record PublishedPrice(@Nullable ChargingTariff tariff, double price, PriceUnit unit, String currency, ZoneId zone) {
    /** As OCPI's numbers have. */
    private static final int DECIMALS = 4;

    private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);

    /** The fields of a Tariff that say what a session costs, with this much more for each kWh or plain session. */
    ObjectNode json(double surcharge) {
        ChargingTariff terms = terms();
        ObjectNode json = BoundedJson.object().put("currency", currency);
        ArrayNode elements = json.putArray("elements");
        if (hasHoursOfAnotherZone()) {
            add(elements, "ENERGY", terms.surcharged(terms.schedule().lowestPrice(), surcharge));
        } else {
            for (TimeOfUse.Band band : terms.bands()) {
                restrictions(band)
                        .forEach(when -> add(elements, "ENERGY", terms.surcharged(band.price(), surcharge))
                                .set("restrictions", when));
            }
            add(elements, unit == PriceUnit.KWH ? "ENERGY" : "FLAT", terms.surcharged(terms.price(), surcharge));
        }
        if (terms.sessionFee() > 0) {
            add(elements, "FLAT", terms.sessionFee());
        }
        IdleFee fee = terms.idleFee();
        if (fee != null && isExpressible(fee)) {
            add(elements, "PARKING_TIME", 60 * fee.perMinute());
        }
        if (terms.cap() != null) {
            json.putObject("max_price")
                    .put("excl_vat", withoutTax(terms.cap()))
                    .put("incl_vat", withoutTax(terms.cap() * (100 + terms.taxPercent()) / 100));
        }
        if (!unexpressed().isEmpty()) {
            json.putArray("tariff_alt_text").addObject().put("language", "en").put("text", unexpressed());
        }
        return json;
    }

    /** What the elements leave out, in words for a driver. Empty if they say it all. */
    String unexpressed() {
        List<String> rest = new ArrayList<>();
        if (hasHoursOfAnotherZone()) {
            rest.add("The operator's price for a kWh is higher at some hours.");
        }
        IdleFee fee = terms().idleFee();
        if (fee != null && !isExpressible(fee)) {
            rest.add("The operator has an idle fee of " + money(fee.perMinute()) + " a minute"
                    + (terms().taxPercent() == 0 ? "" : terms().taxIncluded() ? " with tax" : " before tax")
                    + (fee.graceMinutes() > 0
                            ? ", from " + PriceStep.plain(fee.graceMinutes()) + " minutes after"
                            : ", from")
                    + " the end of charging"
                    + (fee.onlyWhenFull() ? ", while the station is full" : "")
                    + (fee.cap() == null ? "" : ", up to " + money(fee.cap())) + ".");
        }
        return String.join(" ", rest);
    }

    private ChargingTariff terms() {
        // A tariff's amounts have a lower limit than a plain price has.
        return tariff != null ? tariff : ChargingTariff.flat("plain", Math.min(price, ChargingTariff.MOST_AMOUNT));
    }

    /** OCPI counts a duration from a session's start, and knows of no other car, and of no cap but the whole bill's. */
    private static boolean isExpressible(IdleFee fee) {
        return fee.graceMinutes() == 0 && !fee.onlyWhenFull() && fee.cap() == null;
    }

    private boolean hasHoursOfAnotherZone() {
        return !terms().bands().isEmpty()
                && !ZoneId.of(terms().timeZone()).getRules().equals(zone.getRules());
    }

    /** Hours are cut at midnight, since OCPI does not say which day the rest of a night belongs to. */
    private static List<ObjectNode> restrictions(TimeOfUse.Band band) {
        int day = OpeningHours.MINUTES_PER_DAY;
        Map<OpeningHours.Span, Set<DayOfWeek>> daysByHours = new LinkedHashMap<>();
        for (OpeningHours.Span span : band.spans()) {
            for (int midnight = span.fromMinute() / day * day; midnight < span.toMinute(); midnight += day) {
                OpeningHours.Span hours = new OpeningHours.Span(
                        Math.max(0, span.fromMinute() - midnight), Math.min(day, span.toMinute() - midnight));
                daysByHours
                        .computeIfAbsent(hours, key -> EnumSet.noneOf(DayOfWeek.class))
                        .add(DayOfWeek.of(midnight / day + 1));
            }
        }
        List<ObjectNode> restrictions = new ArrayList<>();
        daysByHours.forEach((hours, days) -> {
            ObjectNode when = BoundedJson.object();
            if (hours.toMinute() - hours.fromMinute() < day) {
                when.put(
                                "start_time",
                                LocalTime.MIDNIGHT
                                        .plusMinutes(hours.fromMinute())
                                        .toString())
                        .put(
                                "end_time",
                                LocalTime.MIDNIGHT.plusMinutes(hours.toMinute()).toString());
            }
            if (days.size() < DayOfWeek.values().length) {
                days.stream().map(DayOfWeek::name).forEach(when.putArray("day_of_week")::add);
            }
            restrictions.add(when);
        });
        return restrictions;
    }

    private ObjectNode add(ArrayNode elements, String dimension, double amount) {
        ObjectNode element = elements.addObject();
        ObjectNode component = element.putArray("price_components")
                .addObject()
                .put("type", dimension)
                .put("price", withoutTax(amount));
        if (terms().taxPercent() > 0) {
            component.put("vat", terms().taxPercent());
        }
        component.put("step_size", 1);
        return element;
    }

    private double withoutTax(double amount) {
        BigDecimal included = BigDecimal.valueOf(terms().taxIncluded() ? terms().taxPercent() : 0);
        return LiveRules.meant(amount)
                .multiply(HUNDRED)
                .divide(HUNDRED.add(included), DECIMALS, RoundingMode.HALF_UP)
                .doubleValue();
    }

    private String money(double amount) {
        return PriceStep.plain(amount) + " " + currency;
    }
}
