package dev.evac.planning.report;

import dev.evac.model.demand.ReplayDemand;
import dev.evac.model.network.Station;
import dev.evac.model.text.Text;
import dev.evac.planning.advice.PowerBounds;
import dev.evac.planning.invest.InvestSettings;
import dev.evac.planning.invest.InvestmentPlan;
import dev.evac.planning.invest.PlanStep;
import dev.evac.planning.replay.Upgrades;
import dev.evac.planning.today.Doubt;
import dev.evac.producers.costs.CostSheet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** What a reader must know before acting on an investment plan. */
record InvestCautions(InvestmentPlan plan) {
    private static final int DOUBTS_NAMED = 4;
    private static final int DAYS_WITH_ALL_SEASONS = 350;

    /** No charger or battery costs less than this many kWh sell for. */
    private static final int FEWEST_KWH = 500;

    /** Inputs that look like slips. */
    List<String> checks() {
        List<String> sentences = new ArrayList<>();
        CostSheet costs = plan.costs();
        double price = plan.prices().getMax();
        if (costs.energy().lowestPrice() >= price) {
            sentences.add("Energy always costs at least what drivers pay for it. Check that both are in "
                    + costs.currency() + " a kWh, not in hundredths.");
        }
        DoubleStream.concat(
                        costs.chargers().stream().mapToDouble(CostSheet.ChargerOffer::cost),
                        Stream.ofNullable(costs.battery()).mapToDouble(CostSheet.BatteryOffer::cost))
                .filter(cost -> cost < FEWEST_KWH * price)
                .min()
                .ifPresent(cost -> sentences.add(
                        "A charger or battery costs only " + Text.plain(cost) + ", at a price of " + Text.plain(price)
                                + " a kWh. Check their units, and that no point stands between thousands."));
        List<Station> unpriced = plan.steps().stream()
                .map(PlanStep::station)
                .distinct()
                .filter(Set.copyOf(plan.unpriced())::contains)
                .toList();
        if (!unpriced.isEmpty()) {
            sentences.add("The list has no price for " + StationSheets.names(unpriced)
                    + ", so the others' median stands in. If charging there is free, building there earns nothing.");
        }
        return sentences;
    }

    String sureness() {
        InvestSettings settings = plan.settings();
        List<String> sentences = new ArrayList<>(List.of(
                "The growth is a what-if, not a forecast, and the added drivers are modelled, in one random draw.",
                Upgrades.NO_NEW_SITES));
        if (plan.today().shareFindingFull() > plan.years().get(0).without().blocking()) {
            sentences.add(
                    "A log lacks those who were turned away, so blocking is understated, most of all in the first years: today an estimated "
                            + Text.percent(plan.today().shareFindingFull()) + " of drivers find a station full.");
        }
        if (settings.tariffs() != null) {
            sentences.add(
                    "The log's drivers are taken to be used to the tariffs. Takings have their energy and session fees, without tax, and count on no idle fee.");
        }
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
        double lost = -plan.steps().stream()
                .mapToDouble(step -> Math.min(0, step.total().drivers()))
                .sum();
        if (lost >= 1) {
            sentences.add(
                    "Some steps save money by serving fewer drivers: " + Text.fixed(lost, 0) + " over the horizon.");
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
