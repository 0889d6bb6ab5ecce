package dev.evac.producers.list;

import static java.util.Objects.requireNonNull;

import dev.evac.model.time.Times;
import dev.evac.producers.cell.CellText;
import dev.evac.producers.cell.ChargerLabels;
import dev.evac.producers.cell.DateOrder;
import dev.evac.producers.cell.DateTimeParser;
import dev.evac.producers.cell.ParsedDateTime;
import dev.evac.producers.column.Column;
import dev.evac.producers.column.Columns;
import dev.evac.producers.column.DateOrders;
import dev.evac.producers.column.Field;
import dev.evac.producers.table.InputRow;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads when a row's charger is in service. A date alone counts in full, at either end. */
final class ServiceReader {
    /** P is the US register's code for planned. Passing faults are left out: they are one moment's news. */
    private static final Pattern NOT_THERE = Pattern.compile(
            "p|closed|inactive|not operational|ausser betrieb|(.* )?(planned|proposed|future|removed|decomm?iss?ioned"
                    + "|retired|disused|construction|coming soon|permanently closed|awaiting|geplant|in planung|im bau|stillgelegt|abgebaut|planlagt|planerad|gepland|en projet|supprimee?)( .*)?");

    private static final Pattern THERE =
            Pattern.compile("operational|in service|in operation|existing|installed|live|in betrieb|en service");

    private final Columns columns;
    private final ListCells cells;
    private final @Nullable DateOrder order;
    private final List<Column> statuses;
    private final Map<String, Boolean> notThere = new HashMap<>();

    ServiceReader(Columns columns, ListCells cells) {
        this.columns = columns;
        this.cells = cells;
        // A further column that only its values make a status may be about one connector.
        List<Column> all = cells.columns(ListFields.STATUS);
        statuses = all.stream()
                .filter(column -> column.equals(all.get(0)) || ListFields.STATUS.rank(column) >= 0)
                .toList();
        order = DateOrders.settle(
                columns,
                Stream.concat(cells.columns(ListFields.FROM).stream(), cells.columns(ListFields.TO).stream())
                        .toList());
    }

    /** Whether a cell says if a charger is there, in few enough words to be nothing else. */
    static boolean isStatus(String cell) {
        String words = CellText.words(cell);
        return THERE.matcher(words).matches()
                || (words.length() > 1
                        && words.length() < 30
                        && NOT_THERE.matcher(words).matches());
    }

    ListedService read(InputRow row) {
        Long from = moment(ListFields.FROM, row, 0);
        Long to = moment(ListFields.TO, row, 1);
        if (from != null && to != null && to <= from) {
            cells.refuse(requireNonNull(cells.column(ListFields.TO, row)), row, "after the start of service");
            to = null;
        }
        return new ListedService(working(row), from, to);
    }

    private @Nullable Boolean working(InputRow row) {
        for (Column column : statuses) {
            String status = cells.text(column, row);
            if (status.isEmpty()) {
                continue;
            }
            Boolean truth = ChargerLabels.truth(status);
            // OpenStreetMap says so by the name of a tag, as in disused:amenity.
            if (Boolean.FALSE.equals(truth)
                    || column.keys().get(0).endsWith("amenity")
                    || notThere.computeIfAbsent(
                            status,
                            text -> NOT_THERE.matcher(CellText.words(text)).matches())) {
                return false;
            }
            if (cells.isOwn()) {
                if (truth == null && column.keys().contains("inservice")) {
                    cells.refuse(column, row, "yes or no");
                }
                return truth;
            }
        }
        return null;
    }

    private @Nullable Long moment(Field field, InputRow row, int daysAfterDate) {
        return cells.value(field, row, "a date such as 2024-03-31", column -> {
            ParsedDateTime stamp = DateTimeParser.parse(column.in(row));
            if (stamp == null || !stamp.hasDate()) {
                return null;
            }
            long day = DateOrders.epochDay(columns, order, row, column, stamp);
            Instant moment = stamp.toInstant(day, columns.options().zone(), daysAfterDate);
            return moment == null ? null : Math.max(0, Math.min(Times.LATEST, moment.toEpochMilli()));
        });
    }
}
