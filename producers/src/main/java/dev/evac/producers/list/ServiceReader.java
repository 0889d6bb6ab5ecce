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
            "p|closed|inactive|not operational|ausser betrieb|(.* )?("
                    + "planned|proposed|future|removed|decomm?iss?ioned|retired|disused|construction|coming soon|permanently closed|awaiting|not yet"
                    + "|geplant|in planung|im bau|stillgelegt|abgebaut|zuruckgebaut|en projet|en travaux|en cours|prevue?|a venir|supprimee?|deposee?|demontee?"
                    + "|gepland|verwijderd|in (aanbouw|aanvraag|voorbereiding|realisatie)|planlagt|planerad|under bygging|nedlagt|fjernet|borttagen|avvecklad)( .*)?");

    private static final Pattern THERE = Pattern.compile(
            "(operational|in service|in operation|existing|installed|live|in betrieb|en service|in gebruik|gerealiseerd|i drift)( .*)?");
    private static final Pattern PASSING = Pattern.compile(
            "\\D?|active|open|available|charging|occupied|blocked|reserved|inoperative|out ?of ?(order|service)|(temporar|partly |currently (available|in use)).*");

    private final Columns columns;
    private final ListCells cells;
    private final @Nullable DateOrder order;
    private final List<Column> statuses;

    /** Columns of numbered codes, among which 0 is one code and not a no. */
    private final List<Column> coded;

    private final Map<String, Boolean> notThere = new HashMap<>();

    ServiceReader(Columns columns, ListCells cells) {
        this.columns = columns;
        this.cells = cells;
        // A further column that only its values make a status may be about one connector.
        List<Column> all = cells.columns(ListFields.STATUS);
        statuses = all.stream()
                .filter(column -> column.equals(all.get(0)) || ListFields.STATUS.rank(column) >= 0)
                .toList();
        coded = statuses.stream()
                .filter(column -> !cells.isOwn()
                        && columns.sample(column).stream().anyMatch(cell -> cell.matches("[2-9]|[1-9]\\d+")))
                .toList();
        order = DateOrders.settle(
                columns,
                Stream.concat(cells.columns(ListFields.FROM).stream(), cells.columns(ListFields.TO).stream())
                        .toList());
    }

    /** Whether a cell says if a charger is there, in few enough words to be nothing else. */
    static boolean isStatus(String cell) {
        String words = CellText.words(cell);
        return words.length() > 1
                && words.length() < 30
                && (THERE.matcher(words).matches() || NOT_THERE.matcher(words).matches());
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
            Boolean truth = coded.contains(column) ? null : ChargerLabels.truth(status);
            if (ListFields.STATUS.rank(column) == 1) {
                // OpenStreetMap says so by the name of a tag, as in disused:amenity.
                if (status.equals("charging_station") || status.equals("yes")) {
                    return false;
                }
            } else if (Boolean.FALSE.equals(truth)
                    || (truth == null && notThere.computeIfAbsent(status, this::isNotThere))) {
                return false;
            } else if (cells.isOwn()) {
                if (truth == null && column.keys().contains("inservice")) {
                    cells.refuse(column, row, "yes or no");
                }
                return truth;
            }
        }
        return null;
    }

    private boolean isNotThere(String status) {
        String words = CellText.words(status);
        boolean there = THERE.matcher(words).matches();
        boolean gone = !there && NOT_THERE.matcher(words).matches();
        if (!there && !gone && !PASSING.matcher(words).matches()) {
            cells.notes()
                    .warn(
                            "Statuses that evac does not know are taken as in service. Remove the rows if they are not",
                            CellText.quote(status));
        }
        return gone;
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
