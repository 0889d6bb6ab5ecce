package dev.evac.producers.survey;

import dev.evac.model.network.SpeedClass;
import dev.evac.producers.list.ListedCharger;
import dev.evac.producers.list.ListedSite;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Finds the station that a live service already has for a row of its list. */
final class ServedStations {
    private final Nearby<ServedStation> byName = new Nearby<>(SiteGrouper.SAME_NAME_MILES);
    private final Map<String, ServedStation> byCharger = new HashMap<>();

    /** Where namesakes stand at one point and their chargers are not known, each site id takes one of them. */
    private final Map<String, String> siteIds = new HashMap<>();

    ServedStations(Collection<ServedStation> stations) {
        for (ServedStation station : stations) {
            byName.add(station.name(), station.position(), station);
            station.chargers().forEach(charger -> byCharger.put(charger, station));
        }
    }

    /** Notes the station that the row is part of, by its charger or its name. */
    void find(MatchedCharger matched, ListedCharger row) {
        ListedSite site = row.site();
        SpeedClass speedClass = Objects.requireNonNullElse(row.equipment().speedClass(), SpeedClass.AC);
        ServedStation home = row.ids().stream()
                .flatMap(id -> Stream.of(id + "-" + speedClass.name().toLowerCase(Locale.ROOT), id))
                .map(byCharger::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        List<String> names = Stream.of(site.names(), row.ids(), List.of(SiteSplitter.UNNAMED))
                .flatMap(List::stream)
                .toList();
        // Namesakes differ by the tag that a site id or an address gave them.
        String tag = SiteSplitter.tagOf(site.id().isEmpty() ? site.address() : site.id());
        ServedStation named = names.stream()
                .flatMap(name -> byName
                        .find(name, site.position())
                        .filter(station -> (site.position() != null && !name.equals(SiteSplitter.UNNAMED))
                                || Objects.equals(station.position(), site.position()))
                        .min(Comparator.<ServedStation, Boolean>comparing(station -> station.speedClass() != speedClass)
                                .thenComparing(station -> !station.id().endsWith(tag))
                                .thenComparingDouble(station -> Nearby.miles(station.position(), site.position()))
                                .thenComparing(station -> !siteIds.getOrDefault(station.id(), site.id())
                                        .equals(site.id()))
                                .thenComparing(ServedStation::id))
                        .stream())
                .findFirst()
                .orElse(null);
        // A row that has taken a neighbour's name, or stands elsewhere, was moved on purpose.
        boolean near = home != null
                && (home.position() == null
                        || (site.position() != null
                                && Nearby.miles(home.position(), site.position()) <= SiteGrouper.SAME_NAME_MILES));
        boolean stays = home != null
                && (names.contains(home.name())
                        ? near || !site.id().isEmpty()
                        : near
                                && home.position() != null
                                && (named == null || !site.id().isEmpty()));
        matched.served = stays ? home : named;
        if (matched.served != null) {
            siteIds.putIfAbsent(matched.served.id(), site.id());
        }
        matched.formerly = matched.served != null ? matched.served : home;
    }
}
