package dev.evac.producers.column;

import dev.evac.producers.cell.CellText;
import dev.evac.producers.table.InputRow;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A column and its name.
 *
 * @param keys the name in lower case without accents, spaces or punctuation: whole, then without its unit
 * @param words the words of the name, with its unit as one of them
 */
public record Column(int index, String name, List<String> keys, List<String> words) {
    private static final Pattern BRACKETS = Pattern.compile("\\([^)]*\\)|\\[[^]]*]");
    private static final Pattern CAMEL_CASE = Pattern.compile("(?<=\\p{Ll})(?<![kK])(?=\\p{Lu})");
    private static final Pattern SPLIT_UNIT = Pattern.compile("\\bk (?=wh?\\b)");
    private static final String UNITS =
            "kwh|mwh|wh|kw|utc|gmt|local|hhmmss|hhmm|seconds|secs|sec|minutes|mins|min|hours|hrs";
    private static final Pattern QUALIFIER = Pattern.compile("^(utc|local)|(in|en)?(" + UNITS + ")$");
    private static final Pattern SHORT_QUALIFIER = Pattern.compile(
            "( in| en)? (s|ms|h|hr|w|std|sek|minuten|stunden|minutter|timer|heures|deg|cet|eur|gbp|usd)$");
    private static final Pattern JOINED_UNIT = Pattern.compile("^(utc|kwh)|(" + UNITS + ")$");

    /** A key under which JSON describes the record itself, and not its owner or its user. */
    private static final Pattern OF_THE_RECORD = Pattern.compile(
            "(?i)tags|attributes|properties|fields|data|csmd|center|(?!.*(owner|operator|controller|provider|user|driver))"
                    + ".*(point|charger|evse|station|site|location|address|device|geo|coordinates|position|session|transaction).*");

    /** A nested name such as chargePoint.siteID goes by the longest ending that is {@code known}. */
    static Column of(int index, String header, Predicate<Column> known) {
        Column whole = of(index, header);
        Column ending = whole;
        while (!known.test(ending)) {
            String[] path = ending.name.split("\\.", 2);
            if (path.length < 2 || !OF_THE_RECORD.matcher(path[0]).matches()) {
                return whole;
            }
            ending = of(index, path[1]);
        }
        return new Column(index, whole.name, ending.keys, ending.words);
    }

    public static Column of(int index, String header) {
        String name = CellText.clean(header);
        String bare = spaced(BRACKETS.matcher(name).replaceAll(" "));
        String spaced = spaced(name);
        String whole = spaced.replace(" ", "");
        String unitless = SHORT_QUALIFIER.matcher(bare).replaceAll("").replace(" ", "");
        List<String> words = new ArrayList<>(List.of(spaced.split(" ", -1)));
        JOINED_UNIT.matcher(whole).results().forEach(unit -> words.add(unit.group()));
        List<String> keys = Stream.of(
                        whole, unitless, QUALIFIER.matcher(unitless).replaceAll(""))
                .distinct()
                .toList();
        return new Column(index, name, keys, List.copyOf(words));
    }

    /**
     * Tools that make titles of camel case write kW as "K W", which is not watts. Without its spaces, French for "of
     * plugging in" would be the word for unplugging.
     */
    private static String spaced(String name) {
        return SPLIT_UNIT
                .matcher(CellText.words(CAMEL_CASE.matcher(name).replaceAll(" ")))
                .replaceAll("k")
                .replace("de branchement", "du branchement")
                .replace("de connexion", "du connexion");
    }

    public String in(InputRow row) {
        return row.cell(index);
    }

    /** The cleaned text of a column that may be absent. */
    public static String text(@Nullable Column column, InputRow row) {
        return column == null ? "" : CellText.value(column.in(row));
    }

    /** The cleaned text of each column that has some. */
    public static List<String> texts(List<Column> columns, InputRow row) {
        return columns.stream()
                .map(column -> text(column, row))
                .filter(text -> !text.isEmpty())
                .toList();
    }

    /** The last word of the name that {@code named} knows as a unit. */
    public <T> @Nullable T unit(Function<String, @Nullable T> named) {
        for (int i = words.size() - 1; i >= 0; i--) {
            T unit = named.apply(words.get(i));
            if (unit != null) {
                return unit;
            }
        }
        return null;
    }

    public boolean matches(Pattern pattern) {
        return keys.stream().anyMatch(key -> pattern.matcher(key).matches());
    }

    public String quoted() {
        return CellText.quote(name);
    }
}
