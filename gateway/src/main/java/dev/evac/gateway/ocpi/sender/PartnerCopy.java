package dev.evac.gateway.ocpi.sender;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.access.Secrets;
import dev.evac.gateway.ocpi.location.LocationLevel;
import dev.evac.gateway.ocpi.wire.OcpiEndpoint;
import dev.evac.gateway.ocpi.wire.OcpiFields;
import dev.evac.gateway.ocpi.wire.OcpiModule;
import dev.evac.gateway.ocpi.wire.OcpiParty;
import dev.evac.gateway.ocpi.wire.PartnerException;
import dev.evac.model.time.Times;
import java.net.URI;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What the partner has of one publication, and the calls that bring that up to date. It sends what holds now, and never
 * a queue of what held before. One thread at a time may use it.
 *
 * <p>A station's two Tariffs cannot change in one call, so the one that gives up time goes first. If evac dies between
 * the two, no Tariff is valid for the time in question, which is better than two.
 */
final class PartnerCopy {
    /** No surcharge is valid for longer. */
    private static final long LONGEST_VALIDITY = Times.WINDOW;

    /**
     * What the partner has acknowledged, as the data folder keeps it.
     *
     * @param tariffs a fingerprint of each one's URL and text, by its id
     * @param locations the same for the Location, or for each Connector by its URL's last two segments
     */
    record Acknowledged(String source, Map<String, Long> tariffs, Map<String, Long> locations) {}

    /** The partner's receiver of a module. */
    interface Receiver {
        /** Null if it has none. */
        @Nullable
        URI endpoint(String module);

        void call(String method, URI url, @Nullable JsonNode body) throws PartnerException;
    }

    private final String source;
    private final OcpiParty owner;
    private final Receiver receiver;
    private final Map<String, Long> tariffs;
    private final Map<String, Long> locations;

    /** By station, a surcharged Tariff for which the normal one has made way, and which the partner has not taken. */
    private final Map<String, PublishedObject> owed = new HashMap<>();

    private @Nullable PartnerException failure;

    PartnerCopy(Acknowledged acknowledged, OcpiParty owner, Receiver receiver) {
        this.owner = owner;
        this.receiver = receiver;
        source = acknowledged.source();
        tariffs = new HashMap<>(acknowledged.tariffs());
        locations = new HashMap<>(acknowledged.locations());
    }

    Acknowledged acknowledged() {
        return new Acknowledged(source, Map.copyOf(tariffs), Map.copyOf(locations));
    }

    /** A Tariff exists before a Connector names it, and until none does. */
    void update(Publication publication, long now) throws PartnerException {
        failure = null;
        for (TariffPair pair : publication.stations()) {
            update(pair, now);
        }
        updateLocation(publication);
        Set<String> wanted =
                publication.tariffs().stream().map(PublishedObject::id).collect(Collectors.toSet());
        // A surcharged Tariff has the longer id, and must not be the one that is left.
        for (String id : tariffs.keySet().stream()
                .filter(id -> !wanted.contains(id))
                .sorted(Comparator.reverseOrder())
                .toList()) {
            delete(id);
        }
        if (failure != null) {
            throw failure;
        }
    }

    private void update(TariffPair pair, long now) throws PartnerException {
        PublishedObject surcharged = pair.surcharged();
        if (surcharged == null) {
            put(pair.normal());
        } else if (now >= pair.until()) {
            owed.remove(pair.station());
            // While the partner may have a surcharge that runs on, its normal Tariff must go on waiting for that.
            if (tryToPut(surcharged) || now >= pair.until() + LONGEST_VALIDITY) {
                put(pair.normal());
            }
        } else if (!owed.containsKey(pair.station()) || tryToPut(owed.get(pair.station()))) {
            // A partner that refuses surcharges is thus not left without a Tariff by each renewal.
            owed.remove(pair.station());
            put(pair.normal());
            if (!tryToPut(surcharged)) {
                owed.put(pair.station(), surcharged);
            }
        }
    }

    /** A Location of evac's own party is the partner's original, of which evac changes nothing but the Tariffs. */
    private void updateLocation(Publication publication) throws PartnerException {
        PublishedObject location = publication.location();
        URI url = urlOf(OcpiModule.LOCATIONS, location.id());
        if (url == null || (publication.stations().isEmpty() && locations.isEmpty())) {
            return;
        }
        if (!owner.keyOf(location.id()).equals(source)) {
            send(locations, "", "PUT", url, location.text(), location::json);
            return;
        }
        for (ObjectNode evse : LocationLevel.LOCATION.partsOf(location.json()).values()) {
            for (ObjectNode connector : LocationLevel.EVSE.partsOf(evse).values()) {
                String uid = evse.path("uid").asText();
                String id = connector.path("id").asText();
                JsonNode named = connector.path(Publication.TARIFF_IDS);
                if (!named.isEmpty() || locations.containsKey(uid + "/" + id)) {
                    send(
                            locations,
                            uid + "/" + id,
                            "PATCH",
                            OcpiEndpoint.below(url, uid, id),
                            named.toString(),
                            () -> connector.retain(Publication.TARIFF_IDS, OcpiFields.LAST_UPDATED));
                }
            }
        }
    }

    /** A surcharge that the partner does not take holds up nothing else. */
    private boolean tryToPut(PublishedObject tariff) {
        try {
            put(tariff);
            return true;
        } catch (PartnerException e) {
            failure = e;
            return false;
        }
    }

    private void put(PublishedObject tariff) throws PartnerException {
        URI url = urlOf(OcpiSender.TARIFFS, tariff.id());
        if (url != null) {
            send(tariffs, tariff.id(), "PUT", url, tariff.text(), tariff::json);
        }
    }

    private void delete(String id) throws PartnerException {
        URI url = urlOf(OcpiSender.TARIFFS, id);
        if (url == null) {
            return;
        }
        try {
            receiver.call("DELETE", url, null);
        } catch (PartnerException e) {
            // Partners say in either way that they have no such Tariff, and no Connector names it any more.
            if (e.httpStatus() != 404 && e.httpStatus() != 200) {
                throw e;
            }
        }
        tariffs.remove(id);
    }

    private void send(
            Map<String, Long> known, String name, String method, URI url, String content, Supplier<JsonNode> body)
            throws PartnerException {
        Long fingerprint = Secrets.fingerprint(url + " " + content);
        if (!fingerprint.equals(known.get(name))) {
            // A call that fails may still have been carried out.
            known.put(name, 0L);
            receiver.call(method, url, body.get());
            known.put(name, fingerprint);
        }
    }

    private @Nullable URI urlOf(String module, String id) {
        URI endpoint = receiver.endpoint(module);
        return endpoint == null ? null : OcpiEndpoint.below(endpoint, owner.country(), owner.id(), id);
    }
}
