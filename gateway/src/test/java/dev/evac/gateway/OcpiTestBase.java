package dev.evac.gateway;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.gateway.ocpi.OcpiLink;
import dev.evac.gateway.ocpi.wire.OcpiOptions;
import dev.evac.gateway.ocpi.wire.OcpiParty;
import dev.evac.model.event.Event;
import dev.evac.model.event.ZoneEvent;
import dev.evac.model.time.Times;
import dev.evac.schemas.topic.Reject;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A gateway with an OCPI partner, whose Location L1 has the EVSEs A1 and A2 of the fixture's station a. */
abstract class OcpiTestBase {

    static final String L1 = "locations/DE/CPO/L1";

    @TempDir
    Path folder;

    final List<String> notes = new CopyOnWriteArrayList<>();
    GatewayFixture fixture;
    FakeBackOffice partner;
    OcpiLink link;
    String token = "token-a";
    List<URI> alsoTrusted = List.of();
    URI publicUrl = URI.create("http://127.0.0.1/evac");
    int pollSeconds = 3600;

    @BeforeEach
    void prepare() throws IOException {
        partner = new FakeBackOffice();
        fixture = new GatewayFixture(folder);
        fixture.beforeListening = gateway -> link = gateway.openOcpi(
                new OcpiOptions(
                        URI.create(partner.url + "/versions"),
                        token,
                        publicUrl,
                        alsoTrusted,
                        OcpiParty.USUAL,
                        pollSeconds,
                        30),
                folder.resolve("ocpi"),
                notes::add);
        partner.lists(
                "locations",
                location("L1", ago(600), evse("A1", "AVAILABLE", ago(600)), evse("A2", "AVAILABLE", ago(600))));
    }

    @AfterEach
    void stop() {
        fixture.close();
        partner.close();
    }

    /** Starts a gateway in place of the last, and waits for its first pull. */
    void start() {
        fixture.start();
        GatewayFixture.await(link::hasTried);
    }

    String ago(long minutes) {
        return fixture.ago(minutes * Times.MINUTE);
    }

    static String location(String id, String updated, String... evses) {
        return ("{'country_code': 'DE', 'party_id': 'CPO', 'id': '%s', 'name': 'Hub', 'coordinates': {'latitude': '52.0',"
                        + " 'longitude': '0.0'}, 'evses': %s, 'last_updated': '%s'}")
                .formatted(id, List.of(evses), updated);
    }

    static String evse(String uid, String status, String updated) {
        return "{'uid': '%s', 'status': '%s', 'connectors': [{'id': '1'}], 'last_updated': '%s'}"
                .formatted(uid, status, updated);
    }

    HttpResponse<String> call(String withToken, String method, String path, String body) {
        return fixture.send(method, "/ocpi/" + path, body, "Authorization", FakeBackOffice.encoded(withToken));
    }

    /** Calls one of evac's receivers, and returns HTTP's status and OCPI's. */
    String push(String method, String path, String body) {
        return codesOf(call(partner.evacsToken, method, "emsp/2.2.1/" + path, body));
    }

    JsonNode get(String path) {
        return dataOf(call(partner.evacsToken, "GET", "emsp/2.2.1/" + path, ""));
    }

    static JsonNode dataOf(HttpResponse<String> answer) {
        return GatewayFixture.parse(answer.body()).path("data");
    }

    static String codesOf(HttpResponse<String> answer) {
        return answer.statusCode() + " " + GatewayFixture.parse(answer.body()).path("status_code");
    }

    List<String> rejected() {
        return fixture.rejects.stream().map(Reject::reason).toList();
    }

    long sent(Class<? extends Event> kind) {
        return fixture.events.stream()
                .map(ZoneEvent::body)
                .filter(kind::isInstance)
                .count();
    }
}
