package dev.evac.cli.production;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;

/** Rows of live load in PostgreSQL, whose zone is a power tree that no station names. */
@Tag("full")
@ExtendWith(Deployment.Shared.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class LivePowerIT {
    private static final Instant FROM = Instant.parse("2026-03-01T00:00:00Z");
    private static final Instant TO = Instant.parse("2026-03-01T06:00:00Z");
    private static final String LOAD = (double) FROM.getEpochSecond() + "|38.0|5.0|30.0";

    private final Services services;

    LivePowerIT(Deployment deployment) throws Exception {
        services = deployment.services();
        deployment
                .evac
                .start(deployment.environment(), "connect", "--migrate-only")
                .output();
    }

    @BeforeEach
    void fill() throws SQLException {
        asOwner("""
                INSERT INTO stations (run, zone, station, name, listed_at, speed_class, access, places, slots, storage,
                    normal_price, price_cap, target, threshold_per_hour, connection)
                VALUES ('power', 'z', 's', '', now(), 'dc', 'public', 1, 1, 0, 1, 2, 0.05, 1, 'depot');
                INSERT INTO connection_windows VALUES
                    ('power', 'feeder centre', 'depot', '2026-02-01T00:00Z', 99, 99, 99, 0, 0, NULL, 99, 0, 'centre', 60),
                    ('power', 'feeder centre', 'depot', '2026-03-01T01:00Z', 38, 44, 40, 3, 5, 80, 40, 60, 'centre', 60),
                    ('power', 'feeder centre', 'depot', '2026-03-01T01:15Z', 29, 33, 26, 3, 0, 80, 30, 120, 'centre', 60),
                    ('power', 'connection yard', 'yard', '2026-03-01T01:00Z', 7, 11, 7, 0, 0, NULL, NULL, 0, NULL, NULL);
                INSERT INTO breaches VALUES
                    ('power', 'feeder centre', 'connection', 'depot', '2026-02-01T00:00Z', '2026-02-01T00:01Z', 99, NULL, 100, 150, 'charger', true),
                    ('power', 'feeder centre', 'feeder', 'centre', '2026-02-02T00:00Z', NULL, 60, 90, 62, 95, 'other_load', false),
                    ('power', 'feeder centre', 'connection', 'depot', '2026-03-01T01:15Z', '2026-03-01T01:15:04Z', 30, NULL, 33, 48, 'limit_cut', true)""");
    }

    @AfterEach
    void remove() throws SQLException {
        asOwner("CALL expire('power', 'infinity')");
        assertThat(rows("SELECT run FROM breaches UNION SELECT run FROM connection_windows"))
                .doesNotContain("power");
    }

    @Test
    void thePowerDashboardShowsEachConnectionAndTheBreachesThatTouchTheRange() throws Exception {
        Map<String, String> queries = Dashboard.of("power", Map.of("run", "power", "connection", "depot"), FROM, TO)
                .queries();

        assertThat(queries).containsOnlyKeys("run", "connection", "Load against limit", "Connections", "Breaches");
        assertThat(rows(queries.get("run"))).contains("power|power");
        assertThat(rows(queries.get("connection"))).containsExactly("depot|depot", "yard|yard");
        assertThat(rows(queries.get("Load against limit"))).containsExactly(LOAD);
        assertThat(rows(queries.get("Connections")))
                .containsExactly("depot|38.0|44.0|30.0|3.0|1", "yard|7.0|11.0|null|0.0|0");
        assertThat(rows(queries.get("Breaches")))
                .containsExactly(
                        "2026-03-01T01:15:00Z|4.0|connection|depot|33.0|30.0|48.0|null|limit_cut|true",
                        "2026-02-02T00:00:00Z|null|feeder|centre|62.0|60.0|95.0|90.0|other_load|false");
    }

    @Test
    void aStationShowsItsConnectionsLoad() throws Exception {
        Dashboard station = Dashboard.of("station", Map.of("run", "power", "zone", "z", "station", "s"), FROM, TO);

        assertThat(rows(station.queries().get("Load against limit"))).containsExactly(LOAD);
    }

    @Test
    void expiryRemovesOldWindowsAndBreachesButNotABreachThatGoesOn() throws Exception {
        asOwner("CALL expire('power', '" + FROM + "')");

        assertThat(rows("SELECT load_kw FROM connection_windows WHERE run = 'power' ORDER BY 1"))
                .containsExactly("7.0", "29.0", "38.0");
        assertThat(rows("SELECT cause FROM breaches WHERE run = 'power' ORDER BY 1"))
                .containsExactly("limit_cut", "other_load");
    }

    private void asOwner(String sql) throws SQLException {
        try (Connection owner = services.owner()) {
            Sql.execute(owner, sql);
        }
    }

    private List<String> rows(String query) throws SQLException {
        try (Connection grafana = services.grafana()) {
            return Sql.rows(grafana, query).stream()
                    .map(row -> row.values().stream().map(String::valueOf).collect(Collectors.joining("|")))
                    .toList();
        }
    }
}
