package dev.evac.model.balance;

import static java.util.Objects.requireNonNull;

import dev.evac.model.network.LoadControl;
import dev.evac.model.power.Watts;
import dev.evac.model.state.ChargerState;
import dev.evac.model.time.Times;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongBiFunction;
import java.util.function.ToLongFunction;

/**
 * One look at a tree, which moves each place towards its target as far as is safe. A limit is lowered when the power
 * is needed, and raised only into room that the counts leave.
 */
final class Round {
    /** A lease that rests on a reading of other load, or on a battery, lasts no longer. */
    static final long SHORT_LEASE = 2 * Times.MINUTE;

    /** The time for a command to reach its charger. */
    private static final long TIME_TO_SEND = 20 * Times.SECOND;

    // A change is made once it is this large, and is large from a quarter of the limit on.
    private static final long DEAD_BAND_WATTS = 400;
    private static final int DEAD_BAND_PARTS = 25;
    private static final int LARGE_PARTS = 4;

    private final LoadControl control;
    private final long leaseMillis;
    private final long now;
    private final long settleMillis;
    private final List<Place> places;
    private final Map<SupplyNode, Integer> carsAt = new HashMap<>();
    private final Map<SupplyNode, Integer> allCarsAt = new HashMap<>();
    private final Map<Place, Long> targets = new LinkedHashMap<>();

    /** With the headroom that readings and batteries give, and without. */
    private final Ledger budget;

    private final Ledger firmBudget;

    /** The budget, less the places that take no share. */
    private final Ledger forCars;

    private final Ledger ifAllObeyed;

    Round(LoadControl control, long leaseMillis, List<SupplyNode> nodes, List<Place> places, long now) {
        this.control = control;
        this.leaseMillis = leaseMillis;
        this.places = places;
        this.now = now;
        settleMillis = places.stream()
                .mapToLong(place -> place.charger.plan.settleMillis())
                .max()
                .orElse(0);
        budget = new Ledger(nodes, node -> budget(node, true).plus(headroom(node)))
                .with(places, place -> place.excess(now));
        firmBudget = new Ledger(nodes, node -> budget(node, false)).with(places, place -> place.excess(now));

        List<Place> cars = places.stream()
                .filter(place -> takesShare(place) && !isFixed(place))
                .toList();
        cars.forEach(place -> place.charger.nodes.forEach(node -> carsAt.merge(node, 1, Integer::sum)));
        forCars = budget.with(
                places,
                place -> isFixed(place) ? place.counted(now) : takesShare(place) ? 0 : place.charger.fallbackWatts);
        List<Place> all = places.stream().filter(this::takesShare).toList();
        all.forEach(place -> place.charger.nodes.forEach(node -> allCarsAt.merge(node, 1, Integer::sum)));
        ifAllObeyed =
                budget.with(places, place -> takesShare(place) || !place.isListed() ? 0 : place.charger.fallbackWatts);
        if (all.size() > cars.size()) {
            // A charger that does not obey is still told the share that it would have if all did.
            targets.putAll(Targets.of(all, ifAllObeyed, now));
        }
        targets.putAll(Targets.of(cars, forCars, now));
    }

    /** Gives the commands that are due. */
    void command() {
        Map<Place, Long> lowered = lower();
        Ledger counts = budget.with(places, place -> place.counted(now));
        Ledger firmCounts = firmBudget.with(places, place -> place.counted(now));
        // The car that has least goes first.
        for (Place place : places.stream()
                .filter(Place::isListed)
                .sorted(Comparator.comparingLong(place -> place.limit(now)))
                .toList()) {
            long before = place.counted(now);
            if (!isControlled(place)) {
                withdraw(place);
                continue;
            }
            long fallback = nextFallback(place, before + firmCounts.room(place));
            long watts = !takesShare(place)
                    ? fallback
                    : lowered.containsKey(place) ? lowered.get(place) : raised(place, before + counts.room(place));
            boolean borrows = watts > before + firmCounts.room(place) && counts.room(place) > firmCounts.room(place);
            long until = watts == fallback ? 0 : leaseEnd(place, borrows);
            if (isNews(place, watts, until, fallback)) {
                issue(place, watts, until, fallback);
                counts.change(place, before, place.counted(now));
                firmCounts.change(place, before, place.counted(now));
            }
        }
    }

    /** Whether evac sets a place's limit. */
    boolean isControlled(Place place) {
        return control != LoadControl.OFF && place.isListed() && place.charger.isLimited();
    }

    Amount headroom(SupplyNode node) {
        return node.batteryHeadroom(now, SHORT_LEASE + settleMillis);
    }

    /** Whether a car has less than it could use. */
    boolean isSlowed(Place place) {
        return targets.containsKey(place)
                && !Appetite.isResting(place, now)
                && place.limit(now) < Appetite.want(place, now) - DEAD_BAND_WATTS;
    }

    /** What is left once the places that take no share, and the fallbacks of those that do, are booked. */
    Ledger floors() {
        return forCars.with(places, place -> takesShare(place) && !isFixed(place) ? place.charger.fallbackWatts : 0);
    }

    /** For a free place and a number of further cars: what each would surely get, from what is spare or as its share. */
    ToLongBiFunction<Place, Integer> forNewCars() {
        Ledger spare = forCars.with(places, place -> isFixed(place) ? 0 : targets.getOrDefault(place, 0L));
        return (place, more) -> {
            long fallback = place.charger.fallbackWatts;
            long most = Math.max(
                    spare.roomWithout(place, fallback, node -> more),
                    forCars.roomWithout(place, fallback, node -> carsAt.getOrDefault(node, 0) + more));
            if (control == LoadControl.ADVISE && place.alert(now) != null) {
                // Nobody applies the advice there, so it cannot slow the car. The site's limit still should.
                most = ifAllObeyed.roomWithout(place, fallback, node -> allCarsAt.getOrDefault(node, 0) + more);
            }
            return Math.max(0, Math.min(place.charger.placeWatts(), most));
        };
    }

    /** A cut counts from early enough for every charger to have obeyed by its start. */
    private Amount budget(SupplyNode node, boolean borrowed) {
        return node.limit(now, now + settleMillis + TIME_TO_SEND).minus(node.reservedLoad(now, borrowed));
    }

    private boolean isReachable(Place place) {
        return !place.charger.silent && (control != LoadControl.ON || place.charger.online);
    }

    private boolean takesShare(Place place) {
        // A profile needs a transaction. Readings show one whose start evac did not hear.
        return place.car != null
                && (control != LoadControl.ON || place.car.session() != null || place.hasReading())
                && isControlled(place)
                && isReachable(place);
    }

    /** Whether the others must make do with what it leaves. */
    private boolean isFixed(Place place) {
        return !isControlled(place) || !isReachable(place) || place.isStuck(now);
    }

    private boolean wantsMore(Place place) {
        return isWorthAWrite(place.limit(now), targets.getOrDefault(place, 0L));
    }

    /** The new limits of the cars that are to come down, those with most to spare first. */
    private Map<Place, Long> lower() {
        ToLongFunction<Place> told = place -> isFixed(place)
                ? place.counted(now)
                : Math.max(place.charger.fallbackWatts, takesShare(place) ? place.limit(now) : 0);
        Ledger given = budget.with(places, told);
        Ledger wanted = budget.with(
                places,
                place -> !isFixed(place) && wantsMore(place)
                        ? requireNonNull(targets.get(place))
                        : told.applyAsLong(place));
        Map<Place, Long> lowered = new HashMap<>();
        List<Map.Entry<Place, Long>> above = targets.entrySet().stream()
                .filter(entry -> entry.getValue() < entry.getKey().limit(now))
                .sorted(Comparator.comparingLong(
                        entry -> entry.getValue() - entry.getKey().limit(now)))
                .toList();
        for (Map.Entry<Place, Long> entry : above) {
            Place place = entry.getKey();
            long target = entry.getValue();
            boolean unused = isLarge(target, place.limit(now)) && mayChange(place, false);
            boolean urgent = given.isOver(place) && (!isFixed(place) || isWorthAWrite(target, place.limit(now)));
            if (urgent || unused || (wanted.isOver(place) && !isFixed(place) && mayChange(place, true))) {
                lowered.put(place, target);
                place.charger.wrote(now);
                if (!isFixed(place)) {
                    given.change(place, told.applyAsLong(place), Math.max(target, place.charger.fallbackWatts));
                    wanted.change(place, told.applyAsLong(place), Math.max(target, place.charger.fallbackWatts));
                }
            }
        }
        return lowered;
    }

    /** Its next limit, where the others' counts leave it {@code room}. */
    private long raised(Place place, long room) {
        long limit = place.limit(now);
        long target = requireNonNull(targets.get(place));
        // A pause ends on the fallback, which is counted all along.
        long possible = Math.max(
                place.charger.settable(Math.min(target, room)),
                Math.min(target, place.commands.current().fallbackWatts()));
        boolean awaited = place.commands.current().leaseUntil() > now
                && place.commands.current().acceptedAt() == null;
        boolean large = isLarge(limit, possible);
        // Where more is about to come free, a small step would only use up a write.
        boolean worth =
                isWorthAWrite(limit, possible) && (large || !isWorthAWrite(possible, target) || isRenewalDue(place));
        return worth && (!awaited || isRenewalDue(place)) && mayChange(place, large) ? possible : limit;
    }

    /** A higher fallback has no end, so it needs room that rests on no reading. */
    private long nextFallback(Place place, long firmRoom) {
        long had = place.commands.current().fallbackWatts();
        long wanted = place.charger.fallbackWatts;
        return wanted <= had || wanted <= firmRoom ? wanted : had;
    }

    private long leaseEnd(Place place, boolean borrows) {
        long end = now + (borrows ? Math.min(SHORT_LEASE, leaseMillis) : leaseMillis);
        return Math.min(end, latestEnd(place));
    }

    private long latestEnd(Place place) {
        long end = Times.NEVER;
        for (SupplyNode node : place.charger.nodes) {
            end = Math.min(end, node.nextCutAfter(now + settleMillis + TIME_TO_SEND) - settleMillis);
        }
        return end;
    }

    private boolean isNews(Place place, long watts, long until, long fallback) {
        ChargerState.Command current = place.commands.current();
        if (fallback != current.fallbackWatts()) {
            return true;
        }
        if (!takesShare(place)) {
            return place.car == null && current.leaseUntil() > now;
        }
        if (watts != place.limit(now) || current.leaseUntil() > latestEnd(place)) {
            return true;
        }
        return until > current.leaseUntil() && isRenewalDue(place);
    }

    /** A renewal is a write anyway, and those of short leases leave none to spare. */
    private boolean mayChange(Place place, boolean large) {
        return place.charger.mayWrite(large) || (place.commands.current().leaseUntil() > now && isRenewalDue(place));
    }

    private boolean isRenewalDue(Place place) {
        ChargerState.Command current = place.commands.current();
        long length = current.leaseUntil() - current.issuedAt();
        long age = now - current.issuedAt();
        return age >= Math.max(length / 2, Math.min(Times.MINUTE, length * 2 / 3))
                && (place.charger.mayWrite(true) || length - age < TIME_TO_SEND);
    }

    private void issue(Place place, long watts, long until, long fallback) {
        long before = place.limit(now);
        if (place.car != null) {
            place.car = Appetite.limited(place.car, before, watts, now);
            if (watts >= before && takesShare(place)) {
                place.charger.wrote(now);
            }
        }
        // A socket may hold a call back for any time. A back office has the lease's end to go by.
        long counts =
                until == 0 ? 0 : control == LoadControl.ON ? Times.NEVER : until + place.charger.plan.settleMillis();
        place.commands.issue(watts, until, fallback, counts, now);
        place.changed = true;
    }

    private void withdraw(Place place) {
        if (place.commands.hasIssued()
                ? Amount.isFinite(place.commands.current().fallbackWatts())
                : place.charger.plan.hasLimits()) {
            boolean neverTaken =
                    place.commands.hasIssued() && place.charger.link == null && "unconfirmed".equals(place.alert(now));
            place.commands.issue(0, 0, Watts.UNLIMITED, 0, now);
            if (neverTaken) {
                place.commands.accept(place.commands.current().sequence(), 0, now);
            }
            place.changed = true;
        }
    }

    private static boolean isWorthAWrite(long lower, long higher) {
        return higher - lower >= Math.max(DEAD_BAND_WATTS, higher / DEAD_BAND_PARTS);
    }

    private static boolean isLarge(long lower, long higher) {
        return higher - lower >= Math.max(DEAD_BAND_WATTS, higher / LARGE_PARTS);
    }
}
