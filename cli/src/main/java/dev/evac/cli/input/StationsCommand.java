package dev.evac.cli.input;

import dev.evac.cli.output.Json;
import dev.evac.cli.output.Subcommand;
import dev.evac.model.fault.BadInputException;
import dev.evac.producers.session.SessionReader;
import dev.evac.producers.survey.StationListWriter;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code evac stations}: shows what evac reads or infers from an operator's files, and writes its own list. */
@Command(
        name = "stations",
        description = "Show the stations in a station list or session log, and write them as a list to edit.",
        footer = "  evac stations examples/sessions.csv --stations examples/stations.csv --out my-stations.csv")
public final class StationsCommand extends Subcommand implements Runnable {
    private static final int SHOWN = 100;

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "A station list, or one or more session logs.")
    private List<Path> files = new ArrayList<>();

    @Option(names = "--stations", paramLabel = "FILE", description = "A station list to hold against the session logs.")
    private @Nullable Path stations;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Write evac's own station list, to edit and pass as --stations.")
    private @Nullable Path listFile;

    @Option(
            names = "--skipped",
            paramLabel = "FILE",
            description = "Write the line and reason of each row of the logs that is not used.")
    private @Nullable Path skippedFile;

    @Option(names = "--all", description = "Show every station, and not only the first " + SHOWN + ".")
    private boolean all;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    @Mixin
    private ReadingOptions flags = new ReadingOptions();

    @Override
    public void run() {
        requireNoInput("--out", listFile);
        requireNoInput("--skipped", skippedFile);
        Survey survey = survey(flags.options());
        if (listFile != null) {
            StationListWriter.write(survey, listFile);
        }

        if (json) {
            Json.print(SurveyJson.of(survey), out());
        } else {
            SurveyTable.print(survey, all ? Integer.MAX_VALUE : SHOWN, out());
        }
        out().flush();
        survey.warnings().forEach(terminal()::warn);
        if (listFile != null) {
            terminal().println("Wrote " + listFile + ". Edit it, and pass it as --stations.");
        }
    }

    private Survey survey(SurveyOptions options) {
        if (stations != null || files.size() > 1 || SessionReader.isLog(files.get(0), options.reading())) {
            return Survey.read(files, stations, options, skippedFile);
        }
        if (skippedFile != null || !options.reading().columns().isEmpty()) {
            throw new BadInputException(
                    files.get(0)
                            + " is a station list, and --column and --skipped are for session logs. Pass --station-column to name its columns.");
        }
        return Survey.ofList(files.get(0), options);
    }

    private void requireNoInput(String flag, @Nullable Path output) {
        if (output == null || !Files.exists(output)) {
            return;
        }
        for (Path input :
                Stream.concat(files.stream(), Stream.ofNullable(stations)).toList()) {
            try {
                if (Files.exists(input) && Files.isSameFile(input, output)) {
                    throw new BadInputException(
                            flag + " " + output + " would overwrite a file that is being read. Pass another name.");
                }
            } catch (IOException e) {
                throw new BadInputException(output + " cannot be opened. Pass " + flag + " with another name.", e);
            }
        }
    }
}
