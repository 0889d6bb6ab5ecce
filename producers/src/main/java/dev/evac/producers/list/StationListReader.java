package dev.evac.producers.list;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.network.Point;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.Surface;
import dev.evac.model.text.Text;
import dev.evac.producers.cell.CellText;
import dev.evac.producers.cell.ChargerLabels;
import dev.evac.producers.column.Column;
import dev.evac.producers.column.Columns;
import dev.evac.producers.column.CommonFields;
import dev.evac.producers.column.ExportedRun;
import dev.evac.producers.column.Field;
import dev.evac.producers.column.Footers;
import dev.evac.producers.column.Notes;
import dev.evac.producers.column.PositionColumns;
import dev.evac.producers.column.ReadOptions;
import dev.evac.producers.table.InputRow;
import dev.evac.producers.table.InputTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a station list in any format and layout that {@link ListFields} has the names for. */
public final class StationListReader {
    /** What separates the names in one cell of the column known_as. */
    public static final String BETWEEN_NAMES = " | ";

    private static final Set<String> OWN_COLUMNS = Set.of("station", "charger", "lat", "lon", "places", "kw");
    private static final Pattern ELECTRIC = Pattern.compile("(?i)elec.*|ev");
    private static final Pattern TWO_WHEELS = Pattern.compile(
            "(only| |e|motor ?(cycle|bike)s?|bikes?|bicycles?|scooters?|mopeds?|(two|2) wheelers?|(deux|2) roues|motos?|velos?|fahrrad|motorrad){1,12}+");
    private static final int MOST_ROWS = 250_000;

    private final InputTable table;
    private final Notes notes = new Notes();
    private final ListCells cells;
    private final PositionColumns position;
    private final EquipmentReader equipment;
    private final PowerReader power;
    private final ControlReader control;
    private final TermsReader terms;
    private final ServiceReader service;
    private final List<ListedCharger> chargers = new ArrayList<>();
    private final Map<List<String>, Integer> byConnectorRows = new HashMap<>();
    private final Map<String, String> sharedTexts = new HashMap<>();
    private final List<Column> siteIds = new ArrayList<>();
    private final List<Column> siteNames = new ArrayList<>();
    private final @Nullable Column listed;
    private final @Nullable ExportedRun run;
    private long rows;

    private StationListReader(Columns columns) {
        table = columns.table();
        run = ExportedRun.find(columns, "listedat", notes);
        boolean own = run != null
                || columns.all().stream()
                        .map(column -> column.keys().get(0))
                        .toList()
                        .containsAll(OWN_COLUMNS);
        cells = new ListCells(columns, notes, own);
        position = new PositionColumns(columns);
        if (table.sample().isEmpty() && (columns.hasName(CommonFields.STATION) || columns.hasName(CommonFields.LAT))) {
            throw new BadInputException(table.name() + " has a header and no rows. Add a row for each charger.");
        }
        equipment = new EquipmentReader(columns, cells, position);
        boolean named = Stream.of(CommonFields.STATION, CommonFields.SITE, CommonFields.CHARGER, CommonFields.ADDRESS)
                .anyMatch(cells::has);
        if (!named
                && position.columns().isEmpty()
                && !(equipment.isStated() && (cells.has(ListFields.NAME) || cells.has(ListFields.ID)))) {
            throw columns.missing("a station's name, id or position", CommonFields.STATION);
        }
        if (columns.hasName(CommonFields.LAT) != columns.hasName(CommonFields.LON)
                && position.columns().isEmpty()) {
            throw columns.hasName(CommonFields.LAT)
                    ? columns.missing("the longitude", CommonFields.LON)
                    : columns.missing("the latitude", CommonFields.LAT);
        }
        for (Column column : columns.all()) {
            if (own
                    && run == null
                    && !column.name().isEmpty()
                    && ListFields.ALL.stream()
                            .allMatch(field -> field.rank(column) < 0
                                    && !cells.columns(field).contains(column))) {
                notes.warn("Columns of the station list that evac does not know are not read", column.quoted());
            }
        }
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
        listed = columns.all().stream()
                .filter(column -> column.name().matches("evse.places|charger.listed"))
                .findFirst()
                .orElse(null);
        power = new PowerReader(cells);
        control = new ControlReader(cells);
        terms = new TermsReader(cells, power, notes);
        service = new ServiceReader(columns, cells);
    }

    public static StationList read(Path file, ReadOptions options) {
        InputTable table = Columns.open(file, options, ListFields.ALL, options.stationColumns());
        table.requireOneSheet();
        return new StationListReader(
                        new Columns(table, options, ListFields.ALL, options.stationColumns(), "--station-column"))
                .read();
    }

    /** "Location" may hold positions, and "Facility" a kind of place: rows that share its value then stand far apart. */
    private boolean isNoName(Columns columns, Column column) {
        Map<String, Point> last = new HashMap<>();
        long farLead = 0;
        for (InputRow row : table.sample()) {
            Point here = position.in(row);
            if (here != null && !column.in(row).isEmpty()) {
                Point before = last.put(column.in(row), here);
                farLead += before != null && Surface.GLOBE.miles(before, here) > 1 ? 1 : -1;
            }
        }
        return farLead > 0 || PositionColumns.holdsPositions(columns, column);
    }

    private StationList read() {
        table.forEach(row -> {
            if (++rows > MOST_ROWS) {
                throw new BadInputException(table.name() + " has more than " + Text.counted(MOST_ROWS, "row")
                        + ", which is the limit for a station list. Keep the region that you study.");
            }
            String unused = take(row);
            if (unused != null) {
                notes.warn("In the station list, rows " + unused + " are left out", "line " + row.line());
            }
        });
        if (chargers.isEmpty()) {
            throw new BadInputException(table.name() + " has no charger among its " + Text.counted(rows, "row")
                    + ". Check that it is a list of charging stations.");
        }
        notes.read("The station list is " + table.description() + (cells.isOwn() ? ", in evac's own format" : "")
                + ", and has " + Text.counted(rows, "row") + ".");
        if (!cells.isOwn()) {
            notes.read("In it evac takes " + cells.describe() + ".");
        }
        return new StationList(
                table.name(),
                cells.isOwn(),
                cells.isForControl(),
                rows,
                List.copyOf(chargers),
                notes.readings(),
                notes.warnings());
    }

    /** Null if the row is used, and otherwise what kind of row it is. */
    private @Nullable String take(InputRow row) {
        if (position.in(row) == null && Footers.isFurniture(table, row)) {
            return "of totals, units or column names";
        }
        if (table.isShifted(row)) {
            cells.refuse("the row", row.cell(row.width() - 1), row, "under any column of the header");
            return "with more cells than the header";
        }
        String fuel = cells.text(ListFields.FUEL, row);
        if (!fuel.isEmpty() && !ELECTRIC.matcher(fuel).matches()) {
            return "for other fuels";
        }
        if (run != null && !run.has(row)) {
            return "of other runs";
        }
        if (listed != null && listed.in(row).isEmpty()) {
            return "of sites that have no charger";
        }
        List<Equipment> parts = equipment.read(row);
        if (isNotForCars(row, parts)) {
            return "for motorcycles or bicycles";
        }
        ListedSite site = site(row);
        List<String> ids = new ArrayList<>(cells.texts(CommonFields.CHARGER, row));
        String id = ids.isEmpty() ? "" : ids.get(0);
        ids.addAll(cells.texts(ListFields.ID, row));
        ids.addAll(knownAs(row));
        if (site.names().isEmpty() && ids.isEmpty() && site.position() == null) {
            return "with no name, id or position";
        }
        for (Equipment part : parts) {
            add(new ListedCharger(
                    row.line(),
                    id,
                    List.copyOf(ids),
                    site,
                    part,
                    power.sharedKw(row),
                    control.read(row),
                    service.read(row),
                    terms.read(row)));
        }
        return null;
    }

    /**
     * Publishers set such marks on car chargers too, so none counts at a DC charger. That bicycles may charge says
     * nothing of cars, where there is a plug for them.
     */
    private boolean isNotForCars(InputRow row, List<Equipment> parts) {
        if (cells.says(ListFields.CARS, row, true)
                || parts.stream().anyMatch(part -> part.speedClass() == SpeedClass.DC)) {
            return false;
        }
        return cells.says(ListFields.CARS, row, false)
                || cells.texts(ListFields.VEHICLES, row).stream()
                        .anyMatch(
                                text -> TWO_WHEELS.matcher(CellText.words(text)).matches())
                || cells.columns(ListFields.TWO_WHEELS).stream()
                        .filter(column -> column.in(row).equals("designated")
                                || Boolean.TRUE.equals(ChargerLabels.truth(column.in(row))))
                        .anyMatch(column -> ListFields.TWO_WHEELS.rank(column) != 1 || !equipment.hasCarPlug(row));
    }

    /** In a list with a row for each connector, an AC charger has a place for each, and a DC charger one in all. */
    private void add(ListedCharger charger) {
        boolean connectorRow = cells.has(CommonFields.CONNECTOR)
                && !charger.id().isEmpty()
                && charger.equipment().places() == null;
        Integer earlier = connectorRow
                ? byConnectorRows.putIfAbsent(
                        List.of(
                                charger.site().operator(),
                                charger.site().id(),
                                charger.site().name(),
                                charger.id()),
                        chargers.size())
                : null;
        if (earlier == null) {
            chargers.add(charger);
            return;
        }
        ListedCharger first = chargers.get(earlier);
        Equipment lead = Collections.max(
                List.of(first.equipment(), charger.equipment()),
                Comparator.<Equipment, Boolean>comparing(part -> part.speedClass() == SpeedClass.DC)
                        .thenComparing(part -> Objects.requireNonNullElse(part.kw(), 0.0)));
        int places = lead.speedClass() == SpeedClass.DC
                ? 1
                : Objects.requireNonNullElse(first.equipment().places(), 1) + 1;
        chargers.set(
                earlier,
                new ListedCharger(
                        first.line(),
                        first.id(),
                        first.ids(),
                        first.site(),
                        new Equipment(places, lead.speedClass(), lead.kw()),
                        first.sharedKw(),
                        ControlReader.merge(first.control(), charger.control()),
                        first.service(),
                        first.terms()));
    }

    private ListedSite site(InputRow row) {
        List<String> names = texts(siteNames, row);
        List<String> ids = texts(siteIds, row);
        String street = cells.text(CommonFields.ADDRESS, row);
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
                shared(cells.text(ListFields.OPERATOR, row)),
                all,
                point);
    }

    private List<String> texts(List<Column> columns, InputRow row) {
        return columns.stream()
                .map(column -> CellText.clean(cells.text(column, row)))
                .filter(text -> !text.isEmpty()
                        && !(text.length() == 12 && CellText.words(text).equals("non concerne")))
                .toList();
    }

    /** A national register repeats each name for every charge point. */
    private String shared(String text) {
        return sharedTexts.computeIfAbsent(text, Function.identity());
    }

    private List<String> knownAs(InputRow row) {
        String names = cells.wholeText(ListFields.KNOWN_AS, row);
        return names.isEmpty()
                ? List.of()
                : Stream.concat(Stream.of(names), Stream.of(names.split(Pattern.quote(BETWEEN_NAMES), -1)))
                        .map(CellText::clean)
                        .distinct()
                        .toList();
    }
}
