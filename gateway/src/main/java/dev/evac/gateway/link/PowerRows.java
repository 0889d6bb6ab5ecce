package dev.evac.gateway.link;

import dev.evac.model.network.Plug;
import dev.evac.model.network.SupplyLevel;
import dev.evac.model.row.Breach;
import dev.evac.model.row.PlaceLimit;
import dev.evac.model.row.Row;
import dev.evac.model.row.StationStatus;
import dev.evac.model.row.SupplyStatus;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The newest rows of the power trees, in memory. One thread writes it, and any may read. */
public final class PowerRows {
    private record Name(SupplyLevel level, String name) {}

    private final Map<String, Map<Integer, PlaceLimit>> limits = new ConcurrentHashMap<>();
    private final Map<Name, SupplyStatus> supplies = new ConcurrentHashMap<>();
    private final Map<String, SupplyStatus> byStation = new ConcurrentHashMap<>();
    private final Set<String> news = ConcurrentHashMap.newKeySet();
    private final RecentItems<Breach> breaches = new RecentItems<>(
            Comparator.comparingLong(breach -> Objects.requireNonNullElse(breach.endedAt(), breach.startedAt())));

    /** Passes over rows of other kinds. */
    void take(Row row) {
        if (row instanceof PlaceLimit limit) {
            limits.computeIfAbsent(limit.charger(), charger -> new ConcurrentSkipListMap<>())
                    .put(limit.place(), limit);
            news.add(limit.station());
        } else if (row instanceof SupplyStatus status) {
            take(status);
            status.stations().forEach(station -> news.add(station.station()));
        } else if (row instanceof Breach breach) {
            breaches.add(breach);
        } else if (row instanceof StationStatus status) {
            news.add(status.station());
        }
    }

    /** Hands on, once, each station of which its zone or its tree has written since the last call. */
    void takeNews(Consumer<String> stations) {
        for (String station : List.copyOf(news)) {
            news.remove(station);
            stations.accept(station);
        }
    }

    /** Whether limits of evac's may be on a charger. */
    public boolean hasLimits(String charger) {
        return limits(charger).stream().anyMatch(limit -> !limit.isGone());
    }

    /** Whether a session's car is offered no power, by its limit or by the fallback that has followed that. */
    boolean isPaused(Plug plug, long now) {
        return plug.session() != null
                && limits(plug.charger()).stream()
                        .filter(limit -> limit.connector() == plug.connector())
                        .map(limit ->
                                limit.validUntil() == null || limit.hasLeaseAt(now) ? limit.kw() : limit.fallbackKw())
                        .anyMatch(kw -> kw != null && kw == 0);
    }

    /** A charger's limits, by place. */
    public Collection<PlaceLimit> limits(String charger) {
        return limits.getOrDefault(charger, Map.of()).values();
    }

    public Stream<PlaceLimit> limits() {
        return limits.values().stream().flatMap(places -> places.values().stream());
    }

    /** Every connection and feeder that a tree has. */
    public Stream<SupplyStatus> supplies() {
        return supplies.values().stream().filter(status -> !status.retired());
    }

    public @Nullable SupplyStatus supply(SupplyLevel level, String name) {
        SupplyStatus status = supplies.get(new Name(level, name));
        return status == null || status.retired() ? null : status;
    }

    /** A station's connection, if a tree has it. */
    public @Nullable SupplyStatus connectionOf(String station) {
        return byStation.get(station);
    }

    /** Newest first. One that has ended is there twice. */
    public List<Breach> breaches() {
        return breaches.list();
    }

    /** When a connection changes tree, the rows of the two come in any order. */
    private void take(SupplyStatus status) {
        Name name = new Name(status.level(), status.name());
        SupplyStatus before = supplies.get(name);
        if (before != null
                && !before.zone().equals(status.zone())
                && !before.retired()
                && (status.retired() || status.postedAt() < before.postedAt())) {
            return;
        }
        supplies.put(name, status);
        status.stations().forEach(station -> byStation.put(station.station(), status));
        if (before != null && !before.equals(status)) {
            before.stations().forEach(station -> byStation.remove(station.station(), before));
        }
    }
}
