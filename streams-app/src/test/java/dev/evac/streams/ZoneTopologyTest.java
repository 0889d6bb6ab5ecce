package dev.evac.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.evac.model.demand.Area;
import dev.evac.model.demand.Demand;
import dev.evac.model.demand.Profile;
import dev.evac.model.demand.SyntheticDemand;
import dev.evac.model.event.Event;
import dev.evac.model.event.ZoneEvent;
import dev.evac.model.fault.RunFailedException;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.Network;
import dev.evac.model.network.Point;
import dev.evac.model.network.Service;
import dev.evac.model.network.Station;
import dev.evac.model.network.Surface;
import dev.evac.model.network.Terms;
import dev.evac.model.network.Zone;
import dev.evac.model.row.Row;
import dev.evac.model.row.ZoneResult;
import dev.evac.model.run.DirectRunner;
import dev.evac.model.run.Run;
import dev.evac.model.run.Study;
import dev.evac.model.run.Summary;
import dev.evac.model.settings.Behaviour;
import dev.evac.model.settings.Preferences;
import dev.evac.model.settings.PriceUnit;
import dev.evac.model.settings.Pricing;
import dev.evac.model.settings.Retries;
import dev.evac.model.settings.Signals;
import dev.evac.model.settings.Tariff;
import dev.evac.model.settings.Travel;
import dev.evac.model.time.Times;
import dev.evac.schemas.avro.UnreadableException;
import dev.evac.schemas.client.Cluster;
import dev.evac.schemas.topic.Namespace;
import dev.evac.schemas.topic.Reject;
import dev.evac.schemas.topic.Topic;
import dev.evac.schemas.wire.WireDecoder;
import dev.evac.schemas.wire.WireFormat;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ZoneTopologyTest {
    private static final Namespace NAMESPACE = new Namespace("test");
    private static final int UNREACHABLE_SCHEMA = 77;
    private static final WireFormat FORMAT =
            new WireFormat(Topic.ALL.stream().collect(Collectors.toMap(topic -> topic, Topic.ALL::indexOf)), id -> {
                if (id == UNREACHABLE_SCHEMA) {
                    throw new RunFailedException("The registry does not answer.");
                }
                return Optional.empty();
            });
    private static final long START = Instant.parse("2026-01-04T12:00:00Z").toEpochMilli();
    private static final Run RUN = run(Pricing.PAPER, Behaviour.PAPER, 3);
    private static final byte[] KEY = bytes("run/west");

    @TempDir
    Path folder;

    private TopologyTestDriver driver;
    private TestInputTopic<byte[], byte[]> events;

    @AfterEach
    void stop() {
        if (driver != null) {
            driver.close();
        }
    }

    static Stream<Run> runs() {
        Behaviour everything = new Behaviour(0.6, new Retries(0.5, 10, 4, true), 10, 0.5, 1.0, new Signals(5, 0.2));
        return Stream.of(RUN, run(Pricing.REAL, everything, 24));
    }

    @ParameterizedTest
    @MethodSource("runs")
    void droppingTheHeapCopiesAfterEveryEventChangesNoRow(Run run) throws UnreadableException {
        start(ZoneTopology.build(NAMESPACE, FORMAT, 1, 0));

        run.forEachEvent(this::send);

        List<Row> expected = new ArrayList<>();
        List<ZoneResult> results = DirectRunner.runAlone(run, expected::add, done -> {});
        for (Topic<?> topic : Topic.OUTPUTS) {
            List<Object> written = new ArrayList<>(read(topic));
            assertThat(written)
                    .as(topic.name())
                    .isEqualTo(expected.stream()
                            .filter(topic.codec().type()::isInstance)
                            .toList());
        }
        assertThat(Summary.of(results).routed()).isPositive();
    }

    @Test
    void aFinishedRunLeavesNoState() {
        start(ZoneTopology.build(NAMESPACE, FORMAT, 1));
        List<ZoneEvent> log = log();

        log.subList(0, log.size() - 1).forEach(this::send);
        assertThat(hasState()).isTrue();
        send(log.get(log.size() - 1));

        assertThat(hasState()).isFalse();
    }

    static Stream<Object[]> badRecords() {
        byte[] tick = encode("west", START, new Event.Tick());
        byte[] request = encode("west", START, new Event.Request("d", null, "1", null, 1.0));
        byte[] nan = request.clone();
        // After the energy comes a null for the charge, and one for each later kind.
        int end = nan.length - (Event.class.getPermittedSubclasses().length - 3);
        Arrays.fill(nan, end - 8, end, (byte) 0xff);
        return Stream.of(
                new Object[] {"malformed", KEY, bytes("{\"kind\": \"tick\"}")},
                new Object[] {"malformed", KEY, Arrays.copyOf(tick, tick.length - 1)},
                new Object[] {"no_value", KEY, null},
                new Object[] {"oversized", KEY, new byte[900_000]},
                new Object[] {"unknown_schema", KEY, withSchema(tick, 99)},
                new Object[] {"unknown_schema", KEY, withSchema(tick, Topic.ALL.indexOf(Topic.OUTCOMES))},
                new Object[] {"bad_value", KEY, nan},
                new Object[] {"wrong_key", bytes("run/east"), tick},
                new Object[] {"wrong_key", null, tick},
                new Object[] {"unknown_zone", bytes("run/north"), encode("north", START, new Event.Tick())},
                new Object[] {"unknown_station", KEY, encode("west", START, new Event.InService("9", Capacity.NONE))},
                new Object[] {"after_end", KEY, encode("west", Times.LATEST, new Event.Tick())});
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("badRecords")
    void aBadRecordIsRejectedWithItsOriginAndTheZoneCarriesOn(String reason, byte[] key, byte[] value)
            throws UnreadableException {
        start(ZoneTopology.build(NAMESPACE, FORMAT, 1));
        List<ZoneEvent> log = log();

        log.subList(0, 20).forEach(this::send);
        events.pipeInput(key, value);
        log.subList(20, log.size()).forEach(this::send);

        int length = value == null ? 0 : value.length;
        ByteBuffer head = value == null ? null : ByteBuffer.wrap(value, 0, Math.min(length, 16 * 1024));
        assertThat(read(Topic.REJECTS))
                .extracting(Reject::reason, Reject::origin, Reject::payloadLength, Reject::payload)
                .containsExactly(tuple(reason, "test.events/0/20", length, head));
        assertThat(Summary.of(read(Topic.RUNS)).digest().toString())
                .isEqualTo(DirectRunner.summarise(RUN).digest().toString());
    }

    @Test
    void anEventInAnotherZonesPartitionIsRejected() throws UnreadableException {
        assertThat(ZoneTopology.partitionOf(KEY, 97)).isNotZero();
        start(ZoneTopology.build(NAMESPACE, FORMAT, 97));

        events.pipeInput(KEY, encode("west", START, new Event.Settings(RUN.settings())));

        assertThat(read(Topic.REJECTS))
                .extracting(Reject::reason, Reject::zone)
                .containsExactly(tuple("wrong_partition", "west"));
    }

    @Test
    void aRegistryThatStaysAwayStopsTheWorkerAndRejectsNothing() throws UnreadableException {
        start(ZoneTopology.build(NAMESPACE, FORMAT, 1));
        byte[] value = withSchema(encode("west", START, new Event.Tick()), UNREACHABLE_SCHEMA);

        assertThatThrownBy(() -> events.pipeInput(KEY, value)).hasRootCauseMessage("The registry does not answer.");
        assertThat(read(Topic.REJECTS)).isEmpty();
    }

    @Test
    void anEventThatNoTransactionCouldHoldStopsTheJobAndSaysWhatToDo() {
        Cluster impatient = new Cluster(Map.of(Cluster.ADDRESS, "unused:1", "producer.transaction.timeout.ms", "1"));
        start(ZoneTopology.build(NAMESPACE, FORMAT, 1), impatient, Duration.ofMillis(1));
        Behaviour stubborn = new Behaviour(0, new Retries(1, 1e4, 20, false), 0, 0, null, Signals.PERFECT);
        send(new ZoneEvent(
                "run",
                "west",
                START,
                new Event.Settings(run(Pricing.PAPER, stubborn, 1).settings())));
        send(new ZoneEvent("run", "west", START, new Event.Listing(station(1), Capacity.NONE)));
        for (int driver = 0; driver < 500; driver++) {
            send(new ZoneEvent("run", "west", START, new Event.Request("d" + driver, null, "1", null, null)));
        }

        assertThatThrownBy(() -> send(new ZoneEvent("run", "west", START, new Event.End(502))))
                .rootCause()
                .hasMessageContainingAll("zone west", "1 ms", "--engine direct");
    }

    private void start(Topology topology) {
        start(topology, Cluster.at("unused:1"), Duration.ofSeconds(1));
    }

    private void start(Topology topology, Cluster cluster, Duration commitInterval) {
        Properties config = new Properties();
        config.putAll(Worker.config(new Worker.Settings(cluster, NAMESPACE, 1, commitInterval, folder)));
        driver = new TopologyTestDriver(topology, config);
        events = driver.createInputTopic(
                NAMESPACE.nameOf(Topic.EVENTS), new ByteArraySerializer(), new ByteArraySerializer());
    }

    private void send(ZoneEvent event) {
        events.pipeInput(Topic.EVENTS.keyOf(event), FORMAT.encoder(Topic.EVENTS).encode(event));
    }

    private <T> List<T> read(Topic<T> topic) throws UnreadableException {
        WireDecoder<T> decoder = FORMAT.decoder(topic);
        List<T> records = new ArrayList<>();
        for (byte[] value : driver.createOutputTopic(
                        NAMESPACE.nameOf(topic), new ByteArrayDeserializer(), new ByteArrayDeserializer())
                .readValuesToList()) {
            records.add(decoder.decode(value));
        }
        return records;
    }

    private boolean hasState() {
        try (KeyValueIterator<Bytes, byte[]> all =
                driver.<Bytes, byte[]>getKeyValueStore(ZoneTopology.STORE).all()) {
            return all.hasNext();
        }
    }

    private static List<ZoneEvent> log() {
        List<ZoneEvent> log = new ArrayList<>();
        RUN.forEachEvent(log::add);
        return log;
    }

    /** Two zones of two small stations. A run of more than twelve hours crosses into a new week. */
    private static Run run(Pricing pricing, Behaviour behaviour, double hours) {
        Network network = new Network(
                Surface.PLANE,
                List.of(
                        new Zone("west", List.of(station(1), station(2))),
                        new Zone("east", List.of(station(5), station(6)))));
        Area area = new Area(1, new Area.Box(0, 7, 0, 1), Area.Spread.UNIFORM, Area.Spread.UNIFORM, null);
        Demand demand = new SyntheticDemand(START, hours, new Profile.Steady(20), List.of(area));
        return new Study(
                        network,
                        demand,
                        List.of(),
                        new Tariff(PriceUnit.SESSION, "EUR", 6),
                        pricing,
                        Preferences.PAPER,
                        Travel.PAPER,
                        behaviour)
                .run("run", "test", 1);
    }

    private static Station station(int x) {
        return Station.of(
                Integer.toString(x),
                new Point(x, 0),
                new Capacity(x % 2 == 0 ? 8 : 2, 1, null),
                Service.of(2, 3),
                Terms.at(4));
    }

    private static byte[] encode(String zone, long time, Event body) {
        return FORMAT.encoder(Topic.EVENTS).encode(new ZoneEvent("run", zone, time, body));
    }

    private static byte[] withSchema(byte[] value, int id) {
        return ByteBuffer.wrap(value.clone()).putInt(1, id).array();
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
