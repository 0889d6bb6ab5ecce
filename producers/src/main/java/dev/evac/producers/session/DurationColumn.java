package dev.evac.producers.session;

import dev.evac.model.fault.BadInputException;
import dev.evac.producers.cell.DecimalMark;
import dev.evac.producers.cell.DurationUnit;
import dev.evac.producers.cell.Durations;
import dev.evac.producers.cell.Numbers;
import dev.evac.producers.column.Column;
import dev.evac.producers.column.Columns;
import dev.evac.producers.column.NumberColumn;
import dev.evac.producers.table.InputRow;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A length of time: a session's, for logs that give no end, or its charging time. */
record DurationColumn(
        Column column,
        boolean minutesFirst,
        @Nullable DurationUnit unit,
        @Nullable NumberColumn numbers) {
    /** {@code named} is the unit of bare numbers, where anything says what that is. */
    static DurationColumn of(Columns columns, Column column, @Nullable DurationUnit named) {
        boolean minutesFirst = column.words().contains("ss")
                && !column.words().contains("hh")
                && !column.words().contains("h");
        boolean bare = hasBareNumbers(columns, column);
        if (bare && named == null) {
            throw new BadInputException(columns.table().name() + ": " + column.quoted()
                    + " does not say what its numbers count. Pass --duration-unit seconds, minutes or hours.");
        }
        boolean large = named == DurationUnit.HOURS || named == DurationUnit.DAYS;
        NumberColumn.Size size = large ? NumberColumn.Size.SMALL : NumberColumn.Size.EITHER;
        NumberColumn numbers = bare ? NumberColumn.of(columns, column, size) : null;
        return new DurationColumn(column, minutesFirst, bare ? named : null, numbers);
    }

    static boolean hasBareNumbers(Columns columns, Column column) {
        return !columns.mostly(column, cell -> !Double.isNaN(Durations.parse(cell, false)));
    }

    static @Nullable DurationUnit unitByName(Columns columns, Column column) {
        DurationUnit named = column.unit(DurationUnit::named);
        return named != null ? named : DurationUnit.named(columns.unitBelow(column));
    }

    static boolean holdsDurations(Columns columns, Column column) {
        return columns.mostly(
                column,
                cell -> !Double.isNaN(Durations.parse(cell, false))
                        || !Double.isNaN(Numbers.parse(cell, DecimalMark.POINT)));
    }

    /** {@code taken} are the columns of the start. */
    static @Nullable DurationColumn find(Columns columns, List<Column> taken) {
        DurationUnit given = columns.options().durationUnit();
        return columns.candidates(SessionFields.DURATION).stream()
                .filter(column -> !taken.contains(column) && holdsDurations(columns, column))
                .findFirst()
                .map(column -> of(columns, column, given != null ? given : unitByName(columns, column)))
                .orElse(null);
    }

    /** Milliseconds, or NaN. */
    double in(InputRow row) {
        String cell = column.in(row);
        if (numbers != null && unit != null && Numbers.unit(cell).isEmpty() && cell.indexOf(':') < 0) {
            return numbers.in(row) * unit.millis();
        }
        return cell.equals("0") ? 0 : Durations.parse(cell, minutesFirst);
    }

    String description() {
        String clock = minutesFirst ? " as minutes:seconds" : " as hours:minutes or with its units";
        return column.quoted() + (unit == null ? clock : " in " + unit.name().toLowerCase(Locale.ROOT));
    }
}
