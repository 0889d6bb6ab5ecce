package dev.evac.model.row;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of a live station now, for a compacted topic. Key: run, station.
 *
 * @param places those in service
 * @param repeats reports that were passed over because they had come before
 * @param overrides those of the zone's {@code settings} that were changed while it ran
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
        Map<String, String> overrides)
        implements Row {}
