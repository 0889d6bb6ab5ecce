package dev.evac.producers.survey;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.evac.model.network.Station;
import dev.evac.model.time.Times;
import dev.evac.producers.cell.CellText;
import dev.evac.producers.cell.Numbers;
import dev.evac.producers.column.ReadOptions;
import dev.evac.producers.list.StationList;
import dev.evac.producers.list.StationListReader;
import dev.evac.producers.table.CsvFile;
import dev.evac.producers.table.InputTable;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The list that a live service keeps in its data folder, for studies of its sessions. It is evac's own list, with the
 * ids, prices and zones that are in force. A charger that has left stays in it, with the date at which it did.
 *
 * <p>A <em>row</em> is a charger's cells by their columns, without the empty ones.
 */
public final class ServedList {
    public static final String FILE = "served-stations.csv";

    private static final String STATION = "station";
    private static final String CHARGER = "charger";
    private static final String ZONE = "zone";

    /** The connection that a plan for a whole site takes the station to be on. It is no column of the file. */
    private static final String SITE = "site";

    private static final String IN_SERVICE = "in_service";
    private static final String FROM = "in_service_from";
    private static final String TO = "in_service_to";
    private static final Set<String> OF_A_CHARGER =
            Set.of(STATION, CHARGER, "places", "kw", "class", "shared_kw", "known_as", IN_SERVICE, FROM, TO);

    /** Not its power or zone, which could contradict what others on its connection say by now. */
    private static final Set<String> OF_A_FORMER_STATION =
            Set.of("name", "lat", "lon", "access", "hours", "time_zone", "target", "price", "currency");

    private ServedList() {}

    /** A charger's row. {@code liveId} is what its reports call it, or empty if they go by its station's id. */
    public static Map<String, String> row(SurveyedStation station, Charger charger, String liveId) {
        Map<String, String> row = StationListWriter.cells(station, charger);
        if (!liveId.equals(charger.id())) {
            put(row, CHARGER, liveId);
            put(
                    row,
                    "known_as",
                    Stream.concat(Stream.of(charger.id()), charger.knownAs().stream())
                            .collect(Collectors.joining(StationListReader.BETWEEN_NAMES)));
        }
        put(row, SITE, station.proposedConnection());
        // The service joins no stations that the list has not joined.
        put(row, "connection", station.terms().power().connection());
        return Map.copyOf(row);
    }

    /** The file's text. {@code before} is its text so far, or empty. */
    public static String text(List<StationInForce> stations, String before, long now) {
        List<Map<String, String>> rows = new ArrayList<>(zoned(stations));
        Set<String> listedStations = column(rows, STATION);
        Set<String> currencies = column(rows, "currency");
        List<Map<String, String>> earlier = parse(before);
        Set<String> earlierStations = column(earlier, STATION);
        Map<List<String>, List<Map<String, String>>> served = earlier.stream()
                .filter(ServedList::serves)
                .collect(Collectors.groupingBy(ServedList::key, LinkedHashMap::new, Collectors.toList()));
        for (Map<String, String> row : rows) {
            List<Map<String, String>> same = served.get(key(row));
            if (same != null && !serves(row)) {
                // A list that says no means never, and this charger may have had sessions.
                row.remove(IN_SERVICE);
                date(row, moment(same.get(0), FROM, 0), Math.min(now, moment(same.get(0), TO, now)));
            } else if (serves(row) && !row.containsKey(FROM) && earlierStations.contains(cell(row, STATION))) {
                // A charger that has joined a station was not one of its places before.
                long from = same == null ? now : Math.min(now, moment(same.get(0), FROM, 0));
                long to = moment(row, TO, Times.NEVER);
                date(row, from < to ? from : 0, to);
            }
        }
        rows.stream().map(ServedList::key).forEach(served::remove);
        for (Map<String, String> row :
                served.values().stream().flatMap(List::stream).toList()) {
            boolean alone = !listedStations.contains(cell(row, STATION));
            row.keySet()
                    .removeIf(column ->
                            !OF_A_CHARGER.contains(column) && !(alone && OF_A_FORMER_STATION.contains(column)));
            if (!currencies.contains(cell(row, "currency"))) {
                row.keySet().removeAll(Set.of("price", "currency"));
            }
            date(row, moment(row, FROM, 0), Math.min(now, moment(row, TO, now)));
            if (serves(row)) {
                rows.add(row);
            }
        }
        rows.sort(Comparator.comparing(row -> cell(row, STATION), Station.ID_ORDER));
        return CsvFile.text(StationListWriter.table(rows.stream()));
    }

    /** A time that ends before it starts is that of a charger that never served. */
    private static void date(Map<String, String> row, long from, long to) {
        boolean ever = from < to;
        put(row, FROM, ever && from > 0 ? Instant.ofEpochMilli(from).toString() : null);
        put(row, TO, ever && to != Times.NEVER ? Instant.ofEpochMilli(to).toString() : null);
        if (!ever) {
            put(row, IN_SERVICE, "no");
        }
    }

    /** The stations as a list that can only group a log's chargers as the service has them, and says no more. */
    static StationList forMatching(List<StationInForce> stations) {
        List<Map<String, String>> rows = rows(stations, (station, row) -> {
            row.keySet()
                    .removeIf(column -> !OF_A_CHARGER.contains(column)
                            && !Set.of("name", "lat", "lon").contains(column));
            put(row, "class", station.speedClass().name());
        });
        return StationListReader.read(
                InputTable.of(
                        "The station list",
                        StationListWriter.table(rows.stream()).toList()),
                ReadOptions.DEFAULTS);
    }

    /**
     * A live site or feeder may span zones, but a study refuses a limit that does. Zones hold only together, so then the
     * list's own are written, or else none.
     */
    private static List<Map<String, String>> zoned(List<StationInForce> stations) {
        List<Map<String, String>> live = rows(stations, (station, row) -> put(row, ZONE, station.zone()));
        if (!splitsATree(live)) {
            return live;
        }
        List<Map<String, String>> pinned = rows(stations, (station, row) -> {});
        if (splitsATree(pinned)) {
            pinned.forEach(row -> row.remove(ZONE));
        }
        return pinned;
    }

    private static boolean splitsATree(List<Map<String, String>> rows) {
        return Stream.of(SITE, "feeder")
                .anyMatch(level -> rows.stream()
                        .filter(row -> row.containsKey(level) && row.containsKey(ZONE))
                        .collect(Collectors.groupingBy(row -> cell(row, level)))
                        .values()
                        .stream()
                        .anyMatch(tree -> column(tree, ZONE).size() > 1));
    }

    private static List<Map<String, String>> rows(
            List<StationInForce> stations, BiConsumer<StationInForce, Map<String, String>> edit) {
        List<Map<String, String>> rows = new ArrayList<>();
        for (StationInForce station : stations) {
            for (Map<String, String> listed : station.rows()) {
                Map<String, String> row = new HashMap<>(listed);
                put(row, STATION, station.id());
                put(row, "price", station.price() == null ? null : Numbers.spell(station.price()));
                put(row, "currency", station.price() == null ? null : station.currency());
                put(
                        row,
                        "time_zone",
                        station.timeZone() == null ? null : station.timeZone().getId());
                edit.accept(station, row);
                rows.add(row);
            }
        }
        return rows;
    }

    /** A file that someone has damaged must not stop a service, so it counts as none. */
    private static List<Map<String, String>> parse(String text) {
        List<Map<String, String>> rows = new ArrayList<>();
        try {
            for (NamedCsvRecord line : CsvReader.builder().ofNamedCsvRecord(text)) {
                Map<String, String> row = new HashMap<>(line.getFieldsAsMap());
                row.values().removeIf(String::isEmpty);
                if (line.getFieldCount() == line.getHeader().size()) {
                    rows.add(row);
                }
            }
        } catch (CsvParseException | IllegalArgumentException e) {
            return List.of();
        }
        return rows.stream().filter(row -> row.containsKey(STATION)).toList();
    }

    private static long moment(Map<String, String> row, String column, long otherwise) {
        try {
            return row.containsKey(column) ? Instant.parse(cell(row, column)).toEpochMilli() : otherwise;
        } catch (DateTimeParseException e) {
            return otherwise;
        }
    }

    private static boolean serves(Map<String, String> row) {
        return !cell(row, IN_SERVICE).equals("no");
    }

    private static List<String> key(Map<String, String> row) {
        return List.of(cell(row, STATION), cell(row, CHARGER));
    }

    private static Set<String> column(List<Map<String, String>> rows, String column) {
        return rows.stream().map(row -> cell(row, column)).collect(Collectors.toSet());
    }

    private static String cell(Map<String, String> row, String column) {
        return row.getOrDefault(column, "");
    }

    private static void put(Map<String, String> row, String column, @Nullable String text) {
        if (text == null || text.isEmpty()) {
            row.remove(column);
        } else {
            row.put(column, CellText.defuse(text));
        }
    }
}
