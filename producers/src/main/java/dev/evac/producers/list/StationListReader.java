package dev.evac.producers.list;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.text.Text;
import dev.evac.producers.column.Column;
import dev.evac.producers.column.Columns;
import dev.evac.producers.column.CommonFields;
import dev.evac.producers.column.ExportedRun;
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
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a station list in any format and layout that {@link ListFields} has the names for. */
public final class StationListReader {
    /** What separates the names in one cell of the column known_as. */
    public static final String BETWEEN_NAMES = " | ";

    private static final Set<String> OWN_COLUMNS = Set.of("station", "charger", "lat", "lon", "places", "kw");
    private static final Pattern ELECTRIC = Pattern.compile("(?i)elec.*|ev");
    static final int MOST_ROWS = 250_000;

    private final InputTable table;
    private final Notes notes = new Notes();
    private final ListCells cells;
    private final PositionColumns position;
    private final SiteReader sites;
    private final EquipmentReader equipment;
    private final PowerReader power;
    private final ControlReader control;
    private final TermsReader terms;
    private final ServiceReader service;
    private final List<ListedCharger> chargers = new ArrayList<>();
    private final Map<List<String>, Integer> byConnectorRows = new HashMap<>();

    /** Where JSON sites list their chargers, the column that only those chargers' rows fill. */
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
        listed = columns.all().stream()
                .filter(column -> column.name().matches("evse.places|charger.listed"))
                .findFirst()
                .orElse(null);
        sites = new SiteReader(columns, cells, position);
        power = new PowerReader(cells);
        control = new ControlReader(cells);
        terms = new TermsReader(cells, power, notes);
        service = new ServiceReader(columns, cells);
    }

    public static StationList read(Path file, ReadOptions options) {
        InputTable table = Columns.open(file, options, ListFields.ALL, options.stationColumns());
        table.requireOneSheet();
        return read(table, options);
    }

    public static StationList read(InputTable table, ReadOptions options) {
        return new StationListReader(
                        new Columns(table, options, ListFields.ALL, options.stationColumns(), "--station-column"))
                .read();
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
        if (equipment.isNotForCars(row, parts)) {
            return "for motorcycles or bicycles";
        }
        ListedSite site = sites.read(row);
        List<String> ids = new ArrayList<>(cells.texts(CommonFields.CHARGER, row));
        String id = ids.isEmpty() ? "" : ids.get(0);
        ids.addAll(cells.texts(ListFields.ID, row));
        ids.addAll(sites.knownAs(row));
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
}
