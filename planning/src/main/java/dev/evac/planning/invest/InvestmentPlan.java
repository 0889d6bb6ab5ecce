package dev.evac.planning.invest;

import static java.util.Objects.requireNonNull;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.network.ChargingTariff;
import dev.evac.model.network.Station;
import dev.evac.model.network.TimeOfUse;
import dev.evac.model.run.Study;
import dev.evac.planning.advice.LogFacts;
import dev.evac.planning.compare.DriverChanges;
import dev.evac.planning.compare.Runner;
import dev.evac.planning.replay.LogSettings;
import dev.evac.planning.tariff.LogTariffs;
import dev.evac.planning.today.Today;
import dev.evac.producers.costs.CostSheet;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyedStation;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What to build, where and when, and whether it pays.
 *
 * @param study today's network, for what it assumes of drivers
 * @param years the whole network in each
 * @param listAfter the log's stations once every step is built
 */
public record InvestmentPlan(
        Today today,
        InvestSettings settings,
        CostSheet costs,
        Study study,
        List<PlanStep> steps,
        List<Year> years,
        Survey listAfter) {
    /** {@code traffic} is a multiple of today's. */
    public record Year(double traffic, Accounts without, Accounts with) {}

    public static InvestmentPlan run(Today today, CostSheet costs, InvestSettings settings, Runner runner) {
        check(today);
        LogTariffs tariffs = settings.tariffs();
        Study listed = LogSettings.USUAL.study(today.survey(), 1);
        Study study = settings.drivers()
                .orPatience(today.patienceMinutes())
                .applyTo(tariffs == null ? listed : tariffs.inCurrency(listed))
                .withPolicy(settings.policy());
        List<InvestSite> sites = InvestSite.of(today.survey(), costs);
        YearMeter.Rates rates = YearMeter.Rates.of(today, costs, tariffs);
        SiteReplays replays = new SiteReplays(today, sites, rates, study, settings.seed(), runner);
        SitePaths plan = PlanSearch.run(sites, replays, settings);

        List<Double> traffic = settings.traffic(settings.growth());
        List<Year> years = new ArrayList<>();
        for (int year = 0; year < traffic.size(); year++) {

            List<SiteReplays.Trial> without =
                    replays.trials(site -> Build.NONE, traffic.get(year)).toList();
            List<SiteReplays.Trial> with =
                    replays.trials(plan.in(year), traffic.get(year)).toList();
            replays.run("Testing the plan", Stream.concat(without.stream(), with.stream()));
            years.add(new Year(traffic.get(year), replays.total(without.stream()), replays.total(with.stream())));
        }
        SiteReplays withNeighbours = new SiteReplays(
                today,
                sites,
                rates,
                new DriverChanges(null, null, true, null, null).applyTo(study),
                settings.seed(),
                runner);
        boolean canMove =
                !study.behaviour().retries().triesNeighbour() && sites.stream().anyMatch(withNeighbours::hasNeighbour);
        return new InvestmentPlan(
                today,
                settings,
                costs,
                study,
                new Appraisal(plan, replays, canMove ? withNeighbours : null, settings).steps(),
                years,
                PlannedList.of(
                        today.whole(),
                        sites,
                        sites.stream().map(plan.in(settings.years() - 1)).toList()));
    }

    public double spent() {
        return steps.stream().mapToDouble(PlanStep::cost).sum();
    }

    public double npv() {
        return steps.stream().mapToDouble(PlanStep::npv).sum();
    }

    /** Of the same steps in the same years. */
    public double npvUnder(Stress stress) {
        return steps.stream()
                .mapToDouble(step -> requireNonNull(step.stressed().get(stress)).npv())
                .sum();
    }

    /** Those that were tried. */
    public List<Stress> stresses() {
        return steps.isEmpty() ? List.of() : List.copyOf(steps.get(0).stressed().keySet());
    }

    /** Over the whole horizon. */
    public Accounts gain() {
        return steps.stream().map(PlanStep::total).reduce(Accounts.ZERO, Accounts::plus);
    }

    /** In a year, counted from 1. */
    public Accounts gainIn(int year) {
        return years.get(year - 1).with().minus(years.get(year - 1).without());
    }

    public double spentIn(int year) {
        return steps.stream()
                .filter(step -> step.year() == year)
                .mapToDouble(PlanStep::cost)
                .sum();
    }

    /**
     * The figures that nobody gave: keys of the cost file, flags, "kwh" for sessions' energy, and "grid_kw" for the size
     * of a connection.
     */
    public Set<String> guesses() {
        Set<String> guesses = new LinkedHashSet<>(costs.guesses());
        guesses.addAll(settings.guesses());
        boolean priced = today.survey().tariff() != null || settings.tariffs() != null;
        if (priced ? unpriced().isEmpty() : !costs.guesses().contains("price")) {
            guesses.remove("price");
        }
        if (inService()
                .anyMatch(surveyed -> surveyed.sessions() > 0 && surveyed.use().meanKwh() == null)) {
            guesses.add("kwh");
        }
        if (steps.stream().anyMatch(step -> step.works().assumedGrid())) {
            guesses.add("grid_kw");
        }
        return guesses;
    }

    /** The stations that the list gives no price, or a price of nothing, and that are given the others' median. */
    public List<Station> unpriced() {
        return inService()
                .filter(surveyed -> today.survey().tariff() != null
                        && settings.guesses().contains("price")
                        && surveyed.terms().price() == null
                        && tariffAt(surveyed) == null)
                .map(SurveyedStation::station)
                .toList();
    }

    /** What drivers pay for a kWh at the stations, without tax. */
    public DoubleSummaryStatistics prices() {
        return inService()
                .flatMapToDouble(surveyed -> {
                    ChargingTariff tariff = tariffAt(surveyed);
                    if (tariff == null) {
                        return DoubleStream.of(
                                today.survey().tariff() == null
                                        ? costs.price()
                                        : surveyed.station().terms().normalPrice());
                    }
                    return DoubleStream.concat(
                                    DoubleStream.of(tariff.price()),
                                    tariff.bands().stream().mapToDouble(TimeOfUse.Band::price))
                            .map(tariff::netOf);
                })
                .summaryStatistics();
    }

    /** Whether what a step costs to build rests on a guess. */
    public boolean costIsGuessed(PlanStep step) {
        Works works = step.works();
        Set<String> guesses = costs.guesses();
        return (!works.chargers().isEmpty() && guesses.contains("charger"))
                || (works.batteryKwh() > 0 && guesses.contains("battery"))
                || (works.changesGrid()
                        && (guesses.contains("connection.cost_per_kw")
                                || guesses.contains("connection.cost_per_change")));
    }

    private @Nullable ChargingTariff tariffAt(SurveyedStation surveyed) {
        return settings.tariffs() == null ? null : settings.tariffs().at(surveyed.station());
    }

    private Stream<SurveyedStation> inService() {
        return today.survey().stations().stream().filter(SurveyedStation::isEverInService);
    }

    private static void check(Today today) {
        if (!LogFacts.isEnough(today.whole())) {
            throw new BadInputException(
                    "This log is too short to support a plan. Export at least a week, with a hundred sessions or more.");
        }
        if (today.stations().isEmpty()) {
            throw new BadInputException(
                    "No station is in service at the end of the log. Check in_service and its dates in the station list.");
        }
        if (today.stations().get(0).supply() == null) {
            throw new BadInputException("The cost of power is known only where cars share it. Drop --sharing slots.");
        }
    }
}
