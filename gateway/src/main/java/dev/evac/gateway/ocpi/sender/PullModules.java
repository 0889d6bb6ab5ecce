package dev.evac.gateway.ocpi.sender;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.ocpi.location.LocationLevel;
import dev.evac.gateway.ocpi.wire.OcpiAnswer;
import dev.evac.gateway.ocpi.wire.OcpiEndpoint;
import dev.evac.gateway.ocpi.wire.OcpiException;
import dev.evac.gateway.ocpi.wire.OcpiFields;
import dev.evac.gateway.ocpi.wire.OcpiRequest;
import dev.evac.gateway.telemetry.BoundedJson;
import dev.evac.model.fault.BadValueException;
import dev.evac.model.time.Times;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The sender's side of Tariffs and Locations, which the partner pulls. */
final class PullModules {
    private static final int MOST_ON_A_PAGE = 200;
    private static final String FROM = "date_from";
    private static final String TO = "date_to";

    private final Publications publications;

    PullModules(Publications publications) {
        this.publications = publications;
    }

    OcpiAnswer tariffs(OcpiRequest request) {
        requireGet(request, 0);
        return page(request, publications.all().stream().flatMap(publication -> publication.tariffs().stream()));
    }

    OcpiAnswer locations(OcpiRequest request) {
        requireGet(request, 3);
        if (request.path().isEmpty()) {
            // A whole list tells of a withdrawal by lacking it, and a list of changes cannot.
            return page(
                    request,
                    publications.all().stream()
                            .filter(publication -> !publication.stations().isEmpty()
                                    || request.query().containsKey(FROM))
                            .map(Publication::location));
        }
        Publication publication = publications.withId(request.path().get(0));
        ObjectNode found = LocationLevel.find(
                publication == null || publication.stations().isEmpty()
                        ? null
                        : publication.location().json(),
                request.path());
        if (found == null) {
            throw new OcpiException(
                    404,
                    OcpiException.UNKNOWN_LOCATION,
                    "unknown_location",
                    "evac publishes no such Location, EVSE or Connector.");
        }
        return OcpiAnswer.of(found);
    }

    private static void requireGet(OcpiRequest request, int mostSegments) {
        if (request.path().size() > mostSegments) {
            throw OcpiException.noRoute();
        }
        if (!request.method().equals("GET")) {
            throw OcpiException.notAllowed("A sender's endpoint takes only GET.");
        }
    }

    private static OcpiAnswer page(OcpiRequest request, Stream<PublishedObject> objects) {
        ObjectNode query = BoundedJson.object();
        request.query().forEach(query::put);
        long from = query.has(FROM) ? OcpiFields.time(query, FROM) : Long.MIN_VALUE;
        long to = query.has(TO) ? OcpiFields.time(query, TO) : Times.NEVER;
        long offset = count(request, "offset", 0);
        long limit = Math.min(MOST_ON_A_PAGE, count(request, "limit", MOST_ON_A_PAGE));
        List<PublishedObject> matching = objects.filter(object -> from <= object.updatedAt() && object.updatedAt() < to)
                .toList();
        Map<String, String> headers = new HashMap<>(
                Map.of("X-Total-Count", Integer.toString(matching.size()), "X-Limit", Long.toString(limit)));
        if (limit > 0 && offset + limit < matching.size()) {
            Map<String, String> next = new TreeMap<>(request.query());
            next.keySet().retainAll(Set.of(FROM, TO));
            next.put("offset", Long.toString(offset + limit));
            next.put("limit", Long.toString(limit));
            headers.put("Link", "<" + OcpiEndpoint.with(request.endpoint(), next) + ">; rel=\"next\"");
        }
        return new OcpiAnswer(
                200,
                BoundedJson.array()
                        .addAll(matching.stream()
                                .skip(offset)
                                .limit(limit)
                                .map(PublishedObject::json)
                                .toList()),
                headers);
    }

    private static long count(OcpiRequest request, String name, long usual) {
        String text = request.query().getOrDefault(name, Long.toString(usual));
        if (!text.matches("\\d{1,18}")) {
            throw new BadValueException(name, "must be a whole number, 0 or more");
        }
        return Long.parseLong(text);
    }
}
