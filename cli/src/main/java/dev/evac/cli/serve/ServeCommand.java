package dev.evac.cli.serve;

import dev.evac.cli.demo.Demo;
import dev.evac.cli.output.Text;
import dev.evac.cli.pipeline.Job;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.fault.RunFailedException;
import dev.evac.model.settings.LiveSettings;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code evac serve}: runs until it is told to stop. */
@Command(name = "serve", description = "Run live: telemetry and OCPP in, prices and routing out.")
public final class ServeCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Option(names = "--demo", description = "Serve a made-up town, with simulated chargers and drivers.")
    private boolean demo;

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
        Path data = demo ? prepareDemo(job) : Objects.requireNonNullElse(where.data, Path.of("evac-data"));
        LiveService service = new LiveService(job, prices, door, where, this::note);
        String url = service.start(data);
        if (demo) {
            job.own(Demo.start(URI.create(url)));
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
        for (String flag : List.of(
                "--stations",
                "--data",
                "--bootstrap-servers",
                "--schema-registry",
                "--tokens",
                "--tls-cert",
                "--ocpp-upstream",
                "--ocpp-passwords",
                "--ocpp-tags")) {
            if (spec.commandLine().getParseResult().hasMatchedOption(flag)) {
                throw new BadInputException(
                        "--demo brings its own stations, chargers and broker, and keeps nothing. Drop " + flag + ".");
            }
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
        spec.commandLine().getErr().println(Text.printable(message));
        spec.commandLine().getErr().flush();
    }
}
