package dev.evac.producers.survey;

import dev.evac.model.network.Capacity;
import dev.evac.model.network.CapacityChange;
import dev.evac.model.network.ChargerRating;
import dev.evac.model.network.GridConnection;
import dev.evac.model.network.Service;
import dev.evac.model.network.SlotUnits;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.Supply;
import dev.evac.model.time.Times;
import dev.evac.producers.list.MeasuredUse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A station in the model's terms: how fast it works, what its chargers give, and what it can hold.
 *
 * @param kw the mean power of a place, or null where no charger's is known
 */
record StationSizing(SpeedClass speedClass, @Nullable Double kw, MeasuredUse usage) {
    /** The constants below in words, for the readings. Change them together. */
    static final String DEFAULTS =
            "Where a station has no sessions, and the list no figures for them, a DC session is taken as 25 kWh at 70% of the charger's power"
                    + " (50 kW if unknown) and 10 minutes more, and an AC session as 12 kWh in 3 hours.";

    private static final double DC_KW = 50;
    private static final double AC_KW = 7.4;
    private static final double DC_KWH = 25;
    private static final double AC_KWH = 12;
    private static final double AC_STAY_HOURS = 3;
    private static final double DC_MEAN_POWER_SHARE = 0.7;
    private static final double DC_HANDLING_HOURS = 10 / 60.0;

    static StationSizing of(SpeedClass speedClass, List<Charger> chargers, MeasuredUse usage) {
        double power = 0;
        int places = 0;
        for (Charger charger : chargers) {
            if (charger.kw() != null) {
                power += charger.kw() * charger.places();
                places += charger.places();
            }
        }
        return new StationSizing(
                speedClass, places == 0 ? null : Math.max(1e-6, Math.rint(power / places * 1e6) / 1e6), usage);
    }

    Service service() {
        double stayHours = speedClass == SpeedClass.AC
                ? AC_STAY_HOURS
                : DC_HANDLING_HOURS + DC_KWH / (DC_MEAN_POWER_SHARE * Math.max(1, kwOrTypical()));
        double leaveRate = 1 / Objects.requireNonNullElse(usage.meanStayHours(), stayHours);
        return new Service(
                leaveRate,
                Service.REFILL_PER_LEAVE_RATE * leaveRate,
                Objects.requireNonNullElse(usage.typicalKwh(), typicalKwh()),
                kw,
                usage.meanKwh());
    }

    /** A station always has one, so that a driver who is sent there can be blocked. */
    List<ChargerRating> ratings(List<Charger> chargers) {
        List<ChargerRating> ratings = chargers.stream()
                .filter(charger -> charger.places() > 0)
                .limit(Capacity.MAX_SLOTS)
                .map(charger -> new ChargerRating(
                        charger.id(),
                        Math.min(charger.places(), Capacity.MAX_SLOTS),
                        kwOf(charger),
                        charger.sharedKw(),
                        charger.from(),
                        charger.to() > Times.LATEST ? null : Long.valueOf(charger.to())))
                .toList();
        return ratings.isEmpty() ? List.of(new ChargerRating("", 1, kwOrTypical(), null, 0, 0L)) : ratings;
    }

    double kwOf(Charger charger) {
        return Objects.requireNonNullElse(charger.kw(), kwOrTypical());
    }

    /** What a car is taken to draw while it charges, at a station whose sessions do not show it. */
    double assumedCarKw() {
        double full = kwOrTypical();
        return usage.chargingKw() != null
                ? Math.min(usage.chargingKw(), full)
                : speedClass == SpeedClass.DC ? DC_MEAN_POWER_SHARE * full : full;
    }

    /** The capacity with this many places in service, for a station that has this supply. */
    Capacity capacity(int allPlaces, Supply supply, Sharing sharing) {
        int places = Math.min(allPlaces, Capacity.MAX_SLOTS);
        if (places == 0 || sharing == Sharing.EQUAL) {
            return Capacity.ofPlaces(places);
        }
        GridConnection connection = supply.connection();
        // A station whose part rounds down to nothing still charges a car, where the whole limit can.
        double oneCarKw = Math.min(kwOrTypical(), Math.min(connection.availableKw(), connection.feederKw()));
        return new Capacity(
                connection.isLimited() ? SlotUnits.slots(Math.max(oneCarKw, supply.gridKw()), kwOrTypical()) : places,
                SlotUnits.charges(supply.batteryKwh(), service()),
                places);
    }

    /** The capacity after each moment at which it changes. */
    List<CapacityChange> changes(String station, List<Charger> chargers, Supply supply, Sharing sharing) {
        Map<Long, Integer> steps = new TreeMap<>();
        for (Charger charger : chargers) {
            if (charger.isEverInService()) {
                steps.merge(charger.from(), charger.places(), Integer::sum);
                steps.merge(charger.to(), -charger.places(), Integer::sum);
            }
        }
        List<CapacityChange> changes = new ArrayList<>();
        int places = 0;
        for (Map.Entry<Long, Integer> step : steps.entrySet()) {
            places += step.getValue();
            if (step.getValue() != 0 && step.getKey() != Times.NEVER) {
                changes.add(new CapacityChange(step.getKey(), station, capacity(places, supply, sharing)));
            }
        }
        return List.copyOf(changes);
    }

    private double kwOrTypical() {
        return kw != null ? kw : speedClass == SpeedClass.DC ? DC_KW : AC_KW;
    }

    private double typicalKwh() {
        return speedClass == SpeedClass.DC ? DC_KWH : AC_KWH;
    }
}
