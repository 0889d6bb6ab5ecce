package dev.evac.cli.serve;

import dev.evac.cli.embedded.KafkaLog;
import dev.evac.cli.output.Text;
import dev.evac.cli.pipeline.Job;
import dev.evac.gateway.Gateway;
import dev.evac.gateway.Listening;
import dev.evac.gateway.access.Guard;
import dev.evac.gateway.access.Secrets;
import dev.evac.gateway.kafka.KafkaLink;
import dev.evac.gateway.link.Dispatcher;
import dev.evac.gateway.link.Loop;
import dev.evac.gateway.roster.Facility;
import dev.evac.gateway.roster.Roster;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.fault.RunFailedException;
import dev.evac.model.settings.LiveSettings;
import dev.evac.schemas.client.Cluster;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Starts one copy's roles. They stop with the job, the door first and the broker last. */
public final class LiveService {
    private static final Duration TIME_TO_FIRST_PRICES = Duration.ofSeconds(30);
    private static final Duration REREAD = Duration.ofHours(1);
    private static final String REACHED = "reached";

    private final Job job;
    private final PriceFlags prices;
    private final DoorFlags door;
    private final ClusterFlags where;
    private final Consumer<String> notes;
    private final Clock clock = Clock.systemUTC();
    private final PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private volatile @Nullable KeptWorker worker;
    private @Nullable String url;

    LiveService(Job job, PriceFlags prices, DoorFlags door, ClusterFlags where, Consumer<String> notes) {
        this.job = job;
        this.prices = prices;
        this.door = door;
        this.where = where;
        this.notes = notes;
    }

    /** Starts the whole service on loopback, with pricing on and every listed charger admitted, and returns its URL. */
    public static String startOpen(Job job, Path stations, Path data, int requestsPerSecond) {
        PriceFlags prices = new PriceFlags();
        prices.stations = stations;
        prices.pricing = LiveSettings.ON;
        DoorFlags door = new DoorFlags();
        door.port = 0;
        door.acceptAll = true;
        door.rateLimit = requestsPerSecond;
        return new LiveService(job, prices, door, new ClusterFlags(), note -> {}).start(data);
    }

    /** Checks every option and file before anything starts. Returns the URL once the port is open. */
    String start(Path folder) {
        where.check();
        meters.config().meterFilter(new MeterHelp());
        Listening listening = door.listening();
        Gateway.Options options = door.options(listening, folder);
        Secrets secrets = door.secrets();
        Roster roster =
                where.roles.contains(Role.GATEWAY) ? prices.read(stationFile(), clock.millis(), this::warn) : null;
        door.doubts(listening).forEach(this::warn);
        listening.requireFree();
        DataFolder data = job.own(DataFolder.open(folder));
        job.own(KafkaLog.rolling(data.resolve("evac.log")));
        Stream.of(new JvmMemoryMetrics(), new FileDescriptorMetrics(), new UptimeMetrics())
                .forEach(binder -> binder.bindTo(meters));
        if (roster == null) {
            startBehind(Backbone.open(job, where, data), data);
            Guard guard = new Guard(() -> secrets, options.requestsPerSecond(), clock);
            return job.own(new Probes(listening, guard, meters, () -> worker == null || worker.isRunning()))
                    .url();
        }
        Gateway gateway = job.own(new Gateway(options, roster, secrets, clock, meters, this::warn));
        Backbone backbone = reach(gateway, data);
        startBehind(backbone, data);
        job.own(KafkaLink.open(
                backbone.cluster(),
                backbone.format(),
                data.instance(),
                gateway.dispatcher(),
                gateway.reader(),
                this::check));
        job.atEnd(gateway::close);
        awaitPrices(gateway.dispatcher(), roster);
        watch(gateway);
        describe(gateway.dispatcher(), backbone);
        return url != null ? url : gateway.listen();
    }

    /** Throws if the process has been told to stop, or the worker has died. */
    void check() {
        job.check();
        KeptWorker running = worker;
        if (running != null) {
            running.check();
        }
    }

    /** A relay whose cluster has answered before must carry its chargers even if the cluster is down at its start. */
    private Backbone reach(Gateway gateway, DataFolder data) {
        Optional<String> address = where.clients.cluster().map(Cluster::address);
        boolean patient = door.upstream != null && address.equals(Optional.of(data.read(REACHED)));
        while (true) {
            try {
                Backbone backbone = Backbone.open(job, where, data);
                address.ifPresent(reached -> data.write(REACHED, reached));
                return backbone;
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

    private void startBehind(Backbone backbone, DataFolder data) {
        if (where.roles.contains(Role.SINK)) {
            job.own(new LiveSink(backbone.cluster(), backbone.format(), data, meters, this::warn));
        }
        if (where.roles.contains(Role.STREAMS)) {
            worker = job.own(new KeptWorker(
                    restarts -> backbone.startWorker(data, where.threads, restarts),
                    where.roles.contains(Role.GATEWAY),
                    meters,
                    this::warn));
        }
    }

    /** The first answers should not be from before a restart. A worker elsewhere may come later, so it is not awaited. */
    private void awaitPrices(Dispatcher dispatcher, Roster roster) {
        long since = dispatcher.attachedAt();
        BooleanSupplier posted = () -> roster.facilities().stream()
                .map(facility -> dispatcher.board().status(facility.id()))
                .allMatch(status -> status != null && status.postedAt() >= since);
        while (worker != null && !posted.getAsBoolean() && clock.millis() - since < TIME_TO_FIRST_PRICES.toMillis()) {
            check();
            Job.pause();
        }
    }

    private void watch(Gateway gateway) {
        Dispatcher dispatcher = gateway.dispatcher();
        Watch list = new Watch(
                List.of(stationFile()),
                () -> dispatcher.reload(prices.read(stationFile(), clock.millis(), this::warn)),
                notes);
        Watch secrets = new Watch(door.secretFiles(), () -> gateway.use(door.secrets()), notes);
        job.own(new Loop("list", Duration.ofMillis(500), list::look));
        job.own(new Loop("secrets", Duration.ofMillis(500), secrets::look));
        // A list can date a charger's service, so it can come to say something else without a change.
        job.own(new Loop(
                "dates", REREAD, () -> dispatcher.reload(prices.read(stationFile(), clock.millis(), warning -> {}))));
    }

    private void describe(Dispatcher dispatcher, Backbone backbone) {
        Roster roster = dispatcher.roster();
        LiveSettings settings = dispatcher.settings();
        notes.accept(
                Text.counted(roster.facilities().size(), "station") + ", " + Text.counted(roster.chargers(), "charger")
                        + ", policy " + settings.zone().pricing().policy()
                        + (settings.rules().pricing()
                                ? ", pricing on."
                                : ", shadow mode: surcharges are recorded, and the normal price is posted."));
        dispatcher
                .board()
                .overrides()
                .forEach(
                        (name, value) -> warn(
                                name + " is " + value
                                        + " by an earlier PATCH /v1/settings, whatever the options say. Patch it to null to undo that."));
        for (Facility facility : roster.facilities()) {
            if (facility.pinnedZone() != null && !facility.pinnedZone().equals(dispatcher.zoneOf(facility.id()))) {
                warn("Station " + facility.id() + " stays in zone " + dispatcher.zoneOf(facility.id())
                        + ". To move it, give it a new id.");
            }
        }
        notes.accept("Kafka is at " + backbone.cluster() + ", and the schema registry at " + backbone.registryAddress()
                + ".");
    }

    private Path stationFile() {
        if (prices.stations == null) {
            throw new BadInputException("serve needs a station list. Pass --stations FILE, or try --demo.");
        }
        return prices.stations;
    }

    private void warn(String warning) {
        notes.accept("Warning: " + warning);
    }
}
