package dev.evac.gateway.ocpi.sender;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.ocpi.wire.OcpiParty;
import dev.evac.gateway.telemetry.BoundedJson;
import dev.evac.model.time.Times;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A station's two Tariffs. The surcharged one is valid from {@code from} to {@code until}, and the normal one from then
 * on. So just one is valid at any time, and a receiver that hears no more returns to the normal one by itself.
 *
 * <p>Connectors name both for good, so a surcharge needs no change of a Location, which a partner may pull only daily.
 *
 * @param surcharged null while the station has only been in shadow mode
 * @param surcharge that of the surcharged one, also once it has ended
 */
record TariffPair(
        String station,
        PublishedObject normal,
        @Nullable PublishedObject surcharged,
        double surcharge,
        long from,
        long until) {
    /** Until the first surcharge, its Tariff has the normal prices, and ended at the start of 2000. */
    private static final long LONG_AGO = Instant.parse("2000-01-01T00:00:00Z").toEpochMilli();

    /** A surcharge is posted again whenever a car comes or goes, which mostly moves its end by too little to tell. */
    private static final int LEAST_RENEWAL_SHARE = 4;

    /** {@code id} is the normal Tariff's. */
    static TariffPair next(@Nullable TariffPair before, StationOffer offer, OcpiParty owner, String id, long now) {
        double surcharge = before == null ? 0 : before.surcharge();
        long from = before == null ? LONG_AGO - Times.DAY : before.from();
        long until = before == null ? LONG_AGO : before.until();
        boolean running = now < until;
        boolean wanted = offer.surcharge() > 0 && now < offer.validUntil();
        if (wanted && (!running || offer.surcharge() != surcharge)) {
            surcharge = offer.surcharge();
            from = now;
            until = Math.max(until, offer.validUntil());
        } else if (wanted && offer.validUntil() - until >= (offer.validUntil() - now) / LEAST_RENEWAL_SHARE) {
            until = offer.validUntil();
        } else if (running && !wanted) {
            until = Math.max(now, from);
        }
        ObjectNode normal = identified(owner, id).setAll(offer.normal().json(0));
        PublishedObject surcharged = before == null ? null : before.surcharged();
        // One that has ended stays as it was, for whoever bills its sessions.
        if (wanted || running || (surcharged == null && offer.pricing())) {
            ObjectNode json = identified(owner, id + "-s").setAll(offer.normal().json(surcharge));
            surcharged = PublishedObject.of(
                    json.put("start_date_time", Times.format(from)).put("end_date_time", Times.format(until)),
                    surcharged,
                    now);
        }
        if (surcharged != null) {
            normal.put("start_date_time", Times.format(until));
        }
        return new TariffPair(
                offer.station(),
                PublishedObject.of(normal, before == null ? null : before.normal(), now),
                surcharged,
                surcharge,
                from,
                until);
    }

    /** The normal one first, for a receiver that takes only one. */
    List<PublishedObject> tariffs() {
        return surcharged == null ? List.of(normal) : List.of(normal, surcharged);
    }

    private static ObjectNode identified(OcpiParty owner, String id) {
        return BoundedJson.object()
                .put("country_code", owner.country())
                .put("party_id", owner.id())
                .put("id", id);
    }
}
