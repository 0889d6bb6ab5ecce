package dev.evac.producers.session;

import static java.util.Objects.requireNonNull;

import dev.evac.model.network.SpeedClass;
import dev.evac.producers.cell.CellText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Groups a log's outlets into chargers, in an order that does not depend on the order of the rows.
 *
 * <p>An id under two site names is one charger whose site was renamed, unless it is a small number or letter, or most
 * such ids are in use under both names over the same weeks: those are numbered site by site.
 */
final class Roster {
    private static final Pattern ORDINAL =
            Pattern.compile("(charger|cp|evse|borne|lader|ladepunkt|unit|ac|dc)?(\\d{1,2}|[a-z])");
    private static final Comparator<Outlet> BY_NAME = Comparator.<Outlet, String>comparing(outlet -> outlet.site)
            .thenComparing(outlet -> outlet.charger)
            .thenComparing(outlet -> outlet.connector);

    private final List<LoggedCharger> chargers = new ArrayList<>();
    private final Map<Outlet, Integer> plugOf = new HashMap<>();
    private final List<Integer> chargerOfPlug = new ArrayList<>();

    Roster(List<Outlet> outlets) {
        Map<String, Map<String, List<Outlet>>> byIdAndSite = new TreeMap<>();
        outlets.stream()
                .sorted(BY_NAME)
                .forEach(outlet -> byIdAndSite
                        .computeIfAbsent(CellText.key(outlet.charger), unused -> new TreeMap<>())
                        .computeIfAbsent(CellText.key(outlet.site), unused -> new ArrayList<>())
                        .add(outlet));
        List<Collection<List<Outlet>>> shared = byIdAndSite.entrySet().stream()
                .filter(entry -> !entry.getKey().isEmpty() && entry.getValue().size() > 1)
                .map(entry -> entry.getValue().values())
                .toList();
        boolean numberedBySite = 2 * shared.stream().filter(Roster::overlap).count() > shared.size();
        byIdAndSite.forEach((id, sites) -> {
            if (id.isEmpty()) {
                sites.values().forEach(this::addByClass);
            } else if (sites.size() > 1
                    && !sites.containsKey("")
                    && (numberedBySite || ORDINAL.matcher(id).matches())) {
                sites.values().forEach(site -> add(site, true));
            } else {
                add(sites.values().stream().flatMap(List::stream).toList(), false);
            }
        });
    }

    private static boolean overlap(Collection<List<Outlet>> sites) {
        List<List<Outlet>> inOrder = sites.stream()
                .sorted(Comparator.comparingLong(Roster::firstStart))
                .toList();
        return IntStream.range(1, inOrder.size())
                .anyMatch(i -> firstStart(inOrder.get(i)) < lastEnd(inOrder.get(i - 1)));
    }

    private void addByClass(List<Outlet> site) {
        Map<String, List<Outlet>> byClass = new TreeMap<>();
        site.forEach(
                outlet -> byClass.computeIfAbsent(String.valueOf(outlet.labelledClass), unused -> new ArrayList<>())
                        .add(outlet));
        byClass.values().forEach(outlets -> add(outlets, false));
    }

    private void add(List<Outlet> outlets, boolean idIsShared) {
        Map<String, List<Outlet>> plugs = new TreeMap<>();
        Ratings ratings = new Ratings();
        for (Outlet outlet : outlets) {
            plugs.computeIfAbsent(CellText.key(outlet.connector), unused -> new ArrayList<>())
                    .add(outlet);
            ratings.addAll(outlet.ratings);
        }
        for (List<Outlet> plug : plugs.values()) {
            plug.forEach(outlet -> plugOf.put(outlet, chargerOfPlug.size()));
            chargerOfPlug.add(chargers.size());
        }
        String id = commonest(outlets, outlet -> outlet.charger.isEmpty() ? null : outlet.charger)
                .orElse("");
        String site = commonest(outlets, outlet -> outlet.site.isEmpty() ? null : outlet.site)
                .orElse("");
        // A rapid charger with an AC socket is a DC charger, even where that socket is the busiest.
        boolean anyDc = outlets.stream().anyMatch(outlet -> outlet.labelledClass == SpeedClass.DC);
        chargers.add(new LoggedCharger(
                id,
                site,
                idIsShared,
                names(id, outlets, outlet -> outlet.chargerNames),
                names(site, outlets, outlet -> outlet.siteNames),
                plugs.size() - (plugs.containsKey("") ? 1 : 0),
                anyDc
                        ? SpeedClass.DC
                        : commonest(outlets, outlet -> outlet.labelledClass).orElse(null),
                commonest(outlets, outlet -> outlet.kw).orElse(null),
                ratings,
                commonest(outlets, outlet -> outlet.position).orElse(null),
                firstStart(outlets),
                lastEnd(outlets)));
    }

    private static List<String> names(String first, List<Outlet> outlets, Function<Outlet, List<String>> names) {
        return Stream.concat(Stream.of(first), outlets.stream().flatMap(outlet -> names.apply(outlet).stream()))
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
    }

    private static <T> Optional<T> commonest(List<Outlet> outlets, Function<Outlet, @Nullable T> value) {
        Map<T, Long> sessions = new LinkedHashMap<>();
        for (Outlet outlet : outlets) {
            T each = value.apply(outlet);
            if (each != null) {
                sessions.merge(each, outlet.sessions, Long::sum);
            }
        }
        return sessions.entrySet().stream().max(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
    }

    private static long firstStart(List<Outlet> outlets) {
        return outlets.stream().mapToLong(outlet -> outlet.firstStart).min().orElseThrow();
    }

    private static long lastEnd(List<Outlet> outlets) {
        return outlets.stream().mapToLong(outlet -> outlet.lastEnd).max().orElseThrow();
    }

    List<LoggedCharger> chargers() {
        return List.copyOf(chargers);
    }

    /** The number of the outlet's charger and connector. */
    int plugOf(Outlet outlet) {
        return requireNonNull(plugOf.get(outlet));
    }

    int[] chargerOfPlug() {
        return chargerOfPlug.stream().mapToInt(Integer::intValue).toArray();
    }
}
