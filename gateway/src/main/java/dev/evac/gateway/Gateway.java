package dev.evac.gateway;

import dev.evac.gateway.access.AccessGuard;
import dev.evac.gateway.access.RateLimit;
import dev.evac.gateway.access.Secrets;
import dev.evac.gateway.api.Api;
import dev.evac.gateway.console.Console;
import dev.evac.gateway.link.Dispatcher;
import dev.evac.gateway.link.RepeatingTask;
import dev.evac.gateway.link.RowCache;
import dev.evac.gateway.ocpi.OcpiLink;
import dev.evac.gateway.ocpi.wire.OcpiOptions;
import dev.evac.gateway.ocpp.OcppEndpoint;
import dev.evac.gateway.ocpp.OcppOptions;
import dev.evac.gateway.roster.Roster;
import dev.evac.gateway.spool.Spool;
import dev.evac.gateway.telemetry.TelemetryReader;
import io.javalin.Javalin;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;

/** Wires one gateway together. It can listen before its dispatcher has a log, and then spools what chargers say. */
public final class Gateway implements AutoCloseable {
    private static final int MOST_THREADS = 200;
    private static final int MOST_QUEUED_FRAMES = 64;

    /** How a gateway runs. {@code requestsPerSecond} is for each token, or each address that has none. */
    public record Options(
            HttpListener listener, OcppOptions ocpp, Path spoolFolder, long spoolBytes, int requestsPerSecond) {}

    private final Options options;
    private final Clock clock;
    private final PrometheusMeterRegistry meters;
    private final Dispatcher dispatcher;
    private final TelemetryReader reader;
    private final Spool spool;
    private final OcppEndpoint ocpp;
    private final Api api;
    private final QueuedThreadPool threads = new QueuedThreadPool(MOST_THREADS);
    private final List<RepeatingTask> loops;
    private volatile Secrets secrets;
    private @Nullable Javalin server;
    private @Nullable OcpiLink ocpi;

    /** {@code warnings} hears of what the operator must mend. */
    public Gateway(
            Options options,
            Roster roster,
            Secrets firstSecrets,
            Clock clock,
            PrometheusMeterRegistry meters,
            Consumer<String> warnings) {
        this.options = options;
        this.clock = clock;
        this.meters = meters;
        secrets = firstSecrets;
        threads.setName("evac-http");
        dispatcher = new Dispatcher(roster, new RowCache(clock, meters), clock, meters);
        reader = new TelemetryReader(dispatcher, options.ocpp().pricesShown());
        spool = new Spool(options.spoolFolder(), options.spoolBytes(), dispatcher, warnings);
        ocpp = new OcppEndpoint(
                options.ocpp(),
                dispatcher,
                spool,
                options.spoolFolder().resolveSibling("ocpp-starts"),
                () -> secrets,
                clock,
                meters);
        GatewayMeters gauges = new GatewayMeters(meters, dispatcher, ocpp, spool, options.spoolBytes());
        api = new Api(
                dispatcher,
                reader,
                new AccessGuard(() -> secrets, options.requestsPerSecond(), clock),
                meters,
                gauges::scrape,
                threads);
        loops = List.of(
                new RepeatingTask("chargers", Duration.ofMillis(100), ocpp::attend),
                new RepeatingTask("bodies", Duration.ofMillis(200), api::attend),
                new RepeatingTask("cursors", Duration.ofMillis(200), Duration.ofSeconds(2), api::followStations),
                new RepeatingTask("ticks", Duration.ofMillis(100), dispatcher::tickIfDue),
                new RepeatingTask("heartbeats", Duration.ofSeconds(1), dispatcher.heartbeats()::endOverdue),
                new RepeatingTask("trees", Duration.ofMillis(20), dispatcher.trees()::attend),
                new RepeatingTask("spool", Duration.ofMillis(20), spool::drain));
    }

    public Dispatcher dispatcher() {
        return dispatcher;
    }

    public TelemetryReader reader() {
        return reader;
    }

    public Console console() {
        return api.console();
    }

    /** They hold for new requests and connections. */
    public void use(Secrets newSecrets) {
        secrets = newSecrets;
    }

    /** Adds an OCPI partner, which is first called once the port is open. {@code folder} keeps what is known of it. */
    public OcpiLink openOcpi(OcpiOptions partner, Path folder, Consumer<String> notes) {
        RateLimit rate = new RateLimit(options.requestsPerSecond(), 2.0 * options.requestsPerSecond(), clock);
        ocpi = new OcpiLink(partner, folder, dispatcher, rate, reader::shownAt, clock, meters, notes);
        return ocpi;
    }

    /** Opens the port, and returns its URL. */
    public String listen() {
        server = options.listener().start(threads, config -> {
            config.jetty.modifyWebSocketServletFactory(factory -> {
                factory.setIdleTimeout(ocpp.idleTimeout());
                factory.setMaxTextMessageSize(OcppOptions.MOST_FRAME_BYTES);
                factory.setMaxBinaryMessageSize(OcppOptions.MOST_FRAME_BYTES);
                factory.setMaxFrameSize(OcppOptions.MOST_FRAME_BYTES);
                factory.setMaxOutgoingFrames(MOST_QUEUED_FRAMES);
            });
            api.addTo(config);
            ocpp.addTo(config);
            if (ocpi != null) {
                ocpi.server().addTo(config, api.bodies());
            }
        });
        String url = options.listener().url(server.port());
        if (ocpi != null) {
            ocpi.start(URI.create(url));
        }
        return url;
    }

    /** Stops taking input. What is still in the spool is sent at the next start. A second call does nothing more. */
    @Override
    public void close() {
        ocpp.close();
        if (ocpi != null) {
            ocpi.close();
        }
        if (server != null) {
            server.stop();
            server = null;
        }
        loops.forEach(RepeatingTask::close);
        spool.close();
    }
}
