package dev.evac.cli;

import dev.evac.cli.output.Subcommand;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code evac completion}: made from the commands themselves, so it always fits this release. */
@Command(
        name = "completion",
        description = "Print the completion script for bash and zsh: source <(evac completion)",
        footer = "  evac completion")
final class CompletionCommand extends Subcommand implements Runnable {

    @Override
    public void run() {
        out().print(AutoComplete.bash(spec.root().name(), spec.root().commandLine()));
    }
}
