package dev.evac.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

class HelpTest {
    static Stream<String> commands() {
        return below(Main.commandLine()).map(command -> command.getCommandSpec().qualifiedName());
    }

    private static Stream<CommandLine> below(CommandLine parent) {
        return parent.getSubcommands().values().stream()
                .flatMap(child -> Stream.concat(Stream.of(child), below(child)));
    }

    @ParameterizedTest
    @MethodSource("commands")
    void aCommandIsListedInAGroupAndHasAnExampleThatParses(String command) {
        List<String> words = List.of(command.split(" "));
        String help = Evac.run(command.substring("evac ".length()), "--help").out();
        List<String> examples = help.lines()
                .dropWhile(line -> !line.equals("Examples:"))
                .skip(1)
                .map(String::strip)
                .toList();

        assertThat(Evac.run("--help").out())
                .containsPattern("\\R(Study a session log|Run live|Reproduce the paper|Tools):\\R(  .*\\R)*  "
                        + words.get(1) + " ");
        assertThat(examples).isNotEmpty().allSatisfy(example -> {
            assertThat(example).startsWith(command);
            List<CommandLine> parsed = Main.commandLine()
                    .parseArgs(example.substring("evac ".length()).split(" "))
                    .asCommandLineList();
            assertThat(parsed).map(CommandLine::getCommandName).isEqualTo(words);
        });
    }
}
