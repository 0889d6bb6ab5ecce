package dev.evac.model.twin;

import static java.util.Objects.requireNonNull;

import dev.evac.model.event.RecordedCharge;
import dev.evac.model.network.ChargerRating;
import dev.evac.model.power.Watts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Which of a station's chargers each car stands at. They are numbered by their place in the station's supply. */
final class SimulatedChargers {
    private final List<ChargerRating> ratings;
    private final int[] standing;
    private final Map<String, Integer> byId = new HashMap<>();

    /** Those with a free place, as a driver would choose: the fastest first, and then the emptiest. */
    private final TreeSet<Integer> withRoom;

    /** The cars that draw power, at each charger whose places share it. */
    private final Map<Integer, List<ChargingCar>> sharing = new HashMap<>();

    SimulatedChargers(List<ChargerRating> ratings) {
        this.ratings = ratings;
        standing = new int[ratings.size()];
        withRoom = new TreeSet<>(Comparator.<Integer>comparingDouble(
                        charger -> -ratings.get(charger).kw())
                .thenComparingInt(charger -> standing[charger])
                .thenComparingInt(charger -> charger));
        for (int charger = 0; charger < ratings.size(); charger++) {
            withRoom.add(charger);
            if (ratings.get(charger).sharedKw() != null) {
                sharing.put(charger, new ArrayList<>());
            }
        }
        withRoom.forEach(charger -> byId.putIfAbsent(ratings.get(charger).id(), charger));
    }

    /** The charger that an arriving car takes: its own, if that is free. */
    int choose(@Nullable RecordedCharge charge, long now) {
        Integer own = own(charge);
        if (own != null
                && standing[own] < ratings.get(own).places()
                && ratings.get(own).isInServiceAt(now)) {
            return own;
        }
        for (int charger : withRoom) {
            if (ratings.get(charger).isInServiceAt(now)) {
                return charger;
            }
        }
        // The station's capacity decides whether there is room, and it may know of more than the chargers' dates do.
        return withRoom.isEmpty() ? 0 : withRoom.first();
    }

    /** The power of the place that a car took at that time. */
    double placeKw(int charger, @Nullable RecordedCharge charge, long time) {
        double kw = ratings.get(charger).kw();
        Integer own = charge != null && charge.proven() ? own(charge) : null;
        if (own == null) {
            return kw;
        }
        return ratings.get(own).isInServiceAt(time)
                ? ratings.get(own).kw()
                : Math.max(kw, ratings.get(own).kw());
    }

    /** A car has come to a charger, or with -1 has left it. */
    void count(int charger, int cars) {
        withRoom.remove(charger);
        standing[charger] += cars;
        if (standing[charger] < ratings.get(charger).places()) {
            withRoom.add(charger);
        }
    }

    void charging(ChargingCar car) {
        if (sharing.containsKey(car.charger)) {
            sharingWith(car).add(car);
        }
    }

    void stopped(ChargingCar car) {
        if (sharing.containsKey(car.charger)) {
            sharingWith(car).remove(car);
        }
    }

    /** The cars that draw power at this one's charger; none unless its places share a limit. */
    List<ChargingCar> sharingWith(ChargingCar car) {
        return sharing.getOrDefault(car.charger, List.of());
    }

    long sharedWatts(ChargingCar car) {
        return Watts.of(requireNonNull(ratings.get(car.charger).sharedKw()));
    }

    private @Nullable Integer own(@Nullable RecordedCharge charge) {
        return charge == null || charge.charger() == null ? null : byId.get(charge.charger());
    }
}
