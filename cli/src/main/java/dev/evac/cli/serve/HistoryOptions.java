package dev.evac.cli.serve;

import dev.evac.cli.input.LogReadingOptions;
import dev.evac.model.fault.BadInputException;
import dev.evac.producers.session.RecordedLog;
import dev.evac.producers.session.SessionReader;
import dev.evac.runtime.live.Role;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The session log that a service starts from, with the flags that say how to read it. */
final class HistoryOptions {
    static final String FLAG = "--history";

    @Option(
            names = FLAG,
            arity = "1..*",
            paramLabel = "SESSIONS",
            description =
                    "Session logs or a data folder, which give each station its stay, energy and weekly pattern from the start.")
    private List<Path> files = new ArrayList<>();

    @Mixin
    private LogReadingOptions flags = new LogReadingOptions();

    /** Null without a history. {@code given} are those of these options that the command line has. */
    @Nullable
    RecordedLog read(List<String> given, @Nullable ZoneId zone, List<Role> roles) {
        if (files.isEmpty() && !given.isEmpty()) {
            throw new BadInputException(
                    given.get(0) + " says how to read a history. Add --history SESSIONS, or drop it.");
        }
        if (!files.isEmpty() && !roles.contains(Role.GATEWAY)) {
            throw new BadInputException("A gateway sends the history. Pass --history to a copy with that role.");
        }
        return files.isEmpty() ? null : SessionReader.read(files, flags.options(zone, Map.of()), null);
    }
}
