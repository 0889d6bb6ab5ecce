package dev.evac.producers.list;

import dev.evac.model.network.Point;
import dev.evac.model.network.Surface;
import dev.evac.producers.cell.CellText;
import dev.evac.producers.column.Column;
import dev.evac.producers.column.Columns;
import dev.evac.producers.column.CommonFields;
import dev.evac.producers.column.Field;
import dev.evac.producers.column.PositionColumns;
import dev.evac.producers.table.InputRow;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads what a row says of its site: ids, names, address, operator and position. */
final class SiteReader {
    private static final Pattern PLACEHOLDER =
            Pattern.compile("(?iu)non concern[eé]e?|tb[acd]|unbekannt|inconnue?|onbekend|ukjent");

    private final ListCells cells;
    private final PositionColumns position;
    private final List<Column> siteIds = new ArrayList<>();
    private final List<Column> siteNames = new ArrayList<>();
    private final Map<String, String> sharedTexts = new HashMap<>();

    SiteReader(Columns columns, ListCells cells, PositionColumns position) {
        this.cells = cells;
        this.position = position;
        boolean own = cells.isOwn();
        for (Field field : List.of(CommonFields.SITE, CommonFields.STATION)) {
            for (Column column : cells.columns(field)) {
                boolean isId = own ? field.equals(CommonFields.STATION) : field.rank(column) == 1;
                (isId ? siteIds : siteNames).add(column);
            }
        }
        siteNames.addAll(own ? 0 : siteNames.size(), cells.columns(ListFields.NAME));
        List<Column> lastResort = siteNames.stream()
                .filter(column -> !own && isNoName(columns, column))
                .toList();
        siteNames.sort(Comparator.comparing(lastResort::contains));
    }

    ListedSite read(InputRow row) {
        List<String> names = texts(siteNames, row);
        List<String> ids = texts(siteIds, row);
        String street = texts(cells.columns(CommonFields.ADDRESS), row).stream()
                .findFirst()
                .orElse("");
        String address = street.isEmpty() ? "" : (street + " " + cells.text(ListFields.HOUSE_NUMBER, row)).strip();
        Point point = position.in(row);
        String written = position.written(row);
        if (point == null && !written.isEmpty()) {
            cells.refuse(
                    position.columns().stream().map(Column::quoted).collect(Collectors.joining(" and ")),
                    written,
                    row,
                    "a latitude and a longitude in degrees");
        }
        List<String> all = Stream.of(names, ids, List.of(address), knownAs(row))
                .flatMap(List::stream)
                .filter(name -> !name.isEmpty())
                .distinct()
                .map(this::shared)
                .toList();
        return new ListedSite(
                ids.isEmpty() ? "" : shared(ids.get(0)),
                names.isEmpty() ? "" : shared(names.get(0)),
                shared(address),
                position.columns().isEmpty() ? shared(cells.text(ListFields.TOWN, row)) : "",
                shared(cells.text(ListFields.OPERATOR, row)),
                all,
                point);
    }

    private List<String> texts(List<Column> columns, InputRow row) {
        return columns.stream()
                .map(column -> CellText.clean(cells.text(column, row)))
                .filter(text -> !text.isEmpty() && !PLACEHOLDER.matcher(text).matches())
                .toList();
    }

    /** A national register repeats each name for every charge point. */
    private String shared(String text) {
        return sharedTexts.computeIfAbsent(text, Function.identity());
    }

    List<String> knownAs(InputRow row) {
        String names = cells.wholeText(ListFields.KNOWN_AS, row);
        return names.isEmpty()
                ? List.of()
                : Stream.concat(
                                Stream.of(names),
                                Stream.of(names.split(Pattern.quote(StationListReader.BETWEEN_NAMES), -1)))
                        .map(CellText::clean)
                        .distinct()
                        .toList();
    }

    /** "Location" may hold positions, and "Facility" a kind of place: rows that share its value then stand far apart. */
    private boolean isNoName(Columns columns, Column column) {
        Map<String, Point> last = new HashMap<>();
        long farLead = 0;
        for (InputRow row : columns.table().sample()) {
            Point here = position.in(row);
            if (here != null && !column.in(row).isEmpty()) {
                Point before = last.put(column.in(row), here);
                farLead += before != null && Surface.GLOBE.miles(before, here) > 1 ? 1 : -1;
            }
        }
        return farLead > 0 || PositionColumns.holdsPositions(columns, column);
    }
}
