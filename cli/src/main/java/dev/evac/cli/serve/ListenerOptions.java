package dev.evac.cli.serve;

import dev.evac.gateway.access.PemFiles;
import dev.evac.gateway.ocpp.OcppOptions;
import dev.evac.model.fault.BadInputException;
import dev.evac.runtime.live.ListenerSettings;
import dev.evac.runtime.live.SecretFiles;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say who may reach the service, and how. */
final class ListenerOptions {

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The one port for HTTP and OCPP; 0 takes a free one. Default: 8080.")
    private int port = 8080;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "The address to listen on. Any but loopback needs --tokens. Default: 127.0.0.1.")
    private String host = ListenerSettings.USUAL_HOST;

    @Option(
            names = "--tokens",
            paramLabel = "FILE",
            description = "Bearer tokens, one a line after its rights: quote, telemetry, billing, monitor or admin.")
    @Nullable
    Path tokens;

    @Option(
            names = "--webhooks",
            paramLabel = "FILE",
            description = "Post prices, limits and bills to these receivers, as lines of NAME WHAT URL SECRET.")
    private @Nullable Path webhooks;

    @Option(names = "--tls-cert", paramLabel = "FILE", description = "Serve TLS with this PEM certificate chain.")
    private @Nullable Path certificate;

    @Option(names = "--tls-key", paramLabel = "FILE", description = "Its private key, as PEM.")
    private @Nullable Path key;

    @Option(
            names = "--rate-limit",
            paramLabel = "N",
            description = "Requests a second for each token or address. Default: 1000.")
    private int rateLimit = 1000;

    @Option(
            names = "--prices-shown",
            description = "Your own signs or app show every driver the posted price, so any driver may owe it.")
    private boolean pricesShown;

    @Option(
            names = "--ocpp-passwords",
            paramLabel = "FILE",
            description = "Chargers' passwords, as lines of ID:PASSWORD.")
    private @Nullable Path passwords;

    @Option(names = "--ocpp-tags", paramLabel = "FILE", description = "The id tags that may charge, one a line.")
    private @Nullable Path tags;

    @Option(
            names = "--ocpp-accept-all",
            description = "Ask listed chargers for no password, and accept every id tag, unless a file is given.")
    private boolean acceptAll;

    @Option(
            names = "--ocpp-upstream",
            paramLabel = "URL",
            description = "Relay chargers to your own server at URL/ID, and only listen.")
    private @Nullable URI upstream;

    @Option(names = "--ocpp-display", description = "Show the posted price on chargers' displays.")
    private boolean display;

    @Option(names = "--ocpp-assume-16", description = "Take a charger that offers no subprotocol for OCPP 1.6.")
    private boolean assume16;

    @Option(
            names = "--ocpp-heartbeat",
            paramLabel = "SECONDS",
            description = "A charger is silent after three of these. Default: 120.")
    private int heartbeatSeconds = ListenerSettings.USUAL_HEARTBEAT_SECONDS;

    @Option(names = "--max-chargers", paramLabel = "N", description = "OCPP connections at once. Default: 10000.")
    private int mostChargers = ListenerSettings.USUAL_MOST_CHARGERS;

    @Option(
            names = "--spool-mb",
            paramLabel = "N",
            description = "Disk for chargers' reports while Kafka is away. Default: 256.")
    private int spoolMegabytes = ListenerSettings.USUAL_SPOOL_MEGABYTES;

    ListenerSettings settings() {
        if ((certificate == null) != (key == null)) {
            throw new BadInputException("--tls-cert and --tls-key go together. Pass both.");
        }
        return new ListenerSettings(
                host,
                port,
                certificate == null || key == null ? null : new PemFiles(certificate, key),
                new SecretFiles(tokens, passwords, tags, webhooks, acceptAll),
                new OcppOptions(
                        upstream, Duration.ofSeconds(heartbeatSeconds), assume16, display, pricesShown, mostChargers),
                rateLimit,
                spoolMegabytes);
    }
}
