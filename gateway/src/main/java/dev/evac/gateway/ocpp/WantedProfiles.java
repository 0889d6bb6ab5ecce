package dev.evac.gateway.ocpp;

import static java.util.Objects.requireNonNull;

import dev.evac.gateway.roster.ListedSupply;
import dev.evac.gateway.roster.RosterEntry;
import dev.evac.model.network.ChargerControl;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.row.PlaceLimit;
import dev.evac.model.time.Times;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The profiles that a charger should have for its places' limits. They outrank those of the operator's own server, and
 * so are cut down to those, and keep off their stack levels, since a profile replaces one of its level.
 */
final class WantedProfiles {
    /** evac's ids start here, far from those that a server counts up from 1. */
    static final int FALLBACK = 731_000;

    // A place's number is added to each of these.
    private static final int LEASE = FALLBACK;
    private static final int OWN_DEFAULT = FALLBACK + 10_000;
    private static final int OWN_FALLBACK = FALLBACK + 20_000;

    /** A lease with less left is not worth a write. */
    private static final long SHORTEST_LEASE = 2 * Times.SECOND;

    private final ChargerWatch watch;
    private final OcppVersion version;
    private final List<ForeignProfile> foreign;
    private final ChargerControl.Unit unit;
    private final boolean ac;
    private final double volts;
    private final int top;

    WantedProfiles(RosterEntry entry, String charger, OcppVersion version, ProfileOptions options, ChargerWatch watch) {
        ListedSupply supply = requireNonNull(entry.supply());
        ChargerControl listed = requireNonNull(supply.chargers().get(charger)).control();
        this.watch = watch;
        this.version = version;
        foreign = watch.foreign();
        ac = entry.station().speedClass() == SpeedClass.AC;
        volts = supply.phases().volts();
        unit = Objects.requireNonNullElse(
                listed.limitUnit(),
                Objects.requireNonNullElse(options.onlyUnit(), ac ? ChargerControl.Unit.A : ChargerControl.Unit.W));
        top = Objects.requireNonNullElse(listed.stackLevel(), Objects.requireNonNullElse(options.mostLevel(), 1));
    }

    /** The ids that a place's profiles may have, with those that only a relay sets if it is {@code relayed}. */
    static List<Integer> idsOf(int place, boolean relayed) {
        return relayed
                ? List.of(LEASE + place, FALLBACK, OWN_DEFAULT + place, OWN_FALLBACK + place)
                : List.of(LEASE + place, FALLBACK);
    }

    static boolean isLease(int id) {
        return id > LEASE && id < OWN_DEFAULT;
    }

    /** Null if the server's profiles leave it no stack level. {@code rows} are those of all the charger's places. */
    @Nullable
    ChargingProfile fallback(List<PlaceLimit> rows, long now) {
        PlaceLimit lowest = Collections.min(rows, Comparator.comparingDouble(row -> requireNonNull(row.fallbackKw())));
        int level = freeLevel(ForeignProfile.DEFAULT, Math.max(0, top - 1), -1);
        return level < 0 ? null : profile(FALLBACK, 0, null, level, lowest, now, Times.NEVER);
    }

    /** A place's own profiles: its lease, and what keeps its fallback over a profile of the server's. */
    List<ChargingProfile> of(PlaceLimit row, int fallbackLevel, long now) {
        List<ChargingProfile> profiles = new ArrayList<>();
        int connector = row.connector();
        ChargerWatch.Transaction transaction = transactionOf(row);
        int level = freeLevel(ForeignProfile.TRANSACTION, top, -1);
        if (transaction != null && level >= 0) {
            if (row.hasLeaseAt(now + SHORTEST_LEASE) && (transaction.heardAt() != null || watch.clockRuns())) {
                profiles.add(profile(
                        LEASE + row.place(),
                        connector,
                        transaction,
                        level,
                        row,
                        row.issuedAt(),
                        requireNonNull(row.validUntil())));
            }
            int below = freeLevel(ForeignProfile.TRANSACTION, level, level);
            if (below >= 0
                    && below < level
                    && foreign.stream()
                            .anyMatch(other ->
                                    other.purpose().equals(ForeignProfile.TRANSACTION) && other.holdsAt(connector))) {
                profiles.add(profile(OWN_FALLBACK + row.place(), connector, transaction, below, row, now, Times.NEVER));
            }
        }
        int own = freeLevel(ForeignProfile.DEFAULT, top, fallbackLevel);
        if (own >= 0
                && foreign.stream()
                        .anyMatch(other ->
                                other.purpose().equals(ForeignProfile.DEFAULT) && other.connector() == connector)) {
            profiles.add(profile(OWN_DEFAULT + row.place(), connector, null, own, row, now, Times.NEVER));
        }
        return profiles;
    }

    /** The one that is running at a place, if the limit is for that. */
    private ChargerWatch.@Nullable Transaction transactionOf(PlaceLimit row) {
        ChargerWatch.Transaction heard = watch.transaction(row.connector());
        if (heard == null && row.session() != null) {
            heard = new ChargerWatch.Transaction(row.session(), null, null, false);
        }
        return heard == null
                        || heard.ended()
                        || (row.session() != null && !row.session().equals(heard.id()))
                        || (version == OcppVersion.V16 && !heard.id().matches("-?\\d{1,18}"))
                ? null
                : heard;
    }

    private ChargingProfile profile(
            int id,
            int connector,
            ChargerWatch.@Nullable Transaction transaction,
            int level,
            PlaceLimit row,
            long from,
            long until) {
        boolean lease = until != Times.NEVER;
        double wattsPerAmp = volts * row.phases();
        double cap = foreign.stream()
                .filter(other -> other.holdsAt(connector)
                        && (transaction != null || other.purpose().equals(ForeignProfile.DEFAULT)))
                .mapToDouble(other -> other.lowestWatts(from, until, wattsPerAmp))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        double limit = unit == ChargerControl.Unit.A
                ? Math.min(
                        requireNonNull(lease ? row.amps() : row.fallbackAmps()),
                        Math.floor(cap / wattsPerAmp * 10 + 1e-6) / 10)
                : Math.min(Math.rint(1000 * requireNonNull(lease ? row.kw() : row.fallbackKw())), Math.floor(cap));
        return new ChargingProfile(
                id,
                connector,
                transaction,
                level,
                limit,
                unit,
                ac ? row.phases() : 0,
                lease ? Long.valueOf(until) : null);
    }

    /** The level nearest to {@code wanted} that is free and outranks the server's, or else the highest free one; -1 if none is. */
    private int freeLevel(String purpose, int wanted, int taken) {
        Set<Integer> used = foreign.stream()
                .filter(other -> other.purpose().equals(purpose))
                .map(ForeignProfile::stackLevel)
                .collect(Collectors.toCollection(HashSet::new));
        int level = used.stream().anyMatch(other -> other >= wanted) ? top : wanted;
        while (level >= 0 && (level == taken || used.contains(level))) {
            level--;
        }
        return level;
    }
}
