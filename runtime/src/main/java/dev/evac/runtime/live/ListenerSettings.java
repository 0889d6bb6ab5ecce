package dev.evac.runtime.live;

import dev.evac.gateway.Gateway;
import dev.evac.gateway.HttpListener;
import dev.evac.gateway.access.PemFiles;
import dev.evac.gateway.ocpp.OcppOptions;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.fault.Require;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Who may reach the service, and how.
 *
 * @param host any address but loopback needs tokens
 * @param port the one port for HTTP and OCPP; 0 takes a free one
 * @param tls null for plain text
 * @param requestsPerSecond for each token or address
 * @param spoolMegabytes the disk for chargers' reports while Kafka is away
 */
public record ListenerSettings(
        String host,
        int port,
        @Nullable PemFiles tls,
        SecretFiles secrets,
        OcppOptions ocpp,
        int requestsPerSecond,
        int spoolMegabytes) {
    public static final String USUAL_HOST = "127.0.0.1";
    public static final int USUAL_HEARTBEAT_SECONDS = 120;
    public static final int USUAL_MOST_CHARGERS = 10_000;
    public static final int USUAL_SPOOL_MEGABYTES = 256;

    /** Connections beyond the chargers', for apps and back offices. */
    private static final int API_CONNECTIONS = 5000;

    public ListenerSettings {
        Require.between("--port", port, 0, 65_535);
        Require.between("--max-chargers", ocpp.mostChargers(), 1, 1e6);
        Require.between("--ocpp-heartbeat", (double) ocpp.heartbeat().toSeconds(), 1, 900);
        Require.between("--rate-limit", requestsPerSecond, 1, 1e6);
        Require.between("--spool-mb", spoolMegabytes, 1, 1e6);
        URI upstream = ocpp.upstream();
        if (upstream != null) {
            checkRelay(upstream, secrets, ocpp.display());
        }
    }

    /** For the page of a played log. Its clock may stand still, so no limit on requests could be kept by it. */
    public static ListenerSettings toWatch(int port) {
        return new ListenerSettings(
                USUAL_HOST,
                port,
                null,
                new SecretFiles(null, null, null, null, false),
                open(1).ocpp(),
                1_000_000,
                USUAL_SPOOL_MEGABYTES);
    }

    static ListenerSettings open(int requestsPerSecond) {
        OcppOptions ocpp = new OcppOptions(
                null, Duration.ofSeconds(USUAL_HEARTBEAT_SECONDS), false, false, false, USUAL_MOST_CHARGERS);
        return new ListenerSettings(
                USUAL_HOST,
                0,
                null,
                new SecretFiles(null, null, null, null, true),
                ocpp,
                requestsPerSecond,
                USUAL_SPOOL_MEGABYTES);
    }

    /** The same listener, with chargers admitted and served in another way. */
    public ListenerSettings withChargers(SecretFiles newSecrets, OcppOptions newOcpp) {
        return new ListenerSettings(host, port, tls, newSecrets, newOcpp, requestsPerSecond, spoolMegabytes);
    }

    /** Looks the host up, and reads the certificate. */
    Gateway.Options resolve(Path data) {
        InetAddress address;
        try {
            address = InetAddress.getByName(host);
        } catch (UnknownHostException e) {
            throw new BadInputException(
                    "--host " + host + " is no address. Give one of this machine's, or 0.0.0.0 for all.", e);
        }
        if (!address.isLoopbackAddress() && secrets.tokens() == null) {
            throw new BadInputException("--host " + host
                    + " would let anyone who reaches it set prices. Pass --tokens FILE too, or leave --host out.");
        }
        HttpListener http =
                new HttpListener(address, port, tls == null ? null : tls.read(), ocpp.mostChargers() + API_CONNECTIONS);
        return new Gateway.Options(http, ocpp, data.resolve("spool"), (long) spoolMegabytes << 20, requestsPerSecond);
    }

    /** What an operator might not mean. */
    List<String> warnings(HttpListener http) {
        List<String> warnings = new ArrayList<>(http.warnings());
        boolean exposed = !http.address().isLoopbackAddress();
        if (exposed && tls == null) {
            warnings.add(
                    "Tokens and passwords cross the network as plain text. Pass --tls-cert and --tls-key, unless a proxy ends TLS.");
        }
        if (exposed && secrets.acceptAll() && secrets.passwords() == null) {
            warnings.add(
                    "With --ocpp-accept-all, anyone who reaches the port can speak for a charger. Pass --ocpp-passwords.");
        }
        if (secrets.passwords() != null && secrets.tags() == null && !secrets.acceptAll()) {
            warnings.add("No id tag may charge. Pass --ocpp-tags FILE, or --ocpp-accept-all.");
        }
        return warnings;
    }

    private static void checkRelay(URI server, SecretFiles secrets, boolean display) {
        if (!List.of("ws", "wss").contains(String.valueOf(server.getScheme()))
                || server.getHost() == null
                || server.getUserInfo() != null
                || server.getQuery() != null
                || server.getFragment() != null) {
            throw new BadInputException(
                    "--ocpp-upstream must be like wss://HOST/PATH, with no password or query: each charger brings its own, and its id is added.");
        }
        if (secrets.passwords() != null || secrets.tags() != null || secrets.acceptAll() || display) {
            throw new BadInputException(
                    "With --ocpp-upstream your own server admits chargers and tags, and evac sends no calls. Drop --ocpp-passwords, --ocpp-tags, --ocpp-accept-all and --ocpp-display.");
        }
    }
}
