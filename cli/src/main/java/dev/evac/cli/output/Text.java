package dev.evac.cli.output;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.OptionalDouble;

/** Numbers and users' text as a terminal shows them, the same in every locale. */
public final class Text {
    /** Stands for a figure that does not exist, such as a ratio over zero. */
    public static final String ABSENT = "-";

    private Text() {}

    /** Replaces control characters, which a terminal would act on, with spaces. */
    public static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069]", " ");
    }

    public static String count(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    public static String fixed(double value, int decimals) {
        return String.format(Locale.ROOT, "%,." + decimals + "f", value);
    }

    public static String fixed(OptionalDouble value, int decimals) {
        return value.isPresent() ? fixed(value.getAsDouble(), decimals) : ABSENT;
    }

    public static String percent(double share) {
        return fixed(100 * share, 1) + "%";
    }

    public static String percent(OptionalDouble share) {
        return share.isPresent() ? percent(share.getAsDouble()) : ABSENT;
    }

    /** Up to six significant digits, with no trailing zeros. */
    public static String plain(double value) {
        BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(6)).stripTrailingZeros();
        return value != 0 && Math.abs(value) < 1e-6
                ? rounded.toString().toLowerCase(Locale.ROOT)
                : rounded.toPlainString();
    }
}
