package dev.evac.cli.paper;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.cli.compare.Destination;
import dev.evac.cli.output.Json;
import dev.evac.model.fault.Require;
import dev.evac.producers.scenario.Scenario;
import dev.evac.producers.scenario.ScenarioText;
import dev.evac.sink.report.Page;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code evac paper}: the paper's experiments on one page. */
@Command(
        name = "paper",
        description = "Repeat the paper's experiments, and write one HTML page with its figures beside ours.")
public final class PaperCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Option(names = "--hours", paramLabel = "N", description = "The length of the main simulations. Default: 3000.")
    private double hours = 3000;

    @Option(names = "--out", paramLabel = "PATH", description = "An .html file, or a folder, for the page.")
    private @Nullable Path target;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        Scenario scenario = Scenario.of(ScenarioText.paper());
        Bench bench = new Bench(
                Require.between("--hours", hours, 48, 100_000),
                scenario.seed(),
                spec.commandLine().getErr());
        Page page = new Page("The paper's results, beside ours");
        page.paragraph(
                "Bayram, Michailidis and Devetsikiotis, “Unsplittable Load Balancing in a Network of Charging Stations Under QoS Guarantees”,"
                        + " IEEE Transactions on Smart Grid. Every figure of ours was computed for this page, by the command evac paper. All drivers are modelled, as in the paper.");
        page.note(
                "Each experiment has its charts, then the paper's printed figures beside ours, with the reason where they differ."
                        + " The last two sections go beyond the paper, to other policies and to late or lost signals.");
        Claims claims = new Claims(page);
        Peak peak = new Peak(scenario, bench);
        SingleStation.write(page, claims);
        new Layout(scenario).write(page, claims);
        peak.writeTheta(page, claims);
        Daily.write(page, claims, scenario, bench);
        peak.writePolicies(page, claims);
        peak.writeSignals(page);
        Path written = Destination.write(target, "paper.html", page.html());

        if (json) {
            ObjectNode document = Json.object().put("file", written.toString());
            ArrayNode figures = document.putArray("figures");
            claims.all()
                    .forEach(claim -> figures.addObject()
                            .put("what", claim.what())
                            .put("paper", claim.paper())
                            .put("ours", claim.ours())
                            .put("why", claim.why()));
            Json.print(document, out);
            return;
        }
        for (Claims.Claim claim : claims.all()) {
            out.println(claim.what());
            out.println("  paper  " + claim.paper());
            out.println("  ours   " + claim.ours());
        }
        out.println();
        out.println("Charts, and why the figures differ: " + written);
    }
}
