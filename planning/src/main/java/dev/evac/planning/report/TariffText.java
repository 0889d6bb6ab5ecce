package dev.evac.planning.report;

import static java.util.Objects.requireNonNull;

import dev.evac.model.settings.Range;
import dev.evac.model.text.Text;
import dev.evac.planning.tariff.TariffSettings;
import dev.evac.planning.tariff.TariffTrial;
import dev.evac.planning.tariff.YearFigure;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;

/** A new tariff against today's, in sentences and tables. Every figure that rests on drivers' answers is a range. */
public record TariffText(TariffTrial trial) {
    public String heading() {
        return "The new tariff against today's, in a year at " + trial.demand() + ", under " + trial.policy();
    }

    String lead() {
        DoubleSummaryStatistics gain = trial.range(result -> result.change(trial.gain()));
        return "At " + trial.demand() + ", the new tariff changes the takings"
                + (trial.gain() == YearFigure.TAKINGS_LESS_ELECTRICITY ? " less electricity" : "")
                + " by " + range(trial.gain(), gain, true) + " a year, and the drivers served by "
                + range(YearFigure.SERVED, trial.range(result -> result.change(YearFigure.SERVED)), true) + "."
                + (gain.getMin() < 0 && gain.getMax() > 0 ? " Whether it pays depends on how drivers answer it." : "")
                + taxOfList().map(" "::concat).orElse("");
    }

    public Sheet figures() {
        return new Sheet(
                1,
                List.of("", "Today", "New tariff", "Change"),
                trial.figures().stream()
                        .map(figure -> List.of(
                                label(figure),
                                range(
                                        figure,
                                        trial.range(result ->
                                                requireNonNull(result.today().get(figure))),
                                        false),
                                range(
                                        figure,
                                        trial.range(result ->
                                                requireNonNull(result.changed().get(figure))),
                                        false),
                                range(figure, trial.range(result -> result.change(figure)), true)))
                        .toList());
    }

    /** What each set of assumptions gives. */
    public Sheet cases() {
        return new Sheet(
                0,
                List.of(
                        "Elasticity",
                        "Would come later",
                        "Leave sooner",
                        label(YearFigure.SERVED),
                        label(trial.gain())),
                trial.results().stream()
                        .sorted(Comparator.comparingDouble(result -> result.change(trial.gain())))
                        .map(result -> List.of(
                                Text.plain(result.assumed().elasticity()),
                                share(result.assumed().response().shiftShare()),
                                share(result.assumed().response().leaveShare()),
                                amount(YearFigure.SERVED, result.change(YearFigure.SERVED), true),
                                amount(trial.gain(), result.change(trial.gain()), true)))
                        .toList());
    }

    /** What the ranges rest on, and what they leave out. */
    public String note() {
        TariffSettings settings = trial.settings();
        StringJoiner assumed = new StringJoiner("; ", "Drivers' answers are assumed, and no log can check them: ", ".");
        assumed.add(shares(settings.elasticity()) + " give up at twice the bill (--elasticity)");
        if (settings.shiftShare().most() > 0) {
            assumed.add(shares(settings.shiftShare()) + " would come up to " + Text.plain(settings.shiftHours())
                    + " hours later for a lower price (--shift-share)");
        }
        if (settings.leaveShare().most() > 0) {
            assumed.add(shares(settings.leaveShare()) + " leave rather than pay an idle fee (--leave-share)");
        }
        List<String> sentences = new ArrayList<>(
                List.of(
                        assumed.toString(),
                        "A lower price brings no new drivers. The recent weeks stand for the whole year. Money is without tax."));
        if (trial.guessesIdleTime()) {
            sentences.add(
                    "The log does not say when each car stopped charging, so idle fees may be far too high at AC stations, and too low at DC ones.");
        }
        if (trial.gain() != YearFigure.TAKINGS_LESS_ELECTRICITY) {
            sentences.add(
                    "Load and electricity are known only where cars share power, so drop --sharing slots to see them.");
        } else if (settings.costs().guesses().stream()
                .anyMatch(key -> key.startsWith("energy") || key.startsWith("demand_charge"))) {
            sentences.add("The price of electricity is a guess. Give yours with --costs.");
        }
        return String.join(" ", sentences);
    }

    /** It can turn a gain into a loss, so it goes with the first figure. */
    private Optional<String> taxOfList() {
        return Optional.ofNullable(trial.listIncludesTax())
                .map(included -> "Today's listed prices are taken to be " + (included ? "with" : "without")
                        + " tax, as the new ones are. If they are not, give them with --today-tariffs.");
    }

    private static String label(YearFigure figure) {
        return switch (figure) {
            case SERVED -> "Drivers served";
            case DECLINED -> "Gave up over the price";
            case BLOCKED -> "Blocked tries";
            case KWH -> "Energy, kWh";
            case TAKINGS -> "Takings";
            case IDLE_FEES -> "Of those, idle fees";
            case PEAK_KW -> "Peak load, kW";
            case ELECTRICITY -> "Electricity bill";
            case TAKINGS_LESS_ELECTRICITY -> "Takings less electricity";
        };
    }

    private String range(YearFigure figure, DoubleSummaryStatistics values, boolean signed) {
        String least = amount(figure, values.getMin(), signed);
        String most = amount(figure, values.getMax(), signed);
        return least.equals(most) ? least : least + " to " + most;
    }

    private String amount(YearFigure figure, double value, boolean signed) {
        return (signed && Math.round(value) > 0 ? "+" : "")
                + switch (figure) {
                    case TAKINGS, IDLE_FEES, ELECTRICITY, TAKINGS_LESS_ELECTRICITY ->
                        new MoneyText(trial.settings().costs().currency()).of(value);
                    case SERVED, DECLINED, BLOCKED, KWH, PEAK_KW -> Text.count(Math.round(value));
                };
    }

    private static String shares(Range range) {
        return range.least() == range.most()
                ? share(range.most())
                : Text.plain(100 * range.least()) + " to " + share(range.most());
    }

    private static String share(double share) {
        return Text.plain(100 * share) + "%";
    }
}
