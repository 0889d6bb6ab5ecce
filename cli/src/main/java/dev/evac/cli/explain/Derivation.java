package dev.evac.cli.explain;

import dev.evac.gateway.telemetry.Moments;
import dev.evac.model.row.QuotedOffer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The steps from a policy's wish to an offer's price. The policy's own are in the row, and those that follow retell
 * the controller's rounding and the rules for posting. There are none unless they end at the row's prices.
 */
final class Derivation {
    private static final Pattern NAME = Pattern.compile("[a-z_]++(?!\\()");
    private static final int FEWEST_DIGITS = 6;
    private static final int ALL_DIGITS = 17;

    /** Fewer digits may move a value by this share, but never to another step of the price. */
    private static final double CLOSE = 1e-4;

    /** {@code numbers} is the formula with each name's value put in, and gives {@code value}. */
    record Step(String name, String why, String formula, String numbers, double value) {}

    private final QuotedOffer offer;
    private final MathContext digits;
    private final Map<String, Double> values = new HashMap<>();
    private final List<Step> steps = new ArrayList<>();

    private Derivation(QuotedOffer offer, int digits) {
        this.offer = offer;
        this.digits = new MathContext(digits);
    }

    /** With every digit. Empty if the row has no formula, or one that does not give its prices. */
    static List<Step> exact(QuotedOffer offer) {
        return new Derivation(offer, ALL_DIGITS).derive();
    }

    /** With the fewest digits that still lead to the same prices. */
    static List<Step> brief(QuotedOffer offer) {
        List<Step> exact = exact(offer);
        return IntStream.range(FEWEST_DIGITS, ALL_DIGITS)
                .mapToObj(digits -> new Derivation(offer, digits).derive())
                .filter(steps -> steps.size() == exact.size()
                        && IntStream.range(0, steps.size())
                                .allMatch(i -> Math.abs(steps.get(i).value()
                                                - exact.get(i).value())
                                        <= CLOSE * exact.get(i).value()))
                .findFirst()
                .orElse(exact);
    }

    static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    private List<Step> derive() {
        if (offer.reason() == null || offer.formula() == null || offer.inputs() == null || offer.pricing() == null) {
            return List.of();
        }
        try {
            read(offer.inputs());
            wish(offer.reason(), offer.formula());
            round();
            post(offer.pricing());
        } catch (IllegalArgumentException e) {
            // A later release may write a formula that this one cannot read.
            return List.of();
        }
        return value("shadow") == offer.shadowPrice() && value("price") == offer.price() ? steps : List.of();
    }

    private void read(String inputs) {
        Pattern.compile("(\\w+)=(\\S+)")
                .matcher(inputs)
                .results()
                .forEach(input -> put(input.group(1), Double.parseDouble(input.group(2))));
        put("normal", offer.normalPrice());
        put("step", value("price_step") * offer.normalPrice());
    }

    private void wish(String reason, String formula) {
        String why = reason;
        for (String assignment : formula.split("; ", -1)) {
            String[] sides = assignment.split(" = ", 2);
            add(sides[0], sides[sides.length - 1], why);
            why = "";
        }
    }

    private void round() {
        if (value("step") > 0) {
            add(
                    "stepped",
                    "normal + max(0, nearest((wish - normal) / step) * step)",
                    "A surcharge is a whole number of price steps.");
        } else {
            add("stepped", "normal + max(0, wish - normal)", "price_step is 0, so the surcharge stays as it is.");
        }
        add(
                "capped",
                "min(cap, stepped)",
                value("stepped") > value("cap") ? "The cap cuts it." : "It is within the cap.");
        if (value("capped") > value("normal")) {
            add(
                    "money",
                    "max(normal, min(round_down(cap, decimals), round(capped, decimals)))",
                    "It is rounded to the currency's smallest unit.");
        } else {
            add("money", "normal", "There is no surcharge to round.");
        }
    }

    private void post(boolean pricing) {
        if (offer.stale()) {
            add("fresh", "normal", "The station is stale, so it has the normal price.");
        } else {
            add("fresh", "money", "The station's telemetry is fresh.");
        }
        if (offer.heldUntil() != null && offer.shadowPrice() < value("fresh")) {
            put("earlier", offer.shadowPrice());
            add(
                    "shadow",
                    "earlier",
                    "The rise is held until " + Moments.format(offer.heldUntil())
                            + ", by rise_seconds or after a backlog, so the earlier price stands.");
        } else {
            add("shadow", "fresh", "No rise is being held back.");
        }
        if (pricing) {
            add("price", "shadow", "Pricing is on.");
        } else {
            add("price", "normal", "Pricing is off (shadow mode), so the normal price is posted.");
        }
    }

    private void add(String name, String formula, String why) {
        String numbers = NAME.matcher(formula).replaceAll(found -> plain(value(found.group())));
        put(name, Formula.valueOf(numbers));
        steps.add(new Step(name, why, formula, numbers, value(name)));
    }

    private void put(String name, double value) {
        values.put(
                name,
                digits.getPrecision() == ALL_DIGITS
                        ? value
                        : BigDecimal.valueOf(value).round(digits).doubleValue());
    }

    private double value(String name) {
        Double value = values.get(name);
        if (value == null) {
            throw new IllegalArgumentException("No value for " + name);
        }
        return value;
    }
}
