package dev.evac.cli.serve;

import dev.evac.cli.output.FolderOption;
import dev.evac.cli.output.LogOptions;
import dev.evac.cli.output.Subcommand;
import dev.evac.lab.demo.Demo;
import dev.evac.model.fault.BadInputException;
import dev.evac.producers.session.RecordedLog;
import dev.evac.runtime.cluster.ClientSettings;
import dev.evac.runtime.job.Job;
import dev.evac.runtime.live.LiveService;
import dev.evac.runtime.live.ServiceSettings;
import dev.evac.runtime.log.ConsoleLog;
import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code evac serve}: runs until it is told to stop. */
@Command(
        name = "serve",
        description = "Run live: telemetry, OCPP and OCPI in, prices, routing and power limits out.",
        footer = {"  evac serve --demo", "  evac serve --stations examples/stations.csv"})
public final class ServeCommand extends Subcommand implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(ServeCommand.class);
    private static final String DEMO_TOKEN = "EVAC_DEMO_TOKEN";

    @Option(names = "--demo", description = "Serve a made-up town, with simulated chargers and drivers.")
    private boolean demo;

    @Option(
            names = "--demo-on-cluster",
            description =
                    "Let --demo write its made-up sessions to the live topics of a cluster that is only for trials.")
    private boolean demoOnCluster;

    @Mixin
    private LogOptions log = new LogOptions();

    @Mixin
    private PriceOptions prices = new PriceOptions();

    @Mixin(name = HistoryOptions.FLAG)
    private HistoryOptions history = new HistoryOptions();

    @Mixin
    private PartnerOptions partner = new PartnerOptions();

    @Mixin
    private ControlOptions control = new ControlOptions();

    @Mixin
    private ListenerOptions listener = new ListenerOptions();

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The folder for the embedded broker, DuckDB, the spool and the log. Default: evac-data.")
    private Path data = ServiceSettings.USUAL_DATA;

    @Mixin
    private DeploymentOptions deployment = new DeploymentOptions();

    @Option(
            names = "--keep-events",
            paramLabel = "DAYS",
            description =
                    "Delete events after so many days, with their positions and energy readings. State, bills and the distances in quotes stay. Default: never.")
    private @Nullable Integer keepEventDays;

    @Override
    public void run() {
        try (Job job = new Job(this::note)) {
            job.runUntilStopped(() -> start(job)::check);
            note("Stopping.");
        }
    }

    private LiveService start(Job job) {
        if (log.format() == ConsoleLog.Format.JSON) {
            job.own(ConsoleLog.start(log.format()));
        }
        if (demo) {
            checkDemo();
        } else if (demoOnCluster) {
            throw new BadInputException("--demo-on-cluster is for the demo. Pass --demo too, or drop it.");
        }
        // The demo follows no cluster in the environment unless it is told to.
        ClientSettings clients =
                demo && !demoOnCluster ? ClientSettings.EMBEDDED : deployment.cluster.settings(this::note);
        ServiceSettings asked = new ServiceSettings(
                demo ? data : FolderOption.requirePossible("--data", data),
                prices.stations,
                prices.settings(),
                listener.settings(),
                deployment.settings(clients, keepEventDays),
                control.settings(),
                partner.settings(given(PartnerOptions.dependent())));
        Clock clock = Clock.systemUTC();
        LiveService service = new LiveService(job, demo ? Demo.prepare(job, asked) : asked, clock, this::note);
        if (demo) {
            service.markAsDemo();
        }
        RecordedLog past = history.read(
                givenOf(HistoryOptions.FLAG),
                asked.prices().timeZone(),
                asked.deployment().roles());
        if (past != null) {
            service.startFrom(past);
        }
        String url = service.start();
        if (demo) {
            job.own(Demo.start(URI.create(url), System.getenv(DEMO_TOKEN), clock));
        }
        out().println("evac is serving at " + url + "/");
        out().flush();
        return service;
    }

    private void checkDemo() {
        List<String> refused = given(Stream.of(
                "--stations",
                "--ocpi",
                HistoryOptions.FLAG,
                "--data",
                "--tls-cert",
                "--ocpp-upstream",
                "--ocpp-passwords",
                "--ocpp-tags"));
        if (!refused.isEmpty()) {
            throw new BadInputException("--demo brings its own stations, chargers and broker, and keeps nothing. Drop "
                    + refused.get(0) + ".");
        }
        if (deployment.cluster.anyGiven() && !demoOnCluster) {
            throw new BadInputException(
                    "--demo would mix made-up sessions into the cluster's live topics, for good. Drop"
                            + " --bootstrap-servers and the other cluster options, or pass --demo-on-cluster.");
        }
        if (listener.tokens != null && System.getenv(DEMO_TOKEN) == null) {
            throw new BadInputException(
                    "With --tokens, the demo's drivers need a token with the rights quote and telemetry. Set "
                            + DEMO_TOKEN + ", or drop --tokens.");
        }
    }

    private void note(String message) {
        if (log.format() == ConsoleLog.Format.JSON) {
            LOG.info("{}", message);
        } else {
            terminal().println(message);
        }
    }
}
