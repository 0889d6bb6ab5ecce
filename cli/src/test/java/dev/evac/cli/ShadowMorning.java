package dev.evac.cli;

import dev.evac.model.engine.ZoneEngine;
import dev.evac.model.event.Envelope;
import dev.evac.model.event.Event;
import dev.evac.model.network.Access;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.ChargePoint;
import dev.evac.model.network.PlaceStatus;
import dev.evac.model.network.Point;
import dev.evac.model.network.Service;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.Station;
import dev.evac.model.network.Terms;
import dev.evac.model.pilot.PilotMeasure;
import dev.evac.model.pilot.PilotPlan;
import dev.evac.model.row.ChargerPlacement;
import dev.evac.model.row.Row;
import dev.evac.model.row.StationStatus;
import dev.evac.model.settings.LiveSettings;
import dev.evac.model.settings.PriceUnit;
import dev.evac.model.settings.Tariff;
import dev.evac.model.settings.ZoneRules;
import dev.evac.model.time.Times;
import dev.evac.sink.duckdb.DatabaseFiles;
import dev.evac.sink.duckdb.DuckDbSink;
import dev.evac.sink.duckdb.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A Monday morning of a real live zone, at 0.50 EUR a kWh. Station a has two places, b three, and c is never heard from.
 *
 * <pre>
 *       08:00   08:20   08:50  09:00  09:20 09:30  10:00         11:00
 * a1      .  ███████████  .   ▒███████  .    .     .            ██
 * a2      .     ████████████████████████████  .    .
 * b1-3    .       .       .      .      .    .     ██████████████████
 * </pre>
 *
 * So a is full for 30 and then 20 minutes. Its third session begins a minute after its charger's other plug is taken. The last hour
 * of b, whose sessions do not end, has one window row, at its start.
 */
public final class ShadowMorning {
    public static final Instant START = Instant.parse("2026-03-02T08:00:00Z");
    public static final String AWKWARD_NAME = "=1+1 </script><b>\"Zoë's\"\u001b[2J";

    private final List<Row> rows = new ArrayList<>();
    private final ZoneEngine engine = new ZoneEngine("live", "z", ZoneRules.LIVE, rows::add);
    private int minute;

    private ShadowMorning(String pricing) {
        send(new Event.Configure(
                LiveSettings.usual(new Tariff(PriceUnit.KWH, "EUR", 0), 2).with(Map.of("pricing", pricing))));
        install("a", AWKWARD_NAME, 52, 2);
        install("b", "Bridge", 52.0145, 3);
        install("c", "Castle", 53, 1);
        if (pricing.equals("pilot")) {
            PilotPlan plan = new PilotPlan("first", START.toEpochMilli(), 2, 2, PilotMeasure.MOVED);
            send(new Event.Pilot(plan, Collections.nCopies(plan.blocks() / 2, false)));
        }
        start(10, "a1", "first");
        start(20, "a2", "second");
        end(50, "a1", "first", 10.0);
        until(60);
        send(new Event.Status(from("a1"), 2, PlaceStatus.OCCUPIED));
        start(61, "a1", "third");
        send(new Event.Status(from("a1"), 2, PlaceStatus.FREE));
        end(80, "a1", "third", 20.0);
        end(90, "a2", "second", null);
        Stream.of("b1", "b2", "b3").forEach(charger -> start(120, charger, "open"));
        start(170, "a1", "fourth");
        end(179, "a1", "fourth", 4.0);
        until(180);
    }

    /** Makes a data folder of it, with pricing {@code on} or {@code off}, or in a {@code pilot} whose first week is off. */
    public static Path store(Path data, String pricing) throws IOException {
        try (DuckDbSink sink = DuckDbSink.open(Files.createDirectories(data).resolve(DatabaseFiles.LIVE), Table.LIVE)) {
            new ShadowMorning(pricing)
                    .rows.stream()
                            .filter(row -> !(row instanceof StationStatus || row instanceof ChargerPlacement))
                            .forEach(sink::add);
            sink.flush();
        }
        return data;
    }

    /**
     * Adds to b, at 10:00, sessions of 10 kWh with a normal price of 0.5 and a shadow price of 0.6, in other money and under
     * tariffs. Also load, breaches and rejects, and a row of another run.
     */
    public static void addOddRows(Path data) throws SQLException {
        execute(data, """
                INSERT INTO outcomes BY NAME
                SELECT 'live' AS run, 'z' AS zone, 'b' AS station, 1 AS try_number, false AS routed, true AS last_try,
                    TIMESTAMPTZ '2026-03-02 10:00:00.123Z' AS arrived_at, arrived_at AS left_at, 0 AS wait_seconds,
                    0.5 AS normal_price, 0.6 AS shadow_price, 0 AS penalty, 0 AS detour_miles, driver = 'index' AS late,
                    driver = 'no-energy' AS inferred, CASE WHEN inferred THEN 'no_end' END AS inferred_because,
                    (driver = 'per-session')::int AS revision, CASE WHEN tax IS NOT NULL THEN 0 END AS idle_fee, *
                FROM (VALUES
                    ('tax-included', 'served', 'GBP', 'kwh', 10, 0.5, 5, 6, 1, 1, 0),
                    ('capped', 'served', 'GBP', 'kwh', 10, 0.5, 5, 4, 0, 0, 1),
                    ('no-energy', 'served', 'GBP', 'kwh', NULL, 0.5, 0, 0, NULL, NULL, NULL),
                    ('blocked', 'blocked', 'GBP', 'kwh', 10, 0.5, 0, 0, NULL, NULL, NULL),
                    ('per-session', 'served', 'GBP', 'session', 10, 0.5, 0.5, 0.5, NULL, NULL, NULL),
                    ('tax-on-top', 'served', 'USD', 'kwh', 10, 0.5, 5, 6, 0, 1, 0),
                    ('paid-it', 'served', 'USD', 'kwh', 10, 0.6, 6, 6, NULL, NULL, NULL),
                    ('older', 'served', NULL, NULL, 10, 0.5, 5, NULL, NULL, NULL, NULL),
                    ('index', 'served', NULL, 'index', 10, 0.5, 0.5, 0.5, NULL, NULL, NULL)
                ) AS odd (driver, result, currency, unit, kwh, price, paid, total, session_fee, tax, cap_discount);
                INSERT INTO outcomes SELECT * REPLACE ('study' AS run) FROM outcomes WHERE driver = 'capped';
                INSERT INTO connection_windows VALUES
                    ('live', 'feeder f', 'yard', '2026-03-02 09:00:00Z', 45, 60, 45, 0, 0, NULL, 50, 360, 'f', 60),
                    ('live', 'feeder f', 'yard', '2026-03-02 09:15:00Z', 20, 25, 20, 0, 0, NULL, 80, 0, 'f', 60);
                INSERT INTO breaches VALUES
                    ('live', 'feeder f', 'connection', 'yard', '2026-03-02 09:00:00Z', '2026-03-02 09:06:00Z', 50, NULL, 60, 90, 'charger', true),
                    ('live', 'feeder f', 'feeder', 'f', '2026-03-02 10:30:00Z', NULL, 60, NULL, 70, 99, 'other_load', true);
                INSERT INTO rejects VALUES
                    ('http', -1, 1, '2026-03-02 09:00:00Z', NULL, NULL, 'malformed', '', NULL, '\\x00\\xFF', 2),
                    ('http', -1, 2, '2026-03-02 09:00:00Z', 'live', 'z', 'unknown_station', '', NULL, NULL, 0),
                    ('http', -1, 3, '2026-03-02 09:00:00Z', 'study', 'z', 'after_end', '', NULL, NULL, 0)""");
    }

    public static void execute(Path data, String sql) throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:duckdb:" + data.resolve(DatabaseFiles.LIVE));
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    private void install(String id, String name, double lat, int places) {
        Station station = new Station(
                id,
                name,
                Point.ofLatLon(lat, 0),
                SpeedClass.DC,
                Capacity.ofPlaces(places),
                new Service(2, 1.8, 20.0, 50.0),
                Terms.at(0.5),
                Access.PUBLIC,
                null);
        send(new Event.Install(
                station,
                IntStream.rangeClosed(1, places)
                        .mapToObj(n -> new ChargePoint(id + n, 1))
                        .toList()));
    }

    private void start(int at, String charger, String session) {
        until(at);
        send(new Event.SessionStart(from(charger), 1, session, session, null, null, null));
    }

    private void end(int at, String charger, String session, Double kwh) {
        until(at);
        send(new Event.SessionEnd(from(charger), session, kwh, null));
    }

    private void until(int later) {
        while (minute < later) {
            Stream.of("a1", "b1").forEach(charger -> send(new Event.Heartbeat(from(charger))));
            minute++;
            send(new Event.Tick());
        }
    }

    private Envelope from(String charger) {
        return new Envelope(null, false, charger.substring(0, 1), charger, now(), null);
    }

    private void send(Event event) {
        engine.apply(now(), event);
    }

    private long now() {
        return START.toEpochMilli() + minute * Times.MINUTE;
    }
}
