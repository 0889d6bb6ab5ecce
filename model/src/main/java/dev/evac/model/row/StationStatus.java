package dev.evac.model.row;

import dev.evac.model.network.Plug;
import dev.evac.model.pilot.PilotPlan;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of a live station now, for a compacted topic. Key: run, station.
 *
 * @param places those in service
 * @param repeats reports that were passed over because they had come before
 * @param overrides those of the zone's {@code settings} that were changed while it ran
 * @param plugs those with a session first; a very large station's are cut short
 * @param gridKw the station's own newest {@code grid_limit}
 * @param expectedKw the power that one more car can expect; null where it is not known
 * @param poweredCars how many more cars would get enough power to be routed here; null for any number
 * @param why the policy's reason, and any step that changed its wish; null where it wishes for the normal price
 * @param sessions those that have started and have no outcome yet, newest first; a very large station's are cut short
 * @param paused the cars that owe no idle fee for now, since load control gives them no power
 * @param pilot the zone's latest, whether or not it has ended
 * @param steady the chargers whose heartbeats come on time, with the milliseconds for which each may be quiet, or 0 for
 *     no promise. The empty id is the station's own. With any, {@code heardAt} is the earliest that it can be.
 */
public record StationStatus(
        String run,
        String zone,
        String station,
        long postedAt,
        long validUntil,
        boolean retired,
        boolean pricing,
        boolean stale,
        double price,
        double normalPrice,
        double shadowPrice,
        int places,
        int free,
        int busy,
        int onTheWay,
        int charges,
        double ratePerHour,
        double thresholdPerHour,
        long served,
        long blocked,
        long routedIn,
        long repeats,
        @Nullable Long heardAt,
        List<String> silentChargers,
        Map<String, String> settings,
        Map<String, String> overrides,
        List<Plug> plugs,
        @Nullable Double gridKw,
        @Nullable Double expectedKw,
        @Nullable Integer poweredCars,
        @Nullable String why,
        List<RunningSession> sessions,
        List<Plug> paused,
        @Nullable PilotPlan pilot,
        Map<String, Long> steady)
        implements Row {
    /** What stands in {@link #steady} for the station's own heartbeats. No charger has this id. */
    public static final String WHOLE_STATION = "";

    public StationStatus(
            String run,
            String zone,
            String station,
            long postedAt,
            long validUntil,
            boolean retired,
            boolean pricing,
            boolean stale,
            double price,
            double normalPrice,
            double shadowPrice,
            int places,
            int free,
            int busy,
            int onTheWay,
            int charges,
            double ratePerHour,
            double thresholdPerHour,
            long served,
            long blocked,
            long routedIn,
            long repeats,
            @Nullable Long heardAt,
            List<String> silentChargers,
            Map<String, String> settings,
            Map<String, String> overrides) {
        this(
                run,
                zone,
                station,
                postedAt,
                validUntil,
                retired,
                pricing,
                stale,
                price,
                normalPrice,
                shadowPrice,
                places,
                free,
                busy,
                onTheWay,
                charges,
                ratePerHour,
                thresholdPerHour,
                served,
                blocked,
                routedIn,
                repeats,
                heardAt,
                silentChargers,
                settings,
                overrides,
                List.of(),
                null,
                null,
                null,
                null,
                List.of(),
                List.of(),
                null,
                Map.of());
    }
}
