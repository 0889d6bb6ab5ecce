package dev.evac.model.row;

import dev.evac.model.network.Access;
import dev.evac.model.network.SpeedClass;
import org.jspecify.annotations.Nullable;

/**
 * A station and its zone. Key: run, zone, station.
 *
 * @param lat on the globe; null on a plane, and where the position is not known
 * @param x on a plane; null otherwise
 * @param connection null for a station with slots
 * @param meanStayMinutes what its threshold rests on; null in a row from before it was kept
 * @param meanKwh of a session; null also where it is not known
 */
public record ListedStation(
        String run,
        String zone,
        String station,
        String name,
        long listedAt,
        @Nullable Double lat,
        @Nullable Double lon,
        @Nullable Double x,
        @Nullable Double y,
        SpeedClass speedClass,
        Access access,
        int places,
        int slots,
        int storage,
        @Nullable Double kw,
        double normalPrice,
        double priceCap,
        double target,
        double thresholdPerHour,
        @Nullable String connection,
        @Nullable Double meanStayMinutes,
        @Nullable Double meanKwh)
        implements Row {
    /** A station with slots. */
    public ListedStation(
            String run,
            String zone,
            String station,
            String name,
            long listedAt,
            @Nullable Double lat,
            @Nullable Double lon,
            @Nullable Double x,
            @Nullable Double y,
            SpeedClass speedClass,
            Access access,
            int places,
            int slots,
            int storage,
            @Nullable Double kw,
            double normalPrice,
            double priceCap,
            double target,
            double thresholdPerHour) {
        this(
                run,
                zone,
                station,
                name,
                listedAt,
                lat,
                lon,
                x,
                y,
                speedClass,
                access,
                places,
                slots,
                storage,
                kw,
                normalPrice,
                priceCap,
                target,
                thresholdPerHour,
                null,
                null,
                null);
    }
}
