package dev.evac.cli.study;

import dev.evac.cli.output.Json;
import dev.evac.cli.output.Subcommand;
import dev.evac.model.chain.Chain;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.fault.BadValueException;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.Service;
import dev.evac.model.network.Terms;
import dev.evac.model.text.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code evac station}: blocking and threshold from the chain. */
@Command(
        name = "station",
        description = "Compute the blocking and threshold of one station. Rates are per hour.",
        footer = "  evac station --slots 13 --storage 8 --rate 27 --mu 2 --nu 3")
public final class StationCommand extends Subcommand implements Runnable {

    @Option(
            names = "--slots",
            required = true,
            paramLabel = "S",
            description = "Cars that the grid can charge at once.")
    private int slots;

    @Option(names = "--storage", paramLabel = "R", description = "Whole charges that the battery holds. Default: 0.")
    private int storage;

    @Option(names = "--connectors", paramLabel = "C", description = "Cars that there is room for. Default: no limit.")
    private @Nullable Integer connectors;

    @Option(names = "--rate", required = true, paramLabel = "RATE", description = "Cars that arrive.")
    private double rate;

    @Option(names = "--mu", required = true, paramLabel = "RATE", description = "1 over the mean stay in hours.")
    private double leaveRate;

    @Option(names = "--nu", paramLabel = "RATE", description = "Charges that an idle slot stores. Default: 0.9 of mu.")
    private @Nullable Double refillRate;

    @Option(
            names = "--target",
            paramLabel = "SHARE",
            description = "Share of tries that may be blocked. Default: 0.05.")
    private double target = Terms.DEFAULT_TARGET;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    @Override
    public void run() {
        double blocking;
        double threshold;
        try {
            Chain chain = new Chain(
                    new Capacity(slots, storage, connectors),
                    Service.of(leaveRate, refillRate == null ? Service.REFILL_PER_LEAVE_RATE * leaveRate : refillRate));
            blocking = chain.blocking(rate);
            threshold = chain.threshold(target);
        } catch (BadValueException e) {
            throw new BadInputException("--" + e.getMessage() + ".", e);
        }

        if (json) {
            Json.print(
                    Json.object()
                            .put("blocking", blocking)
                            .put("threshold", threshold)
                            .put("target", target)
                            .put("served_per_hour", rate * (1 - blocking)),
                    out());
            return;
        }
        out().println("Blocking   " + Text.plain(blocking) + " of tries, at " + Text.plain(rate) + " cars an hour");
        out().println("Threshold  " + Text.plain(threshold) + " cars an hour, the most at which blocking stays within "
                + Text.plain(target));
    }
}
