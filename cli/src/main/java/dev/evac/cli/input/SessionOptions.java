package dev.evac.cli.input;

import dev.evac.producers.list.StationList;
import dev.evac.producers.session.RecordedLog;
import dev.evac.producers.session.SessionReader;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The session files and station list of a command, with the flags that say how to read them. */
public final class SessionOptions {
    @Parameters(
            arity = "1..*",
            paramLabel = "SESSIONS",
            description = "Session logs: CSV, TSV, xlsx, JSON, JSON Lines or Parquet, gzipped or not.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--stations",
            paramLabel = "FILE",
            description = "A station list: CSV, xlsx, GeoJSON or OCPI Locations.")
    private @Nullable Path stations;

    @Mixin
    private ReadingOptions flags = new ReadingOptions();

    private @Nullable RecordedLog log;

    /**
     * Surveys the sessions against {@code --stations}.
     *
     * @param skippedRowsFile where to list the rows that are not used
     */
    public Survey read(@Nullable Path skippedRowsFile) {
        return survey(stations, skippedRowsFile);
    }

    /** Surveys the same sessions, in the same order, against another list. The session files are read only once. */
    public Survey readAgainst(Path editedList) {
        return survey(editedList, null);
    }

    /** That of a survey's prices, or else the one that the user named. */
    public @Nullable String currency(Survey survey) {
        return survey.tariff() == null
                ? flags.options().currency()
                : survey.tariff().currency();
    }

    public SurveyOptions options() {
        return flags.options();
    }

    /** The logs' names, for the head of a page. */
    public String fileNames() {
        return files.stream().map(file -> String.valueOf(file.getFileName())).collect(Collectors.joining(", "));
    }

    private Survey survey(@Nullable Path listFile, @Nullable Path skippedRowsFile) {
        SurveyOptions options = flags.options();
        StationList list = Survey.readList(listFile, options);
        if (log == null || skippedRowsFile != null) {
            log = SessionReader.read(files, options.reading(), skippedRowsFile);
        }
        return Survey.of(log, list, options);
    }
}
