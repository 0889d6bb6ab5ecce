package dev.evac.cli.study;

import dev.evac.planning.compare.DriverChanges;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that change what is assumed of drivers. Each replaces a scenario's or a replay's default. */
final class DriverOptions {
    @Option(
            names = "--informed",
            paramLabel = "SHARE",
            description = "Share of drivers who look at offers before they set off.")
    private @Nullable Double informed;

    @Option(
            names = "--patience",
            paramLabel = "MINUTES",
            description = "How long a driver queues at a full station. Default for a log: what it shows.")
    private @Nullable Double patience;

    @Option(names = "--try-neighbour", description = "A blocked driver drives on to the closest other station.")
    private boolean triesNeighbour;

    @Option(names = "--elasticity", paramLabel = "SHARE", description = "Share who give up at twice the usual bill.")
    private @Nullable Double elasticity;

    @Option(
            names = "--prices-shown",
            description =
                    "Every driver sees the price before a session, and so owes a surcharge. Default for a log: only those who look.")
    private boolean pricesShown;

    @Option(names = "--max-stay", paramLabel = "HOURS", description = "What if no car could stay longer than this?")
    private @Nullable Double longestStay;

    @Option(
            names = "--car-kw",
            paramLabel = "KW",
            description = "What a DC car that its charger held back takes from a faster one. Default: 100.")
    private @Nullable Double carKw;

    DriverChanges changes() {
        return new DriverChanges(informed, patience, triesNeighbour, elasticity, longestStay, carKw, pricesShown);
    }
}
