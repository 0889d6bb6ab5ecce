package dev.evac.producers.column;

import dev.evac.model.fault.BadInputException;
import dev.evac.producers.cell.CellText;
import dev.evac.producers.table.InputRow;
import dev.evac.producers.table.InputTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table's columns by field. What the user names comes first, then a column's name, then what it holds. A column with
 * no values is passed over.
 */
public final class Columns {
    private static final String NONE = "none";
    private static final int LONGEST_NAME = 100;
    private static final int LISTED = 25;

    private final InputTable table;
    private final ReadOptions options;
    private final String flag;
    private final List<Column> all = new ArrayList<>();
    private final Map<String, List<Column>> chosen = new HashMap<>();
    private final List<Column> empty = new ArrayList<>();
    private final List<Column> unknown = new ArrayList<>();

    /** The first rows, without those of totals, units or errors. */
    private final List<InputRow> rows;

    /**
     * Applies the user's choices.
     *
     * @param choices a column's name or number, or "none", by field
     * @param flag the flag that makes such a choice
     */
    public Columns(
            InputTable table, ReadOptions options, List<Field> fields, Map<String, String> choices, String flag) {
        this.table = table;
        this.options = options;
        this.flag = flag;
        rows = table.sample().stream()
                .filter(row -> !Footers.isFurniture(table, row))
                .toList();
        Predicate<Column> isKnown = column -> fields.stream().anyMatch(field -> field.rank(column) >= 0);
        for (int i = 0; i < table.header().width(); i++) {
            all.add(Column.of(i, table.header().cell(i), isKnown));
        }
        new TreeMap<>(choices).forEach((field, name) -> {
            String fieldName = field.toLowerCase(Locale.ROOT).replace('-', '_');
            if (fields.stream().noneMatch(known -> known.name().equals(fieldName))) {
                throw new BadInputException(flag + " has no field " + CellText.quote(field) + ". Use one of: "
                        + fields.stream().map(Field::name).collect(Collectors.joining(", ")) + ".");
            }
            chosen.put(fieldName, name.equalsIgnoreCase(NONE) ? List.of() : List.of(named(name)));
        });
        all.forEach(column -> (isKnown.test(column) ? empty : unknown).add(column));
        chosen.values().forEach(unknown::removeAll);
        table.scan(row -> {
            empty.removeIf(column -> !CellText.isMissing(column.in(row)));
            return !empty.isEmpty();
        });
    }

    /** Opens a file at the header that has most of these fields, and of the columns that the user named. */
    public static InputTable open(Path file, ReadOptions options, List<Field> fields, Map<String, String> choices) {
        Pattern known = Pattern.compile(Stream.concat(
                        fields.stream()
                                .flatMap(field -> field.spellings().stream())
                                .map(Pattern::pattern),
                        choices.values().stream()
                                .map(name ->
                                        Pattern.quote(Column.of(0, name).keys().get(0))))
                .collect(Collectors.joining("|")));
        Map<String, Boolean> seen = new HashMap<>();
        return InputTable.open(file, options.encoding(), options.sheets(), row -> (int) IntStream.range(0, row.width())
                .mapToObj(row::cell)
                .filter(cell -> !cell.isEmpty() && cell.length() <= LONGEST_NAME && !Character.isDigit(cell.charAt(0)))
                // Under a wrong separator, a whole header is one cell, which a loose spelling could match.
                .filter(cell -> row.width() > 1 || cell.chars().noneMatch(c -> ",;\t|".indexOf(c) >= 0))
                .distinct()
                .filter(cell ->
                        seen.computeIfAbsent(cell, name -> Column.of(0, name).matches(known)))
                .count());
    }

    private Column named(String name) {
        String key = Column.of(0, name).keys().get(0);
        return all.stream()
                .filter(column -> column.name().equals(name))
                .findFirst()
                .or(() -> all.stream()
                        .filter(column ->
                                Column.of(0, column.name()).keys().get(0).equals(key))
                        .findFirst())
                .or(() -> all.stream()
                        .filter(column -> name.equals(String.valueOf(column.index() + 1)))
                        .findFirst())
                .orElseThrow(() -> new BadInputException(table.name() + " has no column " + CellText.quote(name)
                        + ". Pass " + flag + " with one of: " + names() + "."));
    }

    public InputTable table() {
        return table;
    }

    public ReadOptions options() {
        return options;
    }

    public List<Column> all() {
        return List.copyOf(all);
    }

    /** The column with just this name, as {@link Column#keys} spells it. */
    public @Nullable Column withKey(String key) {
        return all.stream()
                .filter(column -> column.keys().get(0).equals(key))
                .findFirst()
                .orElse(null);
    }

    /** The columns that no field goes by, and that have values in the first rows. */
    public List<Column> unknown() {
        return unknown.stream()
                .filter(column -> table.sample().stream().anyMatch(row -> !CellText.isMissing(column.in(row))))
                .toList();
    }

    /** Whether the user named this field's column, or said that it has none. */
    public boolean isChosen(Field field) {
        return chosen.containsKey(field.name());
    }

    /** Whether a column has one of the field's names, with or without values. */
    public boolean hasName(Field field) {
        return all.stream().anyMatch(column -> field.rank(column) >= 0);
    }

    /** The columns that may hold the field, the most trusted first. */
    public List<Column> candidates(Field field) {
        List<Column> choice = chosen.get(field.name());
        if (choice != null) {
            return choice;
        }
        Predicate<String> content = field.content();
        Stream<Column> byName = all.stream()
                .filter(column -> field.rank(column) >= 0)
                .filter(column -> chosen.values().stream().noneMatch(taken -> taken.contains(column)))
                .filter(column -> !empty.contains(column))
                .sorted(Comparator.comparingInt(field::rank)
                        .thenComparing(column -> field.rank(Column.of(0, column.name())) < 0)
                        .thenComparing(column -> column.keys().get(0)));
        return Stream.concat(
                        byName,
                        content == null
                                ? Stream.empty()
                                : unknown().stream().filter(column -> isFilled(column) && mostly(column, content)))
                .toList();
    }

    public @Nullable Column first(Field field) {
        return candidates(field).stream().findFirst().orElse(null);
    }

    /** The column that the user named, or else the most trusted one whose values {@code fit}. */
    public @Nullable Column first(Field field, Predicate<Column> fit) {
        List<Column> likely = likeliest(field, column -> isChosen(field) || fit.test(column));
        return likely.isEmpty() ? null : likely.get(0);
    }

    /** The candidates that share the best rank among those whose values {@code fit}. */
    public List<Column> likeliest(Field field, Predicate<Column> fit) {
        List<Column> fitting = candidates(field).stream().filter(fit).toList();
        return fitting.stream()
                .filter(column -> field.rank(column) == field.rank(fitting.get(0)))
                .toList();
    }

    /** The column's values in the first rows; in the first row that has one, if those have none. */
    public List<String> sample(Column column) {
        List<String> values = rows.stream()
                .map(column::in)
                .filter(cell -> !CellText.isMissing(cell))
                .toList();
        return values.isEmpty()
                ? table.find(row -> !CellText.isMissing(column.in(row))).map(column::in).stream()
                        .toList()
                : values;
    }

    /** Whether at least half of the column's first values pass. */
    public boolean mostly(Column column, Predicate<String> test) {
        List<String> values = sample(column);
        return !values.isEmpty() && 2 * values.stream().filter(test).count() >= values.size();
    }

    /** Whether at least half of the first rows have a value in the column. */
    public boolean isFilled(Column column) {
        long filled =
                rows.stream().filter(row -> !CellText.isMissing(column.in(row))).count();
        return 2 * filled >= Math.max(1, rows.size());
    }

    /** How many different values the column has in the first rows. */
    public long distinct(Column column) {
        return sample(column).stream().map(CellText::key).distinct().count();
    }

    /** A cell of the first row, where some exports put the column's unit. */
    public String unitBelow(Column column) {
        return table.sample().isEmpty()
                ? ""
                : CellText.words(column.in(table.sample().get(0)));
    }

    public BadInputException missing(String what, Field field) {
        return new BadInputException(table.name() + " has no column for " + what + "; its columns are " + names()
                + ". Check that it is the right file, or pass " + flag + " " + field.name() + "=NAME.");
    }

    public BadInputException ambiguous(Field field, Column one, Column other) {
        return new BadInputException(
                table.name() + ": both " + one.quoted() + " and " + other.quoted() + " could be the " + field.name()
                        + ", and they differ. Pass " + flag + " " + field.name() + "="
                        + (one.name().equals(other.name())
                                ? (one.index() + 1) + " or " + (other.index() + 1)
                                : one.quoted() + " or the other")
                        + ".");
    }

    private String names() {
        return all.stream().limit(LISTED).map(Column::quoted).collect(Collectors.joining(", "))
                + (all.size() > LISTED ? " and more" : "");
    }
}
