package dev.evac.cli.study;

import dev.evac.planning.compare.CompareSettings;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say what is compared and what is kept. */
final class CompareOptions {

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
    private int seeds = 1;

    @Mixin
    private ResultOptions results;

    @Mixin
    private DriverOptions drivers;

    CompareSettings settings() {
        return new CompareSettings(policies, theta, drivers.changes(), seed, seeds);
    }

    boolean json() {
        return results.json();
    }

    Destination newDestination() {
        return results.newDestination();
    }
}
