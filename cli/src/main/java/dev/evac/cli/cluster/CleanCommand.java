package dev.evac.cli.cluster;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.cli.output.FolderOption;
import dev.evac.cli.output.Json;
import dev.evac.cli.output.Subcommand;
import dev.evac.cli.output.TextTable;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.fault.Require;
import dev.evac.runtime.clean.CleanUp;
import dev.evac.runtime.clean.Leftover;
import dev.evac.runtime.clean.Leftover.Status;
import dev.evac.runtime.cluster.ClientSettings;
import dev.evac.schemas.avro.SchemaNames;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code evac clean}: lists what killed jobs left behind, and removes it when asked. */
@Command(
        name = "clean",
        description = "List what killed jobs left on this machine and your cluster, or remove it.",
        footer = {"  evac clean", "  evac clean --remove --client-config client.properties"})
public final class CleanCommand extends Subcommand implements Runnable {

    @Parameters(
            paramLabel = "RESULTS",
            description = "Folders in which to look for unfinished results. Default: evac-results.")
    private List<Path> results = new ArrayList<>();

    @Option(names = "--remove", description = "Remove what is abandoned. Without this, nothing is changed.")
    private boolean remove;

    @Option(
            names = "--prefix",
            paramLabel = "NAME",
            description = "Look only at this run on the cluster, even if it was named to be kept. May be repeated.")
    private List<String> prefixes = new ArrayList<>();

    @Option(
            names = "--idle-minutes",
            paramLabel = "N",
            description = "A run on the cluster must have written nothing for this long. Default: 10.")
    private int idleMinutes = 10;

    @Option(names = "--json", description = "Print one JSON document instead of a table.")
    private boolean json;

    @Mixin
    private ClusterOptions cluster;

    @Override
    public void run() {
        Require.between("--idle-minutes", idleMinutes, 0, 1e6);

        ClientSettings clients = cluster.settings(terminal()::note);
        checkResults();
        CleanUp cleanUp = new CleanUp(
                clients,
                prefixes,
                results.isEmpty() ? List.of(FolderOption.USUAL_RESULTS) : results,
                Duration.ofMinutes(idleMinutes),
                remove);
        List<Leftover> found = cleanUp.run(Clock.systemUTC(), terminal()::note);
        if (json) {
            printJson(found);
        } else {
            printTable(found, clients);
        }
        cleanUp.requireDone(found);
    }

    private void checkResults() {
        if (!prefixes.isEmpty() && !results.isEmpty()) {
            throw new BadInputException("--prefix looks only at the cluster, and not in " + results.get(0)
                    + ". Run evac clean once for each.");
        }
        for (Path folder : results) {
            if (!Files.isDirectory(folder) || !Files.isReadable(folder)) {
                throw new BadInputException(folder + " is not a folder that can be read. Name a job's --out.");
            }
        }
    }

    private void printJson(List<Leftover> found) {
        ObjectNode document = Json.object();
        ArrayNode items = document.putArray("found");
        found.forEach(leftover -> items.addObject()
                .put("kind", SchemaNames.symbol(leftover.kind()))
                .put("name", leftover.name())
                .put("contents", leftover.contents())
                .put("status", SchemaNames.symbol(leftover.status()))
                .put("reason", leftover.reason()));
        Json.print(document, out());
    }

    private void printTable(List<Leftover> found, ClientSettings clients) {

        if (found.isEmpty()) {
            out().println("Nothing was left behind.");
        } else {
            TextTable table = new TextTable(4, List.of("Status", "Name", "Holds", "Why"));
            found.forEach(leftover -> table.add(List.of(
                    SchemaNames.symbol(leftover.status()), leftover.name(), leftover.contents(), leftover.reason())));
            table.print(out());
        }
        if (found.stream().anyMatch(leftover -> leftover.status() == Status.ABANDONED)) {
            out().println("Add --remove to remove what is abandoned.");
        }
        if (clients.cluster().isEmpty()) {
            out().println("To look on a cluster too, pass --bootstrap-servers.");
        } else if (clients.registry().isEmpty()) {
            out().println("To look for subjects too, pass --schema-registry.");
        }
    }
}
