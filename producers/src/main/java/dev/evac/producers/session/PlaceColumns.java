package dev.evac.producers.session;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.network.Point;
import dev.evac.producers.cell.ChargerLabels;
import dev.evac.producers.column.Column;
import dev.evac.producers.column.Columns;
import dev.evac.producers.column.CommonFields;
import dev.evac.producers.column.Field;
import dev.evac.producers.column.NumberColumn;
import dev.evac.producers.column.PositionColumns;
import dev.evac.producers.table.InputRow;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns that may say where a session took place. {@link PlaceRoles} decides which is the site and which the charger. */
final class PlaceColumns {
    /** A station of evac's own results, whose id has its class. */
    static final Pattern STATION_ID = Pattern.compile("(.+)-(ac|dc)(-[0-9a-f]{6})?(-\\d+)?");

    private static final Pattern NO_PLACE = Pattern.compile(
            ".*(day|month|year|hour|date|time|currency|status|state|reason|type|tarif|payment|method|note|comment|error|vehicle|car|make|model).*");
    private static final int FEWEST_TO_JUDGE = 10;

    final List<Column> sites;
    final List<Column> stations;
    final List<Column> addresses;
    final List<Column> chargers;
    final List<Column> connectors;
    final List<Column> models;
    final @Nullable NumberColumn kw;
    final PositionColumns position;

    /** The fields that the user gave a column. */
    final Set<Field> chosen;

    /** A column of an unknown name that has fewer values than the chargers, and one for each. */
    final @Nullable Column maybeSite;

    private final List<Column> naming;
    private final List<Column> identifying;

    /** Whether the table is evac's own, whose stations and chargers are never mistyped. */
    final boolean exported;

    PlaceColumns(Columns columns, List<Column> timeColumns, boolean exported) {
        this.exported = exported;
        List<Field> fields =
                List.of(CommonFields.SITE, CommonFields.STATION, CommonFields.ADDRESS, CommonFields.CHARGER);
        chosen = fields.stream().filter(columns::isChosen).collect(Collectors.toSet());
        List<Column> all = fields.stream()
                .flatMap(field -> columns.candidates(field).stream())
                .toList();
        Function<Field, List<Column>> holding = field -> columns.candidates(field).stream()
                .filter(column -> chosen.contains(field) || namesPlaces(columns, column, all))
                .toList();
        sites = holding.apply(CommonFields.SITE);
        stations = holding.apply(CommonFields.STATION);
        addresses = holding.apply(CommonFields.ADDRESS);
        chargers = holding.apply(CommonFields.CHARGER);
        // A column that is called after a plug, such as "CCS", tells a charger's plugs of that type apart.
        connectors = concat(
                columns.candidates(CommonFields.CONNECTOR),
                columns.isChosen(CommonFields.CONNECTOR)
                        ? List.of()
                        : Stream.ofNullable(columns.withKey("ccs")).toList());
        naming = concat(sites, stations, addresses, chargers);
        models = exported
                ? List.of()
                : concat(
                        columns.candidates(CommonFields.MODEL),
                        all.stream()
                                .filter(column -> !naming.contains(column) && holdsPlugTypes(columns, column))
                                .toList());
        Column rating = columns.first(CommonFields.KW, column -> CommonFields.KW.rank(column) == 0);
        kw = rating == null ? null : NumberColumn.of(columns, rating, NumberColumn.Size.SMALL);
        position = new PositionColumns(columns);
        identifying = concat(naming, connectors, models, naming.isEmpty() ? position.columns() : List.of());
        identifying.stream()
                .filter(column -> column.matches(CommonFields.PERSONAL))
                .findFirst()
                .ifPresent(column -> {
                    throw new BadInputException(
                            columns.table().name() + ": " + column.quoted()
                                    + " identifies drivers, who are kept out of all results. Pass --column with another column, or rename this one if it names places.");
                });
        boolean placed =
                !position.columns().isEmpty() || chosen.contains(CommonFields.SITE) || naming.size() > chargers.size();
        maybeSite = placed ? null : unknownPlace(columns, concat(identifying, timeColumns));
        // Pooling a whole network into one station, because its column has an unknown name, would be a silent misread.
        if (maybeSite != null && chargers.isEmpty()) {
            throw new BadInputException(
                    columns.table().name() + " has no column that evac knows as a site or a charger, but "
                            + maybeSite.quoted() + " may be one. Pass --column site=" + maybeSite.quoted()
                            + ", or charger=NAME, or --column site=none if the log is of one site.");
        }
    }

    /** Whatever its name, a column names no place if it holds plug types, positions, or a new value for each session. */
    private static boolean namesPlaces(Columns columns, Column column, List<Column> all) {
        int rows = columns.sample(column).size();
        boolean bySession = rows >= FEWEST_TO_JUDGE
                && columns.distinct(column) == rows
                && all.stream().anyMatch(other -> 5 * columns.distinct(other) <= rows);
        return !bySession
                && !holdsPlugTypes(columns, column)
                && (CommonFields.ADDRESS.rank(column) >= 0 || !PositionColumns.holdsPositions(columns, column));
    }

    private static boolean holdsPlugTypes(Columns columns, Column column) {
        return columns.mostly(column, ChargerLabels::isPlugType);
    }

    /** Of the columns of words that repeat, and do not vary at a charger, the one with most values. */
    private @Nullable Column unknownPlace(Columns columns, List<Column> used) {
        Column charger = chargers.isEmpty() ? null : chargers.get(0);
        return columns.unknown().stream()
                .filter(column ->
                        !used.contains(column) && !column.matches(CommonFields.PERSONAL) && !column.matches(NO_PLACE))
                .filter(column -> columns.mostly(column, cell -> cell.chars().anyMatch(Character::isLetter)))
                .filter(column -> columns.distinct(column) > 1
                        && columns.distinct(column)
                                < (charger == null ? columns.sample(column).size() : columns.distinct(charger)))
                .filter(column -> charger == null
                        || columns.table().sample().stream()
                                        .map(row -> List.of(charger.in(row), column.in(row)))
                                        .distinct()
                                        .count()
                                <= 1.1 * (double) columns.distinct(charger))
                .max(Comparator.comparingLong(columns::distinct))
                .orElse(null);
    }

    @SafeVarargs
    static List<Column> concat(List<Column>... lists) {
        Set<Column> all = new LinkedHashSet<>();
        for (List<Column> list : lists) {
            all.addAll(list);
        }
        return List.copyOf(all);
    }

    /** The columns that tell one connector from another. */
    List<Column> identifying() {
        return identifying;
    }

    /** Their cells, as one string. */
    String identity(InputRow row) {
        StringBuilder identity = new StringBuilder(64);
        for (Column column : identifying) {
            identity.append(column.in(row)).append('\0');
        }
        return identity.toString();
    }

    /** The row's connector, or null if the log names places and this row does not. */
    @Nullable
    LoggedConnector connector(InputRow row) {
        Point point = position.in(row);
        if (naming.isEmpty()
                ? point == null && !position.columns().isEmpty()
                : Column.texts(naming, row).isEmpty()) {
            return null;
        }
        String station = exported ? String.join("", Column.texts(stations, row)) : "";
        // A live charger that its list does not name goes by its station's id, and may be any number of them.
        Map<Column, String> cells = Map.copyOf(concat(naming, connectors).stream()
                .collect(Collectors.toMap(
                        Function.identity(),
                        column -> chargers.contains(column)
                                        && Column.text(column, row).equals(station)
                                ? ""
                                : Column.text(column, row))));
        Matcher id = STATION_ID.matcher(station);
        String model = id.matches() ? id.group(2) : String.join(" ", Column.texts(models, row));
        double rated = kw == null ? Double.NaN : kw.in(row);
        return new LoggedConnector(
                cells,
                model + " " + String.join(" ", Column.texts(connectors, row)),
                rated > 0 && rated < PowerRatings.MOST_KW ? Double.valueOf(rated) : ChargerLabels.kw(model),
                point);
    }
}
