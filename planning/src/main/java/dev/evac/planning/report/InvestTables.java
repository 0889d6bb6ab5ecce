package dev.evac.planning.report;

import dev.evac.planning.invest.Accounts;
import dev.evac.planning.invest.InvestmentPlan;
import dev.evac.planning.invest.PlanStep;
import dev.evac.planning.invest.Stress;
import dev.evac.producers.cell.CellText;
import dev.evac.producers.cell.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An investment plan's tables, for a spreadsheet. */
public final class InvestTables {
    private InvestTables() {}

    /** A row for each step, with all that its NPV is made of. */
    public static Stream<List<String>> steps(InvestmentPlan plan) {
        Map<String, Function<PlanStep, String>> columns = new LinkedHashMap<>();
        columns.put("step", step -> Integer.toString(plan.steps().indexOf(step) + 1));
        columns.put("station", step -> CellText.defuse(step.station().id()));
        columns.put("name", step -> CellText.defuse(step.station().name()));
        columns.put("connection", step -> CellText.defuse(step.connection()));
        columns.put("add", step -> InvestText.add(step.works()));
        columns.put("year", step -> Integer.toString(step.year()));
        columns.put("currency", step -> plan.costs().currency());
        columns.put("cost", step -> number(step.cost()));
        columns.put("drivers_gained", step -> number(step.total().drivers()));
        columns.put("kwh_gained", step -> number(step.total().kwh()));
        columns.put("margin", step -> number(step.total().margin()));
        columns.put(
                "payback_years",
                step -> step.paybackYears().isPresent()
                        ? number(step.paybackYears().getAsDouble())
                        : "");
        columns.put("npv", step -> number(step.npv()));
        columns.put("discount_rate", step -> Numbers.spell(plan.settings().discount()));
        IntStream.rangeClosed(1, plan.settings().years())
                .forEach(year -> columns.put(
                        "margin_year_" + year,
                        step -> number(
                                year < step.year()
                                        ? 0
                                        : step.gains().get(year - step.year()).margin())));
        for (Stress stress : Stress.values()) {
            String name = stress.name().toLowerCase(Locale.ROOT);
            Function<PlanStep, Optional<PlanStep.Stressed>> stressed =
                    step -> Optional.ofNullable(step.stressed().get(stress));
            columns.put(
                    "npv_" + name,
                    stressed.andThen(
                            tried -> tried.map(known -> number(known.npv())).orElse("")));
            columns.put(
                    "survives_" + name,
                    stressed.andThen(tried ->
                            tried.map(known -> known.survives() ? "yes" : "no").orElse("")));
        }
        String guesses = guesses(plan);
        columns.put("guesses", step -> guesses);
        return Stream.concat(
                Stream.of(List.copyOf(columns.keySet())),
                plan.steps().stream()
                        .map(step -> columns.values().stream()
                                .map(cell -> cell.apply(step))
                                .toList()));
    }

    /** A row for each year of each step, with all that its margin is made of. */
    public static Stream<List<String>> years(InvestmentPlan plan) {
        List<List<String>> rows = new ArrayList<>();
        String guesses = guesses(plan);
        rows.add(List.of(
                "step",
                "station",
                "year",
                "traffic",
                "cost",
                "drivers_gained",
                "kwh_gained",
                "takings",
                "energy_cost",
                "demand_charge",
                "connection_charge",
                "upkeep",
                "margin",
                "guesses"));
        for (int index = 0; index < plan.steps().size(); index++) {
            PlanStep step = plan.steps().get(index);
            for (int year = step.year(); year <= plan.settings().years(); year++) {
                Accounts gain = step.gains().get(year - step.year());
                List<String> row = new ArrayList<>(List.of(
                        Integer.toString(index + 1),
                        CellText.defuse(step.station().id()),
                        Integer.toString(year),
                        Numbers.spell(plan.years().get(year - 1).traffic())));
                DoubleStream.of(
                                year == step.year() ? step.cost() : 0,
                                gain.drivers(),
                                gain.kwh(),
                                gain.takings(),
                                gain.energyCost(),
                                gain.demandCharge(),
                                gain.connectionCharge(),
                                gain.upkeep(),
                                gain.margin())
                        .forEach(value -> row.add(number(value)));
                row.add(guesses);
                rows.add(row);
            }
        }
        return rows.stream();
    }

    private static String guesses(InvestmentPlan plan) {
        return String.join(" ", plan.guesses());
    }

    private static String number(double value) {
        return Numbers.spell(Math.rint(100 * value) / 100 + 0.0);
    }
}
