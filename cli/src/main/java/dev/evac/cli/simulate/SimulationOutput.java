package dev.evac.cli.simulate;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.cli.compare.Assumptions;
import dev.evac.cli.compare.Comparison;
import dev.evac.cli.compare.ComparisonJson;
import dev.evac.cli.compare.ComparisonTable;
import dev.evac.cli.output.Json;
import dev.evac.cli.output.Text;
import dev.evac.cli.report.Basis;
import dev.evac.cli.report.Finding;
import dev.evac.cli.report.Report;
import dev.evac.cli.report.Stations;
import dev.evac.model.run.Estimate;
import dev.evac.model.run.Study;
import dev.evac.model.run.Summary;
import dev.evac.producers.scenario.Scenario;
import java.io.PrintWriter;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A simulation for the terminal, for programs, and as a page.
 *
 * @param held the demand that each run holds within the target, by run id; empty unless it was asked for
 * @param onPapersNetwork whether the user named neither a scenario nor a station list
 */
record SimulationOutput(
        Scenario scenario, Comparison comparison, Map<String, Optional<Estimate>> held, boolean onPapersNetwork) {

    void print(PrintWriter out) {
        out.println(Text.printable(scenario.name()) + ": " + size());
        out.println();
        table().print(out);
        out.println();
        Text.printWrapped(Assumptions.sentence(study()), out);
    }

    ObjectNode json() {
        ObjectNode document = Json.object()
                .put("scenario", scenario.name())
                .put("hours", scenario.demand().hours());
        Assumptions.put(document, study());
        ComparisonJson.put(document, comparison, (entry, run) -> {
            run.put("slots", entry.variant().setting());
            if (!held.isEmpty()) {
                Json.put(run, "demand_held", heldBy(entry));
            }
        });
        Report.put(document, finding().parts());
        return document;
    }

    String html() {
        Finding finding = finding();
        Comparison.Entry baseline = finding.basis().baseline();
        Study study = baseline.variant().study();
        String under = " under " + baseline.variant().label();
        Report report = new Report(scenario.name(), "A simulation with made-up drivers: " + size(), finding.parts());
        report.policies("Policies side by side", table());
        report.page().heading("Where drivers find stations full" + under);
        report.map(
                "Time full",
                study.network(),
                station -> baseline.tally().station(station.id()).timeFull(),
                station -> (double) baseline.tally().station(station.id()).blocked());
        Stations.worst(baseline, Report.WORST_LISTED).addTo(report.page());
        report.week("Load by hour of the week" + under, baseline, ZoneOffset.UTC);
        report.prices("Prices over time", finding.basis().entries());
        report.assumptions(study);
        return report.page().html();
    }

    private Study study() {
        return comparison.entries().get(0).variant().study();
    }

    private String size() {
        return Text.counted(study().network().stations().size(), "station") + ", "
                + Text.counted(comparison.entries().get(0).first().drivers(), "driver") + " in "
                + Text.plain(scenario.demand().hours()) + " hours";
    }

    private ComparisonTable table() {
        ComparisonTable table = new ComparisonTable(comparison);
        if (onPapersNetwork) {
            // Its fixed weights flatter a policy that routes few drivers, so no other network shows it.
            table.figure("Paper's QoS", Summary::weightedQos, Text::percent);
        }
        table.column("Held an hour", this::heldBy, estimate -> Text.fixed(estimate, 1));
        return table;
    }

    private Optional<Estimate> heldBy(Comparison.Entry entry) {
        return held.getOrDefault(entry.run(), Optional.empty());
    }

    /** It rests on the last entry's slots, since a first entry on even slots is only there for contrast. */
    private Finding finding() {
        List<Comparison.Entry> entries = comparison.entries();
        return new Finding(
                new Basis(comparison, entries.get(entries.size() - 1).variant().setting()),
                "this demand",
                List.of(),
                null);
    }
}
