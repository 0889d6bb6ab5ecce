package dev.evac.cli.study;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.cli.input.SurveyJson;
import dev.evac.cli.output.Json;
import dev.evac.cli.output.Terminal;
import dev.evac.cli.output.TextTable;
import dev.evac.model.settings.PriceUnit;
import dev.evac.planning.invest.Accounts;
import dev.evac.planning.invest.InvestSettings;
import dev.evac.planning.invest.InvestmentPlan;
import dev.evac.planning.invest.PlanStep;
import dev.evac.planning.invest.Works;
import dev.evac.planning.report.Assumptions;
import dev.evac.planning.report.InvestSheets;
import dev.evac.planning.report.InvestText;
import dev.evac.planning.report.ReplayText;
import dev.evac.schemas.avro.SchemaNames;
import java.io.PrintWriter;

/** An investment plan for the terminal, and for programs. */
final class InvestOutput {
    private InvestOutput() {}

    static void print(InvestmentPlan plan, PrintWriter out) {
        InvestText text = new InvestText(plan);
        text.parts().forEach((label, part) -> Terminal.printWrapped(label + ": " + part, out));
        Terminal.printWrapped(text.question() + ".", out);
        out.println();
        if (!plan.steps().isEmpty()) {
            InvestSheets sheets = new InvestSheets(plan);
            TextTable.print(sheets.works(), out);
            out.println();
            TextTable.print(sheets.returns(), out);
            Terminal.printWrapped(sheets.returnsNote(), out);
            out.println();
            TextTable.print(sheets.stresses(), out);
            Terminal.printWrapped(sheets.stressesNote(), out);
            out.println();
        }
        Terminal.printWrapped(ReplayText.rowsSentence(plan.today().whole().counts()), out);
        Terminal.printWrapped(Assumptions.sentence(plan.study()), out);
    }

    static ObjectNode json(InvestmentPlan plan) {
        InvestSettings settings = plan.settings();
        ObjectNode document = Json.object()
                .put("budget", settings.budget())
                .put("spent", plan.spent())
                .put("unspent", settings.budget() - plan.spent())
                .put("npv", plan.npv())
                .put("aim", SchemaNames.symbol(settings.aim()))
                .put("growth", settings.growth())
                .put("discount", settings.discount())
                .put("policy", settings.policy())
                .put("seed", settings.seed());
        plan.guesses().forEach(document.putArray("guesses")::add);
        ArrayNode steps = document.putArray("steps");
        plan.steps().forEach(step -> put(steps.addObject(), step, plan));
        ArrayNode years = document.putArray("years");
        for (int number = 1; number <= settings.years(); number++) {
            InvestmentPlan.Year year = plan.years().get(number - 1);
            putGain(
                            years.addObject()
                                    .put("year", number)
                                    .put("traffic", year.traffic())
                                    .put("spent", plan.spentIn(number)),
                            plan.gainIn(number))
                    .put("blocking_without", year.without().blocking())
                    .put("blocking_with", year.with().blocking());
        }
        ComparisonOutput.putFinding(document, new InvestText(plan).parts());
        TodayJson.put(document, plan.today());
        SurveyJson.putInput(document, plan.today().whole().counts());
        plan.today().whole().warnings().forEach(document.putArray("warnings")::add);
        ComparisonOutput.putAssumptions(document, plan.study());
        return document.put("price_unit", SchemaNames.symbol(PriceUnit.KWH))
                .put("currency", plan.costs().currency());
    }

    private static void put(ObjectNode node, PlanStep step, InvestmentPlan plan) {
        Works works = step.works();
        node.put("station", step.station().id())
                .put("name", step.station().name())
                .put("connection", step.connection())
                .put("add", InvestText.add(works))
                .put("year", step.year())
                .put("cost", step.cost())
                .put("cost_is_guess", plan.costIsGuessed(step))
                .put("npv", step.npv());
        Json.put(putGain(node, step.total()), "payback_years", step.paybackYears());
        ArrayNode chargers = node.putArray("chargers");
        works.chargers()
                .forEach(bought -> chargers.addObject()
                        .put("station", bought.station().id())
                        .put("count", bought.count())
                        .put("places", bought.offer().places())
                        .put("kw", bought.offer().kw())
                        .put("replaces_kw", bought.replacedKw()));
        node.put("grid_kw_before", works.gridKwBefore())
                .put("grid_kw_after", works.gridKwAfter())
                .put("battery_kwh", works.batteryKwh())
                .put("feeder_kw", works.feederKw())
                .put("mean_delay_minutes", step.delayMinutes());
        ObjectNode stressed = node.putObject("stress");
        step.stressed()
                .forEach((stress, result) -> stressed.putObject(SchemaNames.symbol(stress))
                        .put("npv", result.npv())
                        .put("survives", result.survives()));
    }

    private static ObjectNode putGain(ObjectNode node, Accounts gain) {
        return node.put("drivers_gained", gain.drivers())
                .put("kwh_gained", gain.kwh())
                .put("margin", gain.margin());
    }
}
