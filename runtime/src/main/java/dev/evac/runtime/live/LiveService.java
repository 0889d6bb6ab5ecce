package dev.evac.runtime.live;

import static java.util.Objects.requireNonNull;

import dev.evac.gateway.Gateway;
import dev.evac.gateway.HttpListener;
import dev.evac.gateway.access.AccessGuard;
import dev.evac.gateway.access.Secrets;
import dev.evac.gateway.kafka.GatewayKafkaClients;
import dev.evac.gateway.kafka.Webhooks;
import dev.evac.gateway.link.Dispatcher;
import dev.evac.gateway.link.RepeatingTask;
import dev.evac.gateway.ocpi.OcpiLink;
import dev.evac.gateway.roster.Roster;
import dev.evac.gateway.telemetry.TelemetryReader;
import dev.evac.gateway.webhook.WebhookReceiver;
import dev.evac.model.fault.RunFailedException;
import dev.evac.producers.session.RecordedLog;
import dev.evac.runtime.job.Job;
import dev.evac.runtime.log.FileLog;
import dev.evac.schemas.client.Cluster;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Starts one copy's roles. They stop with the job: shutdown closes the HTTP listener first and the broker last. */
public final class LiveService {
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);
    private static final Duration REREAD = Duration.ofHours(1);

    private static final String REACHED = "reached";

    /** What a played log has in the place of a station list. {@code wall} times the worker's delay. */
    public record Played(Roster roster, Clock wall) {}

    /** The parts of a running copy that its caller may drive. */
    public record Parts(Dispatcher dispatcher, TelemetryReader reader, Cluster cluster) {}

    private final Job job;
    private final ServiceSettings settings;
    private final DeploymentSettings deployment;
    private final Clock clock;
    private final Consumer<String> notes;
    private final PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private Set<String> listWarnings = Set.of();
    private volatile @Nullable SupervisedWorker worker;
    private @Nullable OcpiStations ocpi;
    private @Nullable String url;
    private boolean demo;
    private @Nullable Played played;
    private @Nullable RecordedLog past;
    private @Nullable Parts parts;
    private @Nullable LiveSink sink;

    /**
     * A service that has yet to be started.
     *
     * @param clock gives the time of every event, quote and price. It may be behind the machine's, but
     *     zones reject events from over a minute ahead of it. Time-outs do not follow it.
     * @param notes hears what the operator should know
     */
    public LiveService(Job job, ServiceSettings settings, Clock clock, Consumer<String> notes) {
        this.job = job;
        this.settings = settings;
        this.deployment = settings.deployment();
        this.clock = clock;
        this.notes = notes;
    }

    /** Has the console explain what it shows. To be called before the start. */
    public void markAsDemo() {
        demo = true;
    }

    /** Leaves the reports and the ticks to the caller. To be called before the start. */
    public void play(Played log) {
        played = log;
    }

    /** Gives each station what this log shows of it. To be called before the start. */
    public void startFrom(RecordedLog log) {
        log.warnings().forEach(this::warn);
        past = log;
    }

    /** Of a copy with a gateway, once it has started. */
    public Parts parts() {
        return requireNonNull(parts);
    }

    /** Returns once DuckDB has every row that is committed, if this copy has the sink. */
    public void storeAll() {
        if (sink != null) {
            sink.storeAll(this::check);
        }
    }

    /** Checks every file before anything starts. Returns the URL once the port is open. */
    public String start() {
        meters.config().meterFilter(new MetricDescriptions());
        Gateway.Options options = settings.listener().resolve(settings.data());
        HttpListener http = options.listener();
        Secrets secrets = settings.listener().secrets().read();
        List<WebhookReceiver> receivers = settings.listener().secrets().receivers();
        Roster roster =
                played != null ? played.roster() : deployment.roles().contains(Role.GATEWAY) ? readStations() : null;
        settings.listener().warnings(http).forEach(this::warn);
        http.requireFree();
        DataFolder data = job.own(DataFolder.open(settings.data(), played != null));
        job.own(FileLog.rolling(data.resolve("evac.log")));
        Stream.of(new JvmMemoryMetrics(), new FileDescriptorMetrics(), new UptimeMetrics())
                .forEach(binder -> binder.bindTo(meters));
        if (roster == null) {
            startSinkAndWorker(KafkaServices.open(job, deployment, data), data);
            AccessGuard guard = new AccessGuard(() -> secrets, options.requestsPerSecond(), clock);
            return job.own(new HealthServer(http, guard, meters, () -> worker == null || worker.isRunning()))
                    .url();
        }
        Gateway gateway = job.own(new Gateway(options, roster, secrets, clock, meters, this::warn));
        gateway.console().setDemo(demo);
        gateway.dispatcher().pilots().ask(settings.prices().pilot());
        if (played != null) {
            gateway.dispatcher().markAsPlayed();
        }
        if (settings.ocpi() != null) {
            OcpiLink link = gateway.openOcpi(settings.ocpi(), data.resolve(OcpiStations.FOLDER), notes);
            ocpi = new OcpiStations(link, data);
        }
        KafkaServices kafka = reach(gateway, data);
        startSinkAndWorker(kafka, data);
        job.own(GatewayKafkaClients.open(
                kafka.cluster(), kafka.format(), data.instance(), gateway.dispatcher(), gateway.reader(), this::check));
        Webhooks webhooks = job.own(new Webhooks(
                kafka.cluster(), kafka.format(), data.instance(), gateway.dispatcher(), meters, this::warn));
        webhooks.use(receivers);
        job.atEnd(gateway::close);
        ServedListFile file = new ServedListFile(data, clock, this::warn);
        HistorySender history = past == null ? null : new HistorySender(past, gateway.dispatcher(), notes);
        StationsInForce inForce = new StationsInForce(gateway.dispatcher(), stations -> {
            file.write(stations);
            if (history != null) {
                history.send(stations);
            }
        });
        inForce.look();
        awaitPrices(gateway.dispatcher(), history);
        parts = new Parts(gateway.dispatcher(), gateway.reader(), kafka.cluster());
        if (played == null) {
            watch(gateway, webhooks);
            job.own(new RepeatingTask("in-force", ListWatcher.BETWEEN_LOOKS, inForce::look));
        }
        String served = url != null ? url : gateway.listen();
        if (ocpi != null && roster.entries().isEmpty()) {
            await(ocpi::isListed);
            inForce.look();
            awaitPrices(gateway.dispatcher(), history);
        }
        StartNotes.of(gateway.dispatcher(), kafka).forEach(notes);
        return served;
    }

    /** Throws if the process has been told to stop, or the worker has died. */
    public void check() {
        job.check();
        SupervisedWorker running = worker;
        if (running != null) {
            running.check();
        }
    }

    /** A relay whose cluster has answered before must carry its chargers even if the cluster is down at its start. */
    private KafkaServices reach(Gateway gateway, DataFolder data) {
        Optional<String> address = deployment.clients().cluster().map(Cluster::address);
        boolean patient =
                settings.listener().ocpp().upstream() != null && address.equals(Optional.of(data.read(REACHED)));
        while (true) {
            try {
                KafkaServices kafka = KafkaServices.open(job, deployment, data);
                address.ifPresent(reached -> data.write(REACHED, reached));
                return kafka;
            } catch (RunFailedException e) {
                if (!patient || job.isStopping()) {
                    throw e;
                }
                if (url == null) {
                    url = gateway.listen();
                    warn(e.getMessage() + " Until then, chargers are relayed at " + url
                            + ", and their reports are spooled.");
                }
                Job.pause();
            }
        }
    }

    private void startSinkAndWorker(KafkaServices kafka, DataFolder data) {
        if (deployment.keepEventDays() != null) {
            notes.accept("Events that are older than " + deployment.keepEventDays() + " days are deleted.");
            EventRetention.start(job, kafka.cluster(), deployment.keepEventDays(), clock, this::warn);
        }
        if (deployment.roles().contains(Role.SINK)) {
            sink = job.own(new LiveSink(kafka.cluster(), kafka.format(), data, meters, this::warn));
        }
        if (deployment.roles().contains(Role.STREAMS)) {
            job.own(new WorkerDelay(kafka.cluster(), played == null ? clock : played.wall(), meters));
            worker = job.own(new SupervisedWorker(
                    restarts -> kafka.startWorker(data, deployment.threads(), restarts),
                    deployment.roles().contains(Role.GATEWAY),
                    meters,
                    this::warn));
        }
    }

    /** The first answers should not be from before a restart. A worker elsewhere may come later, so it is not awaited. */
    private void awaitPrices(Dispatcher dispatcher, @Nullable HistorySender history) {
        long since = dispatcher.attachedAt();
        BooleanSupplier posted = () -> dispatcher.roster().entries().stream()
                .map(entry -> dispatcher.rowCache().status(entry.id()))
                .allMatch(status -> status != null && status.postedAt() >= since);
        await(() -> worker == null || (posted.getAsBoolean() && (history == null || history.isTaken())));
    }

    private void await(BooleanSupplier done) {
        long deadline = System.nanoTime() + LONGEST_WAIT.toNanos();
        while (!done.getAsBoolean() && System.nanoTime() - deadline < 0) {
            check();
            Job.pause();
        }
    }

    private void watch(Gateway gateway, Webhooks webhooks) {
        ListWatcher list = new ListWatcher(
                Stream.of(settings.stations(), settings.prices().tariffs())
                        .filter(Objects::nonNull)
                        .toList(),
                this::readStations,
                gateway.dispatcher().review(),
                notes);
        SecretFiles files = settings.listener().secrets();
        FileWatcher secrets = new FileWatcher(
                files.files(),
                1,
                () -> {
                    Secrets read = files.read();
                    List<WebhookReceiver> receivers = files.receivers();
                    return () -> {
                        gateway.use(read);
                        webhooks.use(receivers);
                    };
                },
                notes);
        OcpiStations pulled = ocpi;
        job.own(new RepeatingTask(
                "list", ListWatcher.BETWEEN_LOOKS, pulled == null ? list::look : () -> pulled.look(list)));
        job.own(new RepeatingTask("secrets", ListWatcher.BETWEEN_LOOKS, secrets::look));
        job.own(new RepeatingTask("dates", REREAD, list::readAgain));
    }

    /** A list is read again every hour, so only a warning that the last reading did not draw is given. */
    private synchronized Roster readStations() {
        Set<String> before = listWarnings;
        // The gateway may group the list again, on another thread.
        Set<String> drawn = ConcurrentHashMap.newKeySet();
        listWarnings = drawn;
        Consumer<String> warnings = warning -> {
            if (drawn.add(warning) && !before.contains(warning)) {
                warn(warning);
            }
        };
        return settings.ocpi() != null
                ? OcpiStations.read(settings, clock.millis(), warnings)
                : settings.prices().read(settings.requireStations(), settings.control(), clock.millis(), warnings);
    }

    private void warn(String warning) {
        notes.accept("Warning: " + warning);
    }
}
