package dev.evac.cli.compare;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.pricing.Policies;
import dev.evac.model.run.Study;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what is compared and what is kept. */
public final class CompareOptions {

    @Option(
            names = "--policy",
            split = ",",
            paramLabel = "NAME",
            description = "Policies to compare: flat, steer, myopic, dynamic, displacement.")
    private List<String> policies = new ArrayList<>();

    @Option(
            names = "--theta",
            paramLabel = "[ID=]X",
            description = "Steepness of the myopic price, at all stations or at one.")
    private List<String> theta = new ArrayList<>();

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same drivers. Default: 1.")
    private @Nullable Long seed;

    @Option(
            names = "--seeds",
            paramLabel = "N",
            description = "Run this many seeds, and give 95%% intervals. Only the first is stored.")
    private @Nullable Integer seeds;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Folder for the results. Default: a new one in evac-results.")
    private @Nullable Path out;

    @Option(names = "--summary-only", description = "Store nothing.")
    private boolean summaryOnly;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    public boolean namesPolicies() {
        return !policies.isEmpty();
    }

    public List<String> policies(List<String> fallback) {
        return (policies.isEmpty() ? fallback : policies)
                .stream().map(Policies::parse).distinct().toList();
    }

    public Study applyTheta(Study study) {
        ByStation values = new ByStation("--theta", theta, study.network(), 100);
        return study.withTheta(
                station -> values.of(station.id(), station.terms().theta()));
    }

    public List<Long> seeds(long fallbackSeed, int fallbackCount) {
        return Seeds.asked(
                Objects.requireNonNullElse(seed, fallbackSeed), Objects.requireNonNullElse(seeds, fallbackCount));
    }

    public boolean json() {
        return json;
    }

    /** Where the results go. */
    public Destination newDestination() {
        if (summaryOnly && out != null) {
            throw new BadInputException("--summary-only stores nothing, so --out would stay empty. Drop one of them.");
        }
        return summaryOnly ? Destination.unstored() : Destination.storedIn(out);
    }
}
