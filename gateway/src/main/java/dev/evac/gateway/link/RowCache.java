package dev.evac.gateway.link;

import dev.evac.gateway.session.SessionLookup;
import dev.evac.model.billing.Charges;
import dev.evac.model.event.Event;
import dev.evac.model.network.ChargingTariff;
import dev.evac.model.network.PriceSchedule;
import dev.evac.model.network.Station;
import dev.evac.model.row.Booking;
import dev.evac.model.row.ChargerPlacement;
import dev.evac.model.row.ListedStation;
import dev.evac.model.row.PriceChange;
import dev.evac.model.row.QuotedOffer;
import dev.evac.model.row.Row;
import dev.evac.model.row.StationStatus;
import dev.evac.schemas.topic.LastHeartbeat;
import dev.evac.schemas.topic.Reject;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The newest rows that the zones have committed, in memory. One thread writes it, and any may read. */
public final class RowCache {
    private final Map<String, StationStatus> statuses = new ConcurrentHashMap<>();
    private final Map<String, ListedStation> listings = new ConcurrentHashMap<>();
    private final Map<String, Map<String, ChargerPlacement>> placements = new ConcurrentHashMap<>();
    private final Map<String, Map<String, Long>> heartbeats = new ConcurrentHashMap<>();
    private final Map<String, Long> zoneClocks = new ConcurrentHashMap<>();
    private final Map<String, Long> rejectCounts = new ConcurrentHashMap<>();
    private final RecentItems<Reject> rejects = new RecentItems<>(RejectsByReason.OLDEST_FIRST);
    private final RejectsByReason rejectsByReason = new RejectsByReason();
    private final RecentItems<PriceChange> priceChanges =
            new RecentItems<>(Comparator.comparingLong(PriceChange::changedAt));
    private final RecentItems<Booking> reroutes = new RecentItems<>(Comparator.comparingLong(Booking::acceptedAt));
    private final StationHistory history = new StationHistory();
    private final PowerRows power = new PowerRows();
    private final SessionLookup sessions = new SessionLookup(statuses.values());
    private final QuoteCache quotes;
    private final MeterRegistry meters;
    private final Clock clock;
    private volatile @Nullable StationStatus newest;

    public RowCache(Clock clock, MeterRegistry meters) {
        this.clock = clock;
        this.meters = meters;
        quotes = new QuoteCache(clock);
    }

    public QuoteCache quotes() {
        return quotes;
    }

    public SessionLookup sessions() {
        return sessions;
    }

    public PowerRows power() {
        return power;
    }

    public StationHistory history() {
        return history;
    }

    public void take(Row row) {
        history.take(row);
        if (row instanceof StationStatus status) {
            statuses.put(status.station(), status);
            zoneClocks.merge(status.zone(), status.postedAt(), Math::max);
            StationStatus before = newest;
            if (!status.retired() && (before == null || status.postedAt() >= before.postedAt())) {
                newest = status;
            }
        } else if (row instanceof ListedStation listing) {
            listings.put(listing.station(), listing);
        } else if (row instanceof ChargerPlacement placement) {
            placements
                    .computeIfAbsent(placement.charger(), charger -> new ConcurrentHashMap<>())
                    .put(placement.zone(), placement);
        } else if (row instanceof QuotedOffer offer) {
            quotes.take(offer);
        } else if (row instanceof Booking booking) {
            if (quotes.take(booking) && booking.routed()) {
                reroutes.add(booking);
            }
        } else if (row instanceof PriceChange change && change.sequence() > 0) {
            priceChanges.add(change);
        }
        power.take(row);
    }

    /** Takes a reject, and the event in it if that could be read. */
    public void take(Reject reject, @Nullable Event refused) {
        rejects.add(reject);
        rejectsByReason.add(reject);
        rejectCounts.merge(reject.reason(), 1L, Long::sum);
        meters.counter("evac.rejects", "reason", reject.reason()).increment();
        if (refused != null) {
            quotes.refuse(refused, reject);
        }
    }

    public @Nullable StationStatus status(String station) {
        return statuses.get(station);
    }

    /** When the station's newest report was received, which its zone does not know of steady heartbeats. */
    public @Nullable Long heardAt(StationStatus status) {
        return Stream.concat(
                        Stream.ofNullable(status.heardAt()),
                        heartbeats.getOrDefault(status.station(), Map.of()).values().stream())
                .max(Long::compare)
                .orElse(null);
    }

    @Nullable
    Long lastHeartbeat(String station, String charger) {
        return heartbeats.getOrDefault(station, Map.of()).get(charger);
    }

    /** Any thread may call it. */
    public void take(LastHeartbeat heartbeat) {
        heartbeats
                .computeIfAbsent(heartbeat.station(), station -> new ConcurrentHashMap<>())
                .merge(heartbeat.charger(), heartbeat.heardAt(), Math::max);
    }

    /** Retired stations too. */
    public Collection<StationStatus> statuses() {
        return Collections.unmodifiableCollection(statuses.values());
    }

    /** The time up to which a zone has shown that it has taken its events. */
    long clockOf(String zone) {
        return zoneClocks.getOrDefault(zone, Long.MIN_VALUE);
    }

    /** Every station that was ever listed, by its id. */
    Map<String, ListedStation> listings() {
        return Collections.unmodifiableMap(listings);
    }

    /** What each zone that has had the charger says of it, by zone. */
    Map<String, ChargerPlacement> placements(String charger) {
        return placements.getOrDefault(charger, Map.of());
    }

    /** The chargers that zones list. */
    Stream<ChargerPlacement> listedChargers() {
        return placements.values().stream()
                .flatMap(byZone -> byZone.values().stream())
                .filter(ChargerPlacement::listed);
    }

    /** Whether the station's zone has renewed its price in time. */
    public boolean isCurrent(String station) {
        StationStatus status = statuses.get(station);
        return status != null && clock.millis() <= status.validUntil();
    }

    /** A surcharge that nothing renews runs out here, by the gateway's own clock. */
    public ShownPrice price(Station station) {
        StationStatus status = statuses.get(station.id());
        long now = clock.millis();
        PriceSchedule schedule = PriceSchedule.of(station);
        double normal = schedule.priceAt(now);
        if (status == null || now > status.validUntil()) {
            return new ShownPrice(normal, normal, true, null);
        }
        // A bill changes band on the minute, and a zone says so only at its next tick.
        ChargingTariff tariff = station.terms().tariff();
        return tariff != null && status.postedAt() < now && schedule.priceAt(status.postedAt()) != normal
                ? new ShownPrice(
                        Charges.moved(tariff, status.price(), status.normalPrice(), normal),
                        normal,
                        status.stale(),
                        status.validUntil())
                : new ShownPrice(status.price(), status.normalPrice(), status.stale(), status.validUntil());
    }

    /** The settings that were changed while evac ran. */
    public Map<String, String> overrides() {
        StationStatus status = newest;
        return status == null ? Map.of() : status.overrides();
    }

    public Map<String, Long> rejectCounts() {
        return new TreeMap<>(rejectCounts);
    }

    public List<Reject> rejects() {
        return rejects.list();
    }

    /** The newest few of one reason that differ in their detail. */
    public List<Reject> rejects(String reason) {
        return rejectsByReason.of(reason);
    }

    public List<PriceChange> priceChanges() {
        return priceChanges.list();
    }

    public List<Booking> reroutes() {
        return reroutes.list();
    }
}
