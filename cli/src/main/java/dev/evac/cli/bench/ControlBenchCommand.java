package dev.evac.cli.bench;

import dev.evac.cli.output.Json;
import dev.evac.cli.output.Subcommand;
import dev.evac.lab.bench.ControlBench;
import java.time.Clock;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code evac bench control}: the time from a car's arrival to its limit. */
@Command(
        name = "control",
        description = "Measure the time to a new car's limit, with every charger under load control.",
        footer = "  evac bench control --chargers 400")
final class ControlBenchCommand extends Subcommand implements Runnable {
    @Option(names = "--chargers", paramLabel = "N", description = "Connected by OCPP, eight to a site. Default: 2000.")
    private int chargers = 2000;

    @Option(
            names = "--seconds",
            paramLabel = "N",
            description = "Timed seconds, with two arrivals in each for 2,000 chargers. Default: 180.")
    private int seconds = 180;

    @Option(
            names = "--warm-up",
            paramLabel = "N",
            description = "Seconds before them, for the first cars to settle. Default: 130.")
    private int warmUp = 130;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    @Override
    public void run() {
        BenchCommand.requireNothingBefore(spec);
        ControlBench.Result result = new ControlBench(chargers, seconds, warmUp).run(Clock.systemUTC(), terminal());
        int cores = Runtime.getRuntime().availableProcessors();
        if (json) {
            Json.print(
                    Json.object()
                            .put("cores", cores)
                            .put("chargers", result.stillConnected())
                            .put("arrivals", result.arrivals())
                            .put(
                                    "first_profile_p50_ms",
                                    LiveBenchCommand.finite(
                                            result.firstProfile().median()))
                            .put(
                                    "first_profile_p99_ms",
                                    LiveBenchCommand.finite(
                                            result.firstProfile().p99()))
                            .put(
                                    "p50_ms",
                                    LiveBenchCommand.finite(result.ownLease().median()))
                            .put(
                                    "p99_ms",
                                    LiveBenchCommand.finite(result.ownLease().p99()))
                            .put("target_p99_ms", ControlBench.TARGET_P99_MILLIS)
                            .put("highest_site_kw", result.highestSiteKw())
                            .put("met", result.met()),
                    out());
            return;
        }
        out().printf(
                        Locale.ROOT,
                        "%d arrivals at full sites, with %d chargers under control, on %d cores. No site was allowed over %.1f kW.%n"
                                + "To the site's first profile: median %.0f ms, p99 %.0f ms.%n"
                                + "To the new car's own lease: median %.0f ms, p99 %.0f ms. The target of %.0f ms is %s.%n",
                        result.arrivals(),
                        result.stillConnected(),
                        cores,
                        result.highestSiteKw(),
                        result.firstProfile().median(),
                        result.firstProfile().p99(),
                        result.ownLease().median(),
                        result.ownLease().p99(),
                        ControlBench.TARGET_P99_MILLIS,
                        result.met() ? "met" : "missed");
    }
}
