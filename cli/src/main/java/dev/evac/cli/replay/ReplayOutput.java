package dev.evac.cli.replay;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.cli.compare.Assumptions;
import dev.evac.cli.compare.Comparison;
import dev.evac.cli.compare.ComparisonJson;
import dev.evac.cli.compare.ComparisonTable;
import dev.evac.cli.input.SurveyJson;
import dev.evac.cli.input.SurveyTable;
import dev.evac.cli.output.Json;
import dev.evac.cli.output.Text;
import dev.evac.cli.report.Finding;
import dev.evac.cli.report.Report;
import dev.evac.model.census.Observed;
import dev.evac.model.network.SpeedClass;
import dev.evac.producers.survey.SurveyedStation;
import dev.evac.schemas.avro.Names;
import java.io.PrintWriter;
import java.util.List;

/** A replay for the terminal, and for programs. */
final class ReplayOutput {
    static final String BY_CONSTRUCTION =
            "A log holds only the drivers who were served, so at its own demand flat prices block only those for whom the listed stations have no room, and routing can only disturb sessions that fitted.";

    private static final int WORST_SHOWN = 5;

    private ReplayOutput() {}

    static void print(Replay replay, boolean atRecordedDemand, PrintWriter out) {
        SurveyTable.printReadings(replay.survey(), out);
        section("Where drivers find you full, from the log alone", out);
        ReplaySheets.today(replay, WORST_SHOWN).print(out);
        ReplaySheets.overlaps(replay).ifPresent(check -> Text.printWrapped(check, out));
        section("Policies at " + replay.demand(), out);
        replay.table().print(out);
        if (atRecordedDemand) {
            Text.printWrapped(BY_CONSTRUCTION, out);
        }
        Finding finding = replay.finding();
        if (replay.hasSensitivity()) {
            section("At " + finding.demand() + ", as more drivers look before they set off", out);
            new ComparisonTable(finding.basis().comparison()).print(out);
        }
        section("DC and AC, with the share served at " + finding.demand(), out);
        ReplaySheets.byClass(replay, finding.basis().entries()).print(out);
        out.println();
        replay.summary().forEach((label, text) -> Text.printWrapped(label + ": " + text, out));
        out.println();
        Text.printWrapped(Assumptions.sentence(replay.study()), out);
    }

    static ObjectNode json(Replay replay) {
        ObjectNode document = Json.object();
        SurveyJson.putInput(document, replay.survey().counts());
        replay.survey().warnings().forEach(document.putArray("warnings")::add);
        Assumptions.put(document, replay.study());
        putRuns(document, replay, replay.comparison());
        ArrayNode observed = document.putArray("observed");
        for (SurveyedStation surveyed : replay.survey().stations()) {
            Observed seen = replay.census().station(surveyed.station().id());
            ObjectNode node = observed.addObject()
                    .put("id", surveyed.station().id())
                    .put("name", surveyed.station().name())
                    .put("places", surveyed.station().capacity().places())
                    .put("sessions", seen.sessions())
                    .put("overlaps", seen.overlaps())
                    .put("estimated_rate_per_hour", seen.ratePerHour())
                    .put("estimated_found_full", seen.foundFull())
                    .put("estimated_queued", seen.queued());
            Json.put(node, "time_full", seen.timeFull());
            Json.put(node, "overstay_hours", seen.overstayHours());
        }
        if (replay.hasSensitivity()) {
            ObjectNode sensitivity = document.putObject("sensitivity")
                    .put("demand", replay.finding().demand());
            putRuns(sensitivity, replay, replay.finding().basis().comparison());
            // More lists of stations would dwarf the rest.
            sensitivity.get("runs").forEach(run -> ((ObjectNode) run).remove(List.of("stations", "run")));
            Upgrades.put(sensitivity, replay.finding().upgrades());
        }
        Report.put(document, replay.summary());
        return document;
    }

    private static void putRuns(ObjectNode document, Replay replay, Comparison comparison) {
        ComparisonJson.put(document, comparison, (entry, run) -> {
            if (entry.variant().setting().equals(Replay.EDITED)) {
                Json.put(run.put("edited", true), "drivers_gained", replay.gainOverToday(entry));
            }
            ObjectNode classes = run.putObject("by_class");
            for (SpeedClass speedClass : replay.classes()) {
                ComparisonJson.putSummary(
                        classes.putObject(Names.symbol(speedClass)),
                        Replay.ofClass(entry, speedClass).get(0));
            }
        });
    }

    private static void section(String heading, PrintWriter out) {
        out.println();
        out.println(heading + ":");
    }
}
