package dev.evac.cli.pipeline;

import dev.evac.schemas.client.Cluster;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.common.utils.Utils;

/** Says why a cluster did not answer. Kafka's client reports a refused connection as a mere time-out. */
public final class FirstContact {
    private static final int CONNECT_MILLIS = 1500;

    private FirstContact() {}

    public static String diagnose(Cluster cluster, ExecutionException failure) {
        if (!(failure.getCause() instanceof org.apache.kafka.common.errors.TimeoutException)) {
            return String.valueOf(failure.getCause());
        }
        String first = cluster.address().split(",", 2)[0].strip();
        String host = Utils.getHost(first);
        Integer port = Utils.getPort(first);
        if (host == null || port == null) {
            return first + " is not host:port";
        }
        try (Socket socket = new Socket()) {
            socket.connect(new InetSocketAddress(host, port), CONNECT_MILLIS);
            return first
                    + " takes connections, but is not a plain-text Kafka listener or advertises an address that cannot be reached";
        } catch (IOException e) {
            return first + ": " + e.getMessage();
        }
    }
}
