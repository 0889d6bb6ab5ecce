package dev.evac.producers.cell;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cleans text from input files, so that it is safe to print and to store and can be compared. */
public final class CellText {
    /** Leaves room under the model's limit for the endings that make an id unique. */
    private static final int LONGEST = 200;

    private static final int LONGEST_QUOTED = 60;
    private static final Pattern TERMINAL_CODE = Pattern.compile("\\x1B\\[[0-9;?]*[A-Za-z]");
    private static final Pattern GAP = Pattern.compile("[\\p{Cc}\\p{Z}]+");
    private static final Pattern INVISIBLE =
            Pattern.compile("[\\u200B\\u200E\\u200F\\u202A-\\u202E\\u2066-\\u2069\\uFEFF]");
    private static final Pattern ACCENT = Pattern.compile("[\\u0300-\\u036F]+");
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{M}\\p{N}]+");
    private static final Pattern NEEDLESS_SPACE = Pattern.compile("(?<!\\d) | (?!\\d)");
    private static final Pattern WHOLE_NUMBER = Pattern.compile("0*(\\d+)(?:[.,]0)?");
    private static final Set<String> NO_VALUE =
            Set.of("na", "n/a", "#n/a", "nan", "nat", "null", "none", "\\n", "-", "--", "unknown");
    private static final String FORMULA_STARTS = "=+-@";

    private CellText() {}

    /** One line with no control characters, of bounded length. */
    public static String clean(String raw) {
        return cut(oneLine(raw), LONGEST);
    }

    /** One line with no control characters, however long. */
    public static String oneLine(String raw) {
        if (isPlain(raw) && !raw.contains("  ")) {
            return raw.strip();
        }
        String visible =
                INVISIBLE.matcher(TERMINAL_CODE.matcher(raw).replaceAll("")).replaceAll("");
        return Normalizer.normalize(GAP.matcher(visible).replaceAll(" ").strip(), Normalizer.Form.NFC);
    }

    /** The cleaned cell, or nothing where it only says that there is no value. */
    public static String value(String raw) {
        String text = clean(raw);
        return isMissing(text) ? "" : text;
    }

    public static boolean isMissing(String cell) {
        return cell.isEmpty() || (cell.length() <= 7 && NO_VALUE.contains(cell.toLowerCase(Locale.ROOT)));
    }

    /** For a message: cleaned, short, and in quotes. */
    public static String quote(String raw) {
        String text = oneLine(raw);
        return '"' + (text.length() > LONGEST_QUOTED ? cut(text, LONGEST_QUOTED) + "..." : text) + '"';
    }

    /** Lower case, without accents. */
    public static String fold(String text) {
        if (isPlain(text)) {
            return text.toLowerCase(Locale.ROOT);
        }
        return ACCENT.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT)
                .replace("ß", "ss")
                .replace("ø", "o")
                .replace("æ", "ae");
    }

    /** The folded words of a text, one space apart. */
    public static String words(String text) {
        return BETWEEN_WORDS.matcher(fold(text)).replaceAll(" ").strip();
    }

    /**
     * What two spellings of one name or id have in common. Case, accents and punctuation go, as do the zeros that
     * spreadsheets add to or drop from a number; 1-11 and 11-1 stay apart.
     */
    public static String key(String text) {
        if (text.isEmpty()) {
            return text;
        }
        Matcher number = WHOLE_NUMBER.matcher(text);
        if (number.matches()) {
            return number.group(1);
        }
        String key = NEEDLESS_SPACE.matcher(words(text)).replaceAll("");
        return key.isEmpty() ? text : key;
    }

    /** The text as a cell that a spreadsheet shows and does not run. */
    public static String defuse(String text) {
        return startsFormula(text) ? "'" + text : text;
    }

    /** Undoes {@link #defuse}. */
    public static String restore(String cell) {
        return cell.startsWith("'") && startsFormula(cell) ? cell.substring(1) : cell;
    }

    /** A number with no exponent and no needless zeros, which reads back exactly. */
    public static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    /** Printable ASCII, as nearly every cell is, needs none of the costly patterns. */
    private static boolean isPlain(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
                return false;
            }
        }
        return true;
    }

    private static boolean startsFormula(String text) {
        int first = 0;
        while (first < text.length() && text.charAt(first) == '\'') {
            first++;
        }
        return first < text.length() && FORMULA_STARTS.indexOf(text.charAt(first)) >= 0;
    }

    private static String cut(String text, int length) {
        if (text.length() <= length) {
            return text;
        }
        return text.substring(0, Character.isHighSurrogate(text.charAt(length - 1)) ? length - 1 : length)
                .strip();
    }
}
