package dev.evac.producers.survey;

import dev.evac.model.network.SpeedClass;
import dev.evac.producers.cell.CellText;
import dev.evac.producers.list.ConnectionBuilder;
import dev.evac.producers.list.ListedPower;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Proposes one connection for each site. An AC and a DC station are one site if they stand at one point, or have one
 * name and stand close together. A connection that the list names stays, and so does a station's own limit.
 */
final class SiteConnections {
    private static final Pattern CLASS_IN_NAME = Pattern.compile("(?i)[-_ ]\\(?(ac|dc)\\)?(?=(-\\d+)?$)");

    private SiteConnections() {}

    /** By station id. {@code power} is what the list says of each. */
    static Map<String, String> propose(List<ChargerGroup> stations, Function<String, ListedPower> power) {
        Map<String, String> proposed = new HashMap<>();
        List<List<ChargerGroup>> sites = new ArrayList<>();
        Nearby<List<ChargerGroup>> alone = new Nearby<>(SiteGrouper.SAME_NAME_MILES);
        for (ChargerGroup station : stations) {
            String named = power.apply(station.id()).connection();
            if (named != null) {
                proposed.put(station.id(), named);
                continue;
            }
            List<Object> keys = Stream.<Object>concat(
                            Stream.of(CellText.key(withoutClass(station.name()))),
                            Stream.ofNullable(station.position()))
                    .toList();
            List<ChargerGroup> site = keys.stream()
                    .flatMap(key -> alone.find(List.of(key, station.speedClass() != SpeedClass.DC), station.position()))
                    .filter(other -> other.size() == 1 && canShare(station, other.get(0), power))
                    .findFirst()
                    .orElseGet(ArrayList::new);
            if (site.isEmpty()) {
                sites.add(site);
                keys.forEach(key ->
                        alone.add(List.of(key, station.speedClass() == SpeedClass.DC), station.position(), site));
            }
            site.add(station);
        }
        Set<String> taken = new HashSet<>(proposed.values());
        Map<String, Long> uses = sites.stream()
                .collect(Collectors.groupingBy(site -> withoutClass(site.get(0).id()), Collectors.counting()));
        for (List<ChargerGroup> site : sites) {
            String stem = withoutClass(site.get(0).id());
            boolean clear = !stem.isEmpty() && Objects.equals(uses.get(stem), 1L);
            String id = ConnectionBuilder.unused(clear ? stem : site.get(0).id(), taken);
            site.forEach(station -> proposed.put(station.id(), id));
        }
        return proposed;
    }

    private static boolean canShare(ChargerGroup one, ChargerGroup other, Function<String, ListedPower> power) {
        return power.apply(one.id()).equals(power.apply(other.id()))
                && Set.of("feeder", "feeder_kw", "feeder_amps", "volts")
                        .containsAll(power.apply(one.id()).byColumn().keySet());
    }

    private static String withoutClass(String name) {
        return CLASS_IN_NAME.matcher(name).replaceFirst("");
    }
}
