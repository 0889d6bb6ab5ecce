package dev.evac.planning.report;

import static java.util.Objects.requireNonNull;

import dev.evac.model.text.Text;
import dev.evac.planning.invest.Aim;
import dev.evac.planning.invest.InvestSettings;
import dev.evac.planning.invest.InvestmentPlan;
import dev.evac.planning.invest.PlanStep;
import dev.evac.planning.invest.Stress;
import dev.evac.planning.invest.Works;
import dev.evac.producers.costs.CostSheet;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Puts an investment plan into words. It decides nothing. */
public final class InvestText {
    static final String GUESS = " (guess)";

    private final InvestmentPlan plan;
    private final InvestSettings settings;

    public InvestText(InvestmentPlan plan) {
        this.plan = plan;
        settings = plan.settings();
    }

    /** The parts, by their labels. The finding is the first. */
    public Map<String, String> parts() {
        Map<String, String> parts = new LinkedHashMap<>();
        InvestCautions cautions = new InvestCautions(plan);
        parts.put("Finding", finding());
        List<String> checks = cautions.checks();
        if (!checks.isEmpty()) {
            parts.put("Check", String.join(" ", checks));
        }
        if (!plan.guesses().isEmpty()) {
            parts.put("Guesses", guesses());
        }
        if (!plan.steps().isEmpty()) {
            parts.put("Risk", risk());
        }
        parts.put("How sure", cautions.sureness());
        parts.put("Basis", TodayText.basis(plan.today()) + " " + TodayText.patience(plan.today(), plan.study()));
        return parts;
    }

    /** Such as "2 DC chargers of 50 kW + more grid, from 100 kW to 150 kW". */
    public static String add(Works works) {
        List<String> items = new ArrayList<>();
        for (Works.Chargers chargers : works.chargers()) {
            CostSheet.ChargerOffer offer = chargers.offer();
            items.add(Text.counted(chargers.count(), offer.speedClass() + " charger") + " of "
                    + (offer.places() > 1 ? offer.places() + " × " : "") + Text.plain(offer.kw()) + " kW"
                    + (chargers.replacedKw() == null
                            ? ""
                            : " in place of " + Text.plain(chargers.replacedKw()) + " kW"));
        }
        if (works.batteryKwh() > 0) {
            items.add("a battery of " + Text.plain(works.batteryKwh()) + " kWh");
        }
        if (works.feederKw() > 0) {
            items.add(Text.plain(works.feederKw()) + " kW more on the feeder");
        }
        String today = Text.plain(works.gridKwBefore()) + " kW" + (works.assumedGrid() ? GUESS : "");
        double change = works.gridKwAfter() - works.gridKwBefore();
        if (change == 0) {
            return String.join(" + ", items)
                    + (works.chargers().isEmpty() ? "" : ", on the same connection of " + today);
        }
        items.add((change > 0 ? "more grid" : "a smaller connection") + ", from " + today + " to "
                + Text.plain(works.gridKwAfter()) + " kW");
        return String.join(" + ", items);
    }

    static String name(Stress stress) {
        return switch (stress) {
            case HALF_GROWTH -> "Half the growth";
            case TWICE_GROWTH -> "Twice the growth";
            case HIGHER_COSTS -> "Costs a third higher";
            case NEIGHBOURS -> "Drivers try a neighbour";
        };
    }

    String money(double amount) {
        return new MoneyText(plan.costs().currency()).of(amount);
    }

    String symbol() {
        return new MoneyText(plan.costs().currency()).symbol();
    }

    /** The mark of a figure that rests on this key, if that was not given. */
    String mark(String key) {
        return plan.guesses().contains(key) ? GUESS : "";
    }

    /** The mark of a figure that may rest on any of them. */
    String mark() {
        return plan.guesses().isEmpty() ? "" : GUESS;
    }

    public String question() {
        return "Budget " + money(settings.budget()) + "; growth " + share(settings.growth()) + " a year"
                + mark("growth") + "; "
                + Text.counted(settings.years(), "year") + mark("years") + "; discount rate "
                + share(settings.discount()) + mark("discount")
                + "; aim: "
                + (settings.aim() == Aim.NPV
                        ? "the highest net present value"
                        : "the most drivers, until stations are within their target");
    }

    static String share(double share) {
        return Text.plain(100 * share) + "%";
    }

    private String finding() {
        double unspent = settings.budget() - plan.spent();
        if (plan.steps().isEmpty()) {
            return "Build nothing, and leave all " + money(unspent) + " unspent: "
                    + (settings.aim() == Aim.NPV
                            ? "nothing within the budget pays in " + Text.counted(settings.years(), "year")
                            : plan.years().stream()
                                            .allMatch(year -> year.without().beyondTarget() == 0)
                                    ? "every station stays within its target"
                                    : "nothing within the budget brings a station nearer its target")
                    + (plan.guesses().isEmpty() ? "." : ", on the guessed figures.");
        }
        PlanStep first = plan.steps().get(0);
        List<String> losing = plan.stresses().stream()
                .filter(stress -> plan.npvUnder(stress) < 0)
                .map(stress -> switch (stress) {
                    case HALF_GROWTH, TWICE_GROWTH, HIGHER_COSTS ->
                        "at " + name(stress).toLowerCase(Locale.ROOT);
                    case NEIGHBOURS -> "if blocked drivers try a neighbour";
                })
                .toList();
        long sites = plan.steps().stream().map(PlanStep::connection).distinct().count();
        return "Spend " + money(plan.spent()) + (plan.steps().stream().anyMatch(plan::costIsGuessed) ? GUESS : "")
                + " in " + Text.counted(plan.steps().size(), "step") + " at " + Text.counted(sites, "site")
                + ", starting in year " + first.year() + " at " + StationSheets.label(first.station()) + ". "
                + (plan.npv() > 0 ? "It pays" : "It does not pay") + ": in net present value it " + worth(plan.npv())
                + (plan.npv() > 0 && !losing.isEmpty() ? ", but it loses money " + String.join(", or ", losing) : "")
                + "."
                + (Math.round(unspent) == 0 ? "" : " " + rest(unspent));
    }

    private String rest(double unspent) {
        String serves = settings.aim() == Aim.NPV ? "pays" : "brings a station nearer its target";
        return plan.costs().chargers().stream().anyMatch(offer -> offer.cost() > unspent)
                ? "The other " + money(unspent) + " is left unspent: it buys nothing that " + serves
                        + ", though a larger budget might."
                : "Leave " + money(unspent) + " unspent, since nothing more " + serves + ".";
    }

    /** In words, since a line may break after a minus sign. */
    private String worth(double npv) {
        return (npv < 0 ? "loses " : "gains ") + money(Math.abs(npv)) + mark();
    }

    private String guesses() {
        return "No figure was given for these, so evac guessed: "
                + String.join(
                        ", ",
                        plan.guesses().stream()
                                .map(InvestText::guessed)
                                .distinct()
                                .toList())
                + ". Put in your own before you spend."
                + (!plan.costs().guesses().isEmpty()
                                && !plan.costs().guesses().equals(Set.of("currency"))
                                && !plan.costs().currency().equals("GBP")
                        ? " The guessed costs were made for pounds, and are not converted to "
                                + plan.costs().currency() + "."
                        : "");
    }

    private static String guessed(String key) {
        return switch (key.split("\\.", -1)[0]) {
            case "price" -> "the price to drivers";
            case "charger" -> "chargers' costs";
            case "connection" -> "connections' costs";
            case "battery" -> "batteries' costs";
            case "energy" -> "energy prices";
            case "demand_charge" -> "the demand charge";
            case "years" -> "the horizon";
            case "discount" -> "the discount rate";
            case "kwh" -> "the energy of sessions";
            case "grid_kw" -> "the size of today's connections";
            case "currency" -> "the currency";
            default -> key.split("\\.", -1)[0];
        };
    }

    private String risk() {
        return plan.stresses().stream()
                .map(stress -> {
                    long left = plan.steps().stream()
                            .filter(step ->
                                    requireNonNull(step.stressed().get(stress)).survives())
                            .count();
                    return name(stress) + ": the plan " + worth(plan.npvUnder(stress)) + ", and "
                            + (left == 0
                                    ? "no step"
                                    : left == plan.steps().size()
                                            ? "every step"
                                            : left + " of " + plan.steps().size() + " steps")
                            + (settings.aim() == Aim.NPV
                                    ? " would survive."
                                    : stress == Stress.HIGHER_COSTS
                                            ? " would fit the budget."
                                            : " would still help drivers.");
                })
                .collect(Collectors.joining(" "));
    }
}
