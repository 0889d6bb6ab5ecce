package dev.evac.planning.report;

import static java.util.Objects.requireNonNull;

import dev.evac.model.demand.ReplayDemand;
import dev.evac.model.text.Text;
import dev.evac.planning.advice.PowerBounds;
import dev.evac.planning.invest.Aim;
import dev.evac.planning.invest.InvestSettings;
import dev.evac.planning.invest.InvestmentPlan;
import dev.evac.planning.invest.PlanStep;
import dev.evac.planning.invest.Stress;
import dev.evac.planning.invest.Works;
import dev.evac.planning.replay.Upgrades;
import dev.evac.planning.today.Doubt;
import dev.evac.producers.costs.CostSheet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Puts an investment plan into words. It decides nothing. */
public final class InvestText {
    static final String GUESS = " (guess)";

    private static final int DOUBTS_NAMED = 4;
    private static final int DAYS_WITH_ALL_SEASONS = 350;
    private static final Map<String, String> SYMBOLS = Map.of("GBP", "£", "EUR", "€", "USD", "$");

    private final InvestmentPlan plan;
    private final InvestSettings settings;

    public InvestText(InvestmentPlan plan) {
        this.plan = plan;
        settings = plan.settings();
    }

    /** The parts, by their labels. The finding is the first. */
    public Map<String, String> parts() {
        Map<String, String> parts = new LinkedHashMap<>();
        parts.put("Finding", finding());
        if (!plan.guesses().isEmpty()) {
            parts.put("Guesses", guesses());
        }
        if (!plan.steps().isEmpty()) {
            parts.put("Risk", risk());
        }
        parts.put("How sure", sureness());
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
        long whole = Math.round(amount);
        return (whole < 0 ? "-" : "") + symbol() + Text.count(Math.abs(whole));
    }

    String symbol() {
        return SYMBOLS.getOrDefault(plan.currency(), plan.currency() + " ");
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
                + (plan.npv() > 0 ? "It pays" : "It does not pay") + ": its net present value is " + money(plan.npv())
                + mark()
                + (plan.npv() > 0 && !losing.isEmpty() ? ", but it loses money " + String.join(", or ", losing) : "")
                + "."
                + (Math.round(unspent) == 0
                        ? ""
                        : " Leave " + money(unspent) + " unspent, since nothing more that it could buy "
                                + (settings.aim() == Aim.NPV ? "pays." : "brings a station nearer its target."));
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
                                && !plan.currency().equals("GBP")
                        ? " The guessed costs were made for pounds, and are not converted to " + plan.currency() + "."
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
                    return name(stress) + ": NPV " + money(plan.npvUnder(stress)) + mark() + ", and "
                            + (left == 0
                                    ? "no step survives."
                                    : left == plan.steps().size()
                                            ? "every step survives."
                                            : left + " of " + plan.steps().size()
                                                    + (left == 1 ? " steps survives." : " steps survive."));
                })
                .collect(Collectors.joining(" "));
    }

    private String sureness() {
        List<String> sentences = new ArrayList<>(List.of(
                "The growth is a what-if, not a forecast, and the added drivers are modelled, in one random draw.",
                Upgrades.NO_NEW_SITES));
        if (plan.today().period().days() < DAYS_WITH_ALL_SEASONS) {
            sentences.add("The recent weeks stand for the whole year, with no seasons.");
        }
        if (plan.years().get(settings.years() - 1).traffic() == ReplayDemand.MOST_FACTOR) {
            sentences.add("Traffic stops growing at " + Text.plain(ReplayDemand.MOST_FACTOR) + " times today's.");
        }
        if (plan.steps().stream()
                .anyMatch(step -> !step.works().chargers().isEmpty()
                        || step.works().gridKwAfter() < step.works().gridKwBefore())) {
            sentences.add("Chargers share their connection, which needs load control.");
        }
        if (plan.steps().stream()
                .anyMatch(step -> step.total().demandCharge() < 0
                        && step.works().gridKwAfter() < step.works().gridKwBefore())) {
            sentences.add(
                    "Savings on the demand charge rest on modelled peaks, which can be too high, so check them against a bill.");
        }
        plan.steps().stream()
                .max(Comparator.comparingDouble(PlanStep::delayMinutes))
                .filter(step -> step.delayMinutes() > PowerBounds.USUAL.delayMinutes())
                .ifPresent(step -> sentences.add("By year " + settings.years() + ", DC cars at "
                        + step.station().name() + " stay " + Text.fixed(step.delayMinutes(), 1)
                        + " minutes longer for want of power, and are taken to put up with it."));
        plan.steps().stream()
                .filter(step -> !step.works().chargers().isEmpty())
                .map(PlanStep::station)
                .distinct()
                .flatMap(
                        station -> Doubt.about(station, plan.today())
                                .map(doubt -> TodayText.warning(doubt, station, plan.today()))
                                .stream())
                .limit(DOUBTS_NAMED)
                .forEach(sentences::add);
        return String.join(" ", sentences);
    }
}
