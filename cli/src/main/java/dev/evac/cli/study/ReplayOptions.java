package dev.evac.cli.study;

import dev.evac.model.zoning.Zoning;
import dev.evac.planning.replay.LogSettings;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that turn a survey of real stations and sessions into a study. */
final class ReplayOptions {

    @Option(
            names = "--demand",
            paramLabel = "[ID=]X",
            description = "Multiple of the recorded sessions, at all stations or at one.")
    private List<String> demand = new ArrayList<>();

    @Option(
            names = "--detour-dc",
            paramLabel = "MILES",
            description = "The longest detour to another DC station. Default: 5.")
    private @Nullable Double detourDc;

    @Option(
            names = "--detour-ac",
            paramLabel = "MILES",
            description = "The longest detour to another AC station. Default: 1.")
    private @Nullable Double detourAc;

    @Option(names = "--zone-size", paramLabel = "N", description = "The most stations in a zone. Default: 500.")
    private int zoneSize = Zoning.USUAL_MOST_STATIONS;

    @Option(
            names = "--penalty",
            paramLabel = "X",
            description = "What a blocked try costs you, which is taken off the takings. Default: 0.")
    private double penalty;

    LogSettings settings() {
        return new LogSettings(demand, detourDc, detourAc, zoneSize, penalty);
    }
}
