package dev.evac.cli.bench;

import dev.evac.cli.output.Json;
import dev.evac.cli.output.Subcommand;
import dev.evac.lab.bench.OcpiBench;
import java.time.Clock;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code evac bench ocpi}: the time until a new service has every Location of a large feed. */
@Command(
        name = "ocpi",
        description = "Measure the time from a start until all Locations of an OCPI feed are served.",
        footer = "  evac bench ocpi --locations 1000")
final class OcpiBenchCommand extends Subcommand implements Runnable {

    @Option(names = "--locations", paramLabel = "N", description = "Each with three EVSEs. Default: 10000.")
    private int locations = 10_000;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    @Override
    public void run() {
        BenchCommand.requireNothingBefore(spec);
        double seconds = new OcpiBench(locations).run(Clock.systemUTC(), terminal());
        boolean met = seconds <= OcpiBench.TARGET_SECONDS;
        int cores = Runtime.getRuntime().availableProcessors();
        if (json) {
            Json.print(
                    Json.object()
                            .put("cores", cores)
                            .put("locations", locations)
                            .put("seconds", seconds)
                            .put("target_seconds", OcpiBench.TARGET_SECONDS)
                            .put("met", met),
                    out());
        } else {
            out().println(String.format(
                    Locale.ROOT,
                    "%d Locations were served %.1f s after the start, on %d cores. The target of %d s is %s.",
                    locations,
                    seconds,
                    cores,
                    OcpiBench.TARGET_SECONDS,
                    met ? "met" : "missed"));
        }
    }
}
