package dev.evac.cli.bench;

import dev.evac.cli.output.Json;
import dev.evac.cli.output.Subcommand;
import dev.evac.lab.bench.LiveBench;
import java.time.Clock;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code evac bench live}: the time to a quote, under a steady load, with chargers connected and charging. */
@Command(
        name = "live",
        description = "Measure the time to a quote on a live service with chargers connected.",
        footer = "  evac bench live --chargers 400")
final class LiveBenchCommand extends Subcommand implements Runnable {

    @Option(
            names = "--chargers",
            paramLabel = "N",
            description = "Connected by OCPP, half in each version. Default: 2000.")
    private int chargers = 2000;

    @Option(names = "--rate", paramLabel = "N", description = "Quotes a second. Default: 200.")
    private int rate = 200;

    @Option(names = "--seconds", paramLabel = "N", description = "Timed seconds. Default: 30.")
    private int seconds = 30;

    @Option(names = "--warm-up", paramLabel = "N", description = "Seconds of the same load before them. Default: 60.")
    private int warmUp = 60;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    @Override
    public void run() {
        BenchCommand.requireNothingBefore(spec);
        report(new LiveBench(chargers, rate, seconds, warmUp).run(Clock.systemUTC(), terminal()));
    }

    private void report(LiveBench.Latency latency) {
        int cores = Runtime.getRuntime().availableProcessors();

        if (json) {
            Json.print(
                    Json.object()
                            .put("cores", cores)
                            .put("chargers", latency.stillConnected())
                            .put("rate", rate)
                            .put("quotes", latency.quotes())
                            .put("unanswered", latency.unanswered())
                            .put("p50_ms", finite(latency.medianMillis()))
                            .put("p99_ms", finite(latency.p99Millis()))
                            .put("target_p99_ms", LiveBench.TARGET_P99_MILLIS)
                            .put("met", latency.met()),
                    out());
        } else {
            out().println(String.format(
                    Locale.ROOT,
                    "%d quotes at %d a second, %d unanswered, with %d chargers connected, on %d cores.",
                    latency.quotes(),
                    rate,
                    latency.unanswered(),
                    latency.stillConnected(),
                    cores));
            out().println(String.format(
                    Locale.ROOT,
                    "Median %.1f ms, p99 %.1f ms. The target of %.0f ms is %s.",
                    latency.medianMillis(),
                    latency.p99Millis(),
                    LiveBench.TARGET_P99_MILLIS,
                    latency.met() ? "met" : "missed"));
        }
    }

    static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
