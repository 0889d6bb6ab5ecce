package dev.evac.producers.survey;

import static java.util.Objects.requireNonNull;

import dev.evac.model.network.SpeedClass;
import dev.evac.model.text.Text;
import dev.evac.producers.cell.CellText;
import dev.evac.producers.column.Notes;
import dev.evac.producers.list.ListedCharger;
import dev.evac.producers.list.StationList;
import dev.evac.producers.session.LoggedCharger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Matches each charger of the session log with the station list: by its id, or else by its site's name or address. A
 * charger may match nothing.
 */
final class ChargerMatcher {
    private final List<LoggedCharger> logged;
    private final StationList list;
    private final Notes notes;
    private final Map<String, List<MatchedCharger>> byId = new HashMap<>();
    private final Map<String, Set<SurveyedSite>> byName = new HashMap<>();
    private final Map<String, Set<SurveyedSite>> byRowId = new HashMap<>();
    private final List<MatchedCharger> unlisted = new ArrayList<>();
    private int foundBySite;

    ChargerMatcher(List<LoggedCharger> logged, StationList list, Notes notes) {
        this.logged = logged;
        this.list = list;
        this.notes = notes;
    }

    /** All sites, with every charger of the log in one {@link MatchedCharger}, whose class is settled. */
    List<SurveyedSite> sites(Collection<ServedStation> served) {
        ServedStations live = new ServedStations(served);
        List<MatchedCharger> matchedChargers =
                list.chargers().stream().map(MatchedCharger::new).toList();
        for (MatchedCharger matched : matchedChargers) {
            ListedCharger row = requireNonNull(matched.listed);
            if (!served.isEmpty() && !(list.own() && !row.site().id().isEmpty())) {
                live.find(matched, row);
            }
            // In evac's list, only a row that names a charger can be one of the log's.
            if (!logged.isEmpty() && (!list.own() || !row.id().isEmpty())) {
                row.ids().stream()
                        .map(CellText::key)
                        .distinct()
                        .forEach(id -> byId.computeIfAbsent(id, unused -> new ArrayList<>(1))
                                .add(matched));
            }
        }
        List<LoggedCharger> rest = new ArrayList<>();
        for (LoggedCharger charger : logged) {
            MatchedCharger matched = findById(charger);
            (matched == null ? rest : matched.logged).add(charger);
        }
        int foundById = logged.size() - rest.size();
        List<SurveyedSite> sites = SiteGrouper.group(matchedChargers, list.own(), notes);
        matchedChargers.forEach(matched -> SpeedClasses.settle(matched, list.own(), notes));
        if (!rest.isEmpty()) {
            sites.forEach(this::index);
        }
        rest.forEach(this::placeBySite);
        sites.addAll(SiteGrouper.group(unlisted, false, notes));
        for (SurveyedSite site : sites) {
            if (site.hasSessions() && !list.own()) {
                site.matchedChargers.removeIf(MatchedCharger::isOnlyALocation);
            }
        }
        if (!list.chargers().isEmpty() && !logged.isEmpty()) {
            notes.read("Of the log's " + Text.counted(logged.size(), "charger") + ", the list has " + foundById
                    + " by id and " + foundBySite + " by site.");
            if (foundById + foundBySite == 0) {
                notes.warn(
                        "The station list shares no charger id, site name or address with the log. Pass --column or --station-column to name the columns that they have in common.");
            }
        }
        return sites;
    }

    private @Nullable MatchedCharger findById(LoggedCharger charger) {
        Set<String> siteKeys = charger.siteNames().stream().map(CellText::key).collect(Collectors.toSet());
        // A live service gives a row with places of both classes an id for each.
        List<String> ids = Stream.concat(
                        charger.ids().stream(), Stream.of(charger.id().replaceFirst("-(ac|dc)$", "")))
                .filter(id -> !id.isEmpty())
                .distinct()
                .toList();
        for (String id : ids) {
            List<MatchedCharger> all = byId.getOrDefault(CellText.key(id), List.of());
            List<MatchedCharger> here = all.stream()
                    .filter(matched -> requireNonNull(matched.listed).site().names().stream()
                            .map(CellText::key)
                            .anyMatch(siteKeys::contains))
                    .toList();
            // A bare "id" of 1 or 2 is as likely a row number as a charger.
            List<MatchedCharger> likely = !here.isEmpty() || charger.idIsShared()
                    ? here
                    : all.stream()
                            .filter(matched ->
                                    !requireNonNull(matched.listed).id().isEmpty()
                                            || siteKeys.isEmpty()
                                            || id.length() > 3)
                            .toList();
            if (!likely.isEmpty()) {
                SpeedClass seen = SpeedClasses.shownBy(charger);
                return likely.stream()
                        .filter(matched -> matched.equipment().speedClass() == seen)
                        .findFirst()
                        .orElse(likely.get(0));
            }
        }
        return null;
    }

    private void index(SurveyedSite site) {
        for (MatchedCharger matched : site.matchedChargers) {
            ListedCharger row = requireNonNull(matched.listed);
            Stream.of(
                            row.site().names().stream(),
                            matched.logged.stream().map(LoggedCharger::site),
                            Stream.ofNullable(matched.served).map(ServedStation::id))
                    .flatMap(Function.identity())
                    .filter(name -> !name.isEmpty())
                    .forEach(name -> byName.computeIfAbsent(CellText.key(name), unused -> new LinkedHashSet<>())
                            .add(site));
            row.ids()
                    .forEach(id -> byRowId.computeIfAbsent(CellText.key(id), unused -> new LinkedHashSet<>())
                            .add(site));
        }
    }

    /** The sites that a name stands for. Several are one place only in evac's list, which has a station for each class. */
    private List<SurveyedSite> findSites(LoggedCharger charger) {
        List<Set<SurveyedSite>> matches = new ArrayList<>();
        Stream.concat(charger.siteNames().stream(), charger.ids().stream())
                .forEach(name -> matches.add(byName.getOrDefault(CellText.key(name), Set.of())));
        charger.siteNames().forEach(name -> matches.add(byRowId.getOrDefault(CellText.key(name), Set.of())));
        // The name without its town, or an id of evac's without its class.
        charger.siteNames()
                .forEach(name ->
                        matches.add(byName.getOrDefault(CellText.key(name.split(",|-(ac|dc)$", -1)[0]), Set.of())));
        return matches.stream()
                .filter(sites -> sites.size() == 1 || (list.own() && !sites.isEmpty()))
                .findFirst()
                .map(List::copyOf)
                .orElse(List.of());
    }

    private void placeBySite(LoggedCharger charger) {
        MatchedCharger matched = new MatchedCharger(null);
        matched.logged.add(charger);
        List<SurveyedSite> sites = findSites(charger);
        if (sites.isEmpty()) {
            SpeedClasses.settle(matched, false, notes);
            unlisted.add(matched);
            if (!list.chargers().isEmpty()) {
                notes.warn(
                        "Chargers of the log that match no listed station are replayed as stations of their own",
                        charger.label());
            }
            return;
        }
        foundBySite++;
        MatchedCharger pool = pool(sites, charger);
        if (pool != null) {
            pool.pooled.add(charger);
            if (pool.logged.isEmpty() && pool.equipment().speedClass() == null && pool.pooled.size() == 1) {
                SpeedClasses.settle(pool, list.own(), notes);
            }
            return;
        }
        SpeedClasses.settle(matched, false, notes);
        sites.get(0).matchedChargers.add(matched);
    }

    /**
     * The listed charger that takes the sessions, where the list has already counted the site's places; null where the
     * log's charger is one more.
     */
    private @Nullable MatchedCharger pool(List<SurveyedSite> sites, LoggedCharger charger) {
        SpeedClass seen = SpeedClasses.shownBy(charger);
        List<MatchedCharger> rows = sites.stream()
                .flatMap(site -> site.matchedChargers.stream())
                .filter(matched -> matched.listed != null)
                .toList();
        boolean listsChargers = rows.stream().anyMatch(matched -> !matched.logged.isEmpty());
        if (listsChargers && !charger.id().isEmpty()) {
            // A row deleted from evac's own list asks how its station would do without that charger.
            MatchedCharger sibling = rows.stream()
                    .filter(matched -> list.own() && matched.speedClass == seen)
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
        List<MatchedCharger> counted = rows.stream()
                .filter(matched -> list.own()
                        || matched.equipment().places() != null
                        || (charger.id().isEmpty() && !matched.isOnlyALocation()))
                .sorted(Comparator.comparing(
                        matched -> requireNonNull(matched.listed).service().isRuledOut()))
                .toList();
        boolean sure = charger.labelledClass() != null || seen == SpeedClass.DC;
        return counted.stream()
                .filter(matched -> matched.speedClass == seen)
                .findFirst()
                .or(() -> counted.stream()
                        .filter(matched ->
                                list.own() || !sure || matched.equipment().speedClass() == null)
                        .findFirst())
                .orElse(null);
    }
}
