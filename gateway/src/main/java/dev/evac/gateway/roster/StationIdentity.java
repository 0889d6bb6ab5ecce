package dev.evac.gateway.roster;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Lets a station keep the id that it was first served under. Where a list has no ids, evac makes them from names, and
 * a new namesake or a corrected name would otherwise hand one site's settings and history to another.
 */
public final class StationIdentity {
    private static final double SAME_SITE_MILES = 0.2;

    /** Two stations of one class, or one id, are the same if they share a key, and stand within these miles. */
    private record Sign(Function<KnownStation, Stream<List<?>>> keys, double miles) {}

    /** Surest first. */
    private static final List<Sign> SIGNS = List.of(
            new Sign(one -> one.chargers().stream().map(charger -> List.of(one.name(), charger)), 0),
            new Sign(one -> Stream.of(List.of(one.name(), String.valueOf(one.position()), one.places())), 0),
            new Sign(one -> Stream.of(List.of(one.name(), String.valueOf(one.position()))), 0),
            new Sign(one -> Stream.of(List.of(one.name())), SAME_SITE_MILES),
            new Sign(one -> Stream.ofNullable(one.position()).map(List::of), 0),
            new Sign(one -> one.chargers().stream().map(List::of), Double.POSITIVE_INFINITY),
            new Sign(one -> one.retired() ? Stream.empty() : Stream.of(List.of(one.id())), Double.POSITIVE_INFINITY));

    private StationIdentity() {}

    /** The roster, with a known station's id wherever evac made one, and no known id for a station that is new. */
    public static Roster keep(Roster afresh, Collection<KnownStation> known) {
        Roster read = afresh.keeping(
                known.stream().filter(station -> !station.retired()).toList());
        Map<String, KnownStation> unclaimed = new TreeMap<>();
        known.forEach(station -> unclaimed.put(station.id(), station));
        Set<String> taken = new HashSet<>(unclaimed.keySet());
        List<RosterEntry> entries = new ArrayList<>();
        Map<String, RosterEntry> open = new LinkedHashMap<>();
        for (RosterEntry entry : read.entries()) {
            if (entry.idListed()) {
                unclaimed.remove(entry.id());
                taken.add(entry.id());
                entries.add(entry);
            } else {
                open.put(entry.id(), entry);
            }
        }
        for (Sign sign : SIGNS) {
            Map<List<?>, List<KnownStation>> byKey = new HashMap<>();
            for (KnownStation station : unclaimed.values()) {
                sign.keys()
                        .apply(station)
                        .forEach(key -> byKey.computeIfAbsent(key, unused -> new ArrayList<>())
                                .add(station));
            }
            for (RosterEntry entry : List.copyOf(open.values())) {
                KnownStation listed = KnownStation.of(entry);
                sign.keys()
                        .apply(listed)
                        .flatMap(key -> byKey.getOrDefault(key, List.of()).stream())
                        .filter(station -> unclaimed.containsKey(station.id())
                                && (station.speedClass() == listed.speedClass()
                                        || station.id().equals(listed.id()))
                                && station.milesTo(listed) <= sign.miles())
                        .min(Comparator.comparingDouble(listed::milesTo)
                                .thenComparing(KnownStation::retired)
                                .thenComparing(station -> !station.id().equals(listed.id()))
                                .thenComparing(KnownStation::id))
                        .ifPresent(station -> {
                            unclaimed.remove(station.id());
                            open.remove(entry.id());
                            entries.add(entry.withId(station.id()));
                        });
            }
        }
        for (RosterEntry entry : open.values()) {
            String id = entry.id();
            for (int copy = 2; !taken.add(id); copy++) {
                id = entry.id() + "-" + copy;
            }
            entries.add(entry.withId(id));
        }
        return new Roster(entries, read.settings(), read.control());
    }
}
