package dev.evac.planning.report;

import dev.evac.model.network.SiteBattery;
import dev.evac.model.run.Study;
import dev.evac.model.text.Text;
import dev.evac.model.time.Times;
import dev.evac.planning.advice.LogFacts;
import dev.evac.planning.advice.PowerBounds;
import dev.evac.planning.grid.ConnectionPlan;
import dev.evac.planning.grid.FeederPlan;
import dev.evac.planning.grid.GridStudy;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What a study of the grid says in sentences, in the terminal and on its page. */
public final class GridText {
    private static final int NAMED = 3;

    /** A peak may pass the chargers' rating by this much through rounded times alone. */
    private static final double ABOVE_RATING = 1.1;

    private GridText() {}

    /** The parts, by their labels. */
    public static Map<String, String> summary(GridStudy grid) {
        Map<String, String> parts = new LinkedHashMap<>();
        ConnectionPlan first = grid.connections().get(0);
        parts.put(
                "Finding",
                "At " + grid.demand() + ", " + sentence(first)
                        + (grid.connections().size() == 1
                                ? ""
                                : " All " + Text.counted(grid.connections().size(), "connection") + " need "
                                        + kw(grid.total(plan -> plan.needed().kw())) + " together, for "
                                        + kw(grid.total(ConnectionPlan::nameplateKw)) + " of chargers."));
        List<ConnectionPlan> limited = grid.connections().stream()
                .filter(plan -> plan.connection().isLimited())
                .toList();
        List<ConnectionPlan> tooSmall = limited.stream()
                .filter(plan -> plan.isShort(grid.settings().bounds()))
                .toList();
        List<ConnectionPlan> dead = grid.connections().stream()
                .filter(plan ->
                        plan.listed().cost().tries() > 0 && plan.listed().cost().blocking() == 1)
                .toList();
        List<ConnectionPlan> overrated = grid.connections().stream()
                .filter(plan -> plan.unlimited().peakKw()
                        > ABOVE_RATING * (plan.nameplateKw() + plan.connection().otherLoadKw()))
                .toList();
        List<String> checks = new ArrayList<>();
        if (!dead.isEmpty()) {
            checks.add("As listed, no driver is served at " + names(dead)
                    + ", so its size says nothing. Check its places and dates.");
        }
        if (!overrated.isEmpty()) {
            checks.add(
                    "The sessions at " + names(overrated)
                            + " take more than the chargers are said to give, and are sized as recorded. The list must describe the chargers that made the log.");
        }
        if (!checks.isEmpty()) {
            parts.put("Check", String.join(" ", checks));
        }
        if (!tooSmall.isEmpty()) {
            parts.put(
                    "Listed limits",
                    (tooSmall.stream()
                                            .anyMatch(plan -> Double.isFinite(
                                                    plan.connection().feederKw()))
                                    ? "With those of feeders, they"
                                    : "They")
                            + " cost drivers more than the bounds at " + names(tooSmall) + ".");
        } else if (!limited.isEmpty() && dead.isEmpty()) {
            parts.put("Listed limits", "None costs drivers more than the bounds.");
        }
        if (!grid.feeders().isEmpty()) {
            parts.put(
                    "Feeders",
                    grid.feeders().stream().limit(NAMED).map(GridText::sentence).collect(Collectors.joining(" ")));
        }
        PowerBounds bounds = grid.settings().bounds();
        parts.put(
                "Needed means",
                "The smallest connection that, against no limit, adds at most " + Text.plain(bounds.delayMinutes())
                        + " min to a DC car's mean stay, "
                        + Text.plain(100 * bounds.blocking()) + "% of tries to those blocked, and "
                        + Text.plain(100 * bounds.undelivered())
                        + "% of served cars' energy to what they leave without."
                        + " It includes the site's other load, and has no margin. The site must have load control, or its cars will pass it."
                        + " The size with a battery is with the listed one, or else with "
                        + battery(grid.settings().battery()) + ".");
        parts.put("How sure", sureness(grid));
        return parts;
    }

    static String sentence(ConnectionPlan plan) {
        return plan.id() + " has " + kw(plan.nameplateKw()) + " of chargers and peaks at "
                + GridSheets.peak(plan.listed().peakKw(), plan.listed()) + " kW"
                + (plan.connection().isLimited() ? " under its listed limits" : "")
                + ". It needs " + kw(plan.needed().kw()) + ", or "
                + kw(plan.neededWithBattery().kw()) + " with " + battery(plan.battery()) + ".";
    }

    static String sentence(FeederPlan feeder) {
        return "Feeder " + feeder.id() + " has " + Text.plain(feeder.limitKw()) + " kW, and needs "
                + kw(feeder.neededKw())
                + " for its connections as they are listed. Drivers get "
                + Text.fixed(feeder.fixed().lostOrLateKwh(feeder.unlimited()), 0)
                + " kWh late or never under the best fixed split, and "
                + Text.fixed(feeder.shared().lostOrLateKwh(feeder.unlimited()), 0)
                + " kWh when it is shared from moment to moment."
                + (feeder.gainKwh() < 0
                        ? " Sharing does worse, since it treats all cars alike, and the split is chosen with hindsight."
                        : "");
    }

    static String battery(SiteBattery battery) {
        return "a battery of " + Text.plain(battery.kwh()) + " kWh and " + Text.plain(battery.kw()) + " kW";
    }

    private static String sureness(GridStudy grid) {
        Study study = grid.study();
        double days = (double) (study.demand().end() - study.demand().start()) / Times.DAY;
        double patience = study.behaviour().patienceMinutes();
        return (LogFacts.isEnough(grid.survey())
                        ? ""
                        : "This log is too short to size a connection by: export at least a week, with a hundred sessions or more. ")
                + "The figures are for the log's " + Text.counted(Math.max(1, Math.round(days)), "day")
                + " as a whole, so a busy season or later growth needs more: try --from and --demand."
                + (grid.settings().demand().isEmpty()
                        ? ""
                        : " The demand is one random draw, and another --seed can move a size by several kW.")
                + " A log holds no charging curves, so they are modelled, and a peak's range is what other curves give."
                + " A log that was recorded under a limit shows what cars got, not what they wanted."
                + " Nobody is routed, and a driver at a full station "
                + (patience == 0 ? "does not queue" : "queues up to " + Text.plain(patience) + " minutes")
                + ", but may come back.";
    }

    private static String names(List<ConnectionPlan> plans) {
        return plans.stream().limit(NAMED).map(ConnectionPlan::id).collect(Collectors.joining("; "))
                + (plans.size() > NAMED ? " and " + Text.count(plans.size() - NAMED) + " more" : "");
    }

    private static String kw(double kw) {
        return Text.fixed(kw, 0) + " kW";
    }
}
