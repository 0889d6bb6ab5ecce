package dev.evac.cli.tune;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.cli.compare.Assumptions;
import dev.evac.cli.compare.Comparison;
import dev.evac.cli.compare.ComparisonJson;
import dev.evac.cli.compare.ComparisonTable;
import dev.evac.cli.output.Json;
import dev.evac.cli.output.Text;
import dev.evac.cli.output.TextTable;
import dev.evac.model.network.Station;
import dev.evac.model.run.Study;
import dev.evac.model.tuning.Objective;
import dev.evac.schemas.avro.Names;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;

/**
 * A tuned scenario for the terminal, and for programs.
 *
 * @param tuningSeeds those that the search saw
 * @param judged runs on other seeds
 * @param file where the tuned scenario was written
 */
record TuneOutput(Study tuned, List<Long> tuningSeeds, Comparison judged, Verdict verdict, Path file) {

    private static final int MOST_ROWS = 40;

    ObjectNode json(Objective objective) {
        ObjectNode document = Json.object()
                .put("objective", Names.symbol(objective))
                .put("verdict", verdict.code())
                .put("file", file.toString());
        ObjectNode values = document.putObject("theta");
        tuned.network()
                .stations()
                .forEach(station -> values.put(station.id(), station.terms().theta()));
        tuningSeeds.forEach(document.putArray("tuned_on_seeds")::add);
        Assumptions.put(document, tuned);
        ComparisonJson.put(document, judged, (entry, run) -> {});
        return document;
    }

    void print(String name, PrintWriter out) {
        List<Station> stations = tuned.network().stations();
        out.println(Text.printable(name) + ": tuned on seeds " + range(tuningSeeds) + ", judged on "
                + range(judged.seeds()));
        out.println();
        TextTable table = new TextTable(1, List.of("Station", "Theta"));
        stations.stream()
                .limit(MOST_ROWS)
                .forEach(station -> table.add(
                        List.of(station.name(), Text.fixed(station.terms().theta(), 2))));
        table.print(out);
        if (stations.size() > MOST_ROWS) {
            out.println("The tuned scenario has the other stations.");
        }
        out.println();
        new ComparisonTable(judged).print(out);
        out.println();
        Text.printWrapped(verdict.sentence(), out);
        Text.printWrapped(Assumptions.sentence(tuned), out);
        out.println("Tuned scenario: " + file);
    }

    private static String range(List<Long> seeds) {
        return seeds.get(0) + " to " + seeds.get(seeds.size() - 1);
    }
}
