package dev.evac.gateway.ocpi.wire;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the partner's versions, and the endpoints of the one that evac speaks. */
final class Discovery {

    static final String VERSION = "2.2.1";
    static final String NO_VERSION = "no_version";

    /** The objects that evac reads are the same in 2.2. */
    private static final List<String> SPOKEN = List.of(VERSION, "2.2");

    private Discovery() {}

    /** An open feed may have no versions, so {@code url} may also be that of its Locations. */
    static List<OcpiEndpoint> endpoints(OcpiClient client, URI url, @Nullable String token) throws PartnerException {
        OcpiReply versions = client.callWith(token, "GET", url, null);
        if (versions.data().path(0).has("coordinates")) {
            return List.of(new OcpiEndpoint(OcpiModule.LOCATIONS, InterfaceRole.SENDER, url));
        }
        URI details = SPOKEN.stream()
                .flatMap(spoken -> versions.data()
                        .valueStream()
                        .filter(version -> version.path("version").asText().equals(spoken)))
                .flatMap(version -> Stream.ofNullable(
                        OcpiClient.resolve(versions.url(), version.path("url").asText())))
                .findFirst()
                .orElseThrow(() -> PartnerException.at(
                        NO_VERSION,
                        200,
                        url,
                        "lists no version " + VERSION + ". Check that this is its versions URL."));
        List<OcpiEndpoint> endpoints = new ArrayList<>();
        for (JsonNode listed :
                client.callWith(token, "GET", details, null).data().path("endpoints")) {
            URI at = OcpiClient.resolve(details, listed.path("url").asText());
            boolean receives = listed.path("role").asText().equalsIgnoreCase("RECEIVER");
            if (at != null) {
                endpoints.add(new OcpiEndpoint(
                        listed.path("identifier").asText().toLowerCase(Locale.ROOT),
                        receives ? InterfaceRole.RECEIVER : InterfaceRole.SENDER,
                        at));
            }
        }
        return List.copyOf(endpoints);
    }
}
