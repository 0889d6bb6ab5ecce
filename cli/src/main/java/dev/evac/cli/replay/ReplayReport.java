package dev.evac.cli.replay;

import dev.evac.cli.compare.Comparison;
import dev.evac.cli.compare.ComparisonTable;
import dev.evac.cli.input.SurveyTable;
import dev.evac.cli.output.Text;
import dev.evac.cli.report.Finding;
import dev.evac.cli.report.Report;
import dev.evac.cli.report.Stations;
import dev.evac.producers.session.SessionCounts;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyedStation;
import dev.evac.sink.report.Page;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;

/** A replay's page. */
final class ReplayReport {
    private static final int STATIONS_LISTED = 100;

    private ReplayReport() {}

    static String html(Replay replay, String files, boolean atRecordedDemand, ZoneId zone) {
        Finding finding = replay.finding();
        Survey survey = replay.survey();
        SessionCounts counts = survey.counts();
        Report report = new Report(
                "Where drivers find you full, and what would help",
                files + ": " + Text.counted(counts.usable(), "session") + " at "
                        + Text.counted(
                                survey.stations().stream()
                                        .filter(SurveyedStation::isEverInService)
                                        .count(),
                                "station")
                        + ", " + day(counts.firstStart(), zone) + " to "
                        + day(replay.study().demand().end(), zone),
                replay.summary());
        Page page = report.page();
        report.policies(
                "Policies at " + finding.demand(),
                replay.hasSensitivity() ? new ComparisonTable(finding.basis().comparison()) : replay.table());
        boolean comparesLists = replay.comparison().entries().stream()
                .anyMatch(entry -> replay.gainOverToday(entry).isPresent());
        if (replay.hasSensitivity() && (atRecordedDemand || comparesLists)) {
            page.heading((comparesLists ? "Today's list and the edited one, at " : "Policies at ") + replay.demand());
            replay.table().withDetours().sheet().addTo(page);
        }
        if (atRecordedDemand) {
            page.note(ReplayOutput.BY_CONSTRUCTION);
        }

        page.heading("Where drivers find you full today");
        report.map(
                "Time full, as recorded",
                replay.study().network(),
                station -> replay.census().station(station.id()).timeFull(),
                station -> replay.census().station(station.id()).foundFull());
        ReplaySheets.today(replay, Report.WORST_LISTED).addTo(page);
        page.note(
                "Time full is measured. No log holds the drivers who found a station full, so they are estimated from the rate at which sessions begin while there is room."
                        + " They are not all lost: some queue, come back, or charge next door.");
        ReplaySheets.overlaps(replay).ifPresent(page::paragraph);

        Comparison.Entry baseline = finding.basis().baseline();
        page.heading("The worst stations at " + finding.demand() + ", under "
                + baseline.variant().policy());
        Stations.worst(baseline, Report.WORST_LISTED).addTo(page);
        page.note("These are the first seed's figures, so they differ a little from means over seeds.");
        if (!finding.upgrades().isEmpty()) {
            page.heading("Where the next charger goes");
            Stations.gains(finding.upgrades()).addTo(page);
            page.note("Each is tried alone, under flat prices at " + finding.demand() + ", over the log's period. "
                    + Upgrades.NO_NEW_SITES);
        }
        page.heading("DC and AC, with the share served at " + finding.demand());
        ReplaySheets.byClass(replay, finding.basis().entries()).addTo(page);
        page.note(
                "Overstay is the hours beyond what a session's energy needs at the charger's full power. Many cars charge more slowly, so it is an upper bound. --max-stay tries a limit on stays.");
        report.week("Load by hour of the week, at " + finding.demand(), baseline, zone);
        report.prices(
                "Prices over time, at " + finding.demand(), finding.basis().entries());

        page.heading("What was read");
        page.list(Stream.concat(survey.readings().stream(), Stream.of(SurveyTable.rowsSentence(counts)))
                .toList());
        page.heading("What was inferred");
        page.list(survey.warnings());
        ReplaySheets.inferred(replay, STATIONS_LISTED).addTo(page);
        page.note(
                "At most the " + STATIONS_LISTED
                        + " busiest are listed. The command evac stations shows them all, and writes a list that you can correct.");
        report.assumptions(replay.study());
        page.list(
                List.of(
                        "Added drivers come at random, at the rate of each station's sessions in that hour of nearby weeks. They are a multiple of those who were served, not of all who wanted to be."));
        return page.html();
    }

    private static String day(long time, ZoneId zone) {
        return Instant.ofEpochMilli(time).atZone(zone).toLocalDate().toString();
    }
}
