package dev.evac.producers.list;

import dev.evac.model.fault.BadInputException;
import dev.evac.producers.cell.CellText;
import dev.evac.producers.cell.ChargerLabels;
import dev.evac.producers.column.Column;
import dev.evac.producers.column.Columns;
import dev.evac.producers.column.CommonFields;
import dev.evac.producers.column.Field;
import dev.evac.producers.column.Notes;
import dev.evac.producers.column.NumberColumn;
import dev.evac.producers.table.InputRow;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a station list's cells by field. An invalid value is an error in evac's own format, which its user can edit. In
 * any other format it is a warning, since public registers always have a few.
 */
final class ListCells {
    private static final Pattern RATING = Pattern.compile("(?i)\\d+[.,][1-9]\\d?|11|22|43|50|75|[1-4]\\d[05]|.*kw");

    private final Columns columns;
    private final Notes notes;
    private final boolean own;
    private final boolean forControl;
    private final Map<String, List<Column>> found = new LinkedHashMap<>();
    private final Map<Column, NumberColumn> numbers = new HashMap<>();

    ListCells(Columns columns, Notes notes, boolean own) {
        this.columns = columns;
        this.notes = notes;
        this.own = own;
        for (Field field : ListFields.ALL) {
            found.put(
                    field.name(),
                    columns.candidates(field).stream()
                            .filter(column -> !own || columns.isChosen(field) || field.rank(column) >= 0)
                            .toList());
        }
        // A name is also matched without its unit, which here is all that tells two fields apart.
        leaveTo(ListFields.BATTERY_KW, ListFields.BATTERY);
        leaveTo(ListFields.FEEDER_KW, ListFields.FEEDER);
        leaveTo(ListFields.GRID, ListFields.CONNECTION);
        if (!own && !columns.isChosen(ListFields.PLACES)) {
            // "Sockets" may hold the plugs themselves, "Installed" a date, and "Capacity" a power.
            Predicate<Column> noCount = column -> !columns.mostly(column, cell -> cell.matches("\\d{1,3}([.,]0+)?"));
            takeFromPlaces(
                    ListFields.PLUGS,
                    noCount.and(column -> ListFields.PLUGS.rank(column) >= 0
                            || (!column.keys().contains("capacity")
                                    && columns.mostly(column, cell -> ChargerLabels.speedClass(cell) != null))));
            takeFromPlaces(ListFields.FROM, noCount.and(column -> ListFields.FROM.rank(column) >= 0));
            takeFromPlaces(
                    CommonFields.KW,
                    column -> column.keys().contains("capacity")
                            && (column.words().contains("kw")
                                    || columns.mostly(
                                            column, cell -> RATING.matcher(cell).matches())));
        }
        leaveTo(ListFields.PLACES, ListFields.PLUGS);
        leaveTo(ListFields.PLACES, ListFields.FROM);
        leaveTo(ListFields.SITE_PLACES, ListFields.PLACES);
        for (Field wide : List.of(ListFields.GRID, ListFields.CONNECTION, ListFields.FEEDER_KW, ListFields.FEEDER)) {
            Field amps = wide.name().startsWith("feeder") ? ListFields.FEEDER_AMPS : ListFields.GRID_AMPS;
            takeAmperes(amps, wide);
            leaveTo(amps, wide);
            leaveTo(ListFields.VOLTS, wide);
        }
        forControl = ListFields.OF_CONTROL.stream()
                .anyMatch(field -> columns.hasName(field) || !columns(field).isEmpty());
    }

    Notes notes() {
        return notes;
    }

    boolean isOwn() {
        return own;
    }

    /** Without a column that only load control has, phases and volts may be someone else's, even in evac's own list. */
    boolean isForControl() {
        return forControl;
    }

    List<Column> columns(Field field) {
        return found.getOrDefault(field.name(), List.of());
    }

    boolean has(Field field) {
        return !columns(field).isEmpty();
    }

    /** The first of the field's columns that has a value in this row. */
    @Nullable
    Column column(Field field, InputRow row) {
        for (Column column : columns(field)) {
            if (!text(column, row).isEmpty()) {
                return column;
            }
        }
        return null;
    }

    String text(Column column, InputRow row) {
        return own ? CellText.restore(CellText.oneLine(column.in(row))) : Column.text(column, row);
    }

    List<String> texts(Field field, InputRow row) {
        return !has(field)
                ? List.of()
                : columns(field).stream()
                        .map(column -> CellText.clean(text(column, row)))
                        .filter(text -> !text.isEmpty())
                        .toList();
    }

    String text(Field field, InputRow row) {
        Column column = column(field, row);
        return column == null ? "" : CellText.clean(text(column, row));
    }

    /** The field's value, however long. */
    String wholeText(Field field, InputRow row) {
        Column column = column(field, row);
        return column == null ? "" : CellText.restore(CellText.oneLine(column.in(row)));
    }

    /** The field's value, if the row has one. Where {@code parser} gives null, the cell is refused. */
    <T> @Nullable T value(Field field, InputRow row, String expected, Function<Column, @Nullable T> parser) {
        Column column = column(field, row);
        T value = column == null ? null : parser.apply(column);
        if (column != null && value == null) {
            refuse(column, row, expected);
        }
        return value;
    }

    boolean says(Field field, InputRow row, boolean truth) {
        return has(field)
                && texts(field, row).stream().anyMatch(text -> Objects.equals(ChargerLabels.truth(text), truth));
    }

    /** The cell's number, or NaN. */
    double number(Column column, InputRow row, NumberColumn.Size size) {
        return numbers.computeIfAbsent(column, unused -> NumberColumn.of(columns, column, size))
                .in(row);
    }

    /** Reports a cell that is not what {@code expected} describes. */
    void refuse(Column column, InputRow row, String expected) {
        refuse(column.quoted(), column.in(row), row, expected);
    }

    void refuse(String what, String value, InputRow row, String expected) {
        if (own) {
            throw error(what, value, row, expected);
        }
        leaveOut(what, value, row, expected);
    }

    void refuseIfForControl(Column column, InputRow row, String expected) {
        if (forControl) {
            throw error(column, row, expected);
        }
        leaveOut(column.quoted(), column.in(row), row, expected);
    }

    private void leaveOut(String what, String value, InputRow row, String expected) {
        notes.warn(
                "In the station list, values in " + what + " that are not " + expected + " are left out",
                "line " + row.line() + " " + CellText.quote(value));
    }

    /** Each field with its columns, for the readings. */
    String describe() {
        return found.entrySet().stream()
                .filter(entry -> !entry.getValue().isEmpty())
                .map(entry -> entry.getValue().stream().map(Column::quoted).collect(Collectors.joining(" and "))
                        + " for " + entry.getKey())
                .collect(Collectors.joining(", "));
    }

    BadInputException error(Column column, InputRow row, String expected) {
        return error(column.quoted(), column.in(row), row, expected);
    }

    private BadInputException error(String what, String value, InputRow row, String expected) {
        return new BadInputException(columns.table().at(row) + CellText.quote(value) + " in " + what + " is not "
                + expected + ". Correct it, or leave it empty.");
    }

    /** The unit may stand anywhere in brackets, as in "Site limit (A per phase)". */
    private void takeAmperes(Field amps, Field wide) {
        Stream<Column> inAmperes = columns(wide).stream()
                .filter(column -> column.words().stream().anyMatch(word -> word.matches(ListFields.AMPS))
                        && column.words().stream().noneMatch(word -> word.matches("[km](w|va)|name|id")));
        if (!columns.isChosen(amps) && !columns.isChosen(wide)) {
            found.put(
                    amps.name(),
                    Stream.concat(columns(amps).stream(), inAmperes).distinct().toList());
        }
    }

    private void takeFromPlaces(Field field, Predicate<Column> holds) {
        List<Column> taken = columns(ListFields.PLACES).stream().filter(holds).toList();
        found.put(
                ListFields.PLACES.name(),
                columns(ListFields.PLACES).stream()
                        .filter(column -> !taken.contains(column))
                        .toList());
        if (!columns.isChosen(field)) {
            found.put(
                    field.name(),
                    Stream.concat(columns(field).stream(), taken.stream())
                            .distinct()
                            .toList());
        }
    }

    private void leaveTo(Field narrow, Field wide) {
        if (!columns.isChosen(wide)) {
            found.put(
                    wide.name(),
                    columns(wide).stream()
                            .filter(column -> !columns(narrow).contains(column))
                            .toList());
        }
    }
}
