package dev.evac.gateway.ocpi.sender;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.access.Secrets;
import dev.evac.gateway.ocpi.location.LocationLevel;
import dev.evac.gateway.ocpi.location.MirroredLocation;
import dev.evac.gateway.ocpi.wire.OcpiParty;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * All that evac publishes for one of the partner's Locations: its own copy of that, and the Tariffs of its stations.
 *
 * @param source the key of the partner's Location
 * @param stations none once it is withdrawn
 */
record Publication(String source, long createdAt, PublishedObject location, List<TariffPair> stations) {
    static final String TARIFF_IDS = "tariff_ids";

    /**
     * The next version. A Location that may not be published, or has nothing with a price, is withdrawn.
     *
     * @param offers by charger
     * @param id that of evac's copy
     * @return null if it is withdrawn and never was published
     */
    static @Nullable Publication next(
            @Nullable Publication before,
            MirroredLocation source,
            Map<String, StationOffer> offers,
            OcpiParty owner,
            String id,
            long now) {
        ObjectNode location = source.json();
        Map<String, TariffPair> stations = new TreeMap<>();
        Map<String, ObjectNode> evses = new LinkedHashMap<>();
        if (location.path("publish").asBoolean(true)) {
            LocationLevel.LOCATION.partsOf(location).forEach((uid, evse) -> {
                StationOffer offer = offers.get(source.chargerOf(uid));
                evses.put(
                        uid,
                        pointTo(
                                evse,
                                offer == null
                                        ? List.of()
                                        : stations.computeIfAbsent(
                                                        offer.station(),
                                                        station -> TariffPair.next(
                                                                pairOf(before, station),
                                                                offer.in(zoneOf(location, offer)),
                                                                owner,
                                                                shortId(source.key() + "\n" + station),
                                                                now))
                                                .tariffs()));
            });
        }
        if (before == null) {
            return stations.isEmpty()
                    ? null
                    : new Publication(
                            source.key(),
                            now,
                            copy(location.put("id", id), evses, null, owner, now),
                            List.copyOf(stations.values()));
        }
        PublishedObject earlier = before.location();
        // Nothing more is told of one that is withdrawn, since it may have become private.
        PublishedObject copy = stations.isEmpty()
                ? copy(earlier.json(), Map.of(), earlier, owner, now)
                : copy(location.put("id", id), evses, earlier, owner, now);
        return new Publication(source.key(), before.createdAt(), copy, List.copyOf(stations.values()));
    }

    /** An id within OCPI's 36 characters. */
    static String shortId(String name) {
        return "evac-" + HexFormat.of().toHexDigits(Secrets.fingerprint(name));
    }

    List<PublishedObject> tariffs() {
        return stations.stream().flatMap(pair -> pair.tariffs().stream()).toList();
    }

    /** The zone in which a receiver reads hours. A Location that names none that exists is given its station's. */
    private static ZoneId zoneOf(ObjectNode location, StationOffer offer) {
        try {
            return ZoneId.of(location.path("time_zone").asText());
        } catch (DateTimeException e) {
            location.put("time_zone", offer.normal().zone().getId());
            return offer.normal().zone();
        }
    }

    private static @Nullable TariffPair pairOf(@Nullable Publication publication, String station) {
        return publication == null
                ? null
                : publication.stations().stream()
                        .filter(pair -> pair.station().equals(station))
                        .findFirst()
                        .orElse(null);
    }

    /** OCPI deletes no EVSE, so one that an earlier copy had stays, as removed, while there is room. */
    private static PublishedObject copy(
            ObjectNode location,
            Map<String, ObjectNode> evses,
            @Nullable PublishedObject earlier,
            OcpiParty owner,
            long now) {
        Map<String, ObjectNode> all = new TreeMap<>(evses);
        if (earlier != null) {
            LocationLevel.LOCATION.partsOf(earlier.json()).forEach((uid, evse) -> {
                if (all.size() < LocationLevel.MOST_PARTS) {
                    all.putIfAbsent(uid, pointTo(evse.put("status", "REMOVED"), List.of()));
                }
            });
        }
        location.put("country_code", owner.country())
                .put("party_id", owner.id())
                .put("publish", !evses.isEmpty());
        location.putArray("evses").addAll(all.values());
        return PublishedObject.of(location, earlier, now);
    }

    private static ObjectNode pointTo(ObjectNode evse, List<PublishedObject> tariffs) {
        for (ObjectNode connector : LocationLevel.EVSE.partsOf(evse).values()) {
            tariffs.stream().map(PublishedObject::id).forEach(connector.putArray(TARIFF_IDS)::add);
        }
        return evse;
    }
}
