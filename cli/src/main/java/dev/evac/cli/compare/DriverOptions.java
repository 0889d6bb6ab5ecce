package dev.evac.cli.compare;

import dev.evac.model.fault.Require;
import dev.evac.model.run.Study;
import dev.evac.model.settings.Behaviour;
import dev.evac.model.settings.Retries;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that change what is assumed of drivers. Each replaces a scenario's or a replay's default. */
public final class DriverOptions {
    @Option(
            names = "--informed",
            paramLabel = "SHARE",
            description = "Share of drivers who look at offers before they set off.")
    private @Nullable Double informed;

    @Option(names = "--patience", paramLabel = "MINUTES", description = "How long a driver queues at a full station.")
    private @Nullable Double patience;

    @Option(names = "--try-neighbour", description = "A blocked driver drives on to the closest other station.")
    private boolean triesNeighbour;

    @Option(names = "--elasticity", paramLabel = "SHARE", description = "Share who give up at twice the normal price.")
    private @Nullable Double elasticity;

    @Option(names = "--max-stay", paramLabel = "HOURS", description = "What if no car could stay longer than this?")
    private @Nullable Double longestStay;

    public boolean setsInformed() {
        return informed != null;
    }

    public Study apply(Study study) {
        Behaviour usual = study.behaviour();
        Retries retries = usual.retries();
        return study.withBehaviour(new Behaviour(
                informed == null ? usual.informedShare() : Require.share("--informed", informed),
                new Retries(
                        retries.chance(),
                        retries.meanWaitMinutes(),
                        retries.mostTries(),
                        triesNeighbour || retries.triesNeighbour()),
                patience == null ? usual.patienceMinutes() : Require.between("--patience", patience, 0, 1440),
                elasticity == null ? usual.elasticity() : Require.between("--elasticity", elasticity, 0, 10),
                longestStay == null
                        ? usual.longestStayHours()
                        : Double.valueOf(Require.between("--max-stay", longestStay, 0.01, 1e4)),
                usual.signals()));
    }
}
