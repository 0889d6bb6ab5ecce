package dev.evac.cli.explain;

import dev.evac.model.settings.LiveRules;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Pattern;

/**
 * Works out a line of arithmetic in doubles, from left to right as Java does. It reads the very text that is shown, so
 * a formula cannot differ from the number beside it.
 */
final class Formula {
    private static final Pattern TOKEN = Pattern.compile("\\d+(?:\\.\\d+)?|[a-z_]+|\\S");

    private final String text;
    private final Deque<String> tokens = new ArrayDeque<>();

    private Formula(String text) {
        this.text = text;
        TOKEN.matcher(text).results().forEach(token -> tokens.add(token.group()));
    }

    /** @throws IllegalArgumentException if the text is not arithmetic on numbers */
    static double valueOf(String text) {
        Formula formula = new Formula(text);
        double value = formula.sum();
        if (!formula.tokens.isEmpty()) {
            throw formula.unreadable();
        }
        return value;
    }

    private double sum() {
        double value = product();
        while (true) {
            if (take("+")) {
                value += product();
            } else if (take("-")) {
                value -= product();
            } else {
                return value;
            }
        }
    }

    private double product() {
        double value = factor();
        while (true) {
            if (take("*")) {
                value *= factor();
            } else if (take("/")) {
                value /= factor();
            } else {
                return value;
            }
        }
    }

    private double factor() {
        String token = tokens.poll();
        if (token == null) {
            throw unreadable();
        }
        if (token.equals("-")) {
            return -factor();
        }
        if (token.equals("(")) {
            return followedBy(sum(), ")");
        }
        return take("(") ? followedBy(call(token), ")") : Double.parseDouble(token);
    }

    private double call(String function) {
        return switch (function) {
            case "sqrt" -> Math.sqrt(sum());
            case "ln" -> StrictMath.log(sum());
            case "ceil" -> Math.ceil(sum());
            case "nearest" -> Math.rint(sum());
            case "min" -> Math.min(followedBy(sum(), ","), sum());
            case "max" -> Math.max(followedBy(sum(), ","), sum());
            case "round" ->
                LiveRules.meant(followedBy(sum(), ","))
                        .setScale((int) sum(), RoundingMode.HALF_UP)
                        .doubleValue();
            case "round_down" ->
                BigDecimal.valueOf(followedBy(sum(), ","))
                        .setScale((int) sum(), RoundingMode.DOWN)
                        .doubleValue();
            default -> throw unreadable();
        };
    }

    private double followedBy(double value, String token) {
        if (!take(token)) {
            throw unreadable();
        }
        return value;
    }

    private boolean take(String token) {
        return token.equals(tokens.peek()) && tokens.remove(token);
    }

    private IllegalArgumentException unreadable() {
        return new IllegalArgumentException("Not arithmetic: " + text);
    }
}
