package dev.evac.cli;

import dev.evac.cli.bench.BenchCommand;
import dev.evac.cli.cluster.CleanCommand;
import dev.evac.cli.cluster.ConnectCommand;
import dev.evac.cli.cluster.TopicsCommand;
import dev.evac.cli.cluster.WorkerCommand;
import dev.evac.cli.input.StationsCommand;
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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.UsageMessageSpec;

/** Every command of evac, under its heading in {@code evac --help}. */
record CommandGroup(String heading, List<Class<?>> commands) {
    private static final List<CommandGroup> ALL = List.of(
            new CommandGroup(
                    "Study a session log",
                    List.of(
                            StationsCommand.class,
                            ReplayCommand.class,
                            GridCommand.class,
                            PlanCommand.class,
                            InvestCommand.class,
                            BacktestCommand.class,
                            ExportCommand.class)),
            new CommandGroup(
                    "Run live",
                    List.of(
                            ServeCommand.class,
                            PlayCommand.class,
                            ReviewCommand.class,
                            PilotCommand.class,
                            ExplainCommand.class,
                            ConnectCommand.class,
                            TopicsCommand.class)),
            new CommandGroup(
                    "Reproduce the paper",
                    List.of(SimulateCommand.class, PaperCommand.class, TuneCommand.class, StationCommand.class)),
            new CommandGroup(
                    "Tools",
                    List.of(WorkerCommand.class, CleanCommand.class, BenchCommand.class, CompletionCommand.class)));

    /** Gives the root its commands, and has its help list them by group. */
    static CommandLine addAllTo(CommandLine root) {
        ALL.forEach(group -> group.commands.forEach(root::addSubcommand));
        root.getHelpSectionMap().remove(UsageMessageSpec.SECTION_KEY_COMMAND_LIST_HEADING);
        root.getHelpSectionMap()
                .put(
                        UsageMessageSpec.SECTION_KEY_COMMAND_LIST,
                        help -> ALL.stream().map(group -> group.listIn(help)).collect(Collectors.joining()));
        return root;
    }

    private String listIn(Help root) {
        Map<String, Help> members = new LinkedHashMap<>(root.subcommands());
        members.values()
                .removeIf(help ->
                        !commands.contains(help.commandSpec().userObject().getClass()));
        return root.createHeading("%n%s:%n", heading) + root.commandList(members);
    }
}
