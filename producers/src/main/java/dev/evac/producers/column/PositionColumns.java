package dev.evac.producers.column;

import dev.evac.model.network.Point;
import dev.evac.producers.cell.PositionParser;
import dev.evac.producers.table.InputRow;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a table keeps its positions: in two columns, in one of any name, or nowhere. A row has the first that it fills,
 * since JSON records may differ in their keys.
 */
public final class PositionColumns {
    /** In a column of another name, "1,5" is no position. */
    private static final Pattern PRECISE = Pattern.compile("(?i)point.*\\(|\\d\\.\\d{3,}[^\\d.]+\\d+\\.\\d{3}");

    private final List<List<Column>> sources = new ArrayList<>();

    public PositionColumns(Columns columns) {
        List<Column> lats = columns.candidates(CommonFields.LAT);
        List<Column> lons = columns.candidates(CommonFields.LON);
        for (int i = 0; i < Math.min(lats.size(), lons.size()); i++) {
            sources.add(List.of(lats.get(i), lons.get(i)));
        }
        List<Column> named = columns.candidates(CommonFields.COORDINATES);
        boolean chosen = columns.isChosen(CommonFields.COORDINATES);
        Stream.concat(named.stream(), chosen || !sources.isEmpty() ? Stream.empty() : columns.all().stream())
                .filter(column -> !column.matches(CommonFields.PERSONAL))
                .filter(column -> named.contains(column)
                        ? chosen || columns.mostly(column, cell -> PositionParser.parsePair(cell, false) != null)
                        : holdsPositions(columns, column))
                .findFirst()
                .ifPresent(column -> sources.add(List.of(column)));
    }

    /** Whether a column holds positions, as one called "Location" may. */
    public static boolean holdsPositions(Columns columns, Column column) {
        return columns.isFilled(column)
                && columns.mostly(
                        column,
                        cell -> PositionParser.parsePair(cell, false) != null
                                && PRECISE.matcher(cell).find());
    }

    /** The columns that are tried first. */
    public List<Column> columns() {
        return sources.isEmpty() ? List.of() : sources.get(0);
    }

    public @Nullable Point in(InputRow row) {
        for (List<Column> source : sources) {
            Column first = source.get(0);
            Point point = source.size() == 2
                    ? PositionParser.parse(first.in(row), source.get(1).in(row))
                    : PositionParser.parsePair(
                            first.in(row), first.keys().get(0).startsWith("coordonnees"));
            if (point != null) {
                return point;
            }
        }
        return null;
    }

    /** The row's position as written, or nothing. */
    public String written(InputRow row) {
        return String.join(" ", Column.texts(columns(), row));
    }
}
