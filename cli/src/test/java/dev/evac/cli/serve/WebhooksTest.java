package dev.evac.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A receiver, beside two that are broken, gets everything in order through its own outage, a kill and a second gateway. */
@Tag("full")
class WebhooksTest {
    private static final String OLD = "whsec_" + "hush".repeat(8);
    private static final String NEW = "whsec_" + "hushHUSH".repeat(5);
    private static final String[] BROKEN = {"receiver hangs is failing", "receiver moved is failing"};
    private static final String STATIONS = """
            station,charger,lat,lon,places,kw,price,currency,connection,grid_kw
            hub,H1,52.2,1.1,1,50,0.5,EUR,,
            hub,H2,52.2,1.1,1,50,0.5,EUR,,
            next,N1,52.21,1.1,1,50,0.5,EUR,,
            next,N2,52.21,1.1,1,50,0.5,EUR,,
            dépôt,D1,53.2,1.1,1,50,0.5,EUR,depot,40
            """;

    @TempDir
    Path folder;

    private WebhookInbox inbox;
    private int reports;

    @Test
    void pricesLimitsAndBillsArriveSignedAndInOrder() throws Exception {
        Files.writeString(folder.resolve("stations.csv"), STATIONS);
        try (WebhookInbox opened = new WebhookInbox(OLD)) {
            inbox = opened;
            name(OLD);
            String cursor;
            try (Served evac = serve("data")) {
                cursor = fillAndEmptyTheHub(evac);
            }
            inbox.status = body -> 204;
            try (Served evac = serve("data")) {
                assertThat(evac.json("GET", "/v1/sessions?charger=H1&session=7", "")
                                .path("paid")
                                .asDouble())
                        .isEqualTo(5.5);
                evac.await("the backlog", () -> story("hub").contains("session.corrected H1 5.5"));
                evac.await("the last bill", () -> story("hub").contains("session.finished H2 11.0"));
                assertThat(story("hub"))
                        .containsExactly(
                                "normal",
                                "surcharge",
                                "session.finished H1 0.0",
                                "normal",
                                "session.corrected H1 5.5",
                                "session.finished H2 11.0");
                assertThat(inbox.tries)
                        .filteredOn(one -> one.status() == 503)
                        .isNotEmpty()
                        .allSatisfy(failed -> assertThat(inbox.tries)
                                .filteredOn(one -> one.body().equals(failed.body()))
                                .map(WebhookInbox.Try::id)
                                .containsOnly(failed.id()));
                shareWithAnotherGateway(evac, cursor);
                evac.stop(BROKEN);
            }
            assertThat(story("next")).filteredOn("normal"::equals).hasSize(1);
            assertThat(inbox.taken("dépôt"))
                    .filteredOn(body -> body.path("type").asText().equals("limit.set"))
                    .map(body -> body.at("/data/charger").asText())
                    .containsOnly("D1");
            assertThat(inbox.tries).allSatisfy(one -> {
                assertThat(one.status()).isNotEqualTo(401);
                assertThat(one.path()).isEqualTo("/in?key=hush");
                assertThat(one.authorization()).isEqualTo("Basic dXNlcjpodXNo");
            });
        }
        assertThat(Served.query(folder.resolve("data"), "SELECT detail FROM rejects WHERE reason = 'webhook_refused'"))
                .singleElement()
                .asString()
                .contains("office", "N1/7", "422");
        try (Stream<Path> files = Files.walk(folder, 2)) {
            assertThat(files.filter(file -> file.toString().endsWith(".log")))
                    .isNotEmpty()
                    .allSatisfy(log -> assertThat(log).content().doesNotContain("hush"));
        }
    }

    /** Returns a cursor from while it was full. */
    private String fillAndEmptyTheHub(Served evac) {
        Stream.of("H1", "H2").forEach(charger -> report(evac, "session_started", charger, null));
        evac.await("a surcharge", () -> story("hub").contains("surcharge"));
        assertThat(evac.json("GET", "/v1/sessions?charger=H1&session=7", "")
                        .path("state")
                        .asText())
                .isEqualTo("running");
        String cursor = evac.json("GET", "/v1/stations", "").path("cursor").asText();

        inbox.status = body -> 503;
        report(evac, "session_ended", "H1", null);
        evac.await("the normal price", () -> evac.station("hub").path("price").asDouble() == Served.NORMAL);
        report(evac, "session_ended", "H1", 11.0);
        report(evac, "session_ended", "H2", 22.0);
        evac.awaitPrinted("(receiver office is failing \\(HTTP 503)");
        evac.awaitPrinted("(receiver moved is failing \\(HTTP 307)");
        assertThat(evac.metric("evac_webhook_waiting_seconds{receiver=\"hangs\"}"))
                .isPositive();
        return cursor;
    }

    private void shareWithAnotherGateway(Served first, String cursor) throws Exception {
        name(NEW + " " + OLD);
        first.awaitPrinted("(Read .* again)");
        inbox.secret = NEW;
        inbox.status = body -> body.at("/data/charger").asText().equals("N1") ? 422 : 204;
        String cluster = "--roles gateway --bootstrap-servers " + first.awaitPrinted("Kafka is at (\\S+),")
                + " --schema-registry " + first.awaitPrinted("registry at (\\S+)\\.\\n");
        try (Served second = serve("second", cluster)) {
            assertThat(second.json("GET", "/v1/sessions?charger=H1&session=7", "")
                            .path("revision")
                            .asInt())
                    .isEqualTo(1);
            assertThat(second.json("GET", "/v1/stations?since=" + cursor, "")
                            .path("stations")
                            .findValuesAsText("id"))
                    .containsExactly("hub");
            for (String charger : List.of("N1", "N2")) {
                report(second, "session_started", charger, null);
                report(second, "session_ended", charger, 2.0);
            }
            first.await(
                    "the bill behind one that is refused", () -> story("next").contains("session.finished N2 1.0"));
            first.await(
                    "its reject",
                    () -> first.json("GET", "/v1/overview", "")
                                    .at("/reject_counts/webhook_refused")
                                    .asInt()
                            > 0);
            second.stop(BROKEN);
        }
        report(first, "session_started", "D1", null);
        report(first, "session_ended", "D1", 4.0);
        first.await(
                "a bill once the other gateway has left", () -> story("dépôt").contains("session.finished D1 2.0"));
    }

    private void name(String secrets) throws IOException {
        Files.writeString(folder.resolve("webhooks"), """
                hangs prices http://%1$s/hangs %2$s
                moved prices http://%1$s/moved?key=hush %2$s
                office prices,limits,sessions http://user:hush@%1$s/in?key=hush %2$s
                """.formatted(inbox.address(), secrets));
    }

    private Served serve(String data, String... more) throws IOException {
        return new Served(
                folder,
                "--stations",
                folder.resolve("stations.csv"),
                "--data",
                folder.resolve(data),
                "--webhooks",
                folder.resolve("webhooks"),
                ("--pricing on --load-control advise " + String.join(" ", more)).strip());
    }

    private void report(Served evac, String type, String charger, Double kwh) {
        evac.json(
                "POST",
                "/v1/telemetry",
                "{'id': %d, 'type': '%s', 'charger': '%s', 'session': '7', 'kwh': %s}"
                        .formatted(reports++, type, charger, kwh));
    }

    /** A surcharge that is renewed shows once. */
    private List<String> story(String station) {
        List<String> story = new ArrayList<>();
        for (JsonNode body : inbox.taken(station)) {
            JsonNode data = body.path("data");
            String line = body.path("type").asText().equals("price.posted")
                    ? data.hasNonNull("valid_until") ? "surcharge" : "normal"
                    : body.path("type").asText() + " " + data.path("charger").asText() + " "
                            + data.path("paid").asText();
            if (!line.equals("surcharge") || !story.contains(line)) {
                story.add(line);
            }
        }
        return story;
    }
}
