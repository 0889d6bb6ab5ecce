package dev.evac.cli.study;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.cli.output.Json;
import dev.evac.cli.output.Subcommand;
import dev.evac.lab.paper.Claims;
import dev.evac.lab.paper.PaperPage;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code evac paper}: the paper's experiments on one page. */
@Command(
        name = "paper",
        description = "Repeat the paper's experiments, and write one HTML page with its figures beside ours.",
        footer = "  evac paper --out paper.html")
public final class PaperCommand extends Subcommand implements Runnable {

    @Option(names = "--hours", paramLabel = "N", description = "The length of the main simulations. Default: 3000.")
    private double hours = 3000;

    @Option(names = "--out", paramLabel = "PATH", description = "An .html file, or a folder, for the page.")
    private @Nullable Path target;

    @Option(names = "--json", description = "Print one JSON document.")
    private boolean json;

    @Override
    public void run() {

        PaperPage page = PaperPage.run(hours, Destination.unstoredRunner(terminal()));
        Path written = Destination.write(target, "paper.html", page.html());

        if (json) {
            ObjectNode document = Json.object().put("file", written.toString());
            ArrayNode figures = document.putArray("figures");
            page.claims()
                    .forEach(claim -> figures.addObject()
                            .put("what", claim.what())
                            .put("paper", claim.paper())
                            .put("ours", claim.ours())
                            .put("why", claim.why()));
            Json.print(document, out());
            return;
        }
        for (Claims.Claim claim : page.claims()) {
            out().println(claim.what());
            out().println("  paper  " + claim.paper());
            out().println("  ours   " + claim.ours());
        }
        out().println();
        out().println("Charts, and why the figures differ: " + written);
    }
}
