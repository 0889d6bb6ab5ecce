package dev.evac.cli.serve;

import dev.evac.gateway.Gateway;
import dev.evac.gateway.Listening;
import dev.evac.gateway.access.PemFiles;
import dev.evac.gateway.access.Secrets;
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
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say who may reach the service, and how. */
final class DoorFlags {
    /** Connections beyond the chargers', for apps and back offices. */
    private static final int API_CONNECTIONS = 5000;

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The one port for HTTP and OCPP; 0 takes a free one. Default: 8080.")
    int port = 8080;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "The address to listen on. Any but loopback needs --tokens. Default: 127.0.0.1.")
    String host = "127.0.0.1";

    @Option(
            names = "--tokens",
            paramLabel = "FILE",
            description = "Bearer tokens, one a line after its rights: quote, telemetry, monitor or admin.")
    @Nullable
    Path tokens;

    @Option(names = "--tls-cert", paramLabel = "FILE", description = "Serve TLS with this PEM certificate chain.")
    @Nullable
    Path certificate;

    @Option(names = "--tls-key", paramLabel = "FILE", description = "Its private key, as PEM.")
    @Nullable
    Path key;

    @Option(
            names = "--rate-limit",
            paramLabel = "N",
            description = "Requests a second for each token or address. Default: 1000.")
    int rateLimit = 1000;

    @Option(
            names = "--prices-shown",
            description = "Your own signs or app show every driver the posted price, so any driver may owe it.")
    boolean pricesShown;

    @Option(
            names = "--ocpp-passwords",
            paramLabel = "FILE",
            description = "Chargers' passwords, as lines of ID:PASSWORD.")
    @Nullable
    Path passwords;

    @Option(names = "--ocpp-tags", paramLabel = "FILE", description = "The id tags that may charge, one a line.")
    @Nullable
    Path tags;

    @Option(
            names = "--ocpp-accept-all",
            description = "Ask listed chargers for no password, and accept every id tag, unless a file is given.")
    boolean acceptAll;

    @Option(
            names = "--ocpp-upstream",
            paramLabel = "URL",
            description = "Relay chargers to your own server at URL/ID, and only listen.")
    @Nullable
    URI upstream;

    @Option(names = "--ocpp-display", description = "Show the posted price on chargers' displays.")
    boolean display;

    @Option(names = "--ocpp-assume-16", description = "Take a charger that offers no subprotocol for OCPP 1.6.")
    boolean assume16;

    @Option(
            names = "--ocpp-heartbeat",
            paramLabel = "SECONDS",
            description = "A charger is silent after three of these. Default: 120.")
    int heartbeatSeconds = 120;

    @Option(names = "--max-chargers", paramLabel = "N", description = "OCPP connections at once. Default: 10000.")
    int mostChargers = 10_000;

    @Option(
            names = "--spool-mb",
            paramLabel = "N",
            description = "Disk for chargers' reports while Kafka is away. Default: 256.")
    int spoolMegabytes = 256;

    Listening listening() {
        Require.between("--port", port, 0, 65_535);
        Require.between("--max-chargers", mostChargers, 1, 1e6);
        InetAddress address;
        try {
            address = InetAddress.getByName(host);
        } catch (UnknownHostException e) {
            throw new BadInputException(
                    "--host " + host + " is no address. Give one of this machine's, or 0.0.0.0 for all.", e);
        }
        if (!address.isLoopbackAddress() && tokens == null) {
            throw new BadInputException("--host " + host
                    + " would let anyone who reaches it set prices. Pass --tokens FILE too, or leave --host out.");
        }
        if ((certificate == null) != (key == null)) {
            throw new BadInputException("--tls-cert and --tls-key go together. Pass both.");
        }
        return new Listening(
                address,
                port,
                certificate == null || key == null ? null : new PemFiles(certificate, key).read(),
                mostChargers + API_CONNECTIONS);
    }

    Gateway.Options options(Listening listening, Path data) {
        Require.between("--ocpp-heartbeat", heartbeatSeconds, 1, 900);
        Require.between("--rate-limit", rateLimit, 1, 1e6);
        Require.between("--spool-mb", spoolMegabytes, 1, 1e6);
        if (upstream != null) {
            checkRelay(upstream);
        }
        OcppOptions ocpp = new OcppOptions(
                upstream, Duration.ofSeconds(heartbeatSeconds), assume16, display, pricesShown, mostChargers);
        return new Gateway.Options(listening, ocpp, data.resolve("spool"), (long) spoolMegabytes << 20, rateLimit);
    }

    Secrets secrets() {
        return Secrets.read(tokens, passwords, tags, acceptAll);
    }

    List<Path> secretFiles() {
        return Stream.of(tokens, passwords, tags).filter(Objects::nonNull).toList();
    }

    /** What an operator might not mean. */
    List<String> doubts(Listening listening) {
        List<String> doubts = new ArrayList<>();
        boolean exposed = !listening.address().isLoopbackAddress();
        if (exposed && listening.tls() == null) {
            doubts.add(
                    "Tokens and passwords cross the network as plain text. Pass --tls-cert and --tls-key, unless a proxy ends TLS.");
        }
        if (exposed && acceptAll && passwords == null) {
            doubts.add(
                    "With --ocpp-accept-all, anyone who reaches the port can speak for a charger. Pass --ocpp-passwords.");
        }
        if (passwords != null && tags == null && !acceptAll) {
            doubts.add("No id tag may charge. Pass --ocpp-tags FILE, or --ocpp-accept-all.");
        }
        return doubts;
    }

    private void checkRelay(URI server) {
        if (!List.of("ws", "wss").contains(String.valueOf(server.getScheme()))
                || server.getHost() == null
                || server.getUserInfo() != null
                || server.getQuery() != null
                || server.getFragment() != null) {
            throw new BadInputException(
                    "--ocpp-upstream must be like wss://HOST/PATH, with no password or query: each charger brings its own, and its id is added.");
        }
        if (passwords != null || tags != null || acceptAll || display) {
            throw new BadInputException(
                    "With --ocpp-upstream your own server admits chargers and tags, and evac sends no calls. Drop --ocpp-passwords, --ocpp-tags, --ocpp-accept-all and --ocpp-display.");
        }
    }
}
