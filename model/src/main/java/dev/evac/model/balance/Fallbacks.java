package dev.evac.model.balance;

import static java.util.Objects.requireNonNull;

import dev.evac.model.power.Watts;
import dev.evac.model.time.Times;
import java.util.List;

/** Gives each charger a fallback. Together they fit the lowest limit to come, less the declared other load. */
final class Fallbacks {
    /** The default is this part of an equal share, since a free place holds its fallback back from the cars. */
    private static final int PARTS = 4;

    private Fallbacks() {}

    /** Returns whether those that the list sets fit as they are. */
    static boolean assign(List<SupplyNode> nodes, List<Place> places, long now) {
        Ledger lowest = new Ledger(nodes, node -> available(node.limit(now, Times.NEVER), node));
        List<Place> set = places.stream()
                .filter(place -> place.charger.plan.fallbackKw() != null)
                .toList();
        set.forEach(place -> place.charger.fallbackWatts =
                place.charger.settable(Watts.of(requireNonNull(place.charger.plan.fallbackKw()))));

        Ledger nameplates = new Ledger(nodes, node -> Amount.NONE).with(places, place -> place.charger.placeWatts());
        Ledger basis = new Ledger(nodes, node -> {
            Amount listed = available(Amount.ofLimits(node.plan.limitKw(), node.plan.limitAmps()), node);
            Amount cut = available(node.limit(now, Times.NEVER), node);
            Amount all = nameplates.booked(node);
            return new Amount(
                    basis(listed.watts(), all.watts(), cut.watts()),
                    basis(listed.milliamps(), all.milliamps(), cut.milliamps()));
        });
        Shares.of(
                        places.stream()
                                .filter(place -> place.charger.plan.fallbackKw() == null)
                                .toList(),
                        place -> 0,
                        place -> place.charger.nameplateWatts() / place.charger.plan.places(),
                        basis.with(set, place -> place.charger.fallbackWatts))
                .forEach((place, share) -> place.charger.fallbackWatts = usual(place.charger, share));

        for (boolean first = true; ; first = false) {
            Ledger booked = lowest.with(places, place -> place.charger.fallbackWatts);
            List<ControlledCharger> over = places.stream()
                    .filter(booked::isOver)
                    .map(place -> place.charger)
                    .filter(charger -> charger.fallbackWatts > 0)
                    .distinct()
                    .toList();
            if (over.isEmpty()) {
                return first;
            }
            over.forEach(charger -> charger.fallbackWatts = charger.settable(charger.fallbackWatts / 2));
        }
    }

    private static long usual(ControlledCharger charger, long share) {
        long part = charger.settable(share / PARTS);
        return charger.isAc() ? Math.min(part, charger.leastWatts()) : part;
    }

    /** A new fallback is a write to every charger, so they follow a cut only by halves. */
    private static long basis(long listed, long nameplates, long cut) {
        long basis = Amount.isFinite(listed) || !Amount.isFinite(cut) ? listed : nameplates;
        while (basis > 2 * cut) {
            basis /= 2;
        }
        return basis;
    }

    private static Amount available(Amount limit, SupplyNode node) {
        Amount left = limit.minus(node.declaredLoad());
        return new Amount(Math.max(0, left.watts()), Math.max(0, left.milliamps()));
    }
}
