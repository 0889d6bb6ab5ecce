package dev.evac.cli.serve;

import dev.evac.cli.cluster.ClusterOptions;
import dev.evac.cli.output.Json;
import dev.evac.cli.output.Subcommand;
import dev.evac.runtime.live.ServiceSettings;
import dev.evac.runtime.quote.QuoteHistory;
import dev.evac.runtime.quote.QuoteSearch;
import java.nio.file.Path;
import java.time.Clock;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code evac explain}: the recorded steps of a quote's prices. */
@Command(
        name = "explain",
        description = "Show how the prices of a live quote came about, and what became of it.",
        footer = "  evac explain QUOTE_ID --data evac-data")
public final class ExplainCommand extends Subcommand implements Runnable {

    @Parameters(paramLabel = "QUOTE_ID", description = "The id in the answer to POST /v1/quotes.")
    private String quote;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The data folder of `evac serve`, running or stopped. Default: evac-data.")
    private Path data = ServiceSettings.USUAL_DATA;

    @Option(names = "--json", description = "Print one JSON document, with every digit.")
    private boolean json;

    @Mixin
    private ClusterOptions options = new ClusterOptions();

    @Override
    public void run() {

        QuoteHistory history =
                new QuoteSearch(quote, data, options.settings(terminal()::note)).run(Clock.systemUTC(), terminal());
        if (json) {
            Json.print(new Explanation(history).json(), out());
        } else {
            new Explanation(history).print(out());
        }
    }
}
