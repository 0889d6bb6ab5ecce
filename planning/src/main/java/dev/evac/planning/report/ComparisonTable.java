package dev.evac.planning.report;

import dev.evac.model.pricing.Policies;
import dev.evac.model.run.Estimate;
import dev.evac.model.run.Study;
import dev.evac.model.run.Summary;
import dev.evac.model.settings.PriceUnit;
import dev.evac.model.text.Text;
import dev.evac.model.time.Times;
import dev.evac.planning.advice.Gains;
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
    private final boolean allTakings;
    private final List<Comparison.Entry> tested;
    private final List<Column> columns = new ArrayList<>();

    public ComparisonTable(Comparison comparison) {
        this(comparison, false);
    }

    /** {@code allTakings} shows those of a surcharge that costs no driver too, for a user who asked for just that. */
    public ComparisonTable(Comparison comparison, boolean allTakings) {
        this.allTakings = allTakings;
        this.comparison = comparison;
        tested = comparison.entries().stream().filter(this::wasTested).toList();
        Study study = comparison.study();
        boolean index = study.tariff().unit() == PriceUnit.INDEX;
        int decimals = index || study.tariff().unit() == PriceUnit.KWH ? 3 : 2;
        figure("Served", Summary::servedShare, Text::percent);
        column("Over steer", entry -> comparison.gainOverSteer(entry).filter(gain -> canRoute(entry)), Text::points);
        figure("Blocking", Summary::blocking, Text::percent);
        column("Routed", entry -> entry.estimate(Summary::routedShare).filter(share -> canRoute(entry)), Text::percent);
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
        String currency = study.tariff().currency();
        column(
                currency == null ? "Takings" : "Takings, " + currency,
                entry -> entry.estimate(Summary::netRevenue).filter(takings -> allTakings || !surchargesForFree(entry)),
                estimate -> Text.fixed(estimate, 0));
    }

    public void figure(String heading, Function<Summary, OptionalDouble> figure, Function<Estimate, String> format) {
        column(heading, entry -> entry.estimate(figure), format);
    }

    /** Adds a column, unless no entry has its figure. */
    public void column(
            String heading, Function<Comparison.Entry, Optional<Estimate>> figure, Function<Estimate, String> format) {
        if (tested.stream().map(figure).anyMatch(Optional::isPresent)) {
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

    /** What a reader must know of the table, wherever it is shown. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        int seeds = comparison.seeds().size();
        if (seeds > 1) {
            notes.add("Means of " + seeds + " seeds, with 95% intervals.");
        }
        if (comparison.entries().stream().anyMatch(entry -> !isFlat(entry) && !canRoute(entry))) {
            notes.add(untestedNote());
        }
        if (comparison.study().tariff().unit() != PriceUnit.INDEX) {
            notes.add(takingsNote());
        }
        return notes;
    }

    /** The entries that it has rows for. */
    List<Comparison.Entry> tested() {
        return tested;
    }

    boolean canRoute() {
        return tested.stream().anyMatch(this::canRoute);
    }

    public Sheet sheet() {
        List<List<String>> rows = new ArrayList<>();
        for (Comparison.Entry entry : tested) {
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

    /** Asked of each entry, since an edited list may have positions that today's lacks. */
    private boolean canRoute(Comparison.Entry entry) {
        return new Gains(
                        new Comparison(List.of(entry), comparison.seeds()),
                        entry.variant().setting())
                .canRoute();
    }

    /** With nowhere to send a driver, a policy serves just those whom flat does, unless its price puts some off. */
    private boolean wasTested(Comparison.Entry entry) {
        return isFlat(entry)
                || canRoute(entry)
                || (setsPrices(entry) && !surchargesForFree(entry))
                || comparison.entries().stream().noneMatch(ComparisonTable::isFlat);
    }

    private String untestedNote() {
        List<String> left = comparison.entries().stream()
                .filter(entry -> !wasTested(entry))
                .map(entry -> entry.variant().policy())
                .distinct()
                .toList();
        return (canRoute() ? "On one of the lists, no" : "No")
                + " station has a known neighbour to send drivers to, so what steering and pricing gain by routing was not tested."
                + (left.isEmpty() ? "" : " Left out: " + String.join(", ", left) + ".");
    }

    private String takingsNote() {
        Study study = comparison.study();
        double hours = (double) (study.demand().end() - study.demand().start()) / Times.HOUR;
        String meaning = "Takings are bills less any tax and any penalty for blocked tries, over the run's "
                + (hours < 72 ? Text.plain(Math.round(10 * hours) / 10.0) + "-hour" : Math.round(hours / 24) + "-day")
                + " period. They come before any cost, so they are not profit.";
        if (!allTakings && tested.stream().anyMatch(ComparisonTable::surchargesForFree)) {
            return meaning
                    + " They are withheld for policies that surcharge at elasticity 0: nobody then gives up over a price, so any surcharge would look like a gain. Pass --elasticity to see them.";
        }
        return tested.stream().anyMatch(ComparisonTable::setsPrices)
                ? meaning + " What a surcharge adds to them rests on an assumed elasticity of "
                        + Text.plain(study.behaviour().elasticity()) + ", and counts no driver who stays away for good."
                : meaning;
    }

    private static boolean isFlat(Comparison.Entry entry) {
        return entry.variant().policy().equals(Policies.FLAT);
    }

    private static boolean setsPrices(Comparison.Entry entry) {
        return Policies.setsPrices(entry.variant().policy());
    }

    private static boolean surchargesForFree(Comparison.Entry entry) {
        return setsPrices(entry) && entry.variant().study().behaviour().elasticity() == 0;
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
