package dev.evac.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import dev.evac.gateway.FakeBackOffice.Answer;
import dev.evac.gateway.ocpi.location.MirroredLocation;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class OcpiCredentialsTest extends OcpiTestBase {

    private static final String CREDENTIALS = "2.2.1/credentials";

    @Test
    void evacRegistersOnceAndKeepsItsTokensToItself() throws IOException {
        partner.takesRaw = true;
        start();
        token = null;
        start();

        assertThat(partner.callsOf("/credentials")).hasSize(1);
        assertThat(partner.callsOf("/locations"))
                .extracting(FakeBackOffice.Call::authorization)
                .containsExactly("Token token-c", "Token token-c");
        assertThat(codesOf(fixture.send("GET", "/ocpi/versions", "", "Authorization", "Token " + partner.evacsToken)))
                .isEqualTo("200 1000");
        assertThat(codesOf(call("token-a", "GET", "versions", ""))).isEqualTo("401 2000");
        assertThat(PosixFilePermissions.toString(
                        Files.getPosixFilePermissions(folder.resolve("ocpi/credentials.json"))))
                .isEqualTo("rw-------");
        assertThat(notes).containsExactly("evac has registered at the OCPI partner.");
    }

    @Test
    void thePartnerRegistersChangesAndDeletesItsCredentials() {
        partner.token = "token-b";
        start();
        assertThat(codesOf(call("token-a", "GET", "emsp/2.2.1/" + L1, ""))).isEqualTo("401 2000");
        assertThat(codesOf(call("token-a", "PUT", CREDENTIALS, partner.credentials("token-b"))))
                .isEqualTo("405 2000");
        assertThat(codesOf(call("token-a", "POST", CREDENTIALS, partner.credentials("wrong"))))
                .isEqualTo("200 3001");

        String first = tokenOf(call("token-a", "POST", CREDENTIALS, partner.credentials("token-b")));
        assertThat(codesOf(call("token-a", "GET", "versions", ""))).isEqualTo("401 2000");
        assertThat(codesOf(call(first, "POST", CREDENTIALS, partner.credentials("token-b"))))
                .isEqualTo("405 2000");
        GatewayFixture.await(() -> link.locations().all().size() == 1);

        partner.token = "token-b2";
        String second = tokenOf(call(first, "PUT", CREDENTIALS, partner.credentials("token-b2")));
        assertThat(codesOf(call(first, "GET", CREDENTIALS, ""))).isEqualTo("401 2000");
        assertThat(tokenOf(call(second, "GET", CREDENTIALS, ""))).isEqualTo(second);

        assertThat(codesOf(call(second, "DELETE", CREDENTIALS, ""))).isEqualTo("200 1000");
        fixture.close();
        partner.calls.clear();
        start();
        assertThat(codesOf(call(second, "GET", "versions", ""))).isEqualTo("401 2000");
        assertThat(partner.calls).isEmpty();
        assertThat(notes.toString()).contains("has deleted its credentials").doesNotContain("token-", first, second);
    }

    @Test
    void aPartnerThatAKillKeptFromItsTokenCanRegisterAgain() {
        partner.token = "token-b";
        start();
        call("token-a", "POST", CREDENTIALS, partner.credentials("token-b"));
        start();

        partner.evacsToken = tokenOf(call("token-a", "POST", CREDENTIALS, partner.credentials("token-b")));

        assertThat(push("PUT", "locations/DE/CPO/L2", location("L2", ago(1)))).isEqualTo("201 1000");
        start();
        assertThat(codesOf(call("token-a", "GET", "versions", ""))).isEqualTo("401 2000");
    }

    @Test
    void aHandshakeWhoseAnswerWasLostIsFinishedWithTheSameToken() {
        Function<FakeBackOffice.Call, Answer> registers = partner.routes.put("/credentials", call -> {
            partner.evacsToken = GatewayFixture.parse(call.body()).path("token").asText();
            return Answer.status(502);
        });
        start();
        String offered = partner.evacsToken;
        assertThat(push("PUT", "locations/DE/CPO/L2", location("L2", ago(1)))).isEqualTo("201 1000");

        fixture.close();
        partner.routes.put(
                "/credentials", call -> call.method().equals("POST") ? Answer.status(405) : registers.apply(call));
        start();

        assertThat(partner.evacsToken).isEqualTo(offered);
        assertThat(link.locations().all()).hasSize(2);
    }

    @Test
    void aTokenThatIsRegisteredAlreadyIsUsedAsItIs() {
        partner.routes.put("/credentials", call -> Answer.status(405));
        start();

        assertThat(partner.callsOf("/credentials"))
                .extracting(FakeBackOffice.Call::method)
                .containsExactly("POST");
        assertThat(codesOf(call("token-a", "GET", "emsp/2.2.1/" + L1, ""))).isEqualTo("200 1000");
    }

    @Test
    void aNewTokenIsUsedOnlyOnceTheAgreedOneIsRefused() {
        start();
        token = "token-new";
        start();
        assertThat(partner.callsOf("/credentials")).hasSize(1);

        partner.token = token;
        start();
        assertThat(partner.callsOf("/credentials")).hasSize(2);
    }

    @Test
    void thePartnerHearsOfANewPublicUrl() {
        start();
        publicUrl = URI.create("http://127.0.0.1/moved/");
        start();
        start();

        assertThat(partner.callsOf("/credentials"))
                .extracting(FakeBackOffice.Call::method)
                .containsExactly("POST", "PUT");
        assertThat(partner.callsOf("/credentials").get(1).body()).contains("http://127.0.0.1/moved/ocpi/versions");
    }

    @Test
    void theTokenGoesOnlyToOriginsThatTheOperatorHasNamed() throws IOException {
        try (FakeBackOffice other = new FakeBackOffice()) {
            other.token = "token-c";
            other.lists("locations", location("L9", ago(1)));
            partner.routes.put("/locations", call -> new Answer(307, "", Map.of("Location", other.url + "/locations")));
            start();
            assertThat(other.calls).isEmpty();
            assertThat(notes.toString()).contains("--ocpi-allow " + other.url);

            alsoTrusted = List.of(URI.create(other.url));
            start();
            assertThat(link.locations().all()).extracting(MirroredLocation::key).containsExactly("DE*CPO*L9");
        }
    }

    private static String tokenOf(HttpResponse<String> answer) {
        assertThat(codesOf(answer)).isEqualTo("200 1000");
        return dataOf(answer).path("token").asText();
    }
}
