package dev.evac.cli.production;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Times every panel's query on 10 million outcomes. Its name keeps it out of CI; docs/grafana.md has its command. */
@Tag("full")
@ExtendWith(Deployment.Shared.class)
class DashboardsBench {
    private static final int STATIONS = 1000;
    private static final long OUTCOMES = Long.getLong("evac.outcomes", 10_000_000);
    private static final long DAYS = Long.getLong("evac.days", 100);
    private static final Instant START = Instant.parse("2026-01-05T00:00:00Z");
    private static final int BATCHES = 100;

    @Test
    void everyPanelAnswersOverTheWholeRun(Deployment deployment) throws Exception {
        deployment
                .evac
                .start(deployment.environment(), "connect", "--migrate-only")
                .output();
        try (Connection owner = deployment.services().owner()) {
            fill(owner);
        }
        try (Connection grafana = deployment.services().grafana()) {
            Map<String, String> one = Map.of("run", "live", "zone", "zone-7", "station", "station-36");
            Map<String, String> all = Map.of("run", "live", "zone", "*");
            // The odd ends make the totals by station read hours and days as well as months.
            Instant from = START.minus(Duration.ofHours(7));
            Instant to = START.plus(Duration.ofDays(DAYS).plusHours(17));
            time(
                    grafana,
                    "all zones",
                    Dashboard.of("network", all, from.plus(Duration.ofHours(8)), to.minus(Duration.ofHours(19))));
            time(grafana, "one zone", Dashboard.of("network", one, from, to));
            time(grafana, "one station", Dashboard.of("station", one, from, to));

            assertThat(Sql.number(
                            grafana,
                            Dashboard.of("network", all, from, to).queries().get("Totals")))
                    .isEqualTo(Sql.number(grafana, "SELECT count(*) FROM outcomes WHERE result = 'served'"));
        }
    }

    private static void time(Connection grafana, String scope, Dashboard dashboard) throws SQLException {
        for (Map.Entry<String, String> query : dashboard.queries().entrySet()) {
            List<Long> millis = new ArrayList<>();
            for (int round = 0; round < 3; round++) {
                long began = System.nanoTime();
                Sql.rows(grafana, query.getValue());
                millis.add(Duration.ofNanos(System.nanoTime() - began).toMillis());
            }
            System.out.printf("%-12s %-24s %s ms%n", scope, query.getKey(), millis);
        }
    }

    /** Rows come in order of time, so a station's are spread over the table as a live service leaves them. */
    private static void fill(Connection owner) throws SQLException {
        Sql.execute(owner, """
                INSERT INTO stations SELECT 'live', 'zone-' || s / 5, 'station-' || s, 'Station ' || s, '%s', 56 + s / 1e3, -3,
                    NULL, NULL, 'dc', 'public', 4, 4, 0, 50, 4, 8, 0.05, 3
                FROM generate_series(0, %d) AS s""".formatted(START, STATIONS - 1));
        long each = OUTCOMES / BATCHES;
        for (long first = 0; first < OUTCOMES; first += each) {
            String rows = """
                     FROM generate_series(%d, %d) AS i, LATERAL (
                        SELECT 'zone-' || i %% %d / 5 AS z, 'station-' || i %% %3$d AS s, timestamptz '%s' + i * interval '%s ms' AS t
                    ) AS row""".formatted(
                            first,
                            first + each - 1,
                            STATIONS,
                            START,
                            Duration.ofDays(DAYS).toMillis() / (double) OUTCOMES);
            Sql.execute(
                    owner,
                    "INSERT INTO outcomes SELECT 'live', z, i, 1, t, s, CASE WHEN i % 17 = 0 THEN 'blocked' ELSE 'served' END,"
                            + " i % 7 = 0, true, 0, t, 4 + i % 3, 4, 4 + i % 3, 0, 20, 0, NULL, NULL, NULL, 4, 4 + i % 5"
                            + rows);
            Sql.execute(
                    owner,
                    "INSERT INTO price_changes SELECT 'live', z, s, i / " + STATIONS
                            + ", t, 'dynamic', 4 + i % 3, 4, 3, 3, 2, 0, 0, 4 + i % 3" + rows);
            // The other tables are read by station alone, so one zone's rows are enough.
            String zone = rows + " WHERE i % " + STATIONS + " / 5 = 7";
            Sql.execute(
                    owner,
                    "INSERT INTO decisions SELECT 'live', z, i, 1, t, 'dynamic', true, s, s, false, 4, 1, 0, 4, 3, 3, 2, 0, 0, 4"
                            + zone);
            Sql.execute(
                    owner,
                    "INSERT INTO station_windows SELECT 'live', z, s, t, 1, 1, 0, 0, 0, 900, 9, 90, 0, 0, 0, 3, 3, 4, 2, 0, 4"
                            + zone);
        }
        Sql.execute(owner, "VACUUM ANALYZE");
    }
}
