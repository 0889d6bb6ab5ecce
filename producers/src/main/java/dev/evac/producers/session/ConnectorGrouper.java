package dev.evac.producers.session;

import dev.evac.model.network.SpeedClass;
import dev.evac.producers.cell.CellText;
import dev.evac.producers.cell.ChargerLabels;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Groups a log's connectors into chargers, in an order that does not depend on the order of the rows.
 *
 * <p>An id under two site names is one charger whose site was renamed, unless it is a small number or letter, or most
 * such ids are in use under both names over the same weeks: those are numbered site by site.
 */
final class ConnectorGrouper {
    private static final Pattern ORDINAL =
            Pattern.compile("(charger|cp|evse|borne|lader|ladepunkt|unit|ac|dc)?(0?\\d|[a-z])");
    /** Among fewer sessions, a real connector may well have just one. */
    private static final int FEWEST_TO_DOUBT_A_PLUG = 10;

    private static final Comparator<LoggedConnector> BY_NAME = Comparator.<LoggedConnector, String>comparing(
                    logged -> logged.site)
            .thenComparing(logged -> logged.charger)
            .thenComparing(logged -> logged.connector);

    private final List<LoggedCharger> chargers = new ArrayList<>();
    private final List<Integer> chargerOfPlug = new ArrayList<>();

    ConnectorGrouper(List<LoggedConnector> connectors) {
        Map<String, Map<String, List<LoggedConnector>>> byIdAndSite = new TreeMap<>();
        groups(connectors.stream().sorted(BY_NAME).toList(), logged -> CellText.key(logged.charger))
                .forEach((id, same) -> byIdAndSite.put(id, groups(same, logged -> CellText.key(logged.site))));
        List<Collection<List<LoggedConnector>>> shared = byIdAndSite.entrySet().stream()
                .filter(entry -> !entry.getKey().isEmpty() && entry.getValue().size() > 1)
                .<Collection<List<LoggedConnector>>>map(
                        entry -> withoutOdd(entry.getValue().values()))
                .filter(sites -> sites.size() > 1)
                .toList();
        boolean numberedBySite =
                2 * shared.stream().filter(ConnectorGrouper::overlap).count() > shared.size();
        byIdAndSite.forEach((id, sites) -> {
            if (id.isEmpty()) {
                sites.values().forEach(this::addByClass);
            } else if (sites.size() > 1
                    && !sites.containsKey("")
                    && (numberedBySite || isOrdinal(id) || hasMoved(sites.values()))) {
                sites.values().forEach(site -> add(site, true));
            } else {
                add(sites.values().stream().flatMap(List::stream).toList(), false);
            }
        });
    }

    /** Whether a name only counts, as "2" or "Charger B" does. */
    static boolean isOrdinal(String name) {
        return ORDINAL.matcher(CellText.key(name)).matches();
    }

    /** In evac's own results a station keeps its id, so a charger under two has moved, and its sessions have not. */
    private static boolean hasMoved(Collection<List<LoggedConnector>> sites) {
        return sites.stream().flatMap(List::stream).allMatch(logged -> logged.siteIsSure);
    }

    private static List<List<LoggedConnector>> withoutOdd(Collection<List<LoggedConnector>> sites) {
        long all = sites.stream().mapToLong(ConnectorGrouper::sessions).sum();
        return sites.stream().filter(site -> !OddRows.are(sessions(site), all)).toList();
    }

    private static boolean overlap(Collection<List<LoggedConnector>> sites) {
        List<List<LoggedConnector>> inOrder = sites.stream()
                .sorted(Comparator.comparingLong(ConnectorGrouper::firstStart))
                .toList();
        return IntStream.range(1, inOrder.size())
                .anyMatch(i -> firstStart(inOrder.get(i)) < lastEnd(inOrder.get(i - 1)));
    }

    /** Plug types change from session to session, so all that they tell apart is a site's DC from its AC. */
    private void addByClass(List<LoggedConnector> site) {
        Set<String> dcPlugs = site.stream()
                .filter(logged -> logged.labelledClass == SpeedClass.DC && !logged.connector.isEmpty())
                .map(logged -> logged.connector)
                .collect(Collectors.toSet());
        boolean labelled = site.stream().anyMatch(logged -> logged.labelledClass != null);
        Collection<List<LoggedConnector>> parts = groups(
                        site,
                        logged -> String.valueOf(
                                logged.labelledClass != null
                                        ? logged.labelledClass == SpeedClass.DC
                                        : labelled && (dcPlugs.contains(logged.connector) || logged.ratings.areFast())))
                .values();
        boolean odd =
                parts.stream().anyMatch(part -> OddRows.are(sessions(part), sessions(site)) && sessions(part) == 1);
        (odd ? List.of(site) : parts).forEach(connectors -> add(connectors, false));
    }

    private static long sessions(List<LoggedConnector> connectors) {
        return connectors.stream().mapToLong(logged -> logged.sessions).sum();
    }

    private void add(List<LoggedConnector> connectors, boolean idIsShared) {
        Map<String, List<LoggedConnector>> plugs = groups(connectors, logged -> CellText.key(logged.connector));
        PowerRatings ratings = new PowerRatings();
        connectors.forEach(logged -> ratings.addAll(logged.ratings));
        for (List<LoggedConnector> plug : plugs.values()) {
            plug.forEach(logged -> logged.plug = chargerOfPlug.size());
            chargerOfPlug.add(chargers.size());
        }
        String id = commonest(connectors, logged -> logged.charger.isEmpty() ? null : logged.charger)
                .orElse("");
        String site = commonest(connectors, logged -> logged.site.isEmpty() ? null : logged.site)
                .orElse("");
        // A rapid charger with an AC socket is a DC charger, even where that socket is the busiest.
        long all = sessions(connectors);
        long dc = sessions(connectors.stream()
                .filter(logged -> logged.labelledClass == SpeedClass.DC)
                .toList());
        boolean isDc = dc > 0 && !OddRows.are(dc, all);
        long named = plugs.entrySet().stream()
                .filter(plug -> !plug.getKey().isEmpty()
                        && !ChargerLabels.isPlugType(plug.getValue().get(0).connector))
                // In OCPP, connector 0 is the charger itself, and has the tries at which no plug was chosen.
                .filter(plug -> !plug.getKey().equals("0")
                        || ratings.sessions() == 0
                        || plug.getValue().stream().anyMatch(logged -> logged.ratings.sessions() > 0))
                .filter(plug -> sessions(plug.getValue()) > 1 || all < FEWEST_TO_DOUBT_A_PLUG)
                .count();
        chargers.add(new LoggedCharger(
                chargers.size(),
                id,
                site,
                idIsShared,
                names(id, connectors, logged -> logged.chargerNames),
                names(site, connectors, logged -> logged.siteNames),
                commonest(connectors, logged -> logged.address.isEmpty() ? null : logged.address)
                        .orElse(""),
                all,
                (int) named,
                isDc
                        ? SpeedClass.DC
                        : commonest(connectors, logged -> logged.labelledClass == SpeedClass.AC ? SpeedClass.AC : null)
                                .orElse(null),
                commonest(connectors, logged -> logged.kw).orElse(null),
                ratings,
                commonest(connectors, logged -> logged.position).orElse(null),
                firstStart(connectors),
                lastEnd(connectors)));
    }

    private static Map<String, List<LoggedConnector>> groups(
            List<LoggedConnector> connectors, Function<LoggedConnector, String> key) {
        return connectors.stream().collect(Collectors.groupingBy(key, TreeMap::new, Collectors.toList()));
    }

    private static List<String> names(
            String first, List<LoggedConnector> connectors, Function<LoggedConnector, List<String>> names) {
        return Stream.concat(Stream.of(first), connectors.stream().flatMap(logged -> names.apply(logged).stream()))
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
    }

    private static <T> Optional<T> commonest(
            List<LoggedConnector> connectors, Function<LoggedConnector, @Nullable T> value) {
        Map<T, Long> sessions = new LinkedHashMap<>();
        for (LoggedConnector logged : connectors) {
            T each = value.apply(logged);
            if (each != null) {
                sessions.merge(each, logged.sessions, Long::sum);
            }
        }
        return sessions.entrySet().stream().max(Map.Entry.comparingByValue()).map(Map.Entry::getKey);
    }

    private static long firstStart(List<LoggedConnector> connectors) {
        return connectors.stream().mapToLong(logged -> logged.firstStart).min().orElseThrow();
    }

    private static long lastEnd(List<LoggedConnector> connectors) {
        return connectors.stream().mapToLong(logged -> logged.lastEnd).max().orElseThrow();
    }

    List<LoggedCharger> chargers() {
        return List.copyOf(chargers);
    }

    int[] chargerOfPlug() {
        return chargerOfPlug.stream().mapToInt(Integer::intValue).toArray();
    }
}
