package dev.evac.producers.session;

import dev.evac.model.network.Point;
import dev.evac.producers.cell.CellText;
import dev.evac.producers.column.Column;
import dev.evac.producers.column.CommonFields;
import dev.evac.producers.column.Notes;
import dev.evac.producers.column.NumberColumn;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides which column is the site, the charger and the connector, by how their values nest in the whole log. Names
 * only break ties: "Station" is a site in some exports and a charger in others, and "Site" may hold chargers' codes.
 */
final class PlaceRoles {
    /** A column groups another if it has at most this share of the values. */
    private static final double FEWER = 0.8;

    /** Room for values that stand under two others, by a typing error or a move. */
    private static final double STRAYS = 1.1;

    /** An address that more sites share, on average, is their owner's. */
    private static final int MOST_SITES_AT_AN_ADDRESS = 3;

    private final PlaceColumns columns;
    private final List<LoggedConnector> seen;
    private final Map<List<Column>, Long> counts = new HashMap<>();
    private final List<Column> sites;
    private final List<Column> chargers;
    private @Nullable Column overruled;

    private PlaceRoles(PlaceColumns columns, List<LoggedConnector> seen) {
        this.columns = columns;
        this.seen = seen;
        Comparator<Column> finestFirst = Comparator.comparingLong(column -> -count(column));
        // Of "Location" and "Site", the one with fewer values is a town.
        sites = new ArrayList<>(columns.sites);
        sites.sort(Comparator.comparingInt(CommonFields.SITE::rank).thenComparing(finestFirst));
        chargers = new ArrayList<>(columns.chargers);
        Column wider = first(PlaceColumns.concat(sites, columns.addresses, columns.stations));
        boolean stationChosen = columns.chosen.contains(CommonFields.STATION);
        List<Column> finer = columns.stations.stream()
                .filter(station -> wider != null && !stationChosen && count(wider, station) > count(wider))
                .sorted(finestFirst)
                .toList();
        if (!columns.chosen.contains(CommonFields.CHARGER)) {
            // An id that only newer rows have would split each charger in two.
            boolean complete = finer.isEmpty() || chargers.isEmpty() || filled(chargers.get(0)) >= filled(finer.get(0));
            // Points may be numbered within each station, and then name no charger by themselves.
            boolean numbered = wider != null
                    && !finer.isEmpty()
                    && !chargers.isEmpty()
                    && count(wider, chargers.get(0)) <= FEWER * (double) count(wider, chargers.get(0), finer.get(0));
            chargers.addAll(complete && !numbered ? chargers.size() : 0, finer);
        }
        if (!columns.chosen.contains(CommonFields.SITE)) {
            sites.addAll(
                    stationChosen ? 0 : sites.size(),
                    columns.stations.stream()
                            .filter(station -> !finer.contains(station))
                            .toList());
            sites.addAll(columns.addresses);
            if (!stationChosen) {
                preferWhatGroups();
            }
        }
    }

    /** Gives each connector its site, charger and name, and says which columns they are from. */
    static void assign(PlaceColumns columns, List<LoggedConnector> seen, Notes notes) {
        new PlaceRoles(columns, seen).assign(notes);
    }

    /** A site groups chargers. Where the column that is named so does not, and another groups it, that one is the site. */
    private void preferWhatGroups() {
        Column site = first(sites);
        Column charger = first(chargers);
        Column fine = site != null ? site : charger;
        if (fine == null || (site != null && charger != null && groups(site, charger))) {
            return;
        }
        // Sites with names of their own may share an address, and are then joined without being taken for chargers.
        boolean codes = seen.stream().allMatch(logged -> logged.in(fine).matches("|\\S*\\d\\S*"));
        PlaceColumns.concat(sites, columns.stations, site == null ? chargers : List.of()).stream()
                .filter(other -> count(other) <= FEWER * (double) count(fine)
                        && count(other, fine) <= STRAYS * (double) count(fine))
                .filter(other -> filled(other) >= FEWER * (double) filled(fine)
                        && (charger != null || codes || !columns.addresses.contains(other)))
                .filter(other -> CommonFields.SITE.rank(other) == 1
                        || seen.stream().anyMatch(logged -> !ConnectorGrouper.isOrdinal(logged.in(other))))
                .filter(other ->
                        charger != null || CommonFields.SITE.rank(other) != 0 || CommonFields.SITE.rank(fine) != 0)
                .max(Comparator.comparingLong(this::count))
                .ifPresent(wider -> {
                    overruled = site;
                    chargers.remove(wider);
                    sites.remove(wider);
                    if (sites.remove(site) && !columns.chosen.contains(CommonFields.CHARGER)) {
                        chargers.add(site);
                    }
                    sites.add(0, wider);
                });
    }

    private void assign(Notes notes) {
        Column site = first(sites);
        Column charger = first(chargers);
        // With a charger and its EVSEs both named, the EVSEs tell its places apart.
        Column connector = chargers.stream()
                .filter(column -> charger != null && count(charger, column) > count(charger))
                .filter(column -> CommonFields.CHARGER.rank(column) == 1
                        || seen.stream().allMatch(logged -> ConnectorGrouper.isOrdinal(logged.in(column))))
                .findFirst()
                .orElse(first(columns.connectors));
        Column address = first(columns.addresses);
        boolean ofSites = address != null
                && site != null
                && !columns.chosen.contains(CommonFields.SITE)
                && MOST_SITES_AT_AN_ADDRESS * count(address) >= count(site);
        Column siteId = sites.stream()
                .filter(column -> CommonFields.SITE.rank(column) == 1 && (charger == null || groups(column, charger)))
                .findFirst()
                .orElse(null);
        Map<String, Set<String>> idsByName = new HashMap<>();
        seen.stream()
                .filter(logged -> !logged.in(siteId).isEmpty())
                .forEach(logged -> idsByName
                        .computeIfAbsent(logged.in(site), name -> new HashSet<>())
                        .add(CellText.key(logged.in(siteId))));
        for (LoggedConnector logged : seen) {
            boolean namesake = idsByName.getOrDefault(logged.in(site), Set.of()).size() > 1;
            logged.siteNames = texts(sites, logged);
            logged.chargerNames = texts(chargers, logged);
            logged.site = (logged.in(site) + (namesake ? " " + logged.in(siteId) : "")).strip();
            logged.charger = logged.in(charger);
            logged.connector = logged.in(connector);
            logged.address = ofSites ? logged.in(address) : "";
            logged.siteIsSure = columns.exported;
            if (logged.site.isEmpty() && logged.charger.isEmpty()) {
                Point at = logged.position;
                logged.site = Stream.concat(logged.siteNames.stream(), logged.chargerNames.stream())
                        .findFirst()
                        .orElse(
                                at == null
                                        ? "Unnamed site"
                                        : String.format(Locale.ROOT, "At %.4f, %.4f", at.y(), at.x()));
            }
        }
        PlaceColumns.concat(Stream.ofNullable(charger).toList(), sites).stream()
                .filter(column -> column.equals(charger)
                        || CommonFields.SITE.rank(column) == 1
                        || CommonFields.STATION.rank(column) == 1)
                .findFirst()
                .filter(id -> !columns.exported)
                .ifPresent(id -> mendOddSites(id, notes));
        describe(site, charger, connector, notes);
    }

    /** A site that one row alone names is a typing error, if the row's id is otherwise always at one other site. */
    private void mendOddSites(Column id, Notes notes) {
        Map<String, Long> sessions = seen.stream()
                .collect(Collectors.groupingBy(
                        logged -> CellText.key(logged.site), Collectors.summingLong(logged -> logged.sessions)));
        Predicate<LoggedConnector> odd = logged -> Objects.equals(sessions.get(CellText.key(logged.site)), 1L);
        Map<String, Set<String>> usual = seen.stream()
                .filter(odd.negate())
                .collect(Collectors.groupingBy(
                        logged -> logged.in(id), Collectors.mapping(logged -> logged.site, Collectors.toSet())));
        // Ids such as 1 and 2 may be found at any site.
        if (OddRows.are(1, filled(id))
                && usual.entrySet().stream()
                        .allMatch(each -> each.getValue().size() == 1 || !ConnectorGrouper.isOrdinal(each.getKey()))) {
            seen.stream()
                    .filter(odd)
                    .filter(logged -> logged.in(id).length() > 1)
                    .toList()
                    .forEach(logged -> {
                        Set<String> others = usual.getOrDefault(logged.in(id), Set.of());
                        if (others.size() == 1) {
                            notes.warn(
                                    "Site names that one row alone gives are taken as mistyped, since its id is otherwise at one site",
                                    logged.site);
                            logged.site = others.iterator().next();
                        }
                    });
        }
    }

    private void describe(@Nullable Column site, @Nullable Column charger, @Nullable Column connector, Notes notes) {
        StringJoiner taken = new StringJoiner(", the ", "The ", ".").setEmptyValue("");
        BiConsumer<String, Stream<Column>> add = (field, found) -> found.map(Column::quoted)
                .reduce((one, other) -> one + " with " + other)
                .ifPresent(names -> taken.add(field + " is " + names));
        add.accept("site", Stream.ofNullable(site));
        add.accept("charger", Stream.ofNullable(charger));
        add.accept("connector", Stream.ofNullable(connector));
        add.accept("model", columns.models.stream());
        add.accept("power", Stream.ofNullable(columns.kw).map(NumberColumn::column));
        add.accept("position", columns.position.columns().stream());
        if (taken.length() > 0) {
            notes.read(taken.toString());
        }
        if (overruled != null && site != null) {
            notes.warn(site.quoted() + " is taken as the site, since it groups the values of " + overruled.quoted()
                    + ". If those are sites, pass --column site=" + overruled.quoted() + ".");
        } else if (site == null && columns.maybeSite != null) {
            notes.warn("Each charger that no station list places is a site of its own, but "
                    + columns.maybeSite.quoted() + " groups them. If it names sites, pass --column site="
                    + columns.maybeSite.quoted() + ".");
        } else if (site == null && charger == null && columns.position.columns().isEmpty()) {
            notes.warn(
                    "No column names a site or a charger, so all sessions are taken to be at one site. If one does, pass --column site=NAME.");
        } else if (site == null && columns.position.columns().isEmpty()) {
            notes.read("No column names a site, so a charger that no station list places is a site of its own.");
        }
    }

    /** Chargers may be numbered site by site, so they are counted as pairs. */
    private boolean groups(Column site, Column charger) {
        return count(site) <= FEWER * (double) count(site, charger);
    }

    /** How many different values these columns have together, in rows that fill them all. */
    private long count(Column... together) {
        return counts.computeIfAbsent(
                List.of(together),
                key -> seen.stream()
                        .map(logged ->
                                texts(key, logged).stream().map(CellText::key).toList())
                        .filter(values -> values.size() == key.size())
                        .distinct()
                        .count());
    }

    private long filled(Column column) {
        return seen.stream()
                .filter(logged -> !logged.in(column).isEmpty())
                .mapToLong(logged -> logged.sessions)
                .sum();
    }

    private static List<String> texts(List<Column> columns, LoggedConnector logged) {
        return columns.stream().map(logged::in).filter(text -> !text.isEmpty()).toList();
    }

    private static @Nullable Column first(List<Column> columns) {
        return columns.isEmpty() ? null : columns.get(0);
    }
}
