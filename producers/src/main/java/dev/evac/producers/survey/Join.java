package dev.evac.producers.survey;

import static java.util.Objects.requireNonNull;

import dev.evac.model.network.SpeedClass;
import dev.evac.producers.cell.CellText;
import dev.evac.producers.column.Notes;
import dev.evac.producers.list.ListedCharger;
import dev.evac.producers.list.StationList;
import dev.evac.producers.session.LoggedCharger;
import dev.evac.producers.session.RecordedLog;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds each of a log's chargers in the list: by its id, else by its site's name or address, else not at all. */
final class Join {
    private final List<LoggedCharger> logged;
    private final StationList list;
    private final Notes notes;
    private final Map<String, List<Unit>> byId = new HashMap<>();
    private final Map<String, Set<Site>> byName = new HashMap<>();
    private final Map<String, Set<Site>> byRowId = new HashMap<>();
    private final Map<String, Site> unlisted = new LinkedHashMap<>();
    private int foundById;
    private int foundBySite;

    private Join(List<LoggedCharger> logged, StationList list, Notes notes) {
        this.logged = logged;
        this.list = list;
        this.notes = notes;
    }

    /** All sites, with every charger of the log in one unit, and every unit's class settled. */
    static List<Site> sites(RecordedLog log, StationList list, Notes notes) {
        return new Join(log.chargers(), list, notes).sites();
    }

    private List<Site> sites() {
        List<Unit> units = list.chargers().stream().map(Unit::new).toList();
        for (Unit unit : units) {
            ListedCharger row = requireNonNull(unit.listed);
            // In evac's list, only a row that names a charger can be one of the log's.
            if (!list.own() || !row.id().isEmpty()) {
                row.ids().stream()
                        .map(CellText::key)
                        .distinct()
                        .forEach(id -> byId.computeIfAbsent(id, unused -> new ArrayList<>(1))
                                .add(unit));
            }
        }
        List<Integer> rest = new ArrayList<>();
        for (int index = 0; index < logged.size(); index++) {
            Unit unit = findById(logged.get(index));
            (unit == null ? rest : unit.logged).add(index);
        }
        foundById = logged.size() - rest.size();
        List<Site> sites = SiteGrouper.group(units, logged);
        units.forEach(unit -> SpeedClasses.settle(unit, logged, list.own(), notes));
        if (!rest.isEmpty()) {
            sites.forEach(this::index);
        }
        rest.forEach(this::placeBySite);
        sites.addAll(unlisted.values());
        for (Site site : sites) {
            if (site.hasSessions() && !list.own()) {
                site.units.removeIf(Unit::isOnlyALocation);
            }
        }
        if (!list.chargers().isEmpty() && !logged.isEmpty()) {
            notes.read("Of the log's " + CellText.count(logged.size(), "charger") + ", the list has " + foundById
                    + " by id and " + foundBySite + " by site.");
            if (foundById + foundBySite == 0) {
                notes.warn(
                        "The station list shares no charger id, site name or address with the log. Pass --column or --station-column to name the columns that they have in common.");
            }
        }
        return sites;
    }

    private @Nullable Unit findById(LoggedCharger charger) {
        Set<String> siteKeys = charger.siteNames().stream().map(CellText::key).collect(Collectors.toSet());
        for (String id : charger.ids()) {
            List<Unit> all = byId.getOrDefault(CellText.key(id), List.of());
            List<Unit> here = all.stream()
                    .filter(unit -> requireNonNull(unit.listed).site().names().stream()
                            .map(CellText::key)
                            .anyMatch(siteKeys::contains))
                    .toList();
            // A bare "id" of 1 or 2 is as likely a row number as a charger.
            List<Unit> likely = !here.isEmpty() || charger.idIsShared()
                    ? here
                    : all.stream()
                            .filter(unit -> !requireNonNull(unit.listed).id().isEmpty()
                                    || siteKeys.isEmpty()
                                    || id.length() > 3)
                            .toList();
            if (!likely.isEmpty()) {
                SpeedClass seen = SpeedClasses.shownBy(charger);
                return likely.stream()
                        .filter(unit -> unit.equipment().speedClass() == seen)
                        .findFirst()
                        .orElse(likely.get(0));
            }
        }
        return null;
    }

    private void index(Site site) {
        for (Unit unit : site.units) {
            ListedCharger row = requireNonNull(unit.listed);
            Stream.concat(
                            row.site().names().stream(),
                            unit.logged.stream().map(index -> logged.get(index).site()))
                    .filter(name -> !name.isEmpty())
                    .forEach(name -> byName.computeIfAbsent(CellText.key(name), unused -> new LinkedHashSet<>())
                            .add(site));
            row.ids()
                    .forEach(id -> byRowId.computeIfAbsent(CellText.key(id), unused -> new LinkedHashSet<>())
                            .add(site));
        }
    }

    /** The sites that a name stands for. Several are one place only in evac's list, which has a station for each class. */
    private List<Site> findSites(LoggedCharger charger) {
        List<Set<Site>> matches = new ArrayList<>();
        Stream.concat(charger.siteNames().stream(), charger.ids().stream())
                .forEach(name -> matches.add(byName.getOrDefault(CellText.key(name), Set.of())));
        charger.siteNames().forEach(name -> matches.add(byRowId.getOrDefault(CellText.key(name), Set.of())));
        charger.siteNames()
                .forEach(name -> matches.add(byName.getOrDefault(CellText.key(name.split(",", -1)[0]), Set.of())));
        return matches.stream()
                .filter(sites -> sites.size() == 1 || (list.own() && !sites.isEmpty()))
                .findFirst()
                .map(List::copyOf)
                .orElse(List.of());
    }

    private void placeBySite(int index) {
        LoggedCharger charger = logged.get(index);
        Unit unit = new Unit(null);
        unit.logged.add(index);
        List<Site> sites = findSites(charger);
        if (sites.isEmpty()) {
            SpeedClasses.settle(unit, logged, false, notes);
            String key = charger.site().isEmpty() ? "charger " + index : "site " + CellText.key(charger.site());
            unlisted.computeIfAbsent(key, unused -> new Site()).add(unit);
            if (!list.chargers().isEmpty()) {
                notes.warn(
                        "Chargers of the log that match no listed station are replayed as stations of their own",
                        charger.label());
            }
            return;
        }
        foundBySite++;
        Unit pool = pool(sites, charger);
        if (pool != null) {
            pool.pooled.add(index);
            if (pool.logged.isEmpty() && pool.equipment().speedClass() == null && pool.pooled.size() == 1) {
                SpeedClasses.settle(pool, logged, list.own(), notes);
            }
            return;
        }
        SpeedClasses.settle(unit, logged, false, notes);
        sites.get(0).units.add(unit);
    }

    /**
     * The listed charger that takes the sessions, where the list has already counted the site's places; null where the
     * log's charger is one more.
     */
    private @Nullable Unit pool(List<Site> sites, LoggedCharger charger) {
        SpeedClass seen = SpeedClasses.shownBy(charger);
        List<Unit> rows = sites.stream()
                .flatMap(site -> site.units.stream())
                .filter(unit -> unit.listed != null)
                .toList();
        boolean listsChargers = rows.stream().anyMatch(unit -> !unit.logged.isEmpty());
        if (listsChargers && !charger.id().isEmpty()) {
            // A row deleted from evac's own list asks how its station would do without that charger.
            Unit sibling = rows.stream()
                    .filter(unit -> list.own() && unit.speedClass == seen)
                    .findFirst()
                    .orElse(null);
            notes.warn(
                    "Chargers of the log that the list lacks "
                            + (sibling == null
                                    ? "are added to their site"
                                    : "add no places, and their sessions stay at their station"),
                    charger.label());
            return sibling;
        }
        List<Unit> counted = rows.stream()
                .filter(unit -> list.own()
                        || unit.equipment().places() != null
                        || (charger.id().isEmpty() && !unit.isOnlyALocation()))
                .sorted(Comparator.comparing(
                        unit -> requireNonNull(unit.listed).service().isRuledOut()))
                .toList();
        boolean sure = charger.labelledClass() != null || seen == SpeedClass.DC;
        return counted.stream()
                .filter(unit -> unit.speedClass == seen)
                .findFirst()
                .or(() -> counted.stream()
                        .filter(unit -> list.own() || !sure || unit.equipment().speedClass() == null)
                        .findFirst())
                .orElse(null);
    }
}
