package dev.evac.producers.cell;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads numbers with either decimal mark, thousands marks, and a unit or currency beside them. */
public final class Numbers {
    private static final Pattern PARTS = Pattern.compile(
            "(\\(?)[€£$]? ?([-+]?)([\\d.,][\\d.,' ]{0,40}?)([eE][-+]?\\d{1,3})?(-?)\\)? ?([\\p{L}%€£$][\\p{L}/€£$ ]{0,15})?");
    private static final Pattern EITHER_WAY = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern WITH_POINT = Pattern.compile("(\\d*|\\d{1,3}([,' ]\\d{3})+)(\\.\\d*)?");
    private static final Pattern WITH_COMMA = Pattern.compile("(\\d*|\\d{1,3}([.' ]\\d{3})+)(,\\d*)?");
    private static final int EXACT_DIGITS = 15;

    private Numbers() {}

    /**
     * The number in a cell, or NaN.
     *
     * @param mark settles spellings such as 1,234; all others are read by their own form
     */
    public static double parse(String cell, DecimalMark mark) {
        double plain = parsePlain(cell, mark == DecimalMark.POINT ? '.' : ',');
        if (!Double.isNaN(plain)) {
            return plain;
        }
        Matcher parts = parts(cell);
        if (!parts.matches()) {
            return Double.NaN;
        }
        String digits = parts.group(3).strip();
        DecimalMark own = fits(digits, mark) ? mark : mark.other();
        if (!fits(digits, own) || digits.matches("\\D")) {
            return Double.NaN;
        }
        if (digits.matches("0[.,]\\d+")) {
            own = digits.charAt(1) == '.' ? DecimalMark.POINT : DecimalMark.COMMA;
        }
        String bare = digits.replaceAll(own == DecimalMark.POINT ? "[,' ]" : "[.' ]", "")
                .replace(',', '.');
        double size = Double.parseDouble(bare + Objects.requireNonNullElse(parts.group(4), ""));
        boolean negative = !parts.group(1).isEmpty()
                || parts.group(2).equals("-")
                || !parts.group(5).isEmpty();
        return !Double.isFinite(size) ? Double.NaN : negative ? -size : size;
    }

    /** The unit written after the number, in lower case, or nothing. */
    public static String unit(String cell) {
        if (cell.isEmpty() || Character.isDigit(cell.charAt(cell.length() - 1))) {
            return "";
        }
        Matcher parts = parts(cell);
        return parts.matches() && parts.group(6) != null ? parts.group(6).toLowerCase(Locale.ROOT) : "";
    }

    /** The mark that this spelling proves, if it proves one. */
    public static @Nullable DecimalMark markOf(String cell) {
        Matcher parts = parts(cell);
        if (!parts.matches() || readsEitherWay(cell)) {
            return null;
        }
        boolean point = fits(parts.group(3).strip(), DecimalMark.POINT);
        boolean comma = fits(parts.group(3).strip(), DecimalMark.COMMA);
        if (point && comma && parts.group(3).matches("0[.,]\\d+")) {
            return parts.group(3).charAt(1) == '.' ? DecimalMark.POINT : DecimalMark.COMMA;
        }
        return point == comma ? null : point ? DecimalMark.POINT : DecimalMark.COMMA;
    }

    /** Whether the cell's only mark could separate thousands as well as a fraction. */
    public static boolean readsEitherWay(String cell) {
        Matcher parts = parts(cell);
        return parts.matches()
                && parts.group(4) == null
                && EITHER_WAY.matcher(parts.group(3).strip()).matches();
    }

    /** The number as text that can be read in only one way: a fourth decimal keeps 1.234 from looking like thousands. */
    public static String spell(double number) {
        String plain = CellText.plain(number);
        return plain.length() > 4 && plain.indexOf('.') == plain.length() - 4 ? plain + "0" : plain;
    }

    private static boolean fits(String digits, DecimalMark mark) {
        return (mark == DecimalMark.POINT ? WITH_POINT : WITH_COMMA)
                .matcher(digits)
                .matches();
    }

    private static Matcher parts(String cell) {
        return PARTS.matcher(Normalizer.normalize(cell, Normalizer.Form.NFKC)
                .replace('−', '-')
                .replace('’', '\'')
                .strip());
    }

    /** Nearly every cell is a few digits and a mark. Both operands are exact, so the quotient is rounded correctly. */
    private static double parsePlain(String cell, char mark) {
        long digits = 0;
        long scale = 0;
        int count = 0;
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c >= '0' && c <= '9' && count < EXACT_DIGITS) {
                digits = digits * 10 + (c - '0');
                scale *= 10;
                count++;
            } else if (c == mark && scale == 0) {
                scale = 1;
            } else {
                return Double.NaN;
            }
        }
        return count == 0 ? Double.NaN : (double) digits / (double) Math.max(scale, 1);
    }
}
