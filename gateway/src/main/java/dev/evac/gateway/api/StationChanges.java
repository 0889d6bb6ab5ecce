package dev.evac.gateway.api;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.gateway.access.Secrets;
import dev.evac.gateway.link.Dispatcher;
import dev.evac.gateway.link.RowCache;
import dev.evac.gateway.link.ShownPrice;
import dev.evac.gateway.roster.Roster;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.network.Station;
import dev.evac.model.row.StationStatus;
import dev.evac.model.settings.Tariff;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Says which stations have changed since a cursor.
 *
 * <p>A cursor names no time and no gateway, but what its holder has: stations fall into groups by their id, and the
 * cursor is a digest of each group. A gateway that has had a group with that digest knows what has changed in it since.
 * One that has not, as after a restart, gives the whole group. So no clock, lag or restart can hide a change.
 */
final class StationChanges {
    private static final int GROUPS = 32;
    private static final int DIGESTS_KEPT = 1024;

    /** What a station is shown with. {@code places} are those in service. */
    record View(Station station, ShownPrice price, Tariff tariff, int places, int free) {
        /** The end of a normal price changes nothing, so only a surcharge's renewal is news. */
        View news() {
            return price.isSurcharge()
                    ? this
                    : new View(
                            station,
                            new ShownPrice(price.price(), price.normalPrice(), price.stale(), null),
                            tariff,
                            places,
                            free);
        }
    }

    record Changes(List<View> stations, List<String> removed, String cursor) {}

    /** {@code news} is null for a station that was removed. */
    private record Seen(@Nullable View news, long hash, long changedIn) {}

    private static final class Group {
        /** The last round in which it had each digest, oldest first. */
        final Map<Long, Long> rounds = new LinkedHashMap<>();

        long digest;
    }

    private final Dispatcher dispatcher;
    private final Function<View, JsonNode> json;
    private final Map<String, Seen> seen = new HashMap<>();
    private final List<Group> groups = Stream.generate(Group::new).limit(GROUPS).toList();
    private long round;
    private boolean hasHadCursor;

    StationChanges(Dispatcher dispatcher, Function<View, JsonNode> json) {
        this.dispatcher = dispatcher;
        this.json = json;
    }

    static View view(Station station, Roster roster, RowCache rows) {
        StationStatus status = rows.status(station.id());
        int listed = station.capacity().places();
        return new View(
                station,
                rows.price(station),
                roster.settings().zone().tariff(),
                status == null ? listed : status.places(),
                status == null ? listed : status.free());
    }

    /** With no cursor, every station, and none as removed. */
    synchronized Changes since(@Nullable String cursor) {
        LongBuffer held = cursor == null ? null : digestsIn(cursor);
        hasHadCursor |= held != null;
        List<View> views = look();
        Predicate<String> changed = id -> held == null
                || requireNonNull(seen.get(id)).changedIn()
                        > groups.get(groupOf(id)).rounds.getOrDefault(held.get(groupOf(id)), 0L);
        List<String> removed = seen.entrySet().stream()
                .filter(station -> held != null && station.getValue().news() == null)
                .map(Map.Entry::getKey)
                .filter(changed)
                .sorted(Station.ID_ORDER)
                .toList();
        ByteBuffer next = ByteBuffer.allocate(GROUPS * Long.BYTES);
        groups.forEach(group -> next.putLong(group.digest));
        return new Changes(
                views.stream().filter(view -> changed.test(view.station().id())).toList(),
                removed,
                Base64.getUrlEncoder().withoutPadding().encodeToString(next.array()));
    }

    /** Once an app has sent a cursor, keeps up with the digests that other gateways hand out. */
    synchronized void follow() {
        if (hasHadCursor) {
            look();
        }
    }

    private List<View> look() {
        round++;
        Roster roster = dispatcher.roster();
        List<View> views = roster.entries().stream()
                .map(entry -> view(entry.station(), roster, dispatcher.rowCache()))
                .toList();
        views.forEach(view -> note(view.station().id(), view.news()));
        // A station keeps its status for good, so a gateway that never listed it still knows of its removal.
        Stream.concat(
                        seen.keySet().stream(),
                        dispatcher.rowCache().statuses().stream().map(StationStatus::station))
                .filter(id -> roster.station(id) == null)
                .toList()
                .forEach(id -> note(id, null));
        for (Group group : groups) {
            group.rounds.remove(group.digest);
            group.rounds.put(group.digest, round);
            if (group.rounds.size() > DIGESTS_KEPT) {
                group.rounds.remove(group.rounds.keySet().iterator().next());
            }
        }
        return views;
    }

    private void note(String id, @Nullable View news) {
        Seen before = seen.get(id);
        if (before != null && Objects.equals(before.news(), news)) {
            return;
        }
        long hash = Secrets.fingerprint(news == null ? id : json.apply(news).toString());
        seen.put(id, new Seen(news, hash, before != null && before.hash() == hash ? before.changedIn() : round));
        groups.get(groupOf(id)).digest += hash - (before == null ? 0 : before.hash());
    }

    private static int groupOf(String id) {
        return Math.floorMod(id.hashCode(), GROUPS);
    }

    private static LongBuffer digestsIn(String cursor) {
        if (!cursor.matches("[\\w-]{" + (GROUPS * Long.SIZE + 5) / 6 + "}")) {
            throw new BadInputException(
                    "since is not a cursor. Send the cursor of an earlier answer, or leave since out.");
        }
        return ByteBuffer.wrap(Base64.getUrlDecoder().decode(cursor)).asLongBuffer();
    }
}
