package dev.evac.gateway.console;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.link.PowerRows;
import dev.evac.gateway.telemetry.BoundedJson;
import dev.evac.model.network.LimitChange;
import dev.evac.model.row.Breach;
import dev.evac.model.row.SupplyStatus;
import dev.evac.schemas.avro.SchemaNames;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Connections, feeders, their curtailments and their breaches. */
final class PowerJson {
    private static final int MOST_SHOWN = 8;

    private PowerJson() {}

    /** The load as a share of the tighter of its limits, or -1 with neither. */
    static double share(SupplyStatus supply) {
        return Math.max(share(supply.loadKw(), supply.limitKw()), share(supply.loadAmps(), supply.limitAmps()));
    }

    static boolean isCurtailed(SupplyStatus supply, long now) {
        return curtailments(supply, now).findAny().isPresent();
    }

    static ObjectNode load(SupplyStatus supply, long now) {
        return BoundedJson.object()
                .put("load_kw", tenths(supply.loadKw()))
                .put("limit_kw", tenths(supply.limitKw()))
                .put("load_amps", tenths(supply.loadAmps()))
                .put("limit_amps", tenths(supply.limitAmps()))
                .put("over_since", Console.time(supply.overSince()))
                .put("old", now > supply.validUntil());
    }

    static ObjectNode supply(SupplyStatus supply, long now) {
        ObjectNode node = BoundedJson.object()
                .put("level", SchemaNames.symbol(supply.level()))
                .put("name", supply.name())
                .put("control", SchemaNames.symbol(supply.control()))
                .put("posted_at", Console.time(supply.postedAt()))
                .put("metered", supply.metered())
                .put("other_load_kw", tenths(supply.otherLoadKw()))
                .put("battery_kw", tenths(supply.batteryKw()))
                .put(
                        "cars",
                        supply.places().stream()
                                .filter(SupplyStatus.PlacePower::car)
                                .count())
                .put(
                        "station",
                        supply.stations().size() == 1 ? supply.stations().get(0).station() : null);
        node.set("load", load(supply, now));
        ArrayNode shares = node.putArray("car_limits_kw");
        supply.places().stream()
                .filter(place -> place.car() && place.limitKw() != null)
                .limit(MOST_SHOWN)
                .forEach(place -> shares.add(tenths(place.limitKw())));
        // One is in force once the tree says so, or it would disagree with the limit beside it.
        ArrayNode changes = node.putArray("curtailments");
        curtailments(supply, now)
                .sorted(Comparator.comparingLong(change -> Objects.requireNonNullElse(change.from(), 0L)))
                .limit(MOST_SHOWN)
                .forEach(change -> changes.addObject()
                        .put("kw", change.kw())
                        .put("amps", change.amps())
                        .put("from", Console.time(change.from()))
                        .put("until", Console.time(change.until()))
                        .put("in_force", change.holdsWithin(supply.postedAt(), supply.postedAt())));
        return node;
    }

    /** The few that an operator should see first: those in breach, then the curtailed, then the most loaded. */
    static void putPressed(ArrayNode into, PowerRows power, long now) {
        power.supplies()
                .filter(supply -> share(supply) >= 0 || isCurtailed(supply, now))
                .sorted(Comparator.comparing((SupplyStatus supply) -> supply.overSince() == null)
                        .thenComparing(supply -> !isCurtailed(supply, now))
                        .thenComparingDouble(supply -> -share(supply))
                        .thenComparing(SupplyStatus::name))
                .limit(MOST_SHOWN)
                .forEach(supply -> into.add(supply(supply, now)));
    }

    /** A breach that has ended has two rows, of which the newer is kept. */
    static void putBreaches(ArrayNode into, PowerRows power, Predicate<Breach> wanted) {
        Set<List<Object>> seen = new HashSet<>();
        for (Breach breach : power.breaches()) {
            if (wanted.test(breach) && seen.add(List.of(breach.level(), breach.name(), breach.startedAt()))) {
                into.addObject()
                        .put("level", SchemaNames.symbol(breach.level()))
                        .put("name", breach.name())
                        .put("started_at", Console.time(breach.startedAt()))
                        .put("ended_at", Console.time(breach.endedAt()))
                        .put("limit_kw", tenths(breach.limitKw()))
                        .put("limit_amps", tenths(breach.limitAmps()))
                        .put("highest_kw", tenths(breach.highestKw()))
                        .put("highest_amps", tenths(breach.highestAmps()))
                        .put("cause", breach.cause())
                        .put("metered", breach.metered());
            }
        }
    }

    static @Nullable Double tenths(@Nullable Double value) {
        return value == null ? null : Math.rint(value * 10) / 10;
    }

    private static Stream<LimitChange> curtailments(SupplyStatus supply, long now) {
        return supply.changes().stream().filter(change -> !change.lifts() && change.holdsWithin(now, Long.MAX_VALUE));
    }

    private static double share(double load, @Nullable Double limit) {
        return limit == null ? -1 : load / Math.max(limit, 0.001);
    }
}
