package dev.evac.model.balance;

import static java.util.Objects.requireNonNull;

import dev.evac.model.power.FairShare;
import dev.evac.model.time.Times;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What each car should have, once every charger has done as it is told. */
final class Targets {
    /** Where AC cars cannot all have their least current, each has it for this long in turn. */
    private static final long TURN = Times.WINDOW;

    private Targets() {}

    /** {@code left} has every other place booked. A car gets 0 where even the fallbacks do not fit. */
    static Map<Place, Long> of(List<Place> cars, Ledger left, long now) {
        Map<Place, Long> targets = new LinkedHashMap<>();
        Ledger floors = left.with(cars, place -> place.charger.fallbackWatts);
        Ledger flatOut = left.with(cars, place -> place.charger.placeWatts());
        List<Place> exhausted = cars.stream().filter(floors::isOver).toList();
        exhausted.forEach(place -> targets.put(place, 0L));

        Map<Place, Long> admitted = new LinkedHashMap<>();
        List<Place> resting = new ArrayList<>();
        for (Place place : cars.stream().sorted(inTurn(now)).toList()) {
            long fallback = place.charger.fallbackWatts;
            long floor = Math.max(fallback, place.charger.leastWatts());
            if (targets.containsKey(place)) {
                continue;
            }
            if (floor > fallback && flatOut.isOver(place) && Appetite.isResting(place, now)) {
                resting.add(place);
            } else if (floor - fallback <= Math.max(0, floors.room(place))) {
                floors.change(place, fallback, floor);
                admitted.put(place, floor);
            } else {
                targets.put(place, 0L);
            }
        }
        Ledger shared = left.with(exhausted, place -> place.charger.fallbackWatts);
        Shares.of(
                        List.copyOf(admitted.keySet()),
                        place -> requireNonNull(admitted.get(place)),
                        place -> flatOut.isOver(place)
                                ? wantWithinCharger(place, admitted.keySet(), now)
                                : place.charger.placeWatts(),
                        shared)
                .forEach((place, share) -> {
                    long target = Math.max(place.charger.settable(share), requireNonNull(admitted.get(place)));
                    targets.put(place, target);
                    shared.change(place, 0, target);
                });
        for (Place place : resting) {
            long target = shared.room(place) >= place.charger.leastWatts() ? place.charger.leastWatts() : 0;
            targets.put(place, target);
            shared.change(place, 0, target);
        }
        return targets;
    }

    private static long wantWithinCharger(Place place, Set<Place> takers, long now) {
        long want = Appetite.want(place, now);
        if (place.charger.plan.sharedKw() == null) {
            return want;
        }
        FairShare wants = new FairShare();
        place.charger.places.stream().filter(takers::contains).forEach(other -> wants.add(Appetite.want(other, now)));
        return Math.min(want, wants.levelFor(place.charger.nameplateWatts()));
    }

    /** Cars within their turn, then those that have waited longest, and last those whose turn ended longest ago. */
    private static Comparator<Place> inTurn(long now) {
        return Comparator.comparingLong(place -> {
            long since = now - requireNonNull(place.car).turnAt();
            return place.limit(now) == 0 ? -since : since < TURN ? Long.MIN_VALUE + since : since;
        });
    }
}
