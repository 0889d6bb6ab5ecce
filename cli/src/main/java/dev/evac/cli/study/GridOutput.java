package dev.evac.cli.study;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.cli.input.SurveyJson;
import dev.evac.cli.input.SurveyTable;
import dev.evac.cli.output.Json;
import dev.evac.cli.output.Terminal;
import dev.evac.cli.output.TextTable;
import dev.evac.model.network.GridConnection;
import dev.evac.model.network.Station;
import dev.evac.planning.advice.PowerBounds;
import dev.evac.planning.grid.ConnectionPlan;
import dev.evac.planning.grid.DriverCost;
import dev.evac.planning.grid.FeederPlan;
import dev.evac.planning.grid.GridStudy;
import dev.evac.planning.report.GridSheets;
import dev.evac.planning.report.GridText;
import java.io.PrintWriter;

/** A study of the grid for the terminal, and for programs. */
final class GridOutput {
    private static final int SHOWN = 20;

    private GridOutput() {}

    static void print(GridStudy grid, PrintWriter out) {
        SurveyTable.printReadings(grid.survey(), out);
        out.println();
        TextTable.print(GridSheets.connections(grid, SHOWN), out);
        if (grid.connections().size() > SHOWN) {
            out.println("These are the first " + SHOWN + ", by need. --json and the CSV files have every connection.");
        }
        out.println();
        out.println("At " + Terminal.printable(grid.connections().get(0).id()) + ":");
        TextTable.print(GridSheets.choices(grid.connections().get(0)), out);
        for (FeederPlan feeder : grid.feeders().stream().limit(SHOWN).toList()) {
            out.println();
            out.println("On feeder " + Terminal.printable(feeder.id()) + ":");
            TextTable.print(GridSheets.split(feeder), out);
            out.println();
            TextTable.print(GridSheets.ways(feeder), out);
        }
        out.println();
        GridText.summary(grid).forEach((label, text) -> Terminal.printWrapped(label + ": " + text, out));
    }

    static ObjectNode json(GridStudy grid) {
        ObjectNode document = Json.object();
        SurveyJson.putInput(document, grid.survey().counts());
        grid.survey().warnings().forEach(document.putArray("warnings")::add);
        PowerBounds bounds = grid.settings().bounds();
        document.put("demand", grid.demand())
                .put("seed", grid.settings().seed())
                .put("patience_minutes", grid.study().behaviour().patienceMinutes())
                .put("run", grid.run())
                .put("digest", grid.summary().digest().toString())
                .putObject("bounds")
                .put("delay_minutes", bounds.delayMinutes())
                .put("blocking", bounds.blocking())
                .put("undelivered", bounds.undelivered());
        ArrayNode connections = document.putArray("connections");
        grid.connections().forEach(plan -> put(connections.addObject(), plan));
        ArrayNode feeders = document.putArray("feeders");
        grid.feeders().forEach(feeder -> put(feeders.addObject(), feeder));
        ComparisonOutput.putFinding(document, GridText.summary(grid));
        return document;
    }

    private static void put(ObjectNode node, ConnectionPlan plan) {
        GridConnection connection = plan.connection();
        node.put("id", plan.id())
                .put("nameplate_kw", plan.nameplateKw())
                .put("peak_kw", plan.listed().peakKw())
                .put("peak_low_kw", plan.peakLowKw())
                .put("peak_high_kw", plan.peakHighKw())
                .put("needed_kw", plan.needed().kw())
                .put("needed_with_battery_kw", plan.neededWithBattery().kw())
                .put("grid_kw", connection.limitKw())
                .put("other_load_kw", connection.otherLoadKw())
                .put(
                        "feeder",
                        connection.feeder() == null ? null : connection.feeder().id());
        node.putObject("battery")
                .put("kwh", plan.battery().kwh())
                .put("kw", plan.battery().kw())
                .put("listed", connection.battery() != null);
        plan.stations().stream().map(Station::id).forEach(node.putArray("stations")::add);
        put(node.putObject("listed"), plan.listed(), plan);
        put(node.putObject("unlimited"), plan.unlimited(), plan);
        ArrayNode months = node.putArray("months");
        plan.months()
                .forEach(peak -> months.addObject()
                        .put("month", peak.month().toString())
                        .put("peak_kw", peak.kw())
                        .put("low_kw", peak.lowKw())
                        .put("high_kw", peak.highKw()));
        ArrayNode sizes = node.putArray("sizes");
        plan.sizes().forEach(size -> put(sizes.addObject(), size, plan));
        ArrayNode withBattery = node.putArray("sizes_with_battery");
        plan.sizesWithBattery().forEach(size -> put(withBattery.addObject(), size, plan));
    }

    private static void put(ObjectNode node, ConnectionPlan.Size size, ConnectionPlan plan) {
        node.put("limit_kw", size.limitKw())
                .put("peak_kw", size.peakKw())
                .put("p95_delay_minutes", size.longDelayMinutes());
        put(node, size.cost(), plan.unlimited().cost());
    }

    private static void put(ObjectNode node, FeederPlan feeder) {
        node.put("id", feeder.id())
                .put("feeder_kw", feeder.limitKw())
                .put("needed_kw", feeder.neededKw())
                .put("peak_kw", feeder.peakKw())
                .put("step_kw", feeder.stepKw())
                .put("sharing_gain_kwh", feeder.gainKwh());
        ArrayNode parts = node.putArray("connections");
        feeder.parts()
                .forEach(part -> parts.addObject()
                        .put("id", part.connection())
                        .put("grid_kw", part.limitKw())
                        .put("phase_one_kw", part.phaseOneKw())
                        .put("phase_two_kw", part.phaseTwoKw())
                        .put("best_kw", part.bestKw()));
        put(node.putObject("phase_two"), feeder.afterPhaseTwo(), feeder.unlimited());
        put(node.putObject("fixed"), feeder.fixed(), feeder.unlimited());
        put(node.putObject("shared"), feeder.shared(), feeder.unlimited());
    }

    private static void put(ObjectNode node, DriverCost cost, DriverCost unlimited) {
        node.put("tries", cost.tries())
                .put("blocked", cost.blocked())
                .put("blocking", cost.blocking())
                .put("mean_delay_minutes", cost.meanDelayMinutes())
                .put("kwh", cost.kwh())
                .put("undelivered_kwh", cost.undeliveredKwh())
                .put("lost_kwh", cost.lostKwh(unlimited))
                .put("lost_or_late_kwh", cost.lostOrLateKwh(unlimited));
    }
}
