package dev.evac.cli.study;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.cli.output.Json;
import dev.evac.cli.output.Terminal;
import dev.evac.cli.output.TextTable;
import dev.evac.model.pilot.PilotPlan;
import dev.evac.model.time.Times;
import dev.evac.planning.pilot.PilotResult;
import dev.evac.planning.report.PilotText;
import dev.evac.planning.review.Review;
import dev.evac.schemas.avro.SchemaNames;
import java.io.PrintWriter;
import java.time.ZoneId;

/** A review's pilot for the terminal, and for programs. */
final class PilotOutput {
    private PilotOutput() {}

    static void print(PilotResult pilot, Review review, PrintWriter out) {
        Terminal.printWrapped("Pilot: " + PilotText.verdict(pilot, review.zone()), out);
        out.println();
        TextTable.print(PilotText.effects(pilot), out);
        out.println();
        PilotText.details(pilot, review.zone(), review.source().played())
                .forEach((label, text) -> Terminal.printWrapped(label + ": " + text, out));
        out.println();
    }

    static ObjectNode json(PilotResult pilot, ZoneId zone) {
        PilotPlan plan = pilot.plan();
        ObjectNode document = Json.object()
                .put("name", plan.name())
                .put("from", Times.format(plan.start()))
                .put("to", Times.format(plan.end()))
                .put("weeks", plan.weeks())
                .put("block_hours", plan.blockHours())
                .put("measure", SchemaNames.symbol(plan.measure()))
                .put("verdict", SchemaNames.symbol(pilot.verdict()))
                .put("finding", PilotText.verdict(pilot, zone))
                .put("zones", pilot.zones())
                .put("pairs", pilot.pairs())
                .put("surcharged_pairs", pilot.surchargedPairs())
                .put("pairs_left_out", pilot.pairsLeftOut());
        ObjectNode effects = document.putObject("effects");
        pilot.effects().forEach((measure, effect) -> {
            ObjectNode node = effects.putObject(SchemaNames.symbol(measure));
            Json.put(node, "estimate", effect.estimate());
            Json.put(node, "low", effect.low());
            Json.put(node, "high", effect.high());
            Json.put(node, "on", effect.on());
            Json.put(node, "off", effect.off());
        });
        PilotText.replayOptions(pilot).forEach(document.putArray("replay_options")::add);
        return document;
    }
}
