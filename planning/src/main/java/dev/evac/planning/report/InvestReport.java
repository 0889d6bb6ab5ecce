package dev.evac.planning.report;

import static java.util.Objects.requireNonNull;

import dev.evac.model.text.Text;
import dev.evac.planning.invest.InvestmentPlan;
import dev.evac.sink.report.Chart;
import dev.evac.sink.report.Page;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An investment plan's page, for a board. */
public final class InvestReport {
    private InvestReport() {}

    /** {@code files} names the log. */
    public static String html(InvestmentPlan plan, String files) {
        InvestText text = new InvestText(plan);
        InvestSheets sheets = new InvestSheets(plan);
        ReportBuilder report =
                new ReportBuilder("What to build, where and when", text.question() + ". From " + files + ".");
        Page page = report.page();
        Map<String, String> parts = text.parts();
        page.lead(requireNonNull(parts.remove("Finding")));
        page.figures(figures(plan, text));
        Optional.ofNullable(parts.remove("Check")).ifPresent(page::warning);
        Optional.ofNullable(parts.remove("Guesses")).ifPresent(page::warning);
        if (plan.steps().isEmpty()) {
            page.charts(blocking(plan));
        } else {
            page.charts(cash(plan, text), blocking(plan));
            page.heading("What to build");
            sheets.works().addTo(page);
            page.heading("What each step brings");
            sheets.returns().addTo(page);
            page.note(sheets.returnsNote());
            page.heading("If things turn out otherwise");
            sheets.stresses().addTo(page);
            page.note(sheets.stressesNote());
        }
        page.summary(parts);
        page.fold("Year by year", () -> sheets.years().addTo(page));
        page.fold("Prices and costs", () -> sheets.inputs().addTo(page));
        page.fold(
                "What was assumed",
                () -> page.list(List.of(
                        "A step is paid for at the start of its year, and margins come at each year's end. Money is net of tax, at today's prices, and surcharges are not counted.",
                        "A year's traffic is that of its middle. " + Assumptions.ADDED_DRIVERS,
                        Assumptions.sentence(plan.study()),
                        ReplayText.rowsSentence(plan.today().whole().counts()))));
        return page.html();
    }

    private static List<Page.Figure> figures(InvestmentPlan plan, InvestText text) {
        int last = plan.settings().years();
        InvestmentPlan.Year end = plan.years().get(last - 1);
        String guessed = "Rests on guesses.";
        return List.of(
                new Page.Figure(
                        text.money(plan.spent()),
                        "to spend, of " + text.money(plan.settings().budget()),
                        plan.steps().stream().anyMatch(plan::costIsGuessed) ? guessed : ""),
                new Page.Figure(
                        text.money(plan.npv()),
                        "net present value over " + Text.counted(last, "year"),
                        plan.guesses().isEmpty() ? "" : guessed),
                new Page.Figure(
                        Text.count(Math.round(plan.gainIn(last).drivers())),
                        "more drivers served in year " + last,
                        "Modelled, at " + Text.fixed(end.traffic(), 1) + " times today's traffic" + text.mark("growth")
                                + "."),
                new Page.Figure(
                        Text.percent(end.with().blocking()),
                        "of tries are blocked in year " + last,
                        (plan.steps().isEmpty()
                                        ? ""
                                        : Text.percent(end.without().blocking()) + " with no plan. ") + "The target is "
                                + Text.percent(plan.study().network().strictestTarget()) + "."));
    }

    private static Chart cash(InvestmentPlan plan, InvestText text) {
        return Chart.bars(
                "Money by year, not discounted" + text.mark(),
                years(plan),
                new Chart.Axis("thousand " + plan.costs().currency(), Chart.Unit.NUMBER),
                List.of(
                        new Chart.Line(
                                "margin gained",
                                year -> plan.gainIn((int) year + 1).margin() / 1000),
                        new Chart.Line("spent", year -> -plan.spentIn((int) year + 1) / 1000)),
                List.of(new Chart.Line(
                        "balance so far",
                        year -> IntStream.rangeClosed(1, (int) year + 1)
                                        .mapToDouble(done -> plan.gainIn(done).margin() - plan.spentIn(done))
                                        .sum()
                                / 1000)));
    }

    private static Chart blocking(InvestmentPlan plan) {
        return Chart.bars(
                "Tries that find no room",
                years(plan),
                new Chart.Axis("blocking", Chart.Unit.PERCENT),
                Stream.of(
                                new Chart.Line(
                                        "with no plan",
                                        year -> plan.years()
                                                .get((int) year)
                                                .without()
                                                .blocking()),
                                new Chart.Line(
                                        "with the plan",
                                        year -> plan.years()
                                                .get((int) year)
                                                .with()
                                                .blocking()))
                        .limit(plan.steps().isEmpty() ? 1 : 2)
                        .toList(),
                List.of(new Chart.Line("target", year -> plan.study().network().strictestTarget())));
    }

    private static List<String> years(InvestmentPlan plan) {
        return IntStream.rangeClosed(1, plan.years().size())
                .mapToObj(year -> "Year " + year)
                .toList();
    }
}
