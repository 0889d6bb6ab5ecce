package dev.evac.model.live;

import dev.evac.model.engine.MapStore;
import dev.evac.model.engine.Towns;
import dev.evac.model.engine.ZoneEngine;
import dev.evac.model.event.Envelope;
import dev.evac.model.event.Event;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.ChargePoint;
import dev.evac.model.network.PlaceStatus;
import dev.evac.model.network.Point;
import dev.evac.model.network.Service;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.Station;
import dev.evac.model.network.Terms;
import dev.evac.model.row.QuotedOffer;
import dev.evac.model.row.Row;
import dev.evac.model.row.StationStatus;
import dev.evac.model.settings.LiveSettings;
import dev.evac.model.settings.PriceUnit;
import dev.evac.model.settings.Tariff;
import dev.evac.model.settings.ZoneRules;
import dev.evac.model.state.StateRecord;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A live zone for tests: stations a (two chargers) and b (three), a mile apart, at 0.50 a kWh. */
final class Town {
    static final long START = Instant.parse("2026-03-02T08:00:00Z").toEpochMilli();
    static final double NORMAL = 0.5;
    static final Point AT_A = Point.ofLatLon(52, 0);
    static final LiveSettings SETTINGS = LiveSettings.usual(new Tariff(PriceUnit.KWH, "EUR", 0), 2);

    final List<Row> rows = new ArrayList<>();
    private final MapStore store = new MapStore();
    final Map<String, StateRecord> records = store.records;
    long now = START;

    private final boolean restarts;
    private final ZoneRules rules;
    private ZoneEngine engine;
    private int ids;

    /** A town that {@code restarts} is saved and restored after every event. */
    Town(String pricing, boolean restarts) {
        this(pricing, restarts, ZoneRules.LIVE);
    }

    Town(String pricing, boolean restarts, ZoneRules rules) {
        this.restarts = restarts;
        this.rules = rules;
        engine = new ZoneEngine("live", "z", rules, rows::add);
        send(new Event.Configure(SETTINGS.with(Map.of("pricing", pricing))));
        send(install("a", 52, NORMAL, 2));
        send(install("b", 52.0145, NORMAL, 3));
    }

    static Event.Install install(String id, double lat, double price, int chargers) {
        return new Event.Install(
                Station.of(
                        id,
                        Point.ofLatLon(lat, 0),
                        Capacity.ofPlaces(chargers),
                        new Service(2, 1.8, 20.0, 50.0),
                        Terms.at(price)),
                IntStream.rangeClosed(1, chargers)
                        .mapToObj(n -> new ChargePoint(id + n, 1))
                        .toList());
    }

    void send(Event event) {
        sendAt(now, event);
    }

    void sendAt(long receivedAt, Event event) {
        engine.apply(receivedAt, event);
        if (restarts) {
            engine.save(store);
            engine = ZoneEngine.restore("live", "z", rules, store, rows::add);
        }
    }

    void pass(long millis) {
        now += millis;
        send(new Event.Tick());
    }

    Envelope from(String charger, long time) {
        return new Envelope("e" + ids++, false, charger.substring(0, 1), charger, time, null);
    }

    void start(String charger, String session) {
        start(charger, session, now, null, null);
    }

    void start(String charger, String session, long time, String quote, Double shown) {
        send(new Event.SessionStart(from(charger, time), 1, session, session, null, quote, shown));
    }

    void end(String charger, String session) {
        send(new Event.SessionEnd(from(charger, now), session, 10.5, null));
    }

    void report(String charger, PlaceStatus status) {
        send(new Event.Status(from(charger, now), 1, status));
    }

    void fill() {
        start("a1", "first");
        start("a2", "second");
    }

    void accept(String quote, String station, double price) {
        send(new Event.Accept(quote, station, price, station.equals("a") ? 0 : 1, "a", 0));
    }

    String recommended() {
        String id = "q" + ids++;
        send(new Event.Quote(id, AT_A, SpeedClass.DC, null));
        return all(QuotedOffer.class).stream()
                .filter(offer -> offer.quote().equals(id) && offer.recommended())
                .map(QuotedOffer::station)
                .findFirst()
                .orElse(null);
    }

    StationStatus status(String station) {
        return all(StationStatus.class).stream()
                .filter(row -> row.station().equals(station))
                .reduce((first, second) -> second)
                .orElseThrow();
    }

    <T extends Row> List<T> all(Class<T> kind) {
        return Towns.only(kind, rows);
    }
}
