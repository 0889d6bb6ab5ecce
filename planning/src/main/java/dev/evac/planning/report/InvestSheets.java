package dev.evac.planning.report;

import dev.evac.model.text.Text;
import dev.evac.model.time.Times;
import dev.evac.planning.invest.Aim;
import dev.evac.planning.invest.InvestmentPlan;
import dev.evac.planning.invest.PlanStep;
import dev.evac.producers.costs.CostSheet;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** An investment plan's tables, for people. */
public final class InvestSheets {
    private final InvestmentPlan plan;
    private final InvestText text;

    public InvestSheets(InvestmentPlan plan) {
        this.plan = plan;
        text = new InvestText(plan);
    }

    /** What is built. */
    public Sheet works() {
        return sheet(
                2,
                List.of("Step", "Build", "Year", "Cost"),
                step -> List.of(
                        InvestText.add(step.works()),
                        Integer.toString(step.year()),
                        text.money(step.cost()) + (plan.costIsGuessed(step) ? InvestText.GUESS : "")));
    }

    /** What it brings. */
    public Sheet returns() {
        return sheet(
                1,
                List.of(
                        "Step",
                        "NPV" + text.mark(),
                        "Payback, years" + text.mark(),
                        "Margin" + text.mark(),
                        "Drivers",
                        "kWh"),
                step -> List.of(
                        text.money(step.npv()),
                        step.paybackYears().isPresent()
                                ? Text.fixed(step.paybackYears(), 1)
                                : "over " + step.gains().size(),
                        text.money(step.total().margin()),
                        Text.count(Math.round(step.total().drivers())),
                        Text.count(Math.round(step.total().kwh()))));
    }

    public String returnsNote() {
        return "Drivers, kWh and margin are what the whole network gains, from the step's year to the end of year "
                + plan.settings().years()
                + ", on top of the steps before it. Margin is takings less energy, grid charges and upkeep. NPV is the net present value, with nothing counted for later years."
                + (plan.settings().aim() == Aim.NPV && plan.steps().stream().anyMatch(step -> step.npv() < 0)
                        ? " A step with an NPV below zero is there for the sake of another: it makes a later one worth more, or keeps a smaller connection from slowing cars."
                        : "");
    }

    public Sheet stresses() {
        return sheet(
                1,
                Stream.concat(Stream.of("Step"), plan.stresses().stream().map(InvestText::name))
                        .toList(),
                step -> step.stressed().values().stream()
                        .map(stressed -> (stressed.survives()
                                        ? "yes, "
                                        : plan.settings().aim() == Aim.NPV && stressed.npv() > 0
                                                ? "too slow, "
                                                : "no, ")
                                + text.money(stressed.npv()))
                        .toList());
    }

    public String stressesNote() {
        return "Whether each step survives, and its NPV" + text.mark() + ", when built in the same year. "
                + (plan.settings().aim() == Aim.NPV
                        ? "It survives if it pays."
                                + (plan.steps().stream()
                                                .anyMatch(step -> step.works().gridKwAfter()
                                                        < step.works().gridKwBefore())
                                        ? " One that pays is too slow if the site's smaller connection then holds cars up."
                                        : "")
                        : "It survives if it still brings a station nearer its target, and under higher costs if the budget still reaches it.");
    }

    Sheet years() {
        return new Sheet(
                1,
                List.of(
                        "Year",
                        "Traffic" + text.mark("growth"),
                        "Spent" + text.mark(),
                        "Drivers gained",
                        "Margin gained" + text.mark(),
                        "Blocking without",
                        "Blocking with"),
                IntStream.rangeClosed(1, plan.years().size())
                        .mapToObj(number -> {
                            InvestmentPlan.Year year = plan.years().get(number - 1);
                            return List.of(
                                    Integer.toString(number),
                                    Text.plain(year.traffic()) + " × today",
                                    text.money(plan.spentIn(number)),
                                    Text.count(Math.round(plan.gainIn(number).drivers())),
                                    text.money(plan.gainIn(number).margin()),
                                    Text.percent(year.without().blocking()),
                                    Text.percent(year.with().blocking()));
                        })
                        .toList());
    }

    /** The figures that the plan was given, or guessed. */
    Sheet inputs() {
        CostSheet costs = plan.costs();
        CostSheet.ConnectionCosts connection = costs.connection();
        DoubleSummaryStatistics energy = LongStream.range(0, Times.WEEK / Times.WINDOW)
                .mapToDouble(
                        window -> costs.energy().priceAt(plan.today().period().from() + window * Times.WINDOW))
                .summaryStatistics();
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Price to drivers", range(plan.prices()) + " a kWh, without tax" + text.mark("price")));
        rows.add(List.of("Energy", range(energy) + " a kWh" + text.mark("energy")));
        rows.add(List.of(
                "Demand charge",
                exactly(costs.monthlyPerPeakKw()) + " a month for each kW of the peak"
                        + text.mark("demand_charge.monthly_per_kw")));
        costs.chargers()
                .forEach(offer -> rows.add(List.of(
                        offer.speedClass() + " charger, " + offer.places() + " × " + Text.plain(offer.kw()) + " kW",
                        text.money(offer.cost()) + text.mark("charger"))));
        Optional.ofNullable(costs.battery())
                .ifPresent(battery -> rows.add(List.of(
                        "Battery, " + Text.plain(battery.kwh()) + " kWh and " + Text.plain(battery.kw()) + " kW",
                        text.money(battery.cost()) + text.mark("battery"))));
        rows.add(List.of(
                "Upkeep",
                InvestText.share(costs.upkeepShare()) + " of those costs a year" + text.mark("upkeep.yearly_share")));
        rows.add(List.of(
                "More grid",
                exactly(connection.perKw()) + " a kW" + text.mark("connection.cost_per_kw") + ", in steps of "
                        + Text.plain(connection.stepKw()) + " kW" + text.mark("connection.step_kw")));
        rows.add(List.of(
                "Changing a connection", text.money(connection.perChange()) + text.mark("connection.cost_per_change")));
        rows.add(List.of(
                "Keeping a connection",
                exactly(connection.yearlyPerKw()) + " a kW a year" + text.mark("connection.yearly_per_kw")));
        return new Sheet(2, List.of("Figure", "Value"), rows);
    }

    private String range(DoubleSummaryStatistics prices) {
        return exactly(prices.getMin()) + (prices.getMax() > prices.getMin() ? " to " + exactly(prices.getMax()) : "");
    }

    private String exactly(double amount) {
        return text.symbol()
                + (amount < 10 && Math.rint(100 * amount) / 100 == amount ? Text.fixed(amount, 2) : Text.plain(amount));
    }

    /** A row for each step, which starts with its number and station. */
    private Sheet sheet(int wordColumns, List<String> headings, Function<PlanStep, List<String>> cells) {
        return new Sheet(
                wordColumns,
                headings,
                IntStream.range(0, plan.steps().size())
                        .mapToObj(index -> Stream.concat(
                                        Stream.of((index + 1) + ". "
                                                + StationSheets.label(
                                                        plan.steps().get(index).station())),
                                        cells.apply(plan.steps().get(index)).stream())
                                .toList())
                        .toList());
    }
}
