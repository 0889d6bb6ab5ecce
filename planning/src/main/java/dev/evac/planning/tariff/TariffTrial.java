package dev.evac.planning.tariff;

import static java.util.Objects.requireNonNull;

import dev.evac.model.network.ChargingTariff;
import dev.evac.model.network.Station;
import dev.evac.model.pricing.Policies;
import dev.evac.model.run.DirectRunner;
import dev.evac.model.run.Study;
import dev.evac.model.run.Summary;
import dev.evac.model.settings.TariffResponse;
import dev.evac.planning.compare.Runner;
import dev.evac.planning.today.ElectricityMeter;
import dev.evac.planning.today.Today;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A new tariff against today's, on today's network and the same drivers.
 *
 * @param demand in words
 * @param results the first is at the middle of every range
 * @param guessesIdleTime whether idle fees fall on sessions whose time of charging the log does not give
 * @param listIncludesTax what was assumed of today's listed prices; null if that does not matter
 */
public record TariffTrial(
        TariffSettings settings,
        String policy,
        String demand,
        List<CaseResult> results,
        boolean guessesIdleTime,
        @Nullable Boolean listIncludesTax) {
    /** A year under each tariff, as the mean of the seeds. */
    public record CaseResult(
            TariffSettings.Case assumed, Map<YearFigure, Double> today, Map<YearFigure, Double> changed) {
        public double change(YearFigure figure) {
            return requireNonNull(changed.get(figure)) - requireNonNull(today.get(figure));
        }
    }

    /** {@code study} is of today's network, under today's tariffs. */
    public static TariffTrial run(
            Today today,
            Study study,
            String demand,
            TariffChange change,
            TariffSettings asked,
            List<Long> seeds,
            Runner runner) {
        Study changed = change.changed(study);
        Map<Station, ChargingTariff> tariffs = changed.network().stations().stream()
                .collect(Collectors.toMap(
                        station -> station,
                        station -> requireNonNull(station.terms().tariff())));
        TariffSettings settings = asked.narrowedTo(tariffs.values());
        List<TariffSettings.Case> cases = settings.cases();

        // Today's drivers answer nothing but a surcharge.
        Function<TariffSettings.Case, Study> before = assumed -> new TariffSettings.Case(
                        Policies.setsPrices(study.pricing().policy()) ? assumed.elasticity() : 0, TariffResponse.NONE)
                .applyTo(study);
        List<Study> studies = cases.stream()
                .flatMap(assumed -> Stream.of(before.apply(assumed), assumed.applyTo(changed)))
                .distinct()
                .toList();
        ElectricityMeter.Rates rates = ElectricityMeter.Rates.of(today.period(), settings.costs());
        List<Map<YearFigure, Double>> years =
                runner.map("Trying the tariff", studies, each -> year(each, seeds, rates));

        return new TariffTrial(
                settings,
                study.pricing().policy(),
                demand,
                cases.stream()
                        .map(assumed -> new CaseResult(
                                assumed,
                                years.get(studies.indexOf(before.apply(assumed))),
                                years.get(studies.indexOf(assumed.applyTo(changed)))))
                        .toList(),
                tariffs.entrySet().stream()
                        .filter(entry -> entry.getValue().idleFee() != null)
                        .map(entry -> today.seenAt(entry.getKey()))
                        .anyMatch(seen -> seen.timedSessions() < seen.sessions()),
                tariffs.keySet().stream()
                        .map(station -> station.terms().formerTariff())
                        .filter(former ->
                                former != null && former.id().equals(TariffChange.LISTED) && former.taxPercent() > 0)
                        .map(former -> requireNonNull(former).taxIncluded())
                        .max(Comparator.naturalOrder())
                        .orElse(null));
    }

    /** Those that could be worked out. */
    public Set<YearFigure> figures() {
        return results.get(0).today().keySet();
    }

    /** What a gain in money is a gain of. */
    public YearFigure gain() {
        return figures().contains(YearFigure.TAKINGS_LESS_ELECTRICITY)
                ? YearFigure.TAKINGS_LESS_ELECTRICITY
                : YearFigure.TAKINGS;
    }

    /** The least and the most of something over all the assumptions. */
    public DoubleSummaryStatistics range(ToDoubleFunction<CaseResult> value) {
        return results.stream().mapToDouble(value).summaryStatistics();
    }

    private static Map<YearFigure, Double> year(Study study, List<Long> seeds, ElectricityMeter.Rates rates) {
        Map<YearFigure, Double> mean = new EnumMap<>(YearFigure.class);
        for (long seed : seeds) {
            TrialMeter meter = new TrialMeter(study, rates);
            Summary summary = Summary.of(DirectRunner.runAlone(study.run("trial", "trial", seed), meter, events -> {}));
            meter.finish(summary).forEach((figure, value) -> mean.merge(figure, value / seeds.size(), Double::sum));
        }
        return mean;
    }
}
