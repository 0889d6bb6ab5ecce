package dev.evac.gateway.ocpi.sender;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.link.Dispatcher;
import dev.evac.gateway.link.RowCache;
import dev.evac.gateway.ocpi.location.LocationMirror;
import dev.evac.gateway.ocpi.wire.ObjectFolder;
import dev.evac.gateway.ocpi.wire.OcpiFields;
import dev.evac.gateway.ocpi.wire.OcpiParty;
import dev.evac.gateway.ocpi.wire.PartnerException;
import dev.evac.gateway.roster.Roster;
import dev.evac.gateway.roster.RosterEntry;
import dev.evac.gateway.telemetry.BoundedJson;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.ChargePoint;
import dev.evac.model.network.Point;
import dev.evac.model.network.Service;
import dev.evac.model.network.Station;
import dev.evac.model.network.Terms;
import dev.evac.model.row.StationStatus;
import dev.evac.model.settings.LiveSettings;
import dev.evac.model.settings.PriceUnit;
import dev.evac.model.settings.Tariff;
import dev.evac.model.time.Times;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** The sender's parts, with a clock that tests move and a partner in memory. A Location X has the station X, with the chargers X1 and X2. */
abstract class SenderTestBase implements PartnerCopy.Receiver {
    @TempDir
    Path folder;

    /** What the partner has, by the path of its URL. */
    final Map<String, JsonNode> held = new TreeMap<>();

    final List<String> calls = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();
    long now = Instant.parse("2026-03-02T08:00:00Z").toEpochMilli();
    OcpiParty owner = OcpiParty.USUAL;
    Tariff money = new Tariff(PriceUnit.KWH, "EUR", 0);
    Terms terms = Terms.at(0.5);
    Predicate<String> refuses = call -> false;
    Runnable afterCall = () -> {};
    LocationMirror mirror;
    Publications publications;
    private Dispatcher dispatcher;
    private final Map<String, PartnerCopy> copies = new HashMap<>();

    /** Starts in place of the last, on the same folder. */
    void start() {
        Clock clock = ((InstantSource) () -> Instant.ofEpochMilli(now)).withZone(ZoneOffset.UTC);
        MeterRegistry meters = new SimpleMeterRegistry();
        Roster roster = new Roster(
                Stream.of("A", "B", "C")
                        .map(id -> new RosterEntry(
                                Station.of(
                                        id,
                                        Point.ofLatLon(52, 5),
                                        Capacity.ofPlaces(2),
                                        new Service(2, 1.8, 20.0, 50.0),
                                        terms),
                                List.of(new ChargePoint(id + 1, 1), new ChargePoint(id + 2, 1)),
                                ZoneId.of("Europe/Amsterdam"),
                                null,
                                true,
                                false))
                        .toList(),
                LiveSettings.usual(money, 2));
        dispatcher = new Dispatcher(roster, new RowCache(clock, meters), clock, meters);
        mirror = new LocationMirror(folder.resolve("mirror"), clock);
        publications = new Publications(
                new ObjectFolder<>(folder.resolve("published"), Publication.class, clock),
                owner,
                mirror,
                dispatcher,
                warnings::add);
        mirror.passOver(publications::isEcho);
        copies.replaceAll((source, copy) -> new PartnerCopy(copy.acknowledged(), owner, this));
    }

    ObjectNode location(String id) {
        String evse = """
                {"uid": "%s", "status": "AVAILABLE", "connectors": [{"id": "1", "tariff_ids": ["theirs"]}]}""";
        return (ObjectNode) BoundedJson.parse("""
                {"country_code": "NL", "party_id": "EXA", "id": "%s", "publish": true, "time_zone": "Europe/Amsterdam",
                 "coordinates": {"latitude": "52.00000", "longitude": "5.00000"}, "evses": [%s, %s]}""".formatted(id, evse.formatted(id + 1), evse.formatted(id + 2)));
    }

    /** The partner sends it, a second later. */
    void receive(ObjectNode location) {
        now += 1000;
        location.findParents("last_updated").forEach(part -> ((ObjectNode) part).remove("last_updated"));
        mirror.takePulled(location.put("last_updated", Times.format(now)), System.nanoTime());
    }

    void post(String station, boolean pricing, double price) {
        dispatcher
                .rowCache()
                .take(new StationStatus(
                        "live",
                        "z",
                        station,
                        now,
                        now + 60_000,
                        false,
                        pricing,
                        false,
                        price,
                        0.5,
                        0.7,
                        2,
                        0,
                        2,
                        0,
                        0,
                        0,
                        0,
                        0,
                        0,
                        0,
                        0,
                        now,
                        List.of(),
                        Map.of(),
                        Map.of()));
    }

    /** Returns whether the partner took everything. */
    boolean push() {
        calls.clear();
        publications.refresh((publication, repriced) -> {});
        boolean taken = true;
        for (Publication publication : publications.all()) {
            try {
                copies.computeIfAbsent(
                                publication.source(),
                                source -> new PartnerCopy(
                                        new PartnerCopy.Acknowledged(source, Map.of(), Map.of()), owner, this))
                        .update(publication, now);
            } catch (PartnerException e) {
                taken = false;
            }
        }
        return taken;
    }

    /** Those of the Tariffs that the partner's first connector of A names, and that are valid at a time. */
    List<Double> pricesAt(long time) {
        return held.get("/locations/ZZ/EVC/A")
                .at("/evses/0/connectors/0/tariff_ids")
                .valueStream()
                .map(id -> held.get("/tariffs/ZZ/EVC/" + id.asText()))
                .filter(tariff -> !tariff.has("start_date_time") || OcpiFields.time(tariff, "start_date_time") <= time)
                .filter(tariff -> !tariff.has("end_date_time") || time < OcpiFields.time(tariff, "end_date_time"))
                .map(tariff -> tariff.at("/elements/0/price_components/0/price").asDouble())
                .toList();
    }

    @Override
    public URI endpoint(String module) {
        return URI.create("https://partner.test/" + module);
    }

    @Override
    public void call(String method, URI url, JsonNode body) throws PartnerException {
        String path = url.getPath();
        calls.add(method + " " + path.replaceAll("evac-\\w+", "T"));
        if (refuses.test(method + " " + path)) {
            throw new PartnerException("http_error", 500, "refused");
        }
        JsonNode before = body == null ? held.remove(path) : held.put(path, body);
        if (before != null && body != null) {
            assertThat(OcpiFields.lastUpdated(body)).isGreaterThanOrEqualTo(OcpiFields.lastUpdated(before));
        }
        afterCall.run();
    }
}
