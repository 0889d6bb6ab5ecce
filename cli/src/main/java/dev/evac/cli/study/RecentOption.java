package dev.evac.cli.study;

import dev.evac.planning.today.Today;
import dev.evac.producers.survey.Survey;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that says which part of a log stands for today. */
final class RecentOption {
    @Option(
            names = "--recent",
            paramLabel = "WEEKS",
            description =
                    "The last weeks of the log, on which advice rests. Default: 13, or those since the last large change.")
    private @Nullable Integer weeks;

    Today today(Survey survey) {
        return Today.of(survey, weeks);
    }
}
