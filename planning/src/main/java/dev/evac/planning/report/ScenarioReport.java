package dev.evac.planning.report;

import dev.evac.model.run.Study;
import dev.evac.model.run.Summary;
import dev.evac.model.text.Text;
import dev.evac.planning.advice.Finding;
import dev.evac.planning.advice.Gains;
import dev.evac.planning.compare.Comparison;
import dev.evac.planning.scenario.ScenarioComparison;
import dev.evac.sink.report.Page;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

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
        ReportBuilder report =
                new ReportBuilder(result.scenario().name(), "A simulation with made-up drivers: " + size());
        Page page = report.page();
        Map<String, String> summary = new LinkedHashMap<>(FindingText.of(finding));
        Optional.ofNullable(summary.remove("Finding")).ifPresent(page::lead);
        page.figures(figures(finding, under));
        report.map(
                "Where drivers find stations full" + under,
                study.network(),
                station -> baseline.tally().station(station.id()).timeFull(),
                station -> (double) baseline.tally().station(station.id()).blocked(),
                "tries blocked");
        page.summary(summary);
        page.fold("Policies side by side", () -> report.policies(table()));
        page.fold(
                "Stations by tries blocked" + under,
                () -> StationSheets.worst(baseline, ReportBuilder.WORST_LISTED).addTo(page));
        page.fold("Load by hour of the week" + under, () -> report.week(baseline, ZoneOffset.UTC));
        page.fold("Prices over time", () -> report.prices(finding.gains().entries(), ZoneOffset.UTC));
        page.fold("What was assumed", () -> report.assumptions(study));
        return page.html();
    }

    private static List<Page.Figure> figures(Finding finding, String under) {
        Gains gains = finding.gains();
        Comparison.Entry baseline = gains.baseline();
        List<Page.Figure> figures = new ArrayList<>();
        baseline.estimate(Summary::servedShare)
                .ifPresent(share -> figures.add(
                        new Page.Figure(Text.percent(share.mean()), "of drivers are served", under.strip())));
        baseline.estimate(Summary::blocking)
                .ifPresent(share -> figures.add(new Page.Figure(
                        Text.percent(share.mean()),
                        "of tries are blocked",
                        "the target is " + Text.percent(finding.target()))));
        if (gains.canRoute()) {
            gains.steeringGain(gains.setting())
                    .ifPresent(gain -> figures.add(new Page.Figure(
                            Text.points(gain.mean()) + " points", "served with steering", "over flat prices")));
            gains.pricingGain(gains.setting())
                    .ifPresent(gain -> figures.add(new Page.Figure(
                            Text.points(gain.mean()) + " points", "served with the best pricing", "over steering")));
        }
        if (figures.size() < 4) {
            long blocking = baseline.stationsByBlocked()
                    .filter(station -> baseline.tally().station(station.id()).blocked() > 0)
                    .count();
            figures.add(new Page.Figure(
                    Text.count(blocking),
                    blocking == 1 ? "station turns drivers away" : "stations turn drivers away",
                    under.strip()));
        }
        return figures;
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
