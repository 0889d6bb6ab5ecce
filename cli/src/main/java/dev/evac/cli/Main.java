package dev.evac.cli;

import dev.evac.cli.bench.BenchCommand;
import dev.evac.cli.cluster.CleanCommand;
import dev.evac.cli.cluster.ConnectCommand;
import dev.evac.cli.cluster.TopicsCommand;
import dev.evac.cli.cluster.WorkerCommand;
import dev.evac.cli.input.StationsCommand;
import dev.evac.cli.output.Terminal;
import dev.evac.cli.serve.ExplainCommand;
import dev.evac.cli.serve.PlayCommand;
import dev.evac.cli.serve.ServeCommand;
import dev.evac.cli.study.BacktestCommand;
import dev.evac.cli.study.ExportCommand;
import dev.evac.cli.study.GridCommand;
import dev.evac.cli.study.InvestCommand;
import dev.evac.cli.study.PaperCommand;
import dev.evac.cli.study.PilotCommand;
import dev.evac.cli.study.PlanCommand;
import dev.evac.cli.study.ReplayCommand;
import dev.evac.cli.study.ReviewCommand;
import dev.evac.cli.study.SimulateCommand;
import dev.evac.cli.study.StationCommand;
import dev.evac.cli.study.TuneCommand;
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
        description = "Congestion pricing and load balancing for networks of EV fast chargers.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        sortOptions = false,
        usageHelpWidth = 100,
        versionProvider = Main.Version.class,
        subcommands = {
            SimulateCommand.class,
            ReplayCommand.class,
            GridCommand.class,
            PlanCommand.class,
            InvestCommand.class,
            BacktestCommand.class,
            ExportCommand.class,
            TuneCommand.class,
            PaperCommand.class,
            ServeCommand.class,
            PlayCommand.class,
            PilotCommand.class,
            ExplainCommand.class,
            ReviewCommand.class,
            StationCommand.class,
            StationsCommand.class,
            ConnectCommand.class,
            TopicsCommand.class,
            WorkerCommand.class,
            CleanCommand.class,
            BenchCommand.class,
            CompletionCommand.class,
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
        CommandLine line = new CommandLine(new Main())
                .setOut(out)
                .setErr(err)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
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
