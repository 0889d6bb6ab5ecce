package dev.evac.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.evac.model.event.Event;
import dev.evac.model.event.ZoneEvent;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.ChargePoint;
import dev.evac.model.network.LoadControl;
import dev.evac.model.network.Point;
import dev.evac.model.network.Service;
import dev.evac.model.network.Station;
import dev.evac.model.network.Terms;
import dev.evac.model.network.TreePlan;
import dev.evac.model.row.StationStatus;
import dev.evac.model.settings.LiveSettings;
import dev.evac.model.settings.Tariff;
import dev.evac.model.time.Times;
import dev.evac.schemas.avro.UnreadableException;
import dev.evac.schemas.client.Cluster;
import dev.evac.schemas.topic.Namespace;
import dev.evac.schemas.topic.Reject;
import dev.evac.schemas.topic.Topic;
import dev.evac.schemas.wire.WireFormat;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Collectors;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.TopologyTestDriver;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LiveTopologyTest {
    private static final WireFormat FORMAT = new WireFormat(
            Topic.LIVE.stream().collect(Collectors.toMap(topic -> topic, Topic.LIVE::indexOf)), id -> Optional.empty());
    private static final long START = 1_800_000_000_000L;

    private TopologyTestDriver driver;

    @BeforeEach
    void start(@TempDir Path folder) {
        Properties config = new Properties();
        config.putAll(
                Worker.config(new Worker.Settings(Cluster.at("unused:1"), Namespace.LIVE, 1, Duration.ZERO, folder)));
        driver = new TopologyTestDriver(ZoneTopology.build(Namespace.LIVE, FORMAT, 1), config);
    }

    @AfterEach
    void stop() {
        driver.close();
    }

    @Test
    void oneTickRenewsEveryZoneOfItsPartitionAndNoTreeOfTheSameName() throws UnreadableException {
        TreePlan.Node site = new TreePlan.Node("site", 60.0, null, 0, 0, 230);
        Event tree =
                new Event.InstallTree(new TreePlan(LoadControl.ADVISE, Times.MINUTE, null, List.of(site), List.of()));
        for (String zone : List.of("east", "west")) {
            Station station =
                    Station.of(zone, Point.ofLatLon(52, 0), Capacity.ofPlaces(1), Service.of(2, 3), Terms.at(1));
            send(Topic.EVENTS, zone, 0, new Event.Configure(LiveSettings.usual(Tariff.INDEX, 2)));
            send(Topic.EVENTS, zone, 0, new Event.Install(station, List.of(new ChargePoint(zone, 1))));
        }
        send(Topic.POWER_EVENTS, "west", 0, tree);
        send(Topic.EVENTS, "north", 0, tree);

        send(Topic.EVENTS, "*", 30, new Event.TickAll());
        send(Topic.POWER_EVENTS, "*", 50, new Event.TickAll());

        assertThat(read(Topic.STATION_STATUS))
                .extracting(StationStatus::station, status -> status.postedAt() - START)
                .containsExactly(tuple("east", 0L), tuple("west", 0L), tuple("east", 30_000L), tuple("west", 30_000L));
        assertThat(read(Topic.SUPPLY_STATUS))
                .extracting(status -> status.postedAt() - START)
                .containsExactly(0L, 50_000L);
        assertThat(read(Topic.REJECTS)).extracting(Reject::reason).containsExactly("wrong_topic");
    }

    private void send(Topic<ZoneEvent> topic, String zone, int seconds, Event body) {
        ZoneEvent event = new ZoneEvent(Namespace.LIVE_RUN, zone, START + seconds * Times.SECOND, body);
        driver.createInputTopic(Namespace.LIVE.nameOf(topic), new ByteArraySerializer(), new ByteArraySerializer())
                .pipeInput(topic.keyOf(event), FORMAT.encoder(topic).encode(event), event.time());
    }

    private <T> List<T> read(Topic<T> topic) throws UnreadableException {
        List<T> records = new ArrayList<>();
        for (byte[] value : driver.createOutputTopic(
                        Namespace.LIVE.nameOf(topic), new ByteArrayDeserializer(), new ByteArrayDeserializer())
                .readValuesToList()) {
            records.add(FORMAT.decoder(topic).decode(value));
        }
        return records;
    }
}
