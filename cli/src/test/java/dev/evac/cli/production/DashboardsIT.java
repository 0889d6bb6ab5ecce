package dev.evac.cli.production;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs every query as Grafana's role, and holds it to a plain query on the single rows in DuckDB. */
@Tag("full")
@ExtendWith(Deployment.Shared.class)
class DashboardsIT {
    /** The range has ends of hours, days and months, and a whole month between them. */
    private static final Instant FROM = Instant.parse("2018-03-17T05:00:00Z");

    private static final Instant TO = Instant.parse("2018-05-20T14:59:59.999Z");
    private static final String SERVED = "count(*) FILTER (result = 'served')";
    private static final String BLOCKED = "count(*) FILTER (result = 'blocked')";
    private static final String COUNTS = SERVED + ", " + BLOCKED + ", count(*) FILTER (result = 'declined')";
    private static final String TRIES = "count(*) FILTER (result IN ('served', 'blocked'))";
    private static final String BLOCKING = BLOCKED + " / nullif(" + TRIES + ", 0)";
    private static final String ROUTED = "count(*) FILTER (routed AND result <> 'declined')";
    private static final String PRICE = "avg(price) FILTER (result = 'served')";
    private static final String MONEY = PRICE + ", sum(paid) - sum(penalty)";

    private final Deployment deployment;
    private final Map<String, String> busiest = new HashMap<>();

    DashboardsIT(Deployment deployment) throws Exception {
        this.deployment = deployment;
        deployment.fill();
        Sql.rows(
                        deployment.duckDb(),
                        "SELECT run, zone, station FROM price_changes GROUP BY ALL ORDER BY count(*) DESC, station LIMIT 1")
                .get(0)
                .forEach((name, value) -> busiest.put(name, (String) value));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theNetworksPanelsShowWhatTheOutcomesSay(boolean allZones) throws Exception {
        String scope = is("run") + (allZones ? "" : " AND " + is("zone"));
        String outcomes = " FROM outcomes WHERE " + scope + during("arrived_at");
        String stations =
                " FROM (FROM stations WHERE " + scope + ") s LEFT JOIN (" + outcomes + ") USING (zone, station) ";
        Map<String, String> expected = new HashMap<>();
        expected.put("run", "SELECT DISTINCT run, run AS value FROM runs ORDER BY run DESC");
        expected.put("denomination", "SELECT 'unnamed', 'unnamed' AS value");
        expected.put("zone", "SELECT zone, zone AS value FROM runs WHERE " + is("run") + " ORDER BY zone");
        expected.put("Runs", """
                SELECT run, policy, count, first, last, epoch_ms(first)::text, (epoch_ms(last) + 3599999)::text
                FROM (SELECT run, policy, sum(stations) AS count FROM runs GROUP BY ALL) JOIN (
                    SELECT run, to_timestamp(min(epoch_ms(arrived_at)) // 3600000 * 3600) AS first,
                        to_timestamp(max(epoch_ms(arrived_at)) // 3600000 * 3600) AS last
                    FROM outcomes GROUP BY run) USING (run)
                ORDER BY run DESC""");
        expected.put(
                "Totals",
                "SELECT " + String.join(", ", SERVED, BLOCKED, BLOCKING, ROUTED + " / " + TRIES, MONEY) + outcomes);
        expected.put(
                "Map",
                "SELECT name, lat, lon, " + TRIES + ", " + BLOCKING + ", coalesce(" + BLOCKING + " / target, 0)"
                        + stations + "WHERE lat IS NOT NULL GROUP BY station, name, lat, lon, target ORDER BY station");
        expected.put(
                "Stations",
                "SELECT name, station, zone, " + String.join(", ", SERVED, BLOCKED, BLOCKING, "target", ROUTED, MONEY)
                        + stations + "GROUP BY name, station, zone, target ORDER BY 5 DESC, station");
        expected.put("Served and blocked", overTime("arrived_at", COUNTS, outcomes));
        expected.put("Blocking against target", overTime("arrived_at", BLOCKING + ", 0.05", outcomes));
        expected.put(
                "Prices", overTime("arrived_at", PRICE + ", avg(normal_price) FILTER (result = 'served')", outcomes));
        expected.put("Revenue", overTime("arrived_at", "sum(paid), -sum(penalty)", outcomes));

        // A replay has no shadow prices or pilot. ReviewIT holds these three to a live zone's rows.
        expected.put(
                "Stations under a shadow surcharge",
                "SELECT unnest(range(TIMESTAMPTZ '2018-03-17T00:00:00Z', TIMESTAMPTZ '" + TO
                        + "', INTERVAL 6 HOUR)), 0");
        expected.put("Pilot", "SELECT 0 WHERE false");
        expected.put(
                "At stake in shadow mode",
                "SELECT name, station, zone, 0, 0 / nullif(" + SERVED + ", 0), sum(paid) - sum(penalty), 0 * sum(paid)"
                        + stations + "GROUP BY name, station, zone ORDER BY station");
        assertShows(
                "network", Map.of("run", busiest.get("run"), "zone", allZones ? "*" : busiest.get("zone")), expected);
    }

    @Test
    void theStationsPanelsShowWhatItsRowsSay() throws Exception {
        String here = " WHERE " + is("run") + " AND " + is("station");
        String outcomes = " FROM outcomes" + here + during("arrived_at");
        String windows = " FROM station_windows" + here + during("window_start");
        Map<String, String> expected = new HashMap<>();
        expected.put("run", "SELECT DISTINCT run, run AS value FROM runs ORDER BY run DESC");
        expected.put("denomination", "SELECT 'unnamed', 'unnamed' AS value");
        expected.put("zone", "SELECT zone, zone AS value FROM runs WHERE " + is("run") + " ORDER BY zone");
        expected.put(
                "station",
                "SELECT name, station FROM stations WHERE " + is("run") + " AND " + is("zone") + " ORDER BY ALL");
        expected.put("Totals", "SELECT " + String.join(", ", SERVED, BLOCKED, BLOCKING, "0.05", MONEY) + outcomes);
        expected.put(
                "Price",
                overTime(
                        "t",
                        "arg_max(price, sequence), max(price), NULL, arg_max(normal_price, sequence)",
                        """
                 FROM (SELECT changed_at AS t, * FROM price_changes %1$s %2$s UNION ALL
                    SELECT t, c.* FROM (VALUES (TIMESTAMPTZ '%3$s'), (TIMESTAMPTZ '%4$s')) AS ends (t), (FROM price_changes %1$s) AS c
                    WHERE changed_at <= t QUALIFY sequence = max(sequence) OVER (PARTITION BY t))""".formatted(here, during("changed_at"), FROM, TO)));
        expected.put(
                "Rate against threshold",
                overTime("window_start", "avg(rate_per_hour), avg(threshold_per_hour)", windows));
        expected.put("Served and blocked", overTime("arrived_at", COUNTS, outcomes));
        expected.put(
                "Time full",
                overTime(
                        "window_start",
                        "(sum(full_seconds) + sum(quiet_full_seconds)) / nullif(sum(service_seconds) + sum(quiet_service_seconds), 0)",
                        windows));
        expected.put("Cars and battery", overTime("window_start", "avg(busy), avg(places), avg(charges)", windows));
        expected.put(
                "Load against limit",
                overTime(
                        "window_start",
                        "max(load_kw), max(greatest(battery_kw, 0)), min(limit_kw)",
                        " FROM connection_windows WHERE " + is("run")
                                + " AND connection = (SELECT connection FROM stations" + here + ")"
                                + during("window_start")));
        expected.put("Routing", overTime("window_start", "sum(routed_in), -sum(routed_out)", windows));
        expected.put(
                "Latest decisions",
                "SELECT decided_at, station, price, nearest_price, rate_per_hour, threshold_per_hour, busy, policy"
                        + " FROM decisions" + here.replace("station =", "nearest =") + during("decided_at")
                        + " ORDER BY 1 DESC, driver, try_number LIMIT 100");

        assertShows("station", busiest, expected);
    }

    @Test
    void theHealthDashboardListsTheReject() throws Exception {
        assertShows(
                "health",
                Map.of(),
                Map.of(
                        "Latest rejects",
                        "SELECT TIMESTAMPTZ '2018-05-01T12:00:00.123Z', 'malformed', 'a \uFFFD in it', NULL, 'dundee.events/0/1'"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"O'Neil's \"Dock\" \\", "$__timeFrom() ${run} 100%25", "Straße 東京 🚗\n'; --"})
    void anIdIsTextWhateverItHolds(String id) throws Exception {
        try (Connection postgres = deployment.services().owner()) {
            postgres.setAutoCommit(false);
            try (PreparedStatement rename =
                    postgres.prepareStatement("UPDATE outcomes SET run = ?, zone = ?, station = ? WHERE " + is("run")
                            + " AND " + is("station"))) {
                for (int i = 1; i <= 3; i++) {
                    rename.setString(i, id);
                }
                rename.execute();
            }
            double served = Sql.number(
                    deployment.duckDb(),
                    "SELECT " + SERVED + " FROM outcomes WHERE " + is("run") + " AND " + is("station")
                            + during("arrived_at"));

            for (String name : List.of("network", "station")) {
                Dashboard dashboard = Dashboard.of(name, Map.of("run", id, "zone", id, "station", id), FROM, TO);
                assertThat(Sql.number(postgres, dashboard.queries().get("Totals")))
                        .isEqualTo(served)
                        .isPositive();
            }
            postgres.rollback();
        }
    }

    @Test
    void grafanasRoleCannotWrite() throws Exception {
        try (Connection grafana = deployment.services().grafana()) {
            for (String write : List.of(
                    "DELETE FROM outcomes",
                    "CREATE TABLE mine ()",
                    "CALL expire('" + busiest.get("run") + "', 'infinity')")) {
                assertThatThrownBy(() -> Sql.execute(grafana, write)).hasMessageContaining("permission denied");
            }
        }
    }

    private void assertShows(String name, Map<String, String> variables, Map<String, String> expected)
            throws Exception {
        Map<String, String> queries = Dashboard.of(name, variables, FROM, TO).queries();
        assertThat(queries.keySet())
                .as("each query has its expected values here")
                .isEqualTo(expected.keySet());
        try (Connection grafana = deployment.services().grafana()) {
            for (Map.Entry<String, String> query : queries.entrySet()) {
                List<Object> wanted = cells(Sql.rows(deployment.duckDb(), expected.get(query.getKey())));
                assertThat(wanted.isEmpty())
                        .as(query.getKey())
                        .isEqualTo(query.getKey().equals("Pilot"));
                assertThat(cells(Sql.rows(grafana, query.getValue())))
                        .as(query.getKey())
                        .usingElementComparator((a, b) -> a instanceof Number x && b instanceof Number y
                                ? Boolean.compare(Math.abs(x.doubleValue() - y.doubleValue()) > 1e-6, false)
                                : Boolean.compare(!Objects.equals(a, b), false))
                        .isEqualTo(wanted);
            }
        }
    }

    private static List<Object> cells(List<Map<String, Object>> rows) {
        return rows.stream().flatMap(row -> row.values().stream()).toList();
    }

    private static String overTime(String time, String columns, String from) {
        return "SELECT epoch_ms(" + time + ") // 1000 // " + Dashboard.STEP_SECONDS + " * " + Dashboard.STEP_SECONDS
                + ", " + columns + from + " GROUP BY 1 ORDER BY 1";
    }

    private static String during(String time) {
        return " AND " + time + " BETWEEN '" + FROM + "' AND '" + TO + "'";
    }

    private String is(String variable) {
        return variable + " = '" + busiest.get(variable) + "'";
    }
}
