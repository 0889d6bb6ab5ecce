package dev.evac.producers.survey;

import static java.util.Objects.requireNonNull;

import dev.evac.model.network.Access;
import dev.evac.model.network.Point;
import dev.evac.producers.cell.CellText;
import dev.evac.producers.column.Notes;
import dev.evac.producers.list.ListedCharger;
import dev.evac.producers.list.ListedSite;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Groups chargers into sites. Those of one operator belong together if they share the list's id for a site, stand
 * close together and share a name or an address, or stand at one position. One with no position joins a site by a name
 * or an address only if no other site has it too. In evac's own list, the id alone counts.
 *
 * <p>The rules apply in that order, each to all chargers before the next, and none joins two stations that a live
 * service has apart.
 */
final class SiteGrouper {
    static final double SAME_NAME_MILES = 0.2;

    /** 20 m: a row of bays, or the error of a phone's position. */
    private static final double SAME_POSITION_MILES = 0.0125;

    private static final Pattern STREET = Pattern.compile("(?i)(?:(st)reet|(r)oa(d)|(ave)nue|(str)a(?:ss|ß)e)\\b");

    private final List<MatchedCharger> chargers;
    private final List<ListedSite> sites;
    private final int[] parent;
    private final Map<Integer, Map<String, ServedStation>> served = new HashMap<>();
    private final Map<Object, Integer> firstWithKey = new HashMap<>();
    private final Nearby<Integer> named = new Nearby<>(SAME_NAME_MILES);
    private final Nearby<Integer> placed = new Nearby<>(SAME_POSITION_MILES);
    private final Map<String, String> keys = new HashMap<>();
    private final Notes notes;

    private SiteGrouper(List<MatchedCharger> chargers, Notes notes) {
        this.chargers = chargers;
        this.notes = notes;
        sites = chargers.stream().map(MatchedCharger::site).toList();
        parent = IntStream.range(0, chargers.size()).toArray();
        for (int i = 0; i < parent.length; i++) {
            ServedStation station = chargers.get(i).served;
            if (station != null) {
                served.put(i, new HashMap<>(Map.of(station.id(), station)));
            }
        }
    }

    static List<SurveyedSite> group(List<MatchedCharger> chargers, boolean own, Notes notes) {
        SiteGrouper grouper = new SiteGrouper(chargers, notes);
        grouper.link(own);
        Map<Integer, SurveyedSite> sites = new LinkedHashMap<>();
        for (int i = 0; i < chargers.size(); i++) {
            sites.computeIfAbsent(grouper.root(i), unused -> new SurveyedSite()).add(chargers.get(i));
        }
        return new ArrayList<>(sites.values());
    }

    private void link(boolean own) {
        // South to north, so that the order of the rows decides nothing, and those with no position last.
        Map<Boolean, List<Integer>> byPosition = IntStream.range(0, parent.length)
                .boxed()
                .sorted(Comparator.comparing(
                        i -> sites.get(i).position(),
                        Comparator.nullsLast(
                                Comparator.comparingDouble(Point::y).thenComparingDouble(Point::x))))
                .collect(Collectors.partitioningBy(i -> sites.get(i).position() != null));
        for (boolean hasPosition : List.of(true, false)) {
            List<Integer> all = requireNonNull(byPosition.get(hasPosition));
            List<Integer> open = all.stream()
                    .filter(i -> !own || sites.get(i).id().isEmpty())
                    .toList();
            all.forEach(i -> byId(i, own));
            open.forEach(this::asServed);
            open.forEach(this::byName);
            open.forEach(i -> byText(i, "address", abbreviated(sites.get(i).address()), company(i)));
            open.forEach(this::byPosition);
        }
    }

    private void byId(int i, boolean own) {
        ListedCharger row = chargers.get(i).listed;
        ListedSite site = sites.get(i);
        if (!site.id().isEmpty()) {
            byKey(i, List.of(site.id().toLowerCase(Locale.ROOT), own ? "" : key(site.operator())));
        } else if (row != null) {
            // The AC and the DC part of one row.
            byKey(i, List.of(row.line(), row.ids(), site));
        }
    }

    /** What a live station has joined stays joined while it shares an id, a name or an address, whoever operates it. */
    private void asServed(int i) {
        ServedStation station = chargers.get(i).formerly;
        ListedSite site = sites.get(i);
        if (station != null
                && (!site.id().isEmpty()
                        || (chargers.get(i).served != null
                                && (site.names().isEmpty()
                                        || site.names().stream()
                                                .map(this::key)
                                                .anyMatch(key(station.name())::equals))))) {
            byKey(i, List.of("served", station.id(), site.id()));
        }
        if (station != null) {
            byText(i, "served", site.address(), station.id());
        }
    }

    private void byName(int i) {
        ListedSite site = sites.get(i);
        if (site.id().isEmpty()) {
            byText(i, "name", site.name(), key(site.operator()));
            chargers.get(i)
                    .logged
                    .forEach(logged -> byText(i, "logged", chargers.get(i).listed == null ? "" : logged.site(), ""));
        }
    }

    private void byKey(int i, Object key) {
        Integer first = firstWithKey.putIfAbsent(key, i);
        if (first != null) {
            join(i, first);
        }
    }

    /** Only the first of a site is compared with, so that a common name does not chain a whole town into one site. */
    private void byText(int i, String kind, String text, Object owner) {
        if (text.isEmpty()) {
            return;
        }
        ListedSite site = sites.get(i);
        Object key = List.of(kind, key(text), owner, key(site.town()));
        if (site.position() == null
                && named.find(key, null).map(this::root).distinct().limit(2).count() > 1) {
            byKey(i, List.of(key, key(site.name()), key(site.address())));
        } else if (named.find(key, site.position()).noneMatch(other -> join(i, other))) {
            named.add(key, site.position(), i);
        }
    }

    private void byPosition(int i) {
        ListedSite site = sites.get(i);
        if (site.position() == null) {
            return;
        }
        Object company = company(i);
        boolean covered = false;
        for (int other : placed.find(company, site.position()).toList()) {
            double miles = Nearby.miles(site.position(), sites.get(other).position());
            boolean apart = root(i) != root(other);
            boolean joined = join(i, other);
            covered |= joined && miles < SAME_POSITION_MILES / 4;
            if (apart
                    && joined
                    && (miles > 0
                            || (!site.address().isEmpty()
                                    && !sites.get(other).address().isEmpty()))) {
                notes.warn(
                        "Chargers of one operator within a few metres of another (up to 20) are taken as one site, though no name or address says so. If they are not, part them in evac's own list",
                        site.names().isEmpty()
                                ? site.position().y() + " " + site.position().x()
                                : site.names().get(0));
            }
        }
        if (!covered) {
            placed.add(company, site.position(), i);
        }
    }

    /** A depot behind a public car park has the same address, and is no help to its drivers. */
    private Object company(int i) {
        ListedCharger row = chargers.get(i).listed;
        return row == null
                ? ""
                : List.of(
                        key(row.site().operator()),
                        row.terms().access() == Access.RESTRICTED,
                        Objects.toString(row.terms().power().connection(), ""));
    }

    private static String abbreviated(String address) {
        return STREET.matcher(address).replaceAll("$1$2$3$4$5");
    }

    private String key(String text) {
        return keys.computeIfAbsent(text, CellText::key);
    }

    /** Whether the two are now one site. */
    private boolean join(int one, int other) {
        int from = root(one);
        int to = root(other);
        if (from != to && served.containsKey(from)) {
            Map<String, ServedStation> moved = requireNonNull(served.get(from));
            if (served.getOrDefault(to, Map.of()).values().stream()
                    .anyMatch(there -> moved.values().stream().anyMatch(there::isApartFrom))) {
                return false;
            }
            served.computeIfAbsent(to, unused -> new HashMap<>()).putAll(moved);
        }
        parent[from] = to;
        return true;
    }

    private int root(int charger) {
        int root = charger;
        while (parent[root] != root) {
            parent[root] = parent[parent[root]];
            root = parent[root];
        }
        return root;
    }
}
