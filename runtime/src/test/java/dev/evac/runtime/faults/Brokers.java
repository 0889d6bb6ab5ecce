package dev.evac.runtime.faults;

import dev.evac.schemas.client.Cluster;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.metadata.storage.Formatter;

/**
 * A cluster of broker processes on loopback. One alone is evac's embedded broker, and three outlive any one of them.
 * Each has a second listener, behind a {@link Link}.
 */
public final class Brokers implements AutoCloseable {
    private final List<Child> nodes = new ArrayList<>();
    private final List<Link> links = new ArrayList<>();
    private final String address;

    public Brokers(Path folder, int count) throws Exception {
        List<Integer> ports = freePorts(3 * count);
        for (int node = 0; node < count; node++) {
            links.add(new Link(ports.get(2 * count + node)));
        }
        address = IntStream.range(0, count)
                .mapToObj(node -> "127.0.0.1:" + ports.get(node))
                .collect(Collectors.joining(","));
        if (count == 1) {
            nodes.add(new Child(
                    folder.resolve("broker-0.log"),
                    LoneBroker.class.getName(),
                    folder.resolve("broker-0").toString(),
                    ports.get(0).toString(),
                    ports.get(2).toString(),
                    Integer.toString(links.get(0).port())));
        } else {
            addReplicated(folder, ports, count);
        }
        for (Child node : nodes) {
            node.start();
        }
    }

    private void addReplicated(Path folder, List<Integer> ports, int count) throws Exception {
        String voters = IntStream.range(0, count)
                .mapToObj(node -> node + "@127.0.0.1:" + ports.get(count + node))
                .collect(Collectors.joining(","));
        String clusterId = Uuid.randomUuid().toString();
        for (int node = 0; node < count; node++) {
            String data = folder.resolve("broker-" + node).toString();
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                    .setNodeId(node)
                    .setClusterId(clusterId)
                    .addDirectory(data)
                    .setMetadataLogDirectory(data)
                    .setControllerListenerName("CONTROLLER")
                    .run();
            Path settings = Files.writeString(folder.resolve("broker-" + node + ".properties"), """
                    process.roles=broker,controller
                    node.id=%1$d
                    log.dirs=%2$s
                    listeners=PLAINTEXT://127.0.0.1:%3$d,CONTROLLER://127.0.0.1:%4$d,FAR://127.0.0.1:%8$d
                    advertised.listeners=PLAINTEXT://127.0.0.1:%3$d,FAR://127.0.0.1:%9$d
                    listener.security.protocol.map=PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,FAR:PLAINTEXT
                    controller.listener.names=CONTROLLER
                    controller.quorum.voters=%5$s
                    default.replication.factor=%6$d
                    offsets.topic.replication.factor=%6$d
                    transaction.state.log.replication.factor=%6$d
                    min.insync.replicas=%7$d
                    transaction.state.log.min.isr=%7$d
                    offsets.topic.num.partitions=3
                    transaction.state.log.num.partitions=3
                    transaction.abort.timed.out.transaction.cleanup.interval.ms=1000
                    group.initial.rebalance.delay.ms=0
                    auto.create.topics.enable=false
                    log.cleaner.dedupe.buffer.size=16777216
                    """.formatted(
                            node,
                            data,
                            ports.get(node),
                            ports.get(count + node),
                            voters,
                            count,
                            count / 2 + 1,
                            ports.get(2 * count + node),
                            links.get(node).port()));
            nodes.add(new Child(folder.resolve("broker-" + node + ".log"), "kafka.Kafka", settings.toString()));
        }
    }

    public Cluster cluster() {
        return Cluster.at(address);
    }

    /** Where a client finds them that {@link #splitFor} cuts off. */
    public String farAddress() {
        return links.stream().map(link -> "127.0.0.1:" + link.port()).collect(Collectors.joining(","));
    }

    /** Lets nothing pass to or from those clients while {@code meanwhile} runs. */
    public void splitFor(Callable<?> meanwhile) throws Exception {
        links.forEach(Link::split);
        try {
            meanwhile.call();
        } finally {
            links.forEach(Link::heal);
        }
    }

    public List<Child> nodes() {
        return nodes;
    }

    public static List<Integer> freePorts(int count) throws IOException {
        List<ServerSocket> sockets = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            sockets.add(new ServerSocket(0, 1, InetAddress.getByAddress(new byte[] {127, 0, 0, 1})));
        }
        for (ServerSocket socket : sockets) {
            socket.close();
        }
        return sockets.stream().map(ServerSocket::getLocalPort).toList();
    }

    @Override
    public void close() {
        nodes.forEach(Child::close);
        links.forEach(link -> Utils.closeQuietly(link, "a link"));
    }
}
