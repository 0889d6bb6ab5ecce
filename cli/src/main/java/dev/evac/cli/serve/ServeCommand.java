package dev.evac.cli.serve;

import dev.evac.cli.demo.Demo;
import dev.evac.cli.output.LogOptions;
import dev.evac.cli.output.Text;
import dev.evac.cli.pipeline.Job;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.fault.RunFailedException;
import dev.evac.model.settings.LiveSettings;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code evac serve}: runs until it is told to stop. */
@Command(name = "serve", description = "Run live: telemetry and OCPP in, prices and routing out.")
public final class ServeCommand implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(ServeCommand.class);
    private static final String DEMO_TOKEN = "EVAC_DEMO_TOKEN";

    @Spec
    private CommandSpec spec;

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
    private PriceFlags prices = new PriceFlags();

    @Mixin
    private DoorFlags door = new DoorFlags();

    @Mixin
    private ClusterFlags where = new ClusterFlags();

    @Override
    public void run() {
        try (Job job = new Job(this::note)) {
            try {
                serve(job);
            } catch (RunFailedException e) {
                if (!job.isStopping()) {
                    throw e;
                }
                note("Stopping.");
            }
        }
    }

    private void serve(Job job) {
        if (log.format() == LogOptions.Format.JSON) {
            job.own(log.start());
        }
        if (demoOnCluster && !demo) {
            throw new BadInputException("--demo-on-cluster is for the demo. Pass --demo too, or drop it.");
        }
        if (!demo || demoOnCluster) {
            where.clients = where.cluster.settings(this::note);
        }
        Path data = demo ? prepareDemo(job) : Objects.requireNonNullElse(where.data, Path.of("evac-data"));
        LiveService service = new LiveService(job, prices, door, where, this::note);
        String url = service.start(data);
        if (demo) {
            job.own(Demo.start(URI.create(url), System.getenv(DEMO_TOKEN)));
        }
        spec.commandLine().getOut().println("evac is serving at " + url + "/");
        spec.commandLine().getOut().flush();
        while (true) {
            service.check();
            Job.pause();
        }
    }

    /** Made-up sessions must never reach real data, so the demo has a folder of its own that goes with it. */
    private Path prepareDemo(Job job) {
        for (String flag :
                List.of("--stations", "--data", "--tls-cert", "--ocpp-upstream", "--ocpp-passwords", "--ocpp-tags")) {

            if (spec.commandLine().getParseResult().hasMatchedOption(flag)) {
                throw new BadInputException(
                        "--demo brings its own stations, chargers and broker, and keeps nothing. Drop " + flag + ".");
            }
        }
        if (where.cluster.anyGiven() && !demoOnCluster) {
            throw new BadInputException(
                    "--demo would mix made-up sessions into the cluster's live topics, for good. Drop"
                            + " --bootstrap-servers and the other cluster options, or pass --demo-on-cluster.");
        }
        if (door.tokens != null && System.getenv(DEMO_TOKEN) == null) {
            throw new BadInputException(
                    "With --tokens, the demo's drivers need a token with the rights quote and telemetry. Set "
                            + DEMO_TOKEN + ", or drop --tokens.");
        }
        Path folder = job.temporaryFolder(Path.of(System.getProperty("java.io.tmpdir")), "evac-demo-");
        prices.stations = Demo.writeStations(folder);
        prices.pricing = Objects.requireNonNullElse(prices.pricing, LiveSettings.ON);
        prices.settings.putIfAbsent(LiveSettings.RISE_SECONDS, "5");
        door.acceptAll = true;
        door.display = true;
        door.heartbeatSeconds = Demo.HEARTBEAT_SECONDS;
        return folder;
    }

    private void note(String message) {
        if (log.format() == LogOptions.Format.JSON) {
            LOG.info("{}", message);
            return;
        }
        spec.commandLine().getErr().println(Text.printable(message));
        spec.commandLine().getErr().flush();
    }
}
