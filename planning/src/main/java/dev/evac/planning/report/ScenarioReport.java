package dev.evac.planning.report;

import dev.evac.model.run.Study;
import dev.evac.model.run.Summary;
import dev.evac.model.text.Text;
import dev.evac.planning.advice.Finding;
import dev.evac.planning.compare.Comparison;
import dev.evac.planning.scenario.ScenarioComparison;
import java.time.ZoneOffset;

/**
 * What a comparison on a scenario says.
 *
 * @param onPapersNetwork whether the user named neither a scenario nor a station list
 */
public record ScenarioReport(ScenarioComparison result, boolean onPapersNetwork) {

    public String html() {
        Finding finding = result.finding();
        Comparison.Entry baseline = finding.gains().baseline();
        Study study = baseline.variant().study();
        String under = " under " + baseline.variant().label();
        ReportBuilder report = new ReportBuilder(
                result.scenario().name(), "A simulation with made-up drivers: " + size(), FindingText.of(finding));
        report.policies("Policies side by side", table());
        report.page().heading("Where drivers find stations full" + under);
        report.map(
                "Time full",
                study.network(),
                station -> baseline.tally().station(station.id()).timeFull(),
                station -> (double) baseline.tally().station(station.id()).blocked());
        StationSheets.worst(baseline, ReportBuilder.WORST_LISTED).addTo(report.page());
        report.week("Load by hour of the week" + under, baseline, ZoneOffset.UTC);
        report.prices("Prices over time", finding.gains().entries(), ZoneOffset.UTC);
        report.assumptions(study);
        return report.page().html();
    }

    /** Its stations, drivers and hours, in words. */
    public String size() {
        return Text.counted(result.comparison().study().network().stations().size(), "station") + ", "
                + Text.counted(result.comparison().entries().get(0).first().drivers(), "driver") + " in "
                + Text.plain(result.scenario().demand().hours()) + " hours";
    }

    public ComparisonTable table() {
        ComparisonTable table = new ComparisonTable(result.comparison());
        if (onPapersNetwork) {
            // Its fixed weights flatter a policy that routes few drivers, so no other network shows it.
            table.figure("Paper's QoS", Summary::weightedQos, Text::percent);
        }
        table.column("Held an hour", result::heldBy, estimate -> Text.fixed(estimate, 1));
        return table;
    }
}
