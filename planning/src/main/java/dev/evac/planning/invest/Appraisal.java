package dev.evac.planning.invest;

import dev.evac.model.network.Station;
import dev.evac.planning.advice.PowerBounds;
import dev.evac.planning.grid.DriverCost;
import dev.evac.producers.survey.SurveyedStation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the sites' paths into steps in order of time. Each is replayed on top of those before it, so they add up. */
final class Appraisal {
    private static final double HIGHER_COSTS = 4.0 / 3;

    /** {@code before} and {@code after} have the builds of the site's neighbours too. Years count from 0. */
    private record Move(InvestSite site, int year, Map<InvestSite, Build> before, Map<InvestSite, Build> after) {
        double cost() {
            return site.cost(at(before, site), at(after, site));
        }
    }

    /** The replays and traffic of one future. */
    private record Future(SiteReplays replays, List<Double> traffic) {
        SiteReplays.Trial trial(Move move, Map<InvestSite, Build> builds, int year) {
            return replays.trial(move.site(), site -> at(builds, site), traffic.get(year));
        }

        Stream<SiteReplays.Trial> trials(Move move) {
            return years(move)
                    .boxed()
                    .flatMap(year -> Stream.of(move.before(), move.after(), unshrunk(move))
                            .map(builds -> trial(move, builds, year)));
        }

        List<Accounts> gains(Move move) {
            return years(move)
                    .mapToObj(year -> SiteYear.total(replays.get(trial(move, move.after(), year)))
                            .minus(SiteYear.total(replays.get(trial(move, move.before(), year)))))
                    .toList();
        }

        DriverCost driverCost(Move move, Map<InvestSite, Build> builds, int year) {
            return replays.get(trial(move, builds, year))
                    .get(replays.groupOf(move.site()).indexOf(move.site()))
                    .cost();
        }

        IntStream years(Move move) {
            return IntStream.range(move.year(), traffic.size());
        }
    }

    private final InvestSettings settings;
    private final Future planned;
    private final Map<Stress, Future> futures = new EnumMap<>(Stress.class);
    private final SitePaths plan;

    /** {@code withNeighbours} is null if drivers have no neighbour to try, or try one already. */
    Appraisal(SitePaths plan, SiteReplays replays, @Nullable SiteReplays withNeighbours, InvestSettings settings) {
        this.plan = plan;
        this.settings = settings;
        planned = new Future(replays, settings.traffic(settings.growth()));
        futures.put(Stress.HALF_GROWTH, new Future(replays, settings.traffic(settings.growth() / 2)));
        futures.put(Stress.TWICE_GROWTH, new Future(replays, settings.traffic(settings.growth() * 2)));
        if (withNeighbours != null) {
            futures.put(Stress.NEIGHBOURS, new Future(withNeighbours, planned.traffic()));
        }
    }

    /** Within a year, the sites that are worth most come first. */
    List<PlanStep> steps() {
        List<InvestSite> sites = plan.bySite().keySet().stream()
                .sorted(Comparator.<InvestSite>comparingDouble(
                                site -> -plan.at(site).value())
                        .thenComparing(site -> site.connection.id()))
                .toList();
        List<Move> moves = new ArrayList<>();
        Map<InvestSite, Build> built = Map.of();
        for (int year = 0; year < settings.years(); year++) {
            for (InvestSite site : sites) {
                for (Build build : stages(site, at(built, site), plan.in(year).apply(site))) {
                    moves.add(new Move(site, year, built, with(built, site, build)));
                    built = moves.get(moves.size() - 1).after();
                }
            }
        }
        Stream.concat(Stream.of(planned), futures.values().stream())
                .forEach(future ->
                        future.replays().run("Testing the plan", moves.stream().flatMap(future::trials)));
        List<PlanStep> steps = new ArrayList<>();
        double spent = 0;
        for (Move move : moves) {
            spent += move.cost();
            steps.add(step(move, spent));
        }
        return steps;
    }

    /** The builds after each of a year's steps at a site: one for each station's chargers, the dearest first and with the power. */
    private static List<Build> stages(InvestSite site, Build from, Build to) {
        List<List<Build.Purchase>> byStation = to.chargersSince(from).stream()
                .collect(Collectors.groupingBy(Build.Purchase::station, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .sorted(Comparator.comparingDouble(own -> -site.cost(Build.NONE, Build.NONE.plus(own))))
                .toList();
        List<Build> stages = new ArrayList<>(to.equals(from) ? List.of() : List.of(to));
        for (int later = byStation.size() - 1; later > 0; later--) {
            stages.add(0, stages.get(0).minus(byStation.get(later)));
        }
        return stages;
    }

    private PlanStep step(Move move, double spentSoFar) {
        List<Accounts> gains = planned.gains(move);
        Map<Stress, PlanStep.Stressed> stressed = new EnumMap<>(Stress.class);
        futures.forEach((stress, future) -> stressed.put(stress, stressed(move, future)));
        double dearer = npv(move, gains, HIGHER_COSTS);
        stressed.put(
                Stress.HIGHER_COSTS,
                new PlanStep.Stressed(
                        dearer,
                        settings.aim() == Aim.NPV ? dearer > 0 : HIGHER_COSTS * spentSoFar <= settings.budget()));
        InvestSite site = move.site();
        Works works = Works.of(site, at(move.before(), site), at(move.after(), site));
        Station station = works.chargers().stream()
                .findFirst()
                .map(Works.Chargers::station)
                .orElseGet(() -> Collections.max(site.stations, Comparator.comparingInt(SurveyedStation::sessions))
                        .station());
        int last = settings.years() - 1;
        List<SiteYear> end = planned.replays()
                .get(planned.replays()
                        .trial(site, plan.in(last), planned.traffic().get(last)));
        return new PlanStep(
                station,
                site.connection.id(),
                works,
                move.year() + 1,
                move.cost(),
                gains,
                npv(move, gains, 1),
                end.get(planned.replays().groupOf(site).indexOf(site)).delayMinutes(),
                stressed);
    }

    /** A smaller connection must also keep to its bounds for as long as the plan keeps it. */
    private PlanStep.Stressed stressed(Move move, Future future) {
        List<Accounts> gains = future.gains(move);
        double npv = npv(move, gains, 1);
        boolean serves = settings.aim() == Aim.NPV
                ? npv > 0
                : gains.stream().mapToDouble(Accounts::beyondTarget).sum() < 0;
        return new PlanStep.Stressed(
                npv,
                serves
                        && future.years(move)
                                .filter(year ->
                                        plan.at(move.site()).byYear().get(year).equals(at(move.after(), move.site())))
                                .allMatch(year -> future.driverCost(move, move.after(), year)
                                        .isWithin(PowerBounds.USUAL, future.driverCost(move, unshrunk(move), year))));
    }

    private double npv(Move move, List<Accounts> gains, double costFactor) {
        double npv = -settings.presentValue(costFactor * move.cost(), move.year());
        for (int later = 0; later < gains.size(); later++) {
            npv += settings.presentValue(
                    gains.get(later).takings() - costFactor * gains.get(later).runningCosts(), move.year() + later + 1);
        }
        return npv;
    }

    private static Map<InvestSite, Build> unshrunk(Move move) {
        return with(move.after(), move.site(), at(move.after(), move.site()).unshrunk());
    }

    private static Map<InvestSite, Build> with(Map<InvestSite, Build> builds, InvestSite site, Build build) {
        Map<InvestSite, Build> changed = new HashMap<>(builds);
        changed.put(site, build);
        return changed;
    }

    private static Build at(Map<InvestSite, Build> builds, InvestSite site) {
        return builds.getOrDefault(site, Build.NONE);
    }
}
