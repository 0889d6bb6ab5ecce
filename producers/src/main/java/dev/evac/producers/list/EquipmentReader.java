package dev.evac.producers.list;

import dev.evac.model.network.Capacity;
import dev.evac.model.network.SpeedClass;
import dev.evac.producers.cell.CellText;
import dev.evac.producers.cell.ChargerLabels;
import dev.evac.producers.cell.Numbers;
import dev.evac.producers.column.Column;
import dev.evac.producers.column.Columns;
import dev.evac.producers.column.CommonFields;
import dev.evac.producers.column.Field;
import dev.evac.producers.column.NumberColumn;
import dev.evac.producers.column.PositionColumns;
import dev.evac.producers.session.PowerRatings;
import dev.evac.producers.table.InputRow;
import dev.evac.producers.table.InputTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a row's places, classes and power: from its count, its counts for each class, its plugs and its model. */
final class EquipmentReader {
    private static final int FEWEST_ROWS_TO_JUDGE = 10;
    private static final Pattern SAYS_AC = Pattern.compile("(?i)\\bac(\\b|_)|level|niveau|normal|^\\d$");

    private static final Pattern TWO_WHEELS = Pattern.compile(
            "( |(only|e|motor ?(cycle|bike)s?|bikes?|bicycles?|scooters?|mopeds?|(two|2) wheelers?|(deux|2) roues|motos?|velos?|pedelecs?|fahrrad|motorrad)\\b){1,12}+");

    private final ListCells cells;
    private final PlugColumns plugColumns;
    private final Map<String, Optional<SpeedClass>> labels = new HashMap<>();

    /** Whether a row is one charge point, beside which the list repeats the count of its whole site. */
    private final boolean rowsArePoints;

    EquipmentReader(Columns columns, ListCells cells, PositionColumns position) {
        this.cells = cells;
        plugColumns = new PlugColumns(columns, cells);
        rowsArePoints = cells.has(ListFields.SITE_PLACES) && sitesHaveSeveralRows(columns.table(), position);
        if (rowsArePoints) {
            cells.notes()
                    .read("Each row is one charge point; the count beside it is of its whole site, and is not added.");
        }
    }

    /** A short list cannot show it, and has it if it names charge points. */
    private boolean sitesHaveSeveralRows(InputTable table, PositionColumns position) {
        Map<String, Integer> rowsBySite = new HashMap<>();
        table.scan(row -> {
            List<String> names = new ArrayList<>(cells.texts(CommonFields.SITE, row));
            names.addAll(cells.texts(CommonFields.STATION, row));
            rowsBySite.merge(names.isEmpty() ? position.written(row) : names.toString(), 1, Integer::sum);
            return rowsBySite.size() < StationListReader.MOST_ROWS;
        });
        int rows = rowsBySite.values().stream().mapToInt(Integer::intValue).sum();
        return 10L * rowsBySite.size() < 9L * rows || (rows < FEWEST_ROWS_TO_JUDGE && cells.has(CommonFields.CHARGER));
    }

    boolean isStated() {
        return !plugColumns.isEmpty()
                || Stream.of(
                                ListFields.PLACES,
                                ListFields.SITE_PLACES,
                                ListFields.AC_PLACES,
                                ListFields.DC_PLACES,
                                ListFields.PLUGS,
                                CommonFields.KW)
                        .anyMatch(cells::has);
    }

    /**
     * Publishers set such marks on car chargers too, so none counts at a DC charger. That bicycles may charge says
     * nothing of cars, where there is a plug for them.
     */
    boolean isNotForCars(InputRow row, List<Equipment> parts) {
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
                        .anyMatch(column -> ListFields.TWO_WHEELS.rank(column) != 1
                                || plugColumns.read(row).stream()
                                        .allMatch(plug -> ChargerLabels.isDomestic(plug.label())));
    }

    /** One entry, or one for each class that the row has. */
    List<Equipment> read(InputRow row) {
        Double kw = cells.value(CommonFields.KW, row, "a power in kW", column -> kw(column, row));
        List<ListedPlug> plugs = plugColumns.read(row);
        int ac = count(ListFields.AC_PLACES, row);
        int dc = count(ListFields.DC_PLACES, row);
        if (ac + dc > 0) {
            return byClass(ac, dc, plugs, kw);
        }
        Column placesColumn = cells.column(ListFields.PLACES, row);
        placesColumn = placesColumn != null || rowsArePoints ? placesColumn : cells.column(ListFields.SITE_PLACES, row);
        Integer places = placesColumn == null ? null : places(placesColumn, row);
        boolean counted = plugs.stream().anyMatch(plug -> plug.count() != null);
        if (rowsArePoints && places == null && (!counted || !plugColumns.isEmpty())) {
            places = 1;
        }
        List<ListedPlug> fast = ofClass(plugs, SpeedClass.DC);
        boolean classed = plugs.stream().anyMatch(plug -> plug.speedClass() != null);
        boolean oneOfEach = !fast.isEmpty() && fast.size() < plugs.size() && Objects.equals(places, plugs.size());
        if (classed && (counted || oneOfEach) && !Objects.equals(places, 0) && !cells.isOwn()) {
            return share(places, plugs, kw, cells.column(CommonFields.CHARGER, row) != null);
        }
        ListedPlug model = model(row, kw);
        Double power = model.kw() != null ? model.kw() : highestKw(fast.isEmpty() ? plugs : fast);
        SpeedClass speedClass = !model.label().isEmpty()
                ? model.speedClass()
                : !fast.isEmpty()
                        ? SpeedClass.DC
                        : power == null && classed ? SpeedClass.AC : ChargerLabels.speedClassAt(power);
        if (places == null && counted) {
            places = speedClass == SpeedClass.DC ? 1 : ListedPlug.places(plugs);
        }
        int each = speedClass == SpeedClass.DC ? 1 : Math.max(1, count(ListFields.PER_CHARGER, row));
        boolean countsChargers = placesColumn == null || ListFields.PLACES.rank(placesColumn) > 3;
        if (each > 1 && countsChargers) {
            places = Math.min(each * Objects.requireNonNullElse(places, 1), Capacity.MAX_SLOTS);
        }
        return List.of(new Equipment(places, speedClass, power));
    }

    /**
     * Each plug is a place if the row counts as many. Otherwise DC comes first, and AC has what is left of the count.
     * With no count, the AC socket of one DC charger is no place of its own.
     */
    private List<Equipment> share(
            @Nullable Integer places, List<ListedPlug> plugs, @Nullable Double kw, boolean oneCharger) {
        List<ListedPlug> fast = ofClass(plugs, SpeedClass.DC);
        List<ListedPlug> slow = ofClass(plugs, SpeedClass.AC);
        int dc = ListedPlug.places(fast);
        int ac = oneCharger ? slow.stream().mapToInt(ListedPlug::sockets).sum() : ListedPlug.places(slow);
        if (places == null) {
            boolean triple = ac <= dc && fast.stream().anyMatch(ListedPlug::isChademo);
            return byClass(dc > 0 && (oneCharger || triple) ? 0 : ac, dc, plugs, kw);
        }
        if (places == plugs.stream().mapToInt(ListedPlug::sockets).sum()) {
            dc = fast.stream().mapToInt(ListedPlug::sockets).sum();
        }
        dc = slow.isEmpty() ? places : Math.min(dc, places);
        return byClass(places - dc, dc, plugs, kw);
    }

    private static List<Equipment> byClass(int ac, int dc, List<ListedPlug> plugs, @Nullable Double rowKw) {
        List<Equipment> parts = new ArrayList<>();
        for (SpeedClass speedClass : List.of(SpeedClass.AC, SpeedClass.DC)) {
            int places = Math.min(speedClass == SpeedClass.AC ? ac : dc, Capacity.MAX_SLOTS);
            Double kw = highestKw(ofClass(plugs, speedClass));
            boolean rowsKwFits = ChargerLabels.speedClassAt(rowKw) == speedClass || (ac == 0 && !plugs.isEmpty());
            if (places > 0) {
                parts.add(new Equipment(places, speedClass, kw == null && rowsKwFits ? rowKw : kw));
            }
        }
        return parts.isEmpty() ? List.of(new Equipment(0, null, rowKw)) : parts;
    }

    /** A plug of no known class is taken as AC. */
    private static List<ListedPlug> ofClass(List<ListedPlug> plugs, SpeedClass speedClass) {
        return plugs.stream()
                .filter(plug -> (plug.speedClass() == SpeedClass.DC) == (speedClass == SpeedClass.DC))
                .toList();
    }

    private static @Nullable Double highestKw(List<ListedPlug> plugs) {
        return plugs.stream()
                .map(ListedPlug::kw)
                .filter(kw -> kw != null && kw < PowerRatings.MOST_KW)
                .max(Comparator.naturalOrder())
                .orElse(null);
    }

    /** What the first column that names a class says. With none, the label is empty and the class is the power's. */
    private ListedPlug model(InputRow row, @Nullable Double stated) {
        List<Column> columns = Stream.of(CommonFields.MODEL, ListFields.PLUGS)
                .flatMap(field -> cells.columns(field).stream())
                .toList();
        Double kw = stated != null ? stated : ChargerLabels.kw(String.join(" ", Column.texts(columns, row)));
        for (Column column : columns) {
            String text = cells.text(column, row);
            boolean level = column.words().contains("level")
                    && column.words().size() > 1
                    && text.matches("[123]( ?[-(:](?! ?[pP]h).*)?");
            String label = level ? "level " + text : plugColumns.label(text);
            SpeedClass named = labels.computeIfAbsent(
                            label, unused -> Optional.ofNullable(ChargerLabels.speedClass(label)))
                    .orElse(null);
            if (named != null) {
                // Tesla's DC chargers have a Type 2 plug. A multiple of 11 kW may be an AC post's sockets together.
                boolean beyondAc = !cells.isOwn()
                        && kw != null
                        && kw >= 50
                        && kw % 11 != 0
                        && !SAYS_AC.matcher(text).find();
                return new ListedPlug(null, label, beyondAc ? SpeedClass.DC : named, kw);
            }
            if (cells.isOwn()
                    && column.keys().contains("class")
                    && !column.in(row).isEmpty()) {
                cells.refuse(column, row, "AC or DC");
            }
        }
        return ListedPlug.of(null, "", kw);
    }

    private int count(Field field, InputRow row) {
        return cells.columns(field).stream()
                .filter(column -> !cells.text(column, row).isEmpty())
                .mapToInt(column -> Objects.requireNonNullElse(places(column, row), 0))
                .sum();
    }

    private @Nullable Integer places(Column column, InputRow row) {
        double places = cells.number(column, row, NumberColumn.Size.SMALL);
        if (places >= 0
                && places <= Capacity.MAX_SLOTS
                && places == Math.rint(places)
                && !Numbers.unit(column.in(row)).matches("k?(w|va)")) {
            return (int) places;
        }
        cells.refuse(column, row, "a whole number from 0 to " + Capacity.MAX_SLOTS);
        return null;
    }

    /** Registers mix watts in among their kilowatts. */
    private @Nullable Double kw(Column column, InputRow row) {
        boolean watts =
                column.words().contains("w") || Numbers.unit(column.in(row)).equals("w");
        double written = cells.number(column, row, watts ? NumberColumn.Size.LARGE : NumberColumn.Size.SMALL);
        double kw = watts || (!cells.isOwn() && written >= 3000) ? written / 1000 : written;
        return kw > 0 && kw < PowerRatings.MOST_KW ? Double.valueOf(kw) : ChargerLabels.kw(column.in(row));
    }
}
