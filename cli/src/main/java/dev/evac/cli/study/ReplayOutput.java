package dev.evac.cli.study;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.cli.input.SurveyJson;
import dev.evac.cli.input.SurveyTable;
import dev.evac.cli.output.Json;
import dev.evac.cli.output.Terminal;
import dev.evac.cli.output.TextTable;
import dev.evac.model.census.Observed;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.settings.TariffResponse;
import dev.evac.planning.advice.Finding;
import dev.evac.planning.advice.Gains;
import dev.evac.planning.replay.ListEdits;
import dev.evac.planning.replay.Replay;
import dev.evac.planning.report.Assumptions;
import dev.evac.planning.report.ComparisonTable;
import dev.evac.planning.report.Headline;
import dev.evac.planning.report.ReplaySheets;
import dev.evac.planning.report.ReplayText;
import dev.evac.planning.report.TariffText;
import dev.evac.planning.report.TodaySheets;
import dev.evac.planning.tariff.TariffTrial;
import dev.evac.planning.tariff.YearFigure;
import dev.evac.producers.survey.SurveyedStation;
import dev.evac.schemas.avro.SchemaNames;
import java.io.PrintWriter;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;

/** A replay for the terminal, and for programs. */
final class ReplayOutput {

    private static final int WORST_SHOWN = 5;

    private ReplayOutput() {}

    static void print(Replay replay, TodaySheets sheets, PrintWriter out) {
        Finding finding = replay.finding();
        ReplayText.summary(replay).forEach((label, text) -> Terminal.printWrapped(label + ": " + text, out));
        if (replay.tariffTrial() != null) {
            TariffText tariff = new TariffText(replay.tariffTrial());
            section(tariff.heading(), out);
            TextTable.print(tariff.figures(), out);
            section("The change under each set of assumptions", out);
            TextTable.print(tariff.cases(), out);
            Terminal.printWrapped(tariff.note(), out);
        }

        section("Where drivers find you full today, from the log alone", out);
        TextTable.print(sheets.worst(WORST_SHOWN), out);
        Terminal.printWrapped(sheets.note(), out);
        ReplaySheets.overlaps(replay).ifPresent(check -> Terminal.printWrapped(check, out));
        if (replay.hasSensitivity()) {
            section("Policies at " + finding.demand(), out);
            ComparisonOutput.print(new ComparisonTable(finding.gains().comparison()), out);
        }
        section(ReplayText.storedRuns(replay), out);
        ComparisonOutput.print(ReplaySheets.policies(replay), out);
        if (replay.atRecordedDemand()) {
            Terminal.printWrapped(ReplayText.BY_CONSTRUCTION, out);
        }
        section("DC and AC, with the share served at " + finding.demand(), out);
        TextTable.print(ReplaySheets.byClass(replay), out);
        section("What was read", out);
        SurveyTable.printReadings(replay.survey(), out);
        out.println();
        Terminal.printWrapped(Assumptions.sentence(replay.study()), out);
    }

    static ObjectNode json(Replay replay, TodaySheets sheets) {
        ObjectNode document = Json.object();
        SurveyJson.putInput(document, replay.survey().counts());
        replay.survey().warnings().forEach(document.putArray("warnings")::add);
        ComparisonOutput.putAssumptions(document, replay.study());
        putRuns(document, replay, replay.stored());
        ArrayNode observed = document.putArray("observed");
        for (SurveyedStation surveyed : replay.survey().stations()) {
            Observed seen = replay.census().station(surveyed.station().id());
            ObjectNode node = observed.addObject()
                    .put("id", surveyed.station().id())
                    .put("name", surveyed.station().name())
                    .put("places", surveyed.station().capacity().places())
                    .put("sessions", seen.sessions())
                    .put("sessions_with_charging_time", seen.timedSessions())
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
            putRuns(sensitivity, replay, replay.finding().gains());
            // More lists of stations would dwarf the rest.
            sensitivity.get("runs").forEach(run -> ((ObjectNode) run).remove(List.of("stations", "run")));
            ComparisonOutput.putUpgrades(
                    sensitivity, replay.finding().upgrades(), replay.today().period());
        }
        TodayJson.putStations(TodayJson.put(document, replay.today()), replay.today(), sheets);
        ListEdits edits = replay.edits();
        if (edits != null) {
            ObjectNode edited = document.putObject("edited_list")
                    .put("demand", replay.finding().demand());
            Json.put(edited, "drivers_gained_per_year", replay.editedGainPerYear());
            ArrayNode added = edited.putArray("not_modelled");
            edits.added().forEach(station -> added.add(station.id()));
        }
        if (replay.tariffTrial() != null) {
            putTrial(document.putObject("tariffs"), replay.tariffTrial());
        }
        ObjectNode figures = document.putObject("figures");
        Headline.of(replay).forEach(figure -> figures.put(figure.name(), figure.value()));
        ComparisonOutput.putFinding(document, ReplayText.summary(replay));
        return document;
    }

    private static void putTrial(ObjectNode node, TariffTrial trial) {
        DoubleSummaryStatistics gain = trial.range(result -> result.change(trial.gain()));
        node.put("demand", trial.demand())
                .put("policy", trial.policy())
                .put("currency", trial.settings().costs().currency())
                .put("note", new TariffText(trial).note())
                .putObject("gain_per_year")
                .put("of", SchemaNames.symbol(trial.gain()))
                .put("low", gain.getMin())
                .put("high", gain.getMax());
        ArrayNode cases = node.putArray("cases");
        for (TariffTrial.CaseResult result : trial.results()) {
            TariffResponse response = result.assumed().response();
            ObjectNode one = cases.addObject()
                    .put("elasticity", result.assumed().elasticity())
                    .put("shift_share", response.shiftShare())
                    .put("shift_hours", response.shiftHours())
                    .put("leave_share", response.leaveShare());
            putYear(one.putObject("today"), result.today());
            putYear(one.putObject("new"), result.changed());
        }
    }

    private static void putYear(ObjectNode node, Map<YearFigure, Double> year) {
        year.forEach((figure, value) -> node.put(SchemaNames.symbol(figure), value));
    }

    private static void putRuns(ObjectNode document, Replay replay, Gains gains) {
        ComparisonOutput.put(document, gains.comparison(), (entry, run) -> {
            if (entry.variant().setting().equals(Gains.EDITED)) {
                Json.put(run.put("edited", true), "drivers_gained", gains.driversGained(entry));
            }
            if (entry.variant().setting().equals(Replay.NEW_TARIFF)) {
                run.put("new_tariff", true);
            }
            ObjectNode classes = run.putObject("by_class");
            for (SpeedClass speedClass : replay.classes()) {
                ComparisonOutput.putSummary(
                        classes.putObject(SchemaNames.symbol(speedClass)), Replay.ofClass(entry, speedClass));
            }
        });
    }

    private static void section(String heading, PrintWriter out) {
        out.println();
        out.println(heading + ":");
    }
}
