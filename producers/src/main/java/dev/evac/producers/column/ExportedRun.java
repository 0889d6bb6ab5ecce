package dev.evac.producers.column;

import dev.evac.producers.cell.CellText;
import dev.evac.producers.table.InputRow;
import java.util.Comparator;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * One run of a table that {@code evac export} wrote. Such a table has the same drivers and stations once for each
 * policy, so only one run is read: the first with flat prices, or else the first.
 */
public record ExportedRun(Column column, String run) {
    /** Null for anyone else's table. {@code telling} is a column that only evac's has. */
    public static @Nullable ExportedRun find(Columns columns, String telling, Notes notes) {
        Column column = columns.withKey("run");
        if (column == null || columns.withKey(telling) == null) {
            return null;
        }
        Set<String> runs = new TreeSet<>();
        columns.table().scan(row -> runs.add(column.in(row)) ? runs.size() < 1000 : true);
        String run = runs.stream()
                .filter(each -> !each.isEmpty() && !each.equals(column.name()))
                .min(Comparator.comparing(each -> !each.contains("-flat")))
                .orElse("");
        if (runs.size() > 1) {
            notes.warn(columns.table().name() + " has " + runs.size() + " runs, and only " + CellText.quote(run)
                    + " is read. To read another, keep only its rows.");
        }
        return new ExportedRun(column, run);
    }

    public boolean has(InputRow row) {
        return column.in(row).equals(run);
    }
}
