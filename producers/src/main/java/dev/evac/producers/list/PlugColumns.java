package dev.evac.producers.list;

import dev.evac.model.network.Capacity;
import dev.evac.producers.cell.CellText;
import dev.evac.producers.cell.ChargerLabels;
import dev.evac.producers.cell.DecimalMark;
import dev.evac.producers.cell.Numbers;
import dev.evac.producers.column.Column;
import dev.evac.producers.column.Columns;
import dev.evac.producers.column.CommonFields;
import dev.evac.producers.column.Field;
import dev.evac.producers.session.PowerRatings;
import dev.evac.producers.table.InputRow;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a row's plugs, however its list has them: a column for each kind that holds a count or a yes, as
 * "socket:chademo" and "prise_type_2" do; numbered columns; or one text that counts them.
 */
final class PlugColumns {
    private static final Pattern NUMBERED = Pattern.compile("(?:steckertypen|connector|plug|socket)(\\d)(?:type)?");
    private static final String POWER = "(rated|max)?(output|power|poweroutput|leistung|kw)(kw)?";
    private static final Pattern NO_COUNT = Pattern.compile(
            ".*(" + POWER
                    + "(?<!\\dkw)|volt.*|amps?|amperage|(current|price|cost|fee|tarif|planned|proposed).*|(?<!rap)id)|(p|connector|plug|socket|.*stecker)\\dkw");

    /** {@code label} is null where the cell holds it, and otherwise the cell holds a count or a yes. */
    private record Source(
            Column column, @Nullable String label, @Nullable Column power) {}

    private final ListCells cells;
    private final List<Source> sources = new ArrayList<>();
    private final Map<String, List<ListedPlug>> byText = new HashMap<>();

    /** Where there are rapid chargers, as in Britain, the fast ones are AC. Elsewhere the word tells nothing. */
    private final boolean fastIsAc;

    PlugColumns(Columns columns, ListCells cells) {
        this.cells = cells;
        fastIsAc = Stream.concat(
                        columns.all().stream().map(Column::name),
                        cells.columns(CommonFields.MODEL).stream().flatMap(column -> columns.sample(column).stream()))
                .anyMatch(text -> CellText.fold(text).contains("rapid"));
        List<Column> unknown = cells.isOwn() ? List.of() : columns.unknown();
        for (Column column : columns.all()) {
            Matcher numbered = NUMBERED.matcher(column.keys().get(0));
            // Camel case parts "hasCcs" into words, but "CHAdeMO" too.
            String name = label((CellText.words(column.name()) + ", " + String.join(" ", column.words()))
                    .replaceAll("(\\d) (\\d ?kw)", "$1.$2"));
            if (numbered.matches()) {
                sources.add(new Source(
                        column,
                        null,
                        sibling(
                                columns,
                                "(nennleistungstecker|p)" + numbered.group(1) + "(kw)?|(connector|plug|socket)"
                                        + numbered.group(1) + POWER)));
            } else if (cells.columns(ListFields.DC_PLUG).contains(column)) {
                sources.add(new Source(column, name + " dc", null));
            } else if (cells.columns(ListFields.AC_PLUG).contains(column)) {
                sources.add(new Source(column, name + " ac", null));
            } else if (unknown.contains(column)
                    && (ChargerLabels.speedClass(name) != null || column.name().matches("(.*\\.)?socket:\\w+"))
                    && !NO_COUNT.matcher(column.keys().get(0)).matches()
                    && columns.mostly(
                            column,
                            cell -> cell.matches("(?i)\\d{1,3}([.,]0)?|x") || ChargerLabels.truth(cell) != null)) {
                String stem = Pattern.quote(column.keys().get(0).replaceFirst("(connector)?count$", ""));
                sources.add(new Source(column, name, sibling(columns, stem + POWER)));
            }
        }
        if (!sources.isEmpty() && !cells.isOwn()) {
            cells.notes()
                    .read("Plugs are read from "
                            + sources.stream()
                                    .map(source -> source.column().quoted())
                                    .collect(Collectors.joining(", ")) + ".");
        }
    }

    private static @Nullable Column sibling(Columns columns, String key) {
        Pattern pattern = Pattern.compile(key);
        return columns.all().stream()
                .filter(column -> column.matches(pattern))
                .findFirst()
                .orElse(null);
    }

    boolean isEmpty() {
        return sources.isEmpty();
    }

    /** The text with what it means in this list. */
    String label(String text) {
        return fastIsAc && CellText.fold(text).contains("fast") ? text + " AC" : text;
    }

    List<ListedPlug> read(InputRow row) {
        List<ListedPlug> plugs = new ArrayList<>();
        for (Source source : sources) {
            String cell = cells.text(source.column(), row);
            Double kw = source.power() == null ? null : highest(source.power().in(row));
            double count = Numbers.parse(cell, DecimalMark.POINT);
            if (source.label() == null) {
                plugs.addAll(cell.isEmpty() ? List.of() : List.of(ListedPlug.of(1, cell, kw)));
            } else if (count >= 1 && count <= Capacity.MAX_SLOTS) {
                plugs.add(ListedPlug.of((int) count, source.label(), kw));
            } else if (Boolean.TRUE.equals(ChargerLabels.truth(cell)) || cell.equalsIgnoreCase("x")) {
                plugs.add(ListedPlug.of(null, source.label(), kw));
            }
        }
        for (Field field : List.of(ListFields.AC_KW, ListFields.DC_KW)) {
            Double kw = cells.has(field) ? highest(cells.text(field, row)) : null;
            boolean counts = plugs.stream().anyMatch(plug -> plug.count() != null);
            if (kw != null) {
                plugs.add(ListedPlug.of(
                        counts ? Integer.valueOf(0) : null, field.equals(ListFields.AC_KW) ? "AC" : "DC", kw));
            }
        }
        return !plugs.isEmpty() || cells.isOwn()
                ? plugs
                : Stream.of(ListFields.PLUGS, CommonFields.MODEL)
                        .flatMap(field -> cells.columns(field).stream())
                        .map(column -> byText.computeIfAbsent(column.in(row), text -> ListedPlug.listedIn(label(text))))
                        .filter(listed -> listed.size() > 1 || listed.stream().anyMatch(plug -> plug.count() != null))
                        .findFirst()
                        .orElse(List.of());
    }

    /** Of a list of powers, in kW or W. */
    static @Nullable Double highest(String list) {
        return Stream.of(list.split("[;/]", -1))
                .map(each -> Numbers.parse(each.strip(), each.contains(",") ? DecimalMark.COMMA : DecimalMark.POINT))
                .map(kw -> kw >= 3000 ? kw / 1000 : kw)
                .filter(kw -> kw > 0 && kw < PowerRatings.MOST_KW)
                .max(Comparator.naturalOrder())
                .orElse(null);
    }
}
