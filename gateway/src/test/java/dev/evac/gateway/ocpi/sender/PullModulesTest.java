package dev.evac.gateway.ocpi.sender;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.ocpi.wire.OcpiAnswer;
import dev.evac.gateway.ocpi.wire.OcpiFields;
import dev.evac.gateway.ocpi.wire.OcpiRequest;
import dev.evac.gateway.telemetry.BoundedJson;
import dev.evac.model.time.Times;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PullModulesTest extends SenderTestBase {
    private static final URI ENDPOINT = URI.create("https://evac.test/list");

    @BeforeEach
    void publish() {
        start();
        for (String id : List.of("C", "A", "B")) {
            receive(location(id));
            push();
        }
    }

    @Test
    void pagesAreOldestFirstAndTheirLinkKeepsTheFilter() {
        OcpiAnswer first = locations(Map.of("limit", "2", "date_from", "2026-03-02T08:00:01"));
        assertThat(ids(first)).containsExactly("C", "A");
        assertThat(first.headers())
                .containsEntry("X-Total-Count", "3")
                .containsEntry("X-Limit", "2")
                .containsEntry(
                        "Link",
                        "<https://evac.test/list?date_from=2026-03-02T08%3A00%3A01&limit=2&offset=2>; rel=\"next\"");

        OcpiAnswer last = locations(Map.of("limit", "5000", "offset", "2"));
        assertThat(ids(last)).containsExactly("B");
        assertThat(last.headers()).containsEntry("X-Limit", "200").doesNotContainKey("Link");
        assertThat(ids(locations(Map.of("date_from", "2026-03-02T08:00:02Z", "date_to", "2026-03-02T08:00:03Z"))))
                .containsExactly("A");
    }

    @Test
    void onlyWhatChangesHasANewTimeAlsoOverARestart() {
        start();
        ObjectNode changed = location("A");
        changed.withArrayProperty("evses").remove(1);
        receive(changed);
        post("B", false, 0.5);
        push();

        Map<String, String> since = Map.of("date_from", Times.format(now));
        assertThat(ids(locations(since))).containsExactly("A");
        assertThat(ids(new PullModules(publications).tariffs(request("GET", since))))
                .isEmpty();
        assertThat(OcpiFields.lastUpdated(locations(Map.of(), "a", "a1").data()))
                .isEqualTo(now - 2000);
        assertThat(OcpiFields.lastUpdated(locations(Map.of(), "a", "a2").data()))
                .isEqualTo(now);
        assertThat(locations(Map.of(), "a", "a2").data().path("status").asText())
                .isEqualTo("REMOVED");
    }

    @Test
    void aConnectorNamesTariffsOfTheListAndAWithdrawalShowsOnlyAmongChanges() {
        receive(location("B").put("publish", false));
        push();

        assertThat(ids(new PullModules(publications).tariffs(request("GET", Map.of()))))
                .hasSize(2)
                .contains(locations(Map.of(), "A", "A1", "1")
                        .data()
                        .at("/tariff_ids/0")
                        .asText());
        assertThat(ids(locations(Map.of()))).containsExactly("C", "A");
        assertThat(locations(Map.of("date_from", Times.format(now))).data().findValuesAsText("publish"))
                .containsExactly("false");
        assertThatThrownBy(() -> locations(Map.of(), "B")).hasMessageContaining("no such Location");
    }

    @Test
    void aBadRequestIsRefusedWithItsCause() {
        assertThatThrownBy(() -> locations(Map.of("offset", "-1")))
                .hasMessageContaining("offset must be a whole number");
        assertThatThrownBy(() -> locations(Map.of("date_to", "soon")))
                .hasMessageContaining("date_to must be written like");
        assertThatThrownBy(() -> locations(Map.of(), "A", "A1", "2"))
                .hasMessageContaining("no such Location, EVSE or Connector");
        assertThatThrownBy(() -> new PullModules(publications).tariffs(request("PUT", Map.of())))
                .hasMessageContaining("only GET");
    }

    private OcpiAnswer locations(Map<String, String> query, String... path) {
        return new PullModules(publications).locations(request("GET", query, path));
    }

    private static OcpiRequest request(String method, Map<String, String> query, String... path) {
        return new OcpiRequest(method, ENDPOINT, List.of(path), query, BoundedJson.object());
    }

    private static List<String> ids(OcpiAnswer answer) {
        return answer.data()
                .valueStream()
                .map(object -> object.path("id").asText())
                .toList();
    }
}
