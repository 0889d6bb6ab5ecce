package dev.evac.planning;

import dev.evac.model.pricing.Policies;
import dev.evac.model.progress.Progress;
import dev.evac.planning.compare.CompareSettings;
import dev.evac.planning.compare.DriverChanges;
import dev.evac.planning.compare.Runner;
import dev.evac.planning.replay.LogSettings;
import dev.evac.planning.replay.Replay;
import dev.evac.planning.today.Today;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The made-up log and its station list, as they are or edited. */
public final class Examples {
    public static final Path SESSIONS = Path.of(System.getProperty("evac.root"), "examples/sessions.csv");
    public static final Path STATIONS = SESSIONS.resolveSibling("stations.csv");
    public static final Runner RUNNER = Runner.direct("test", Progress.SILENT);

    private Examples() {}

    public static Survey survey(Path sessions, @Nullable Path stations) {
        return Survey.read(List.of(sessions), stations, SurveyOptions.DEFAULTS, null);
    }

    public static Today today(Path sessions, @Nullable Path stations) {
        return Today.of(survey(sessions, stations), null);
    }

    public static Path edited(Path file, Path folder, UnaryOperator<String> edit) throws IOException {
        return Files.writeString(folder.resolve(file.getFileName()), edit.apply(Files.readString(file)));
    }

    public static Replay replay(Path sessions, @Nullable Path stations) {
        return Replay.run(today(sessions, stations), null, LogSettings.USUAL, CompareSettings.USUAL, RUNNER);
    }

    /** Flat prices alone, at this multiple of the recorded sessions. */
    public static Replay underFlatPrices(Path sessions, String demand) {
        return Replay.run(
                today(sessions, STATIONS),
                null,
                new LogSettings(List.of(demand), null, null, 50, 0),
                new CompareSettings(List.of(Policies.FLAT), List.of(), DriverChanges.NONE, null, 1),
                RUNNER);
    }
}
