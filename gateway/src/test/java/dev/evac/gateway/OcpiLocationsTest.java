package dev.evac.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.evac.gateway.FakeBackOffice.Answer;
import dev.evac.model.event.Event;
import dev.evac.model.row.Outcome;
import dev.evac.model.time.Times;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class OcpiLocationsTest extends OcpiTestBase {

    @Test
    void pagesAreFollowedThroughARestAndAForeignLink() throws IOException {
        try (FakeBackOffice other = new FakeBackOffice()) {
            Iterator<Answer> answers = List.of(
                            Answer.of(List.of(location("P1", ago(1))), "Link", "</locations?page=2>; rel=\"next\""),
                            new Answer(429, "", Map.of("Retry-After", "0")),
                            Answer.of(
                                    List.of(location("P2", "never")),
                                    "Link",
                                    "<" + other.url + "/locations>; rel=next"),
                            Answer.of(List.of(location("P3", ago(1))), "X-Total-Count", "4", "X-Limit", "1"),
                            Answer.of(List.of(location("P4", ago(1))), "X-Total-Count", "4", "X-Limit", "1"))
                    .iterator();
            partner.routes.put("/locations", call -> answers.next());
            start();

            assertThat(partner.callsOf("/locations"))
                    .extracting(call -> call.url().getQuery())
                    .containsExactly(
                            "limit=1000&offset=0", "page=2", "page=2", "limit=1000&offset=2", "limit=1&offset=3");
            assertThat(other.calls).isEmpty();
            assertThat(link.locations().all()).hasSize(3);
            assertThat(rejected()).containsExactly("bad_value");
        }
    }

    @Test
    void aPageThatIsTooLargeIsAskedForInSmallerOnes() {
        partner.routes.put(
                "/locations",
                call -> call.url().getQuery().contains("limit=1000")
                        ? new Answer(200, " ".repeat(33 << 20), Map.of())
                        : Answer.of(List.of(location("P1", ago(1)))));
        start();

        assertThat(link.locations().all()).hasSize(1);
    }

    @Test
    void aPullThatFailsMovesNoCursor() {
        start();
        String due = "date_from=" + ago(10);
        fixture.moveClock(Times.HOUR);
        partner.routes.put("/locations", call -> new Answer(200, "{\"status_code\": 3000, \"data\": []}", Map.of()));
        start();
        partner.routes.put(
                "/locations",
                call -> Answer.of(List.of(location("P1", ago(1))), "Link", "<" + call.url() + ">; rel=\"next\""));
        start();

        assertThat(notes.toString()).contains("OCPI status 3000", "pages that never end");
        assertThat(partner.callsOf("/locations").stream().skip(1))
                .allMatch(call -> call.url().getQuery().contains(due))
                .isNotEmpty();
        assertThat(get(L1).path("name").asText()).isEqualTo("Hub");
    }

    @Test
    void anOlderUpdateNeverOverwritesANewerOne() {
        start();
        long listed = link.locations().listingChanges();
        assertThat(push("PATCH", "locations/de/cpo/l1/a1", status("CHARGING", 1)))
                .isEqualTo("200 1000");
        assertThat(push("PATCH", L1 + "/A1", status("AVAILABLE", 2))).isEqualTo("200 1000");
        push(
                "PUT",
                L1,
                location("L1", ago(3), evse("A1", "AVAILABLE", ago(3)), evse("A2", "OUTOFORDER", ago(3)))
                        .replace("Hub", "Old"));
        GatewayFixture.await(
                () -> fixture.status("a").places() == 1 && fixture.status("a").free() == 0);
        assertThat(link.locations().listingChanges()).isEqualTo(listed);

        start();
        assertThat(get(L1).findValuesAsText("status")).containsExactly("CHARGING", "OUTOFORDER");
        assertThat(get(L1).path("name").asText()).isEqualTo("Hub");
        assertThat(get(L1).path("last_updated").asText()).isEqualTo(ago(1));
        push("PATCH", L1 + "/A1", status("AVAILABLE", 0));
        GatewayFixture.await(() -> fixture.status("a").free() == 1);
        assertThat(sent(Event.Status.class)).as("a restart repeats no status").isEqualTo(3);
    }

    @Test
    void evsesThatShareAUidKeepIdsOfTheirOwn() {
        start();
        push(
                "PUT",
                "locations/DE/TWO/L1",
                location("L1", ago(1), evse("a1", "AVAILABLE", ago(1))).replace("CPO", "TWO"));
        push(
                "PUT",
                "locations/DE/TWO/L2",
                location("L2", ago(1), evse("A1", "AVAILABLE", ago(1))).replace("CPO", "TWO"));
        start();

        assertThat(link.locations().all())
                .extracting(location -> location.chargerOf("A1"))
                .containsExactly("A1", "DE*TWO*a1", "DE*TWO*L2*A1");
    }

    @Test
    void badMessagesGetOcpisErrorsAndAreCounted() {
        start();
        assertThat(List.of(
                        push("PUT", L1, "{'id': "),
                        push("PUT", L1, "[".repeat(40)),
                        push("PUT", L1, location("L2", ago(0))),
                        push("PUT", L1, location("L1", ago(0)).replace("52.0", "520")),
                        push("PATCH", L1 + "/A1", "{'status': 'CHARGING'}"),
                        push("PATCH", L1 + "/A1", status("BUSY", 0)),
                        push(
                                "PATCH",
                                L1 + "/A1",
                                "{'deep': %s, 'last_updated': '%s'}"
                                        .formatted("[".repeat(31) + "]".repeat(31), ago(0))),
                        push("PATCH", L1 + "/A1", status("CHARGING", -3000)),
                        push("PATCH", L1 + "/A9", status("CHARGING", 0)),
                        push("DELETE", L1, ""),
                        push("PUT", "tokens/DE/CPO/1", "{}"),
                        push("PUT", L1, " ".repeat(4 << 20))))
                .containsExactly(
                        "400 2001",
                        "400 2001",
                        "200 2001",
                        "200 2001",
                        "200 2001",
                        "200 2001",
                        "200 2001",
                        "200 2001",
                        "404 2003",
                        "405 2000",
                        "404 2000",
                        "413 2000");
        assertThat(rejected()).hasSize(12);
        assertThat(get(L1).findValuesAsText("status")).containsOnly("AVAILABLE");

        HttpResponse<String> stranger =
                fixture.send("GET", "/ocpi/versions", "", "X-Request-ID", "r1", "X-Correlation-ID", "c1");
        assertThat(stranger.headers().firstValue("X-Request-ID")).contains("r1");
        assertThat(stranger.headers().firstValue("X-Correlation-ID")).contains("c1");
        assertThat(fixture.meters.scrape())
                .contains("evac_gateway_refused_total{reason=\"no_token\",source=\"ocpi\"} 1");
    }

    @Test
    void stationsAreFreshForAsLongAsTheFeedAnswers() {
        start();
        GatewayFixture.await(() -> !fixture.status("a").stale());
        fixture.pass(20 * Times.MINUTE);
        push("PATCH", L1, "{'last_updated': '" + ago(0) + "'}");
        GatewayFixture.await(() -> fixture.heartbeats.get() == 4);

        fixture.pass(29 * Times.MINUTE);
        assertThat(fixture.status("a").stale()).isFalse();
        fixture.pass(2 * Times.MINUTE);
        assertThat(fixture.status("a").stale()).isTrue();
        assertThat(fixture.heartbeats).as("two for each station").hasValue(4);
    }

    @Test
    void sessionsAreInferredFromAnOpenFeedAndMarkedSo() {
        token = null;
        partner.token = null;
        partner.modules.retainAll(List.of("locations"));
        pollSeconds = 1;
        String updated = ago(1);
        partner.lists("locations", location("L1", updated, evse("A1", "CHARGING", updated)));
        start();
        GatewayFixture.await(() -> fixture.status("a").served() == 1);
        start();
        fixture.pass(10 * Times.MINUTE);
        // The feed has left the time as it was.
        partner.lists("locations", location("L1", updated, evse("A1", "AVAILABLE", updated)));
        GatewayFixture.await(() -> fixture.status("a").free() == 2);
        fixture.pass(3 * Times.MINUTE);

        assertThat(fixture.all(Outcome.class))
                .extracting(Outcome::charger, Outcome::inferred, Outcome::kwh)
                .containsExactly(tuple("A1", true, null));
        assertThat(notes.toString()).contains("infers sessions");
        assertThat(partner.calls).allMatch(call -> call.authorization() == null);
    }

    @Test
    void aLocationThatTwoWholeListsLackIsWithdrawn() {
        partner.modules.retainAll(List.of("locations"));
        pollSeconds = 1;
        start();
        assertThat(link.locations().stationList()).contains("A1");
        partner.lists("locations");

        GatewayFixture.await(() -> link.locations().stationList().isEmpty());
        assertThat(partner.callsOf("/locations")).hasSizeGreaterThanOrEqualTo(3);
    }

    private String status(String status, int minutesAgo) {
        return "{'status': '%s', 'last_updated': '%s'}".formatted(status, ago(minutesAgo));
    }
}
