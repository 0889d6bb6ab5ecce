package dev.evac.cli.bench;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.cli.output.Json;
import dev.evac.cli.output.Subcommand;
import dev.evac.cli.output.TextTable;
import dev.evac.lab.pilot.PilotCheck;
import dev.evac.lab.pilot.TrialTown;
import dev.evac.model.text.Text;
import dev.evac.planning.pilot.PilotLength;
import dev.evac.schemas.avro.SchemaNames;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code evac bench pilots}: whether a pilot's intervals and predicted length keep their word. */
@Command(
        name = "pilots",
        description = "Check a pilot's statistics on made-up pilots, whose true effect is known.",
        footer = "  evac bench pilots --pilot-weeks 4")
final class PilotsBenchCommand extends Subcommand implements Runnable {
    @Option(names = "--pilots", paramLabel = "N", description = "In each of four towns. Default: 200.")
    private int pilots = 200;

    @Option(names = "--pilot-weeks", paramLabel = "N", description = "The length of each. Default: 8.")
    private int weeks = 8;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    @Override
    public void run() {
        BenchCommand.requireNothingBefore(spec);
        PilotCheck.Checked checked =
                new PilotCheck(pilots, weeks).run(Runtime.getRuntime().availableProcessors(), terminal());
        if (json) {
            Json.print(document(checked), out());
            return;
        }
        TextTable table = new TextTable(
                3, List.of("drivers", "period", "measure", "true effect", "estimate", "reported", "covered", "target"));
        for (PilotCheck.Line line : checked.lines()) {
            TrialTown town = line.town();
            table.add(List.of(
                    town.informedShare() == 0
                            ? "ignore prices"
                            : Text.percent(town.informedShare()) + (town.app() ? " use an app" : " look"),
                    town.troubled() ? "troubled" : "calm",
                    SchemaNames.symbol(line.measure()),
                    Text.points(line.truth()) + "%",
                    Text.points(line.estimate()) + "%",
                    Text.percent(line.reported()),
                    Text.percent(line.covered()),
                    line.isMet() ? "met" : "missed"));
        }
        table.print(out());
        checked.powers()
                .forEach(power -> out().println("At the length predicted for " + Text.percent(power.effect()) + " on "
                        + SchemaNames.symbol(power.measure()) + ", " + Text.fixed(power.meanWeeks(), 1)
                        + " weeks on average, "
                        + Text.percent(power.found()) + " of pilots found it. The claim is "
                        + Text.percent(PilotLength.POWER) + "."));
    }

    private ObjectNode document(PilotCheck.Checked checked) {
        ObjectNode document = Json.object().put("pilots", pilots).put("weeks", weeks);
        ArrayNode lines = document.putArray("intervals");
        checked.lines()
                .forEach(line -> lines.addObject()
                        .put("informed_share", line.town().informedShare())
                        .put("app", line.town().app())
                        .put("troubled", line.town().troubled())
                        .put("measure", SchemaNames.symbol(line.measure()))
                        .put("truth", line.truth())
                        .put("estimate", line.estimate())
                        .put("reported", line.reported())
                        .put("covered", line.covered())
                        .put("met", line.isMet()));
        ArrayNode powers = document.putArray("power");
        checked.powers()
                .forEach(power -> powers.addObject()
                        .put("measure", SchemaNames.symbol(power.measure()))
                        .put("effect", power.effect())
                        .put("mean_weeks", power.meanWeeks())
                        .put("claimed", PilotLength.POWER)
                        .put("found", power.found()));
        return document;
    }
}
