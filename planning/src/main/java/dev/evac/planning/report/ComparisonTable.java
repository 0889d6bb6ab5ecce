package dev.evac.planning.report;

import dev.evac.model.run.Estimate;
import dev.evac.model.run.Study;
import dev.evac.model.run.Summary;
import dev.evac.model.settings.PriceUnit;
import dev.evac.model.text.Text;
import dev.evac.planning.compare.Comparison;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;

/** A comparison as a table for people. With several seeds, a figure is their mean and its 95% interval. */
public final class ComparisonTable {
    private record Column(
            String heading, Function<Comparison.Entry, Optional<Estimate>> figure, Function<Estimate, String> format) {}

    private final Comparison comparison;
    private final List<Column> columns = new ArrayList<>();

    public ComparisonTable(Comparison comparison) {
        this.comparison = comparison;
        Study study = comparison.study();
        boolean index = study.tariff().unit() == PriceUnit.INDEX;
        int decimals = index || study.tariff().unit() == PriceUnit.KWH ? 3 : 2;
        figure("Served", Summary::servedShare, Text::percent);
        column("Over steer", comparison::gainOverSteer, Text::points);
        figure("Blocking", Summary::blocking, Text::percent);
        figure("Routed", Summary::routedShare, Text::percent);
        if (study.behaviour().patienceMinutes() > 0) {
            addWaits();
        }
        if (study.behaviour().elasticity() > 0) {
            figure(
                    "Declined",
                    summary -> OptionalDouble.of((double) summary.declined()),
                    estimate -> Text.fixed(estimate, 0));
        }
        if (comparison.entries().stream()
                .anyMatch(entry -> entry.variant().study().network().stations().stream()
                        .anyMatch(station -> station.supply() != null
                                && station.supply().connection().isLimited()))) {
            addPower();
        }
        figure(index ? "Price index" : "Mean price", Summary::meanPrice, estimate -> Text.fixed(estimate, decimals));
        figure("Net revenue", Summary::netRevenue, estimate -> Text.fixed(estimate, 0));
    }

    public void figure(String heading, Function<Summary, OptionalDouble> figure, Function<Estimate, String> format) {
        column(heading, entry -> entry.estimate(figure), format);
    }

    /** Adds a column, unless no entry has its figure. */
    public void column(
            String heading, Function<Comparison.Entry, Optional<Estimate>> figure, Function<Estimate, String> format) {
        if (comparison.entries().stream().map(figure).anyMatch(Optional::isPresent)) {
            columns.add(new Column(heading, figure, format));
        }
    }

    /** Adds the columns for which a terminal has no room. */
    public ComparisonTable withDetours() {
        figure("Detour, miles", Summary::meanDetourMiles, estimate -> Text.fixed(estimate, 1));
        if (comparison.study().behaviour().patienceMinutes() == 0) {
            addWaits();
        }
        return this;
    }

    public Optional<String> seedsNote() {
        int seeds = comparison.seeds().size();
        return seeds > 1 ? Optional.of("Means of " + seeds + " seeds, with 95% intervals.") : Optional.empty();
    }

    /** What the revenue column assumes, if there is one. */
    public Optional<String> revenueNote() {
        Study study = comparison.study();
        double elasticity = study.behaviour().elasticity();
        return study.tariff().unit() == PriceUnit.INDEX
                ? Optional.empty()
                : Optional.of("Net revenue assumes an elasticity of " + Text.plain(elasticity)
                        + (elasticity == 0 ? ": nobody gives up over a price, which flatters any surcharge." : "."));
    }

    public Sheet sheet() {
        List<List<String>> rows = new ArrayList<>();
        for (Comparison.Entry entry : comparison.entries()) {
            Stream<String> cells = columns.stream()
                    .map(column ->
                            column.figure().apply(entry).map(column.format()).orElse(Text.ABSENT));
            rows.add(Stream.concat(Stream.of(entry.variant().label()), cells).toList());
        }
        return new Sheet(
                1,
                Stream.concat(Stream.of("Policy"), columns.stream().map(Column::heading))
                        .toList(),
                rows);
    }

    /** The peak is the first seed's. */
    private void addPower() {
        figure("Delay, min", Summary::meanDelayMinutes, estimate -> Text.fixed(estimate, 2));
        figure(
                "Undelivered kWh",
                summary -> OptionalDouble.of(summary.undeliveredKwh()),
                estimate -> Text.fixed(estimate, 0));
        column(
                "Peak kW",
                entry -> Estimate.of(
                        List.of(entry.first()), summary -> entry.tally().peakKw()),
                estimate -> Text.fixed(estimate, 0));
    }

    private void addWaits() {
        figure("Wait, min", Summary::meanWaitMinutes, estimate -> Text.fixed(estimate, 1));
    }
}
