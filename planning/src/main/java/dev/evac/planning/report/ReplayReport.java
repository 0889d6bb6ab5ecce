package dev.evac.planning.report;

import dev.evac.model.text.Text;
import dev.evac.planning.advice.Finding;
import dev.evac.planning.compare.Comparison;
import dev.evac.planning.replay.Replay;
import dev.evac.planning.replay.Upgrades;
import dev.evac.producers.session.SessionCounts;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyedStation;
import dev.evac.sink.report.Page;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;

/** A replay's page. */
public final class ReplayReport {
    private static final int STATIONS_LISTED = 100;

    private ReplayReport() {}

    /** {@code files} names the log. */
    public static String html(Replay replay, String files) {
        Finding finding = replay.finding();
        Survey survey = replay.survey();
        SessionCounts counts = survey.counts();
        ZoneId zone = counts.zone();
        ReportBuilder report = new ReportBuilder(
                "Where drivers find you full, and what would help",
                files + ": " + Text.counted(counts.usable(), "session") + " at "
                        + Text.counted(
                                survey.stations().stream()
                                        .filter(SurveyedStation::isEverInService)
                                        .count(),
                                "station")
                        + ", " + day(counts.firstStart(), zone) + " to "
                        + day(replay.study().demand().end(), zone));
        Page page = report.page();
        page.summary(ReplayText.summary(replay));
        page.heading("Policies at " + finding.demand());
        report.policies(
                replay.hasSensitivity()
                        ? new ComparisonTable(finding.gains().comparison())
                        : ReplaySheets.policies(replay));
        boolean comparesLists = replay.comparison().entries().stream()
                .anyMatch(entry -> replay.gainOverToday(entry).isPresent());
        if (replay.hasSensitivity() && (replay.atRecordedDemand() || comparesLists)) {
            page.heading((comparesLists ? "Today's list and the edited one, at " : "Policies at ") + replay.demand());
            ReplaySheets.policies(replay).withDetours().sheet().addTo(page);
        }
        if (replay.atRecordedDemand()) {
            page.note(ReplayText.BY_CONSTRUCTION);
        }

        page.heading("Where drivers find you full today");
        report.map(
                "Time full, as recorded",
                replay.study().network(),
                station -> replay.census().station(station.id()).timeFull(),
                station -> replay.census().station(station.id()).foundFull());
        ReplaySheets.today(replay, ReportBuilder.WORST_LISTED).addTo(page);
        page.note(
                "Time full is measured. No log holds the drivers who found a station full, so they are estimated from the rate at which sessions begin while there is room."
                        + " They are not all lost: some queue, come back, or charge next door.");
        ReplaySheets.overlaps(replay).ifPresent(page::paragraph);

        Comparison.Entry baseline = finding.gains().baseline();
        page.heading("The worst stations at " + finding.demand() + ", under "
                + baseline.variant().policy());
        StationSheets.worst(baseline, ReportBuilder.WORST_LISTED).addTo(page);
        page.note("These are the first seed's figures, so they differ a little from means over seeds.");
        if (!finding.upgrades().isEmpty()) {
            page.heading("Where the next charger goes");
            StationSheets.gains(finding.upgrades()).addTo(page);
            page.note("Each is tried alone, under flat prices at " + finding.demand() + ", over the log's period. "
                    + Upgrades.NO_NEW_SITES);
        }
        page.heading("DC and AC, with the share served at " + finding.demand());
        ReplaySheets.byClass(replay, finding.gains().entries()).addTo(page);
        page.note(
                "Idle hours are those beyond a session's charging time. Where the log has none, they are those beyond what its energy needs at the charger's full power, which is an upper bound. --max-stay tries a limit on stays.");
        page.heading("Load by hour of the week, at " + finding.demand());
        report.week(baseline, zone);
        page.heading("Prices over time, at " + finding.demand());
        report.prices(finding.gains().entries(), zone);

        page.heading("What was read");
        page.list(Stream.concat(survey.readings().stream(), Stream.of(ReplayText.rowsSentence(counts)))
                .toList());
        page.heading("What was inferred");
        page.list(survey.warnings());
        ReplaySheets.inferred(replay, STATIONS_LISTED).addTo(page);
        page.note(
                "At most the " + STATIONS_LISTED
                        + " busiest are listed. The command evac stations shows them all, and writes a list that you can correct.");
        page.heading("What was assumed");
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
