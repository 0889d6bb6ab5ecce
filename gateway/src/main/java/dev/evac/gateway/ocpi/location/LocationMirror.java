package dev.evac.gateway.ocpi.location;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.ocpi.wire.ObjectFolder;
import dev.evac.gateway.ocpi.wire.OcpiException;
import dev.evac.gateway.ocpi.wire.OcpiFields;
import dev.evac.gateway.ocpi.wire.OcpiParty;
import dev.evac.model.text.Text;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The partner's Locations, in memory and on disk. A change is on disk before anything can see it.
 *
 * <p>An EVSE is one charger. Its id is given once, and kept for good: the EVSE's uid, or if another has that, the uid
 * after its party, or after its party and its Location.
 */
public final class LocationMirror {

    private static final int MOST_LOCATIONS = 100_000;
    private static final int MOST_CHARACTERS = 1 << 20;

    /** A station list would take any other uid for an empty cell, or change it. */
    private static final Pattern PLAIN_UID =
            Pattern.compile("(?!(?i:na|n/a|nan|nat|null|none|unknown)$)[A-Za-z0-9][!-~]*");

    private record Stored(ObjectNode location, Map<String, String> chargers) {}

    private final ObjectFolder<Stored> folder;
    private final Clock clock;
    private final Map<String, MirroredLocation> locations = new ConcurrentSkipListMap<>();
    private final Set<String> takenIds = new HashSet<>();
    private final Map<String, Long> pushedNanos = new HashMap<>();
    private final List<Consumer<MirroredLocation>> listeners = new CopyOnWriteArrayList<>();
    private final AtomicLong listingChanges = new AtomicLong();

    private volatile Predicate<String> isEcho = key -> false;

    public LocationMirror(Path path, Clock clock) {
        this.clock = clock;
        folder = new ObjectFolder<>(path, Stored.class, clock);
        folder.forEach(stored -> remember(new MirroredLocation(stored.location(), stored.chargers())));
    }

    public @Nullable MirroredLocation get(OcpiParty party, String id) {
        return locations.get(party.keyOf(id));
    }

    /** In the order of their keys. One that the partner no longer lists stays, with no EVSEs. */
    public Collection<MirroredLocation> all() {
        return Collections.unmodifiableCollection(locations.values());
    }

    /** {@code listener} hears of each change, on the thread that made it, and must not block. */
    public void onChange(Consumer<MirroredLocation> listener) {
        listeners.add(listener);
    }

    /** Keeps out the Locations with such keys, which are evac's own copies coming back. */
    public void passOver(Predicate<String> echoes) {
        isEcho = echoes;
    }

    /** Grows whenever the station list changes, which a status alone does not bring about. */
    public long listingChanges() {
        return listingChanges.get();
    }

    /** The Locations as a station list, one on each line. It is empty if none has a place for a car. */
    public String stationList() {
        return locations.values().stream()
                .map(MirroredLocation::listing)
                .filter(listing -> !listing.isEmpty())
                .map(listing -> listing + "\n")
                .collect(Collectors.joining());
    }

    /**
     * Takes a Location of a page. A push since the page was asked for is newer than the page,
     * even if both are of one second.
     */
    public synchronized void takePulled(ObjectNode sent, long askedNanos) {
        String key = MirroredLocation.keyOf(sent);
        LocationLevel.LOCATION.check(sent, clock.millis());
        MirroredLocation known = locations.get(key);
        Long pushed = pushedNanos.get(key);
        store(LocationLevel.LOCATION.merge(
                known == null ? null : known.json(), sent, pushed == null || pushed - askedNanos < 0));
    }

    /** Takes the EVSEs of a Location that the partner no longer lists, unless it has been pushed since. */
    public synchronized void withdraw(String key, long sinceNanos) {
        Long pushed = pushedNanos.get(key);
        if (pushed == null || pushed - sinceNanos < 0) {
            ObjectNode location = requireNonNull(locations.get(key)).json();
            location.remove(LocationLevel.LOCATION.partsField);
            store(location);
        }
    }

    /** Changes a Location by a push. {@code change} is given a copy, or null for one that is not known. */
    synchronized void push(String key, Function<@Nullable ObjectNode, ObjectNode> change) {
        MirroredLocation known = locations.get(key);
        store(change.apply(known == null ? null : known.json()));
        pushedNanos.put(key, System.nanoTime());
    }

    private void store(ObjectNode location) {
        String key = MirroredLocation.keyOf(location);
        MirroredLocation known = locations.get(key);
        if (known == null ? isEcho.test(key) : known.text().equals(location.toString())) {
            return;
        }
        Map<String, String> chargers = new TreeMap<>(known == null ? Map.of() : known.chargers());
        LocationLevel.LOCATION.partsOf(location).forEach((upper, evse) -> {
            if (!chargers.containsKey(upper)) {
                chargers.put(upper, newId(location, OcpiFields.id(evse, "uid"), chargers.values()));
            }
        });
        MirroredLocation next = new MirroredLocation(location, chargers);
        if (next.text().length() > MOST_CHARACTERS || (known == null && locations.size() >= MOST_LOCATIONS)) {
            throw new OcpiException(
                    200,
                    OcpiException.CLIENT_ERROR,
                    "too_large",
                    "evac keeps up to " + Text.count(MOST_LOCATIONS) + " Locations, of 1 MiB each.");
        }
        // It is read back first, since a part that was pushed alone can be nested too deep within the whole.
        folder.put(key, new Stored(next.json(), chargers));
        remember(next);
        listeners.forEach(listener -> listener.accept(next));
    }

    private void remember(MirroredLocation next) {
        next.chargers().values().forEach(id -> takenIds.add(id.toUpperCase(Locale.ROOT)));
        MirroredLocation before = locations.put(next.key(), next);
        if (!next.listing().equals(before == null ? "" : before.listing())) {
            listingChanges.incrementAndGet();
        }
    }

    private String newId(JsonNode location, String uid, Collection<String> siblings) {
        OcpiParty party = OcpiParty.of(location);
        String longest = party + "*" + OcpiFields.id(location, "id") + "*" + uid;
        return Stream.concat(
                        Stream.of(uid, party + "*" + uid, longest),
                        IntStream.iterate(2, copy -> copy + 1).mapToObj(copy -> longest + "-" + copy))
                .map(id -> id.replaceAll("[^!-~]", "_"))
                .filter(id -> PLAIN_UID.matcher(id).matches()
                        && !takenIds.contains(id.toUpperCase(Locale.ROOT))
                        && siblings.stream().noneMatch(id::equalsIgnoreCase))
                .findFirst()
                .orElseThrow();
    }
}
