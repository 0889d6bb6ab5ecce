package dev.evac.gateway.link;

import static java.util.Objects.requireNonNull;

import dev.evac.gateway.roster.KnownStation;
import dev.evac.gateway.roster.Roster;
import dev.evac.gateway.roster.RosterEntry;
import dev.evac.gateway.roster.StationIdentity;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.network.GridConnection;
import dev.evac.model.network.LoadControl;
import dev.evac.model.network.SupplyLevel;
import dev.evac.model.row.ChargerPlacement;
import dev.evac.model.row.StationStatus;
import dev.evac.model.text.Text;
import dev.evac.schemas.avro.SchemaNames;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Compares a station list with what the zones have. A list that is cut short looks like one that closes most stations,
 * so a large removal waits until it is confirmed.
 */
public final class ListReview {
    // A removal is large if it takes over a quarter of the stations or the chargers, and at least this many.
    private static final int FEWEST_STATIONS = 3;
    private static final int FEWEST_CHARGERS = 10;

    private static final double MOVED_MILES = 1;

    /** What a list would take away. */
    private record Removal(long stations, long ofStations, long chargers, long ofChargers) {
        boolean isLarge() {
            return (stations >= FEWEST_STATIONS && 4 * stations > ofStations)
                    || (chargers >= FEWEST_CHARGERS && 4 * chargers > ofChargers);
        }

        String describe() {
            return "removes " + Text.count(stations) + " of " + Text.counted(ofStations, "station") + " and "
                    + Text.count(chargers) + " of " + Text.counted(ofChargers, "charger");
        }
    }

    /** A list, with the ids of the stations that are known. */
    private record Edit(Collection<KnownStation> known, Roster next, Removal removal) {}

    /** Why the list in the file is not the one in force. One that {@code waits} needs only a confirmation. */
    public record Refusal(long at, boolean waits, String detail) {}

    private final Dispatcher dispatcher;
    private final RowCache rowCache;
    private final List<String> notices = new ArrayList<>();
    private volatile @Nullable Roster waiting;
    private volatile @Nullable Refusal refusal;

    ListReview(Dispatcher dispatcher, MeterRegistry meters) {
        this.dispatcher = dispatcher;
        this.rowCache = dispatcher.rowCache();
        Gauge.builder("evac.list.waiting", () -> waiting == null ? 0 : 1)
                .description("1 while a station list waits for its removals to be confirmed")
                .register(meters);
    }

    /**
     * Takes a list that was read while evac runs.
     *
     * @throws BadInputException if it leaves a price to be guessed, or waits to be confirmed
     */
    public synchronized void offer(Roster read) {
        waiting = null;
        Edit edit = compare(read, true);
        checkPrices(edit.next());
        Removal removal = edit.removal();
        if (removal.isLarge()) {
            waiting = read;
            throw new BadInputException("The new station list " + removal.describe()
                    + ", so it may be cut short. If it is whole, send {\"removed_chargers\": " + removal.chargers()
                    + "} to POST /v1/station-list/confirm, or start evac again.");
        }
        take(edit);
    }

    /** The file has changed again, so what was read from it no longer waits. */
    public void withdraw() {
        waiting = null;
        refusal = null;
    }

    /** Keeps the reason why the file could not be read or taken, until it changes or a list is taken. */
    public void noteRefusal(String detail) {
        refusal = new Refusal(dispatcher.now(), waiting != null, detail);
    }

    public @Nullable Refusal refusal() {
        return refusal;
    }

    /** Takes the list that waits, if it is the one that the caller means. */
    public synchronized void confirm(long removedChargers) throws RefusedException {
        Roster read = waiting;
        if (read == null) {
            throw new RefusedException("no_list_waiting", "No station list waits to be confirmed at this gateway.");
        }
        Edit edit = compare(read, true);
        Removal removal = edit.removal();
        if (removal.chargers() != removedChargers) {
            throw new RefusedException(
                    "other_list_waiting",
                    "The list that waits " + removal.describe() + ". Check it, and confirm that number of chargers.");
        }
        take(edit);
        notices.add("The station list that " + removal.describe() + " is confirmed, and in force.");
    }

    /** Takes the list that waits once its stations have left the zones, by a confirmation at another gateway. */
    public synchronized void follow() {
        Roster read = waiting;
        if (read != null && dispatcher.roster().entries().stream().anyMatch(this::hasLeftInPart)) {
            Edit edit = compare(read, true);
            if (!edit.removal().isLarge()) {
                take(edit);
            }
        }
    }

    /** What the operator should know of the lists that were taken since the last call. */
    public synchronized List<String> takeNotices() {
        List<String> taken = List.copyOf(notices);
        notices.clear();
        return taken;
    }

    /** The list that evac was started with. There is no other to go on with, so a large removal only draws a warning. */
    synchronized Roster first(Roster read) {
        Edit edit = compare(read, false);
        if (edit.removal().isLarge()) {
            notices.add("Warning: The station list " + edit.removal().describe()
                    + " that evac had. If it is cut short, put the whole one back: open sessions are kept.");
        }
        noteMoves(edit);
        notices.addAll(lostLimits(edit.next()));
        return edit.next();
    }

    private Edit compare(Roster read, boolean installed) {
        Collection<KnownStation> known = known(installed);
        Roster next = StationIdentity.keep(read, known);
        return new Edit(known, next, removal(next, known));
    }

    /** Drivers would be billed at a price that nobody has set. */
    private void checkPrices(Roster next) {
        List<String> lost = dispatcher.roster().entries().stream()
                .filter(before -> !before.priceGuessed())
                .map(before -> next.station(before.id()))
                .filter(after -> after != null && after.priceGuessed())
                .map(RosterEntry::id)
                .toList();
        if (!lost.isEmpty()) {
            throw new BadInputException(
                    "The new station list leaves " + Text.counted(lost.size(), "station") + ", such as "
                            + lost.get(0)
                            + ", with no price or with several. Give every station one price above 0, and every row its position, or start evac again with --price.");
        }
    }

    private void take(Edit edit) {
        List<String> lost = lostLimits(edit.next());
        dispatcher.reload(edit.next());
        notices.addAll(lost);
        withdraw();
        noteMoves(edit);
    }

    /** An emptied cell or a misspelt heading is enough to take a site's protection away. */
    private List<String> lostLimits(Roster next) {
        List<String> names = rowCache.power()
                .supplies()
                .filter(status ->
                        status.limitKw() != null && status.changes().isEmpty() && status.control() != LoadControl.OFF)
                .filter(status -> {
                    RosterEntry entry = next.successorOf(status);
                    GridConnection connection = entry == null
                            ? null
                            : requireNonNull(entry.supply()).connection();
                    return connection == null
                            ? status.level() == SupplyLevel.FEEDER
                            : (status.level() == SupplyLevel.FEEDER
                                    ? Double.isInfinite(connection.feederKw())
                                    : connection.limitKw() == null);
                })
                .map(status -> SchemaNames.symbol(status.level()) + " " + status.name())
                .sorted()
                .toList();
        return names.isEmpty()
                ? List.of()
                : List.of("Warning: The station list no longer has the limit of " + names.get(0)
                        + (names.size() == 1 ? "" : " and " + (names.size() - 1) + " more")
                        + ", so evac no longer keeps cars under it. If that is not meant, put it back.");
    }

    private void noteMoves(Edit edit) {
        for (KnownStation before : edit.known()) {
            RosterEntry entry = edit.next().station(before.id());
            double miles = entry == null ? 0 : KnownStation.of(entry).milesTo(before);
            if (miles > MOVED_MILES && Double.isFinite(miles)) {
                notices.add(
                        "Warning: Station " + before.id() + " has moved " + Text.counted(Math.round(miles), "mile")
                                + ", but stays in its zone, and so is priced and offered with its old neighbours. To give it new ones, give it a new id in the column station.");
            }
        }
    }

    /** Every station that the zones have had. This gateway's own list, if it has {@code installed} one, is newer. */
    private Collection<KnownStation> known(boolean installed) {
        Map<String, Set<String>> chargers = rowCache.listedChargers()
                .filter(row -> !row.charger().equals(row.station()))
                .collect(Collectors.groupingBy(
                        ChargerPlacement::station, Collectors.mapping(ChargerPlacement::charger, Collectors.toSet())));
        Map<String, KnownStation> known = new TreeMap<>();
        rowCache.listings().forEach((id, row) -> {
            boolean retired = isRetired(id) || (installed && dispatcher.roster().station(id) == null);
            known.put(id, KnownStation.of(row, chargers.getOrDefault(id, Set.of()), retired));
        });
        if (installed) {
            dispatcher.roster().entries().stream()
                    .filter(entry -> !hasLeftInPart(entry))
                    .forEach(entry -> known.put(entry.id(), KnownStation.of(entry)));
        }
        return known.values();
    }

    private boolean hasLeftInPart(RosterEntry entry) {
        return entry.chargers().stream()
                .map(point -> rowCache.placements(point.id()).values())
                .anyMatch(rows -> !rows.isEmpty() && rows.stream().noneMatch(ChargerPlacement::listed));
    }

    private boolean isRetired(String station) {
        StationStatus status = rowCache.status(station);
        return status != null && status.retired();
    }

    private static Removal removal(Roster next, Collection<KnownStation> known) {
        List<KnownStation> listed =
                known.stream().filter(station -> !station.retired()).toList();
        List<String> chargers = listed.stream()
                .flatMap(
                        station -> station.chargers().isEmpty() ? Stream.of(station.id()) : station.chargers().stream())
                .toList();
        return new Removal(
                listed.stream()
                        .filter(station -> next.station(station.id()) == null)
                        .count(),
                listed.size(),
                chargers.stream()
                        .filter(id -> next.ofCharger(id) == null && next.station(id) == null)
                        .count(),
                chargers.size());
    }
}
