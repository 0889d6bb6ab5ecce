package dev.evac.model.fault;

import java.math.BigDecimal;

/** Range checks. Each refuses NaN, and returns the value that it was given. */
public final class Require {
    /** The longest id or name, in characters. It keeps every record far below Kafka's size limit. */
    public static final int MAX_TEXT = 256;

    private Require() {}

    public static double between(String field, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            throw new BadValueException(
                    field, "must be from " + plain(least) + " to " + plain(most) + ", not " + plain(value));
        }
        return value;
    }

    public static double positive(String field, double value, double most) {
        if (!(value > 0 && value <= most)) {
            throw new BadValueException(field, "must be above 0 and at most " + plain(most) + ", not " + plain(value));
        }
        return value;
    }

    public static double share(String field, double value) {
        return between(field, value, 0, 1);
    }

    public static String text(String field, String value) {
        if (value.isEmpty() || value.length() > MAX_TEXT) {
            throw new BadValueException(field, "must have 1 to " + MAX_TEXT + " characters, not " + value.length());
        }
        return value;
    }

    private static String plain(double value) {
        double size = Math.abs(value);
        return size == 0 || (size >= 1e-9 && size < 1e16)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : Double.toString(value);
    }
}
