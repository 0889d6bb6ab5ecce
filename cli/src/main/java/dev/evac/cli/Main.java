package dev.evac.cli;

import dev.evac.cli.output.Terminal;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.fault.RunFailedException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Parses the command line, and turns failures into one message and an exit code. */
@Command(
        name = "evac",
        description = "Load balancing, congestion pricing and planning for networks of EV chargers.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        sortOptions = false,
        usageHelpWidth = 100,
        versionProvider = Main.Version.class,
        footerHeading = "%nExamples:%n",
        footer = {
            "  evac replay examples/sessions.csv --stations examples/stations.csv",
            "  evac serve --demo",
            "  evac simulate",
            "  evac grid --help"
        })
public final class Main {
    private static final int BAD_INPUT = 2;
    private static final int FAILED = 1;

    private Main() {}

    public static void main(String[] args) {
        System.exit(run(
                new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                args));
    }

    /** Runs one command, and returns its exit code. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        CommandLine line = commandLine()
                .setOut(out)
                .setErr(err)
                .setParameterExceptionHandler((e, given) -> misused(e))
                .setExecutionExceptionHandler((e, command, parsed) -> failed(e, err));
        try {
            return line.execute(args);
        } catch (OutOfMemoryError e) {
            err.println("evac: out of memory. Give it more, as in EVAC_JAVA_OPTS=-Xmx4g.");
            return FAILED;
        } finally {
            out.flush();
            err.flush();
        }
    }

    static CommandLine commandLine() {
        return CommandGroup.addAllTo(new CommandLine(new Main()))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false);
    }

    private static int misused(CommandLine.ParameterException e) {
        CommandLine command = e.getCommandLine();
        PrintWriter err = command.getErr();
        if (command.getParent() == null
                && command.getParseResult().originalArgs().isEmpty()) {
            command.usage(err);
            return BAD_INPUT;
        }
        err.println("evac: " + Terminal.printable(String.valueOf(e.getMessage())));
        CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
        err.println("See `" + command.getCommandSpec().qualifiedName() + " --help`.");
        return BAD_INPUT;
    }

    private static int failed(Exception e, PrintWriter err) {
        if (e instanceof BadInputException || e instanceof RunFailedException) {
            err.println("evac: " + Terminal.printable(String.valueOf(e.getMessage())));
            return e instanceof BadInputException ? BAD_INPUT : FAILED;
        }
        err.println("evac: this is a fault in evac. Please report it with the lines below.");
        e.printStackTrace(err);
        return FAILED;
    }

    /** The version in the jar's manifest. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "evac "
                        + Objects.requireNonNullElse(
                                Main.class.getPackage().getImplementationVersion(), "(not packaged)")
            };
        }
    }
}
