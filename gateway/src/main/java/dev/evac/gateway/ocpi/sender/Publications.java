package dev.evac.gateway.ocpi.sender;

import dev.evac.gateway.link.Dispatcher;
import dev.evac.gateway.ocpi.location.LocationMirror;
import dev.evac.gateway.ocpi.location.MirroredLocation;
import dev.evac.gateway.ocpi.wire.ObjectFolder;
import dev.evac.gateway.ocpi.wire.OcpiParty;
import dev.evac.gateway.roster.Roster;
import dev.evac.gateway.roster.RosterEntry;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what is published in step with the partner's Locations and the stations' prices. It is on disk before anything
 * can see it, so ids and {@code last_updated} outlast a restart.
 */
final class Publications {
    /** What a publication was last made from. */
    private record Input(MirroredLocation source, Map<String, StationOffer> offers) {}

    private final Map<String, Publication> bySource = new ConcurrentHashMap<>();

    /** The source of each of evac's copies, by the copy's key. */
    private final Map<String, String> sources = new ConcurrentHashMap<>();

    private final Map<String, Input> inputs = new HashMap<>();
    private final Set<String> warned = new HashSet<>();
    private final ObjectFolder<Publication> folder;
    private final OcpiParty owner;
    private final LocationMirror mirror;
    private final Dispatcher dispatcher;
    private final Consumer<String> warnings;

    Publications(
            ObjectFolder<Publication> folder,
            OcpiParty owner,
            LocationMirror mirror,
            Dispatcher dispatcher,
            Consumer<String> warnings) {
        this.folder = folder;
        this.owner = owner;
        this.mirror = mirror;
        this.dispatcher = dispatcher;
        this.warnings = warnings;
        folder.forEach(this::remember);
    }

    @Nullable
    Publication of(String source) {
        return bySource.get(source);
    }

    /** Oldest first, so that pages stay as they are. No version that it lacks has an earlier time than this call. */
    synchronized List<Publication> all() {
        return bySource.values().stream()
                .sorted(Comparator.comparingLong(Publication::createdAt).thenComparing(Publication::source))
                .toList();
    }

    /** evac's copy with this id. */
    @Nullable
    Publication withId(String id) {
        String source = sources.get(owner.keyOf(id));
        return source == null ? null : bySource.get(source);
    }

    /** Whether a Location that the partner sends is only evac's copy of another, coming back. */
    boolean isEcho(String key) {
        return !sources.getOrDefault(key, key).equals(key);
    }

    /** For one thread. {@code changed} hears of each new version, and whether it has replaced Tariffs. */
    void refresh(BiConsumer<Publication, Boolean> changed) {
        Roster roster = dispatcher.roster();
        for (MirroredLocation source : mirror.all()) {
            Map<String, StationOffer> offers = new HashMap<>();
            Map<String, @Nullable StationOffer> byStation = new HashMap<>();
            for (String charger : source.chargers().values()) {
                RosterEntry entry = roster.ofCharger(charger);
                if (entry == null) {
                    continue;
                }
                StationOffer offer = byStation.computeIfAbsent(
                        entry.id(), id -> StationOffer.of(entry, roster, dispatcher.rowCache()));
                if (offer != null) {
                    offers.put(charger, offer);
                } else {
                    warnOnce(
                            "No OCPI Tariff is published, since the prices are an index or have no currency. Pass --tariffs, or --price and --currency.");
                }
            }
            Input input = new Input(source, offers);
            if (!input.equals(inputs.get(source.key()))) {
                publish(input, changed);
                inputs.put(source.key(), input);
            }
        }
    }

    private synchronized void publish(Input input, BiConsumer<Publication, Boolean> changed) {
        MirroredLocation source = input.source();
        Publication before = bySource.get(source.key());
        Publication next = Publication.next(
                before,
                source,
                input.offers(),
                owner,
                before == null ? freeId(source) : before.location().id(),
                dispatcher.now());
        if (next == null) {
            return;
        }
        next.stations()
                .forEach(pair -> warnOfRest(
                        pair.normal().json().at("/tariff_alt_text/0/text").asText()));
        if (!next.equals(before)) {
            folder.put(source.key(), next);
            remember(next);
            changed.accept(next, before != null && !before.stations().equals(next.stations()));
        }
    }

    /** A copy keeps its source's id, unless that of another party's Location would then be the same. */
    private String freeId(MirroredLocation source) {
        String id = source.json().path("id").asText();
        MirroredLocation own = mirror.get(owner, id);
        boolean taken = sources.containsKey(owner.keyOf(id))
                || (own != null && !own.key().equals(source.key()));
        return taken ? Publication.shortId(source.key()) : id;
    }

    private void remember(Publication publication) {
        sources.put(owner.keyOf(publication.location().id()), publication.source());
        bySource.put(publication.source(), publication);
    }

    private void warnOfRest(String words) {
        if (!words.isEmpty()) {
            warnOnce(
                    "OCPI cannot express this, so it is published only in words, and a roaming bill can be lower than evac's: "
                            + words);
        }
    }

    private void warnOnce(String warning) {
        if (warned.add(warning)) {
            warnings.accept(warning);
        }
    }
}
