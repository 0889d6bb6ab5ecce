package dev.evac.producers.list;

import dev.evac.model.network.ChargerControl;
import dev.evac.model.network.GridConnection;
import dev.evac.model.network.Wiring;
import dev.evac.producers.cell.Numbers;
import dev.evac.producers.cell.WiringText;
import dev.evac.producers.column.Column;
import dev.evac.producers.column.Field;
import dev.evac.producers.column.NumberColumn.Size;
import dev.evac.producers.table.InputRow;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads what a row says of controlling its charger. Only evac has these columns, but for {@code phases}. */
final class ControlReader {
    private static final int MOST_STACK_LEVEL = 1000;

    private final ListCells cells;

    ControlReader(ListCells cells) {
        this.cells = cells;
    }

    ChargerControl read(InputRow row) {
        ChargerControl control = new ChargerControl(
                wiring(row),
                strict(
                        ListFields.FALLBACK,
                        row,
                        "a power in kW, of 0 or more",
                        column -> number(column, row, Size.SMALL, "kw", GridConnection.MOST_KW)),
                strict(ListFields.LIMIT_UNIT, row, "A or W", column -> unit(cells.text(column, row))),
                strict(
                        ListFields.STACK_LEVEL,
                        row,
                        "a whole number from 0 to " + MOST_STACK_LEVEL,
                        column -> whole(number(column, row, Size.LARGE, "", MOST_STACK_LEVEL))),
                strict(
                        ListFields.SETTLE,
                        row,
                        "a number of seconds from 0 to " + ChargerControl.MOST_SETTLE_SECONDS,
                        column -> number(
                                column, row, Size.SMALL, "s|secs?|seconds?", ChargerControl.MOST_SETTLE_SECONDS)));
        // A national register has many rows, and none says anything.
        return control.equals(ChargerControl.USUAL) ? ChargerControl.USUAL : control;
    }

    /** For a charger with a row for each connector. Connectors on different lines may load any of them. */
    static ChargerControl merge(ChargerControl first, ChargerControl next) {
        Wiring one = first.wiring();
        Wiring other = next.wiring();
        return new ChargerControl(
                one == null || other == null || one.equals(other)
                        ? either(one, other)
                        : new Wiring(Math.max(one.phases(), other.phases()), List.of()),
                either(first.fallbackKw(), next.fallbackKw()),
                either(first.limitUnit(), next.limitUnit()),
                either(first.stackLevel(), next.stackLevel()),
                either(first.settleSeconds(), next.settleSeconds()));
    }

    private static <T> @Nullable T either(@Nullable T first, @Nullable T next) {
        return first != null ? first : next;
    }

    private @Nullable Wiring wiring(InputRow row) {
        Column column = cells.column(ListFields.PHASES, row);
        Wiring wiring = column == null ? null : WiringText.parse(cells.text(column, row));
        if (column != null && wiring == null) {
            cells.refuseIfForControl(column, row, "1, 2 or 3, or lines such as L2 or L1L2L3");
        }
        return wiring;
    }

    private <T> @Nullable T strict(Field field, InputRow row, String expected, Function<Column, @Nullable T> parser) {
        Column column = cells.column(field, row);
        T value = column == null ? null : parser.apply(column);
        if (column != null && value == null) {
            throw cells.error(column, row, expected);
        }
        return value;
    }

    private @Nullable Double number(Column column, InputRow row, Size size, String units, double most) {
        double number = cells.number(column, row, size);
        return number >= 0 && number <= most && Numbers.unit(column.in(row)).matches("|" + units)
                ? Double.valueOf(number)
                : null;
    }

    private static @Nullable Integer whole(@Nullable Double number) {
        return number != null && number == Math.rint(number) ? Integer.valueOf(number.intValue()) : null;
    }

    private static ChargerControl.@Nullable Unit unit(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "a", "amps" -> ChargerControl.Unit.A;
            case "w", "watts" -> ChargerControl.Unit.W;
            default -> null;
        };
    }
}
