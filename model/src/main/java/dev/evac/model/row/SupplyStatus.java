package dev.evac.model.row;

import dev.evac.model.api.Internal;
import dev.evac.model.network.LimitChange;
import dev.evac.model.network.LoadControl;
import dev.evac.model.network.SupplyLevel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A live connection or feeder now, for a compacted topic. Key: run, zone, level, name. Powers include other load.
 *
 * @param zone its power tree
 * @param retired whether it has left this tree
 * @param limitKw that in force, and null for none, like {@code limitAmps}
 * @param loadKw where a car has no fresh reading, it counts at the most that it may draw, and {@code metered} is false
 * @param loadAmps on the busiest phase
 * @param countedKw the most that may be drawn, by the limits that chargers may still be obeying
 * @param batteryKw the headroom that its battery adds
 * @param overSince the start of the breach that is under way
 * @param overSeconds in all breaches so far
 * @param exhausted whether chargers that do not obey leave no power for those that do
 * @param changes from {@code grid_limit}, in force or to come
 * @param stations empty for a feeder, like {@code places}
 */
@Internal
public record SupplyStatus(
        String run,
        String zone,
        SupplyLevel level,
        String name,
        @Nullable String feeder,
        long postedAt,
        long validUntil,
        boolean retired,
        LoadControl control,
        @Nullable Double limitKw,
        @Nullable Double limitAmps,
        double loadKw,
        double loadAmps,
        boolean metered,
        double otherLoadKw,
        double countedKw,
        double batteryKw,
        @Nullable Long overSince,
        double overSeconds,
        boolean exhausted,
        List<LimitChange> changes,
        List<StationPower> stations,
        List<PlacePower> places)
        implements Row {

    /**
     * One station on a connection.
     *
     * @param expectedKw what one more car would get at least; null where no limit is in force
     * @param poweredCars how many more would get enough to be routed there
     * @param plugsDigest of what the tree last heard of its cars
     */
    public record StationPower(String station, @Nullable Double expectedKw, int poweredCars, int plugsDigest) {}

    /**
     * One place on a connection.
     *
     * @param limitKw the newest that it was given; null where evac sets none
     * @param drawnKw null with no fresh reading
     * @param countedKw the most that it may be drawing
     * @param alert why it does not count at its limit: {@code unconfirmed}, {@code refused}, {@code overdraws} or {@code no_answer}
     */
    public record PlacePower(
            String charger,
            int connector,
            String station,
            boolean car,
            @Nullable Double limitKw,
            @Nullable Double drawnKw,
            double countedKw,
            @Nullable String alert) {}
}
