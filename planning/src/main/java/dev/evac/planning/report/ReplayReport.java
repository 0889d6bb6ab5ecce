package dev.evac.planning.report;

import dev.evac.model.text.Text;
import dev.evac.planning.advice.Finding;
import dev.evac.planning.compare.Comparison;
import dev.evac.planning.replay.Replay;
import dev.evac.planning.replay.Upgrades;
import dev.evac.planning.today.Today;
import dev.evac.producers.session.SessionCounts;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyedStation;
import dev.evac.sink.report.Page;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;

/** A replay's page: the finding, a few figures and the map, then each station, with the workings folded away. */
public final class ReplayReport {
    private static final int STATIONS_LISTED = 100;

    private ReplayReport() {}

    /** {@code files} names the log. */
    public static String html(Replay replay, TodaySheets stations, String files) {
        Today today = replay.today();
        SessionCounts counts = replay.survey().counts();
        ReportBuilder report = new ReportBuilder(
                "Where drivers find you full, and what would help",
                files + ": " + Text.counted(counts.usable(), "session") + " at "
                        + Text.counted(
                                replay.survey().stations().stream()
                                        .filter(SurveyedStation::isEverInService)
                                        .count(),
                                "station")
                        + ", " + TodayText.day(counts.firstStart(), today) + " to "
                        + TodayText.day(
                                today.whole()
                                        .sessions()
                                        .start(today.whole().sessions().size() - 1),
                                today));
        Page page = report.page();
        page.lead(ReplayText.lead(replay));
        page.figures(Headline.of(replay).stream().map(Headline::shown).toList());
        report.map(
                "Time full today, as measured",
                replay.finding().gains().comparison().study().network(),
                station -> today.seenAt(station).timeFull(),
                station -> today.seenAt(station).foundFull() < 1
                        ? 0
                        : today.seenAt(station).foundFull() * today.period().perYear(),
                "a year find it full");
        page.summary(ReplayText.summary(replay));
        if (replay.tariffTrial() != null) {
            TariffText tariff = new TariffText(replay.tariffTrial());
            page.heading(tariff.heading());
            tariff.figures().addTo(page);
            page.note(tariff.note());
            page.fold(
                    "The change under each set of assumptions",
                    () -> tariff.cases().addTo(page));
        }

        page.heading("Each station today");
        stations.addTo(page);
        page.note(stations.note());
        page.heading("Workings");
        runs(report, replay);
        inputs(report, replay);
        return page.html();
    }

    private static void runs(ReportBuilder report, Replay replay) {
        Page page = report.page();
        Finding finding = replay.finding();
        Comparison.Entry baseline = finding.gains().baseline();
        ZoneId zone = replay.survey().counts().zone();
        String at = ", at " + finding.demand();
        if (!finding.upgrades().isEmpty()) {
            page.fold("Where the next charger goes", () -> {
                StationSheets.gains(finding.upgrades(), replay.today().period()).addTo(page);
                page.note("Each is tried alone, under flat prices" + at + ". " + Upgrades.NO_NEW_SITES);
            });
        }
        if (replay.hasSensitivity()) {
            page.fold(
                    "Policies" + at,
                    () -> report.policies(new ComparisonTable(finding.gains().comparison())));
        }
        page.fold(ReplayText.storedRuns(replay), () -> {
            report.policies(ReplaySheets.policies(replay));
            if (replay.atRecordedDemand()) {
                page.note(ReplayText.BY_CONSTRUCTION);
            }
        });
        page.fold("The worst stations" + at, () -> {
            StationSheets.worst(baseline, ReportBuilder.WORST_LISTED).addTo(page);
            page.note("These are the first seed's figures under "
                    + baseline.variant().policy() + ", so they differ a little from means over seeds.");
        });
        page.fold("DC and AC, with the share served" + at, () -> {
            ReplaySheets.byClass(replay).addTo(page);
            page.note(
                    "Sessions and hours are those of the whole log. Idle hours are those beyond a session's charging time. Where the log has none, they are those beyond what its energy needs at the charger's full power, which is an upper bound. --max-stay tries a limit on stays.");
        });
        page.fold("Tries by hour of the week" + at, () -> report.week(baseline, zone));
        page.fold("Prices over time" + at, () -> report.prices(finding.gains().entries(), zone));
    }

    private static void inputs(ReportBuilder report, Replay replay) {
        Page page = report.page();
        Survey survey = replay.survey();
        page.fold(
                "What was read",
                () -> page.list(
                        Stream.concat(survey.readings().stream(), Stream.of(ReplayText.rowsSentence(survey.counts())))
                                .toList()));
        page.fold("What was inferred", () -> {
            page.list(Stream.concat(ReplaySheets.overlaps(replay).stream(), survey.warnings().stream())
                    .toList());
            ReplaySheets.inferred(replay, STATIONS_LISTED).addTo(page);
            page.note(
                    "At most the " + STATIONS_LISTED
                            + " busiest are listed. The command evac stations shows them all, and writes a list that you can correct.");
        });
        page.fold("What was assumed", () -> {
            report.assumptions(replay.study());
            page.list(List.of(Assumptions.ADDED_DRIVERS));
        });
    }
}
