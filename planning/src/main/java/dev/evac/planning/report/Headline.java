package dev.evac.planning.report;

import dev.evac.model.run.Summary;
import dev.evac.model.text.Text;
import dev.evac.planning.advice.Finding;
import dev.evac.planning.advice.LogFacts;
import dev.evac.planning.compare.Comparison;
import dev.evac.planning.replay.Replay;
import dev.evac.planning.today.Today;
import dev.evac.sink.report.Page;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A figure of a replay's first screen.
 *
 * @param name under which it is stored
 * @param station the id of the station that it is about, if it is about one
 */
public record Headline(String name, double value, @Nullable String station, Page.Figure shown) {
    /** Three or four, or fewer where the log can bear no advice. */
    public static List<Headline> of(Replay replay) {
        Finding finding = replay.finding();
        Today today = replay.today();
        List<Headline> figures = new ArrayList<>();
        if (finding.servingNobody().isEmpty()) {
            figures.add(share(
                    "share_finding_full",
                    today.shareFindingFull(),
                    null,
                    "of drivers find a station full today",
                    "Estimated. The target is " + Text.percent(finding.target()) + "."));
        }
        today.worst()
                .ifPresent(worst -> figures.add(share(
                        "worst_time_full",
                        today.seenAt(worst).timeFull().orElseThrow(),
                        worst.id(),
                        "time full at " + StationSheets.label(worst),
                        "Measured. It turns the most drivers away.")));
        if (!LogFacts.isEnough(today.whole())) {
            return figures;
        }
        Comparison.Entry baseline = finding.gains().baseline();
        baseline.estimate(Summary::servedShare)
                .ifPresent(served -> figures.add(share(
                        "served_share",
                        served.mean(),
                        null,
                        "of drivers are served at " + finding.demand(),
                        "Modelled, under " + baseline.variant().policy() + ".")));
        String modelled = "Modelled, at " + finding.demand() + ".";
        replay.editedGainPerYear()
                .map(gain -> drivers(
                        "edited_drivers_per_year", gain.mean(), null, "drivers a year from the edited list", modelled))
                .or(() -> finding.upgrades().stream()
                        .findFirst()
                        .map(best -> drivers(
                                "upgrade_drivers_per_year",
                                best.drivers().mean() * today.period().perYear(),
                                best.upgrade().station().id(),
                                "drivers a year from " + best.upgrade().description(),
                                "At " + StationSheets.label(best.upgrade().station()) + ". " + modelled)))
                .ifPresent(figures::add);
        return figures;
    }

    private static Headline share(String name, double value, @Nullable String station, String label, String note) {
        return new Headline(name, value, station, new Page.Figure(Text.percent(value), label, note));
    }

    private static Headline drivers(String name, double value, @Nullable String station, String label, String note) {
        return new Headline(
                name,
                value,
                station,
                new Page.Figure(String.format(Locale.ROOT, "%+,d", Math.round(value)), label, note));
    }
}
