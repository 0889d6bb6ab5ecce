package dev.evac.cli.serve;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.cli.output.Json;
import dev.evac.cli.output.Terminal;
import dev.evac.model.row.Booking;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.PriceStep;
import dev.evac.model.row.QuotedOffer;
import dev.evac.model.row.Result;
import dev.evac.model.settings.LiveRules;
import dev.evac.model.text.Text;
import dev.evac.model.time.Times;
import dev.evac.runtime.quote.QuoteHistory;
import dev.evac.schemas.avro.SchemaNames;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.regex.Pattern;

/** A quote that was found, as text or JSON. */
final class Explanation {
    private static final String INDENT = "      ";
    private static final Pattern DECIMAL = Pattern.compile("\\d+\\.\\d+");
    private static final MathContext BRIEF = new MathContext(6);
    private static final int MOST_DECIMALS_OF_MONEY = 6;

    private final QuoteHistory history;
    private final QuotedOffer first;

    Explanation(QuoteHistory history) {
        this.history = history;
        first = history.offers().get(0);
    }

    void print(PrintWriter out) {
        Terminal.printWrapped(
                "Quote " + history.quote() + " was made at " + Times.format(first.quotedAt()) + " in zone "
                        + first.zone() + ", by the policy " + first.policy() + ".",
                out);
        Terminal.printWrapped(fate(), out);
        for (QuotedOffer offer : history.offers()) {
            out.println();
            out.println(Terminal.printable(offer.station()) + ": " + PriceStep.plain(offer.price()) + " (normally "
                    + PriceStep.plain(offer.normalPrice()) + "), " + Text.fixed(offer.miles(), 2) + " miles away"
                    + (offer.recommended() ? ", recommended" : ""));
            out.println("  Rate " + Text.plain(offer.ratePerHour()) + " an hour, threshold "
                    + Text.plain(offer.thresholdPerHour()) + ". "
                    + offer.busy() + " of " + Text.counted(offer.places(), "place") + " taken, " + offer.free()
                    + " free, " + offer.onTheWay() + " on the way"
                    + (offer.charges() > 0
                            ? ", " + Text.counted(offer.charges(), "charge") + " in the battery."
                            : "."));
            List<PriceStep> steps = stepsOf(offer);
            if (steps.isEmpty()) {
                printAsStored(offer, out);
            }
            steps.forEach(step -> print(step, out));
        }
    }

    ObjectNode json() {
        ObjectNode document = Json.object()
                .put("quote", history.quote())
                .put("zone", first.zone())
                .put("quoted_at", Times.format(first.quotedAt()))
                .put("policy", first.policy());
        ArrayNode offers = document.putArray("offers");
        history.offers().forEach(offer -> put(offer, offers.addObject()));
        document.putNull("booking").putNull("outcome");
        Booking booking = history.booking();
        if (booking != null) {
            document.putObject("booking")
                    .put("station", booking.station())
                    .put("status", SchemaNames.symbol(booking.status()))
                    .put("price", booking.price())
                    .put("accepted_at", Times.format(booking.acceptedAt()))
                    .put("locked_until", Times.format(booking.lockedUntil()));
        }
        Outcome outcome = history.outcome();
        if (outcome != null) {
            document.putObject("outcome")
                    .put("result", SchemaNames.symbol(outcome.result()))
                    .put("charger", outcome.charger())
                    .put("session", outcome.session())
                    .put("price", outcome.price())
                    .put("kwh", outcome.kwh())
                    .put("paid", outcome.paid())
                    .put("total", outcome.total())
                    .put("inferred", outcome.inferred())
                    .put("currency", outcome.currency())
                    .put("unit", outcome.unit() == null ? null : SchemaNames.symbol(outcome.unit()))
                    .put("revision", outcome.revision());
        }
        return document;
    }

    private static void put(QuotedOffer offer, ObjectNode node) {
        List<PriceStep> steps = stepsOf(offer);
        ArrayNode array = node.put("station", offer.station())
                .put("recommended", offer.recommended())
                .put("miles", offer.miles())
                .put("price", offer.price())
                .put("normal_price", offer.normalPrice())
                .put("shadow_price", offer.shadowPrice())
                .put("pricing", offer.pricing())
                .put("stale", offer.stale())
                .put("held_until", offer.heldUntil() == null ? null : Times.format(offer.heldUntil()))
                .put("rate_per_hour", offer.ratePerHour())
                .put("threshold_per_hour", offer.thresholdPerHour())
                .put("places", offer.places())
                .put("busy", offer.busy())
                .put("free", offer.free())
                .put("on_the_way", offer.onTheWay())
                .put("charges", offer.charges())
                .put("note", steps.isEmpty() ? withoutSteps(offer) : null)
                .putArray("steps");
        if (steps.isEmpty() && offer.formula() != null) {
            node.put("reason", offer.reason()).put("formula", offer.formula()).put("inputs", offer.inputs());
        }
        steps.forEach(step -> array.addObject()
                .put("name", step.name())
                .put("why", step.why())
                .put("formula", step.formula())
                .put("numbers", step.numbers())
                .put("value", step.value()));
    }

    private static List<PriceStep> stepsOf(QuotedOffer offer) {
        return offer.steps() == null ? List.of() : PriceStep.fromText(offer.steps());
    }

    private static void print(PriceStep step, PrintWriter out) {
        printSentence(step.why(), out);
        String value = brief(PriceStep.plain(step.value()));
        String numbers = brief(step.numbers());
        String head = INDENT + Terminal.printable(step.name() + " = " + step.formula());
        if (numbers.equals(value)) {
            out.println(head + " = " + value);
        } else {
            out.println(head);
            out.println(
                    INDENT + " ".repeat(step.name().length()) + " = " + Terminal.printable(numbers) + " = " + value);
        }
    }

    private static void printAsStored(QuotedOffer offer, PrintWriter out) {
        printSentence(withoutSteps(offer), out);
        if (offer.reason() != null && offer.formula() != null && offer.inputs() != null) {
            printSentence(offer.reason(), out);
            out.println(INDENT + Terminal.printable(offer.formula()));
            out.println(INDENT + Terminal.printable(offer.inputs()));
        }
    }

    private static void printSentence(String sentence, PrintWriter out) {
        if (!sentence.isEmpty()) {
            StringWriter wrapped = new StringWriter();
            Terminal.printWrapped(sentence, new PrintWriter(wrapped));
            wrapped.toString().lines().forEach(line -> out.println("  " + line));
        }
    }

    /** Cuts each number to six digits, unless it could be an amount of money, so that no price is changed. */
    private static String brief(String numbers) {
        return DECIMAL.matcher(numbers).replaceAll(found -> {
            BigDecimal number =
                    LiveRules.meant(Double.parseDouble(found.group())).stripTrailingZeros();
            return PriceStep.plain(
                    (number.scale() > MOST_DECIMALS_OF_MONEY ? number.round(BRIEF) : number).doubleValue());
        });
    }

    private static String withoutSteps(QuotedOffer offer) {
        return offer.formula() == null
                ? "The release that made this quote recorded no formula."
                : "The release that made this quote recorded the policy's formula and its inputs, but no steps.";
    }

    private String fate() {
        Booking booking = history.booking();
        if (booking == null) {
            return "No acceptance is recorded.";
        }
        Outcome outcome = history.outcome();
        double offered = history.offers().stream()
                .filter(offer -> offer.station().equals(booking.station()))
                .mapToDouble(QuotedOffer::price)
                .findFirst()
                .orElse(booking.price());
        // Release 0.2.0 left a dropped surcharge in the booking.
        boolean dropped = booking.price() < offered
                || (outcome != null && outcome.quote() != null && outcome.price() < booking.price());
        String accepted = "It was accepted at " + Times.format(booking.acceptedAt()) + " for " + booking.station()
                + ", which locked the price " + PriceStep.plain(Math.max(offered, booking.price())) + " until "
                + Times.format(booking.lockedUntil()) + ". "
                + (dropped ? "The locked surcharge was dropped, since pricing had been turned off. " : "");
        if (outcome != null && outcome.result() == Result.SERVED) {
            return accepted + "The driver was served" + (outcome.charger() == null ? "" : " at " + outcome.charger())
                    + " at the price " + PriceStep.plain(outcome.price())
                    + (outcome.kwh() == null
                            ? ", took energy that is not known"
                            : ", took " + PriceStep.plain(outcome.kwh()) + " kWh")
                    + ", and paid " + PriceStep.plain(outcome.paid())
                    + (outcome.tariff() == null
                            ? "."
                            : " for it, and " + PriceStep.plain(requireNonNull(outcome.total())) + " in all by tariff "
                                    + outcome.tariff() + ".")
                    + (outcome.quote() == null
                            ? " That is a session which was taken for this driver's, and nothing ties it to this quote."
                            : "")
                    + (outcome.revision() > 0
                            ? " That is the bill after " + Text.counted(outcome.revision(), "correction") + "."
                            : "")
                    + (outcome.inferred() ? " The bill is a guess, since a report is missing." : "");
        }
        return accepted
                + switch (booking.status()) {
                    case ACCEPTED -> "The driver is on the way.";
                    case ARRIVED -> "A session has started there since, but nothing ties it to this quote.";
                    case SERVED -> "The driver was served, and no session that is tied to this quote has ended.";
                    case BLOCKED -> "The driver was blocked, and paid nothing.";
                    case EXPIRED -> "The lock ended with no word of the driver.";
                };
    }
}
