package dev.evac.producers.list;

import static java.util.Objects.requireNonNull;

import dev.evac.model.network.GridConnection;
import dev.evac.model.network.PhaseLimits;
import dev.evac.producers.cell.Numbers;
import dev.evac.producers.column.Column;
import dev.evac.producers.column.Field;
import dev.evac.producers.column.NumberColumn;
import dev.evac.producers.table.InputRow;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads what a row says of connections, batteries and feeders. Whether the values fit together is judged later. */
final class PowerReader {
    private static final String POWER = "a power in kW, from 0 to 1,000,000";

    private final ListCells cells;

    /** Other people's lists use "connection" for a type of plug, so it counts only beside a limit or a load. */
    private final boolean namesConnections;

    PowerReader(ListCells cells) {
        this.cells = cells;
        namesConnections = cells.isOwn()
                || Stream.of(
                                ListFields.GRID,
                                ListFields.BATTERY,
                                ListFields.OTHER_LOAD,
                                ListFields.FEEDER_KW,
                                ListFields.GRID_AMPS,
                                ListFields.FEEDER_AMPS)
                        .anyMatch(field -> !cells.columns(field).isEmpty());
    }

    ListedPower read(InputRow row) {
        return new ListedPower(
                namesConnections ? name(ListFields.CONNECTION, row) : null,
                amount(ListFields.GRID, row, POWER),
                amount(ListFields.BATTERY, row, "an energy in kWh, from 0 to 1,000,000"),
                amount(ListFields.BATTERY_KW, row, POWER),
                amount(ListFields.OTHER_LOAD, row, POWER),
                name(ListFields.FEEDER, row),
                amount(ListFields.FEEDER_KW, row, POWER),
                amps(ListFields.GRID_AMPS, row),
                amps(ListFields.FEEDER_AMPS, row),
                volts(row));
    }

    @Nullable
    Double sharedKw(InputRow row) {
        Double kw = amount(ListFields.SHARED_KW, row, POWER);
        if (kw != null && kw < GridConnection.LEAST_KW) {
            throw cells.error(requireNonNull(cells.column(ListFields.SHARED_KW, row)), row, "a power of at least 1 kW");
        }
        return kw;
    }

    private @Nullable String name(Field field, InputRow row) {
        String name = cells.text(field, row);
        return name.isEmpty() ? null : name;
    }

    /** No register has such a column, so a mistake stops any list. */
    private @Nullable Double amps(Field field, InputRow row) {
        Column column = cells.column(field, row);
        if (column == null) {
            return null;
        }
        double amps = cells.number(column, row, NumberColumn.Size.EITHER);
        if (!(amps >= 0
                && amps <= PhaseLimits.MOST_AMPS
                && Numbers.unit(column.in(row)).matches("|" + ListFields.AMPS))) {
            throw cells.error(column, row, "a current in A on each phase, from 0 to 100,000");
        }
        cells.notes()
                .read(
                        "Studies take the phases as balanced, so a limit in amperes is 3 x volts x amps to them, at 230 V unless the list gives volts.");
        return amps;
    }

    private @Nullable Double volts(InputRow row) {
        Column column = cells.column(ListFields.VOLTS, row);
        if (column == null) {
            return null;
        }
        double volts = cells.number(column, row, NumberColumn.Size.SMALL);
        if (volts >= 100 && volts <= 350 && Numbers.unit(column.in(row)).matches("|v|volts?|v ?ac")) {
            return volts;
        }
        cells.refuseIfForControl(
                column,
                row,
                volts >= 380 && volts <= 480
                        ? "the voltage from a phase to neutral (give 230 for a 400 V supply, and 277 for 480 V)"
                        : "a voltage from 100 to 350");
        return null;
    }

    /** To leave out a limit would flatter a site, so under evac's name for a column a mistake stops any list. */
    private @Nullable Double amount(Field field, InputRow row, String expected) {
        Column column = cells.column(field, row);
        if (column == null) {
            return null;
        }
        String unit = Numbers.unit(column.in(row));
        boolean mega = Stream.of("mw", "mwh", "mva")
                .anyMatch(each -> unit.equals(each) || column.words().contains(each));
        double amount = cells.number(column, row, NumberColumn.Size.EITHER) * (mega ? 1000 : 1);
        boolean ours = cells.isOwn() || column.keys().get(0).equals(field.name().replace("_", ""));
        // Registers write 0 for what they do not know.
        if ((amount > 0 || (amount == 0 && ours))
                && amount <= GridConnection.MOST_KW
                && unit.matches("|[km](wh?|va)")) {
            if (unit.endsWith("va") || column.keys().get(0).endsWith("va")) {
                cells.notes().read("A limit in kVA is taken as that many kW, so lower it by the site's power factor.");
            }
            return amount;
        }
        if (ours) {
            throw cells.error(column, row, expected);
        }
        if (amount != 0) {
            cells.refuse(column, row, expected);
        }
        return null;
    }
}
