package dev.evac.schemas.topic;

import dev.evac.model.event.ZoneEvent;
import dev.evac.model.row.Booking;
import dev.evac.model.row.Breach;
import dev.evac.model.row.ChargerPlacement;
import dev.evac.model.row.ConnectionWindow;
import dev.evac.model.row.Correction;
import dev.evac.model.row.CurrentPrice;
import dev.evac.model.row.Decision;
import dev.evac.model.row.ListedStation;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.PilotBlock;
import dev.evac.model.row.PlaceLimit;
import dev.evac.model.row.PriceChange;
import dev.evac.model.row.QuotedOffer;
import dev.evac.model.row.Row;
import dev.evac.model.row.StationStatus;
import dev.evac.model.row.StationWindow;
import dev.evac.model.row.SupplyStatus;
import dev.evac.model.row.ZoneResult;
import dev.evac.schemas.avro.Codec;
import dev.evac.schemas.avro.DatumEncoder;
import dev.evac.schemas.avro.SchemaFiles;
import dev.evac.schemas.avro.SchemaNames;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * One kind of topic, without its prefix. History is keyed by zone, so that a zone's rows stay in order; a compacted
 * topic is keyed by the thing whose latest state it holds.
 */
public final class Topic<T> {
    /** What a topic is for, which decides how long it keeps records. */
    public enum Keeps {
        /** The input, from which every result can be made again. */
        LOG,
        HISTORY,
        /** Input that is too much to keep, and worth little once it is old. */
        RECENT,
        LATEST
    }

    private static final Function<Row, String> BY_ZONE = Topic::zoneKey;

    public static final Topic<ZoneEvent> EVENTS =
            new Topic<>("events", ZoneEvent.class, "event", Keeps.LOG, event -> key(event.run(), event.zone()));

    /** The logs of the live power trees. */
    public static final Topic<ZoneEvent> POWER_EVENTS =
            new Topic<>("power-events", EVENTS.codec, Keeps.RECENT, EVENTS.key);

    public static final Topic<Decision> DECISIONS = byZone("decisions", Decision.class, "decision", Keeps.HISTORY);
    public static final Topic<Outcome> OUTCOMES = byZone("outcomes", Outcome.class, "outcome", Keeps.HISTORY);
    public static final Topic<StationWindow> STATION_WINDOWS =
            byZone("station-windows", StationWindow.class, "station-window", Keeps.HISTORY);
    public static final Topic<ConnectionWindow> CONNECTION_WINDOWS =
            byZone("connection-windows", ConnectionWindow.class, "connection-window", Keeps.HISTORY);
    public static final Topic<PriceChange> PRICE_CHANGES =
            byZone("price-changes", PriceChange.class, "price-change", Keeps.HISTORY);
    public static final Topic<CurrentPrice> PRICES = new Topic<>(
            "prices", CurrentPrice.class, "current-price", Keeps.LATEST, row -> key(row.run(), row.station()));
    public static final Topic<ListedStation> STATIONS = new Topic<>(
            "stations", ListedStation.class, "listed-station", Keeps.LATEST, row -> key(row.run(), row.station()));
    public static final Topic<ZoneResult> RUNS = byZone("runs", ZoneResult.class, "zone-result", Keeps.LATEST);
    public static final Topic<Reject> REJECTS =
            new Topic<>("rejects", Reject.class, "reject", Keeps.HISTORY, Reject::origin);

    public static final Topic<QuotedOffer> QUOTES = byZone("quotes", QuotedOffer.class, "quoted-offer", Keeps.HISTORY);
    public static final Topic<Booking> BOOKINGS = byZone("bookings", Booking.class, "booking", Keeps.HISTORY);
    public static final Topic<Correction> CORRECTIONS = new Topic<>(
            "corrections",
            OUTCOMES.codec.wrappedIn(Correction.class, Correction::new, Correction::outcome),
            Keeps.HISTORY,
            BY_ZONE);
    public static final Topic<StationStatus> STATION_STATUS = new Topic<>(
            "station-status",
            StationStatus.class,
            "station-status",
            Keeps.LATEST,
            row -> key(row.run(), row.station()));

    public static final Topic<ChargerPlacement> CHARGERS = new Topic<>(
            "chargers",
            ChargerPlacement.class,
            "charger-placement",
            Keeps.LATEST,
            row -> key(key(row.run(), row.zone()), row.charger()));

    public static final Topic<PlaceLimit> LIMITS = new Topic<>(
            "limits",
            PlaceLimit.class,
            "place-limit",
            Keeps.LATEST,
            row -> key(key(row.run(), row.charger()), Integer.toString(row.place())));
    public static final Topic<SupplyStatus> SUPPLY_STATUS = new Topic<>(
            "supply-status",
            SupplyStatus.class,
            "supply-status",
            Keeps.LATEST,
            row -> String.join("/", row.run(), row.zone(), SchemaNames.symbol(row.level()), row.name()));
    public static final Topic<Breach> BREACHES = byZone("breaches", Breach.class, "breach", Keeps.HISTORY);

    public static final Topic<PilotBlock> PILOT_BLOCKS = new Topic<>(
            "pilot-blocks",
            PilotBlock.class,
            "pilot-block",
            Keeps.LATEST,
            row -> key(key(row.run(), row.zone()), row.pilotStart() + "/" + row.blockStart()));

    /** What gateways tell each other of senders whose heartbeats the log leaves out. */
    public static final Topic<LastHeartbeat> HEARTBEATS = new Topic<>(
            "heartbeats",
            LastHeartbeat.class,
            "last-heartbeat",
            Keeps.LATEST,
            row -> key(key(row.run(), row.station()), row.charger()));

    /** What back offices write, with any key. */
    public static final Topic<Telemetry> TELEMETRY =
            new Topic<>("telemetry", Telemetry.class, "telemetry", Keeps.HISTORY, Telemetry::id);

    /** What the topology writes for a job. */
    public static final List<Topic<?>> OUTPUTS = List.of(
            DECISIONS, OUTCOMES, STATION_WINDOWS, CONNECTION_WINDOWS, PRICE_CHANGES, PRICES, STATIONS, RUNS, REJECTS);

    public static final List<Topic<?>> ALL =
            Stream.<Topic<?>>concat(Stream.of(EVENTS), OUTPUTS.stream()).toList();

    /** What the topology writes for the live service. */
    public static final List<Topic<?>> LIVE_OUTPUTS = Stream.<Topic<?>>concat(
                    OUTPUTS.stream(),
                    Stream.of(
                            QUOTES,
                            BOOKINGS,
                            STATION_STATUS,
                            CHARGERS,
                            CORRECTIONS,
                            LIMITS,
                            SUPPLY_STATUS,
                            BREACHES,
                            PILOT_BLOCKS))
            .toList();

    public static final List<Topic<?>> LIVE = Stream.<Topic<?>>concat(
                    Stream.of(EVENTS, POWER_EVENTS, TELEMETRY, HEARTBEATS), LIVE_OUTPUTS.stream())
            .toList();

    private final String name;
    private final Codec<T> codec;
    private final Keeps keeps;
    private final Function<? super T, String> key;

    private Topic(String name, Class<T> type, String schemaFile, Keeps keeps, Function<? super T, String> key) {
        this(name, Codec.of(type, SchemaFiles.load(schemaFile)), keeps, key);
    }

    private Topic(String name, Codec<T> codec, Keeps keeps, Function<? super T, String> key) {
        this.name = name;
        this.codec = codec;
        this.keeps = keeps;
        this.key = key;
    }

    private static <T extends Row> Topic<T> byZone(String name, Class<T> type, String schemaFile, Keeps keeps) {
        return new Topic<>(name, type, schemaFile, keeps, BY_ZONE);
    }

    private static String zoneKey(Row row) {
        return key(row.run(), row.zone());
    }

    /** A run's id has no slash, so the first one in a key ends it. */
    public static String key(String run, String id) {
        return run + "/" + id;
    }

    public String name() {
        return name;
    }

    public Codec<T> codec() {
        return codec;
    }

    public Keeps keeps() {
        return keeps;
    }

    /** Whether its records are rows whose key is their zone's. */
    public boolean isKeyedByZone() {
        return key.equals(BY_ZONE);
    }

    /** It matches the record as that is read back. */
    public byte[] keyOf(T record) {
        return DatumEncoder.storable(key.apply(record)).getBytes(StandardCharsets.UTF_8);
    }

    @Override
    public String toString() {
        return name;
    }
}
