package dev.evac.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.gateway.link.RowCache;
import dev.evac.gateway.link.StationHistory.Window;
import dev.evac.gateway.roster.RosterEntry;
import dev.evac.model.network.Access;
import dev.evac.model.network.ChargePoint;
import dev.evac.model.network.OpeningHours;
import dev.evac.model.network.Station;
import dev.evac.model.row.Row;
import dev.evac.model.time.Times;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Clock;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConsoleTest extends GatewayTestBase {
    static RosterEntry named(String id, String name, double lat, OpeningHours hours) {
        RosterEntry entry = GatewayFixture.entry(id, lat, new ChargePoint(id + "-1", 4));
        Station plain = entry.station();
        Station station = new Station(
                id,
                name,
                plain.position(),
                plain.speedClass(),
                plain.capacity(),
                plain.service(),
                plain.terms(),
                Access.PUBLIC,
                hours);
        return new RosterEntry(station, entry.chargers(), entry.timeZone(), null, true, false);
    }

    @Test
    void stationsAreSearchedFilteredSortedAndPaged() {
        list(IntStream.range(100, 160)
                .mapToObj(n -> named("s" + n, "Café " + n, 53 + n / 1e3, null))
                .toArray(RosterEntry[]::new));
        report(ApiTest.FILL);

        assertThat(ids("q=159+CAFE")).containsExactly("s159");
        assertThat(ids("q=1%2Bx")).containsExactly("b");
        assertThat(ids("show=full")).containsExactly("a");
        assertThat(ids("class=ac")).isEmpty();
        assertThat(ids("sort=-name")).hasSize(50).startsWith("s159");
        assertThat(ids("sort=-price")).startsWith("a");
        assertThat(ids("page=9")).hasSize(12).endsWith("s159");
        assertThat(get("?show=full").at("/counts/stale").asInt()).isEqualTo(61);
    }

    @Test
    void freePlacesCountOnlyWhereAStationIsOpenReportingAndCurrent() {
        list(named("shut", "Shut", 53, new OpeningHours("UTC", List.of())));
        report("[{'id': 1, 'type': 'heartbeat', 'station': 'shut'}, {'id': 2, 'type': 'heartbeat', 'station': 'a'}]");
        assertThat(get("").path("stations").findValuesAsText("condition")).containsExactly("room", "stale", "closed");
        assertThat(get("").at("/totals/free").asInt()).isEqualTo(2);
        assertThat(ids("show=attention")).containsExactly("b");

        fixture.holdRows();
        fixture.pass(2 * Times.MINUTE);

        assertThat(get("").path("stations").findValuesAsText("condition")).containsOnly("old");
        assertThat(get("").at("/totals/free").asInt()).isZero();
        assertThat(get("").at("/service/old_since").asText()).isEqualTo("2026-03-02T08:16:00.000Z");
    }

    @Test
    void aPlayedLogIsShownAsOneAndItsServiceTakesNoReportOrSetting() {
        list();
        fixture.gateway.dispatcher().markAsPlayed();

        assertThat(get("").at("/service/played").asBoolean()).isTrue();
        assertThat(List.of(
                        fixture.send("POST", "/v1/telemetry", ApiTest.FILL),
                        fixture.send("PATCH", "/v1/settings", "{'pricing': 'off'}")))
                .allSatisfy(answer -> assertThat(answer.body()).contains("played_log", "409"));
        assertThat(fixture.status("a").busy()).isZero();
    }

    @Test
    void theMapSendsPositionsOnlyToACallerWhoLacksThem() {
        list();
        report(ApiTest.FILL);
        String query = "/map?show=full&layout=" + get("/map").path("layout").asText();

        assertThat(get(query).has("stations")).isFalse();
        assertThat(get(query).path("marks").asText()).isEqualTo("F-");
        fixture.gateway.dispatcher().review().offer(GatewayFixture.roster(named("c", "C", 53, null)));
        assertThat(get(query).at("/stations/2")).hasToString("[\"c\",\"C\",53.0,0.0]");
    }

    @Test
    void aPriceHasItsReasonWhenStaleNormalInShadowModeOrNotRenewed() {
        list();
        assertThat(why()).contains("yet to report");
        report("{'id': 0, 'type': 'heartbeat', 'station': 'b'}");
        report("{'id': 0, 'type': 'heartbeat', 'station': 'a'}");
        assertThat(why()).contains("no surcharge");
        report(ApiTest.FILL);
        fixture.send("PATCH", "/v1/settings", "{'pricing': 'off'}");
        assertThat(why()).contains("shadow mode");
        fixture.holdRows();
        fixture.pass(2 * Times.MINUTE);
        assertThat(why()).contains("not renewing");
    }

    @Test
    void aStationShowsItsLimitsAndEachBreachOnce() {
        RowCache rows = list();
        report(ApiTest.FILL);
        rows.take(ConsoleRows.overdrawn(fixture.now));
        rows.take(ConsoleRows.breach(fixture.now - 9000, null));
        rows.take(ConsoleRows.breach(fixture.now - 9000, fixture.now));

        JsonNode view = get("/station?id=a");

        assertThat(view.at("/station/troubles")).map(JsonNode::asText).containsExactly("breach", "alert");
        assertThat(view.path("places").findValuesAsText("drawn_kw")).containsExactly("28.0", "44.5");
        assertThat(view.at("/supplies/0/curtailments"))
                .map(change -> change.path("kw") + " " + change.path("in_force"))
                .containsExactly("60.0 true", "40.0 false");
        assertThat(view.path("breaches").findValuesAsText("ended_at")).containsExactly("2026-03-02T08:16:00.000Z");
        assertThat(ids("show=curtailed")).containsExactly("a");
    }

    @Test
    void rejectsAreInTheOrderOfTimeAndAFloodHidesNoReason() {
        RowCache rows = list();
        for (int number = 100; number > 0; number--) {
            rows.take(ConsoleRows.reject(fixture.now + number, "bad_time", number > 1 ? "noisy" : "quiet"), null);
        }
        rows.take(ConsoleRows.reject(fixture.now, "unknown_charger", "rare"), null);

        assertThat(get("").path("rejects").findValuesAsText("count")).containsExactly("100", "1");
        assertThat(get("").path("rejects").findValuesAsText("detail")).containsExactly("noisy", "quiet", "rare");
        assertThat(rows.rejects())
                .map(reject -> reject.recordedAt() - fixture.now)
                .startsWith(100L, 99L);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aDayFillsItsQuietWindowsWhicheverTopicIsReadFirst(boolean pricesFirst) {
        long open = Times.windowOf(fixture.now) * Times.WINDOW;
        List<Row> prices = List.of(
                ConsoleRows.price(7, open - 3 * Times.WINDOW, 0.9),
                ConsoleRows.price(8, open - 3 * Times.WINDOW + 1, 0.7),
                ConsoleRows.price(9, open - Times.WINDOW, 0.5));
        List<Row> windows = List.of(
                ConsoleRows.window(open - 4 * Times.WINDOW, 1.5, 2, 1),
                ConsoleRows.window(open - 2 * Times.WINDOW, 0.5, 0, 1));
        RowCache rows = new RowCache(Clock.systemUTC(), new SimpleMeterRegistry());
        (pricesFirst ? prices : windows).forEach(rows::take);
        (pricesFirst ? windows : prices).forEach(rows::take);

        List<Window> day = rows.history().day("a", fixture.now, 0.5);

        assertThat(day).hasSize(97).map(Window::price).endsWith(0.5f, 0.9f, 0.7f, 0.7f, 0.5f);
        assertThat(day).map(Window::cars).endsWith(null, 1f, 1.5f, 2f, 0.5f, 0f, null);
        assertThat(rows.history().day("a", fixture.now + 2 * Times.DAY, 0.5))
                .map(Window::price)
                .containsOnly(0.5f);
    }

    private RowCache list(RosterEntry... more) {
        fixture.start().gateway.dispatcher().review().offer(GatewayFixture.roster(more));
        return fixture.gateway.dispatcher().rowCache();
    }

    private void report(String telemetry) {
        assertThat(fixture.send("POST", "/v1/telemetry", telemetry).statusCode())
                .isEqualTo(202);
    }

    private JsonNode get(String path) {
        return GatewayFixture.parse(
                fixture.send("GET", "/v1/console" + path, "").body());
    }

    private List<String> ids(String query) {
        return get("?" + query).required("stations").findValuesAsText("id");
    }

    private String why() {
        return get("/station?id=a").path("why").asText();
    }
}
