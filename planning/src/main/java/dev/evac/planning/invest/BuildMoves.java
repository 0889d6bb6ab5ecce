package dev.evac.planning.invest;

import dev.evac.model.network.GridConnection;
import dev.evac.model.network.SpeedClass;
import dev.evac.producers.costs.CostSheet;
import dev.evac.producers.survey.Charger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The builds that are one move from a given one. A move is left out if it could not serve the aim even by winning all
 * that the build misses.
 *
 * @param years how the site fares with the build
 */
record BuildMoves(InvestSite site, Build build, List<SiteYear> years, InvestSettings settings) {
    private static final int MOST_CHARGERS = 500;
    private static final int MOST_BATTERIES = 10;

    Stream<Build> all() {
        return Stream.of(chargers(), morePower(), lessPower(), fewer())
                .flatMap(moves -> moves)
                .filter(moved -> moved.gridSteps() >= 0
                        || site.limitKw(moved) >= site.connection.otherLoadKw() + GridConnection.LEAST_KW)
                .filter(moved -> site.limitKw(moved) <= GridConnection.MOST_KW && moved.batteries() <= MOST_BATTERIES);
    }

    private Stream<Build> chargers() {
        List<Build> moves = new ArrayList<>();
        for (int station = 0; station < site.stations.size(); station++) {
            int places = site.chargers(station, build).stream()
                    .mapToInt(Charger::places)
                    .sum();
            for (int index = 0; index < site.costs.chargers().size(); index++) {
                CostSheet.ChargerOffer offer = site.costs.chargers().get(index);
                int own = station;
                if (offer.speedClass() != site.stations.get(station).station().speedClass()
                        || places > MOST_CHARGERS
                        || !couldPay(offer.cost(), year -> year.missedTakings().get(own))) {
                    continue;
                }
                Build.Purchase added = new Build.Purchase(station, index, Build.Purchase.ADDED);
                moves.add(build.plus(List.of(added)));
                // A large site would otherwise take as many rounds as it needs chargers.
                int several = places / offer.places() / 2;
                if (several > 2) {
                    moves.add(build.plus(Collections.nCopies(several, added)));
                }
                int faster = index;
                slowest(station, offer)
                        .ifPresent(old -> moves.add(build.plus(List.of(new Build.Purchase(own, faster, old)))));
            }
        }
        return moves.stream()
                .flatMap(moved -> Stream.of(
                        moved,
                        moved.plusGrid(steps(Math.min(
                                site.ampleKw(moved) - site.ampleKw(build),
                                site.ampleKw(moved) - site.limitKw(build))))));
    }

    /** The one of today's chargers that an offer would replace. Only DC cars charge faster on a faster one. */
    private Optional<Integer> slowest(int station, CostSheet.ChargerOffer offer) {
        List<Charger> today = site.stations.get(station).chargers();
        return IntStream.range(0, offer.speedClass() == SpeedClass.DC ? today.size() : 0)
                .filter(old -> !site.isReplaced(station, old, build)
                        && site.kwOf(station, old) < offer.kw()
                        && today.get(old).places() <= offer.places())
                .boxed()
                .min(Comparator.comparingDouble(old -> site.kwOf(station, old)));
    }

    private Stream<Build> morePower() {
        if (years.stream().noneMatch(SiteYear::slowed)) {
            return Stream.empty();
        }
        List<Build> moves = new ArrayList<>();
        int lacking = steps(site.ampleKw(build) - site.limitKw(build));
        for (int steps : List.of(1, Math.max(1, lacking / 2), Math.max(1, lacking))) {
            if (lacking > 0) {
                moves.add(build.plusGrid(steps));
            }
            if (Double.isFinite(site.connection.feederKw())) {
                moves.add(build.plusFeeder(steps));
                moves.add(build.plusFeeder(steps).plusGrid(Math.min(steps, lacking)));
            }
        }
        if (site.costs.battery() != null) {
            moves.add(build.plusBatteries(1));
        }
        return moves.stream()
                .filter(moved -> couldPay(
                        site.cost(Build.NONE, moved) - site.cost(Build.NONE, build),
                        year -> year.missedTakings().stream()
                                .mapToDouble(Double::doubleValue)
                                .sum()));
    }

    /** A smaller connection, alone or behind another battery. */
    private Stream<Build> lessPower() {
        CostSheet.BatteryOffer battery = site.costs.battery();
        double kw = site.limitKw(build);
        double charge = site.connection.limitKw() == null && build.gridSteps() <= 0
                ? 0
                : kw * site.costs.connection().yearlyPerKw();
        // With neither its size nor its demand charge given, the whole case for it would be made of guesses.
        boolean mayShrink = settings.aim() == Aim.NPV
                && (site.connection.limitKw() != null
                        || !site.costs.guesses().contains("demand_charge.monthly_per_kw"));
        Stream<Build> alone = IntStream.of(1, steps(kw / 4), steps(kw / 2)).mapToObj(steps -> build.plusGrid(-steps));
        Stream<Build> buffered = battery == null
                ? Stream.empty()
                : IntStream.of(1, steps(battery.kw()), steps(kw / 2))
                        .mapToObj(steps -> build.plusBatteries(1).plusGrid(-steps));
        return Stream.concat(alone, buffered)
                .filter(moved -> mayShrink || moved.gridSteps() >= 0)
                .filter(moved -> couldPay(
                        site.cost(Build.NONE, moved) - site.cost(Build.NONE, build),
                        year -> charge + year.accounts().demandCharge()));
    }

    /** These are often what a site should have in the years before. */
    private Stream<Build> fewer() {
        return Stream.of(
                        build.chargers().stream().distinct().map(purchase -> build.minus(List.of(purchase))),
                        Stream.of(build.plusBatteries(-1), build.plusFeeder(-1), build.plusGrid(-build.gridSteps()))
                                .filter(moved -> moved.batteries() >= 0 && moved.feederSteps() >= 0))
                .flatMap(moves -> moves);
    }

    /** Whether spending this in some year could be won back from then on, if {@code most} were gained each year. */
    private boolean couldPay(double cost, ToDoubleFunction<SiteYear> most) {
        if (settings.aim() == Aim.DRIVERS) {
            return cost < 0 || years.stream().anyMatch(year -> year.accounts().beyondTarget() > 0);
        }
        double gained = 0;
        for (int year = years.size() - 1; year >= 0; year--) {
            gained += settings.presentValue(most.applyAsDouble(years.get(year)), year + 1);
            if (gained > settings.presentValue(cost, year)) {
                return true;
            }
        }
        return false;
    }

    /** The fewest steps that cover this. */
    private int steps(double kw) {
        return (int) Math.max(0, Math.ceil(kw / site.costs.connection().stepKw() - 1e-9));
    }
}
