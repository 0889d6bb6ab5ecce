package dev.evac.cli.report;

import static java.util.Objects.requireNonNull;

import dev.evac.cli.compare.Comparison;
import dev.evac.cli.output.Text;
import dev.evac.model.pricing.Policies;
import dev.evac.model.run.Estimate;
import dev.evac.model.run.Summary;
import dev.evac.model.upgrade.Gain;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a comparison means for an operator, in words that follow from its figures by fixed rules.
 *
 * @param demand such as "twice the recorded sessions"
 * @param upgrades the largest gain first; may be empty
 * @param facts null for made-up drivers
 */
public record Finding(
        Basis basis,
        String demand,
        List<Gain> upgrades,
        @Nullable LogFacts facts) {
    /** The least gain in the share served for which we advise an availability map, and anything that burdens drivers. */
    private static final double WORTH_STEERING = 0.005;

    private static final double WORTH_A_BURDEN = 0.01;
    private static final int STATIONS_NAMED = 3;

    /** The parts, by their labels. */
    public Map<String, String> parts() {
        Map<String, String> parts = new LinkedHashMap<>();
        if (facts != null && !facts.isEnough()) {
            parts.put("Finding", "This log is too short to support any advice.");
            parts.put("What to do", "Export at least a week, with a hundred sessions or more.");
            parts.put(
                    "How sure",
                    "The figures here rest on too few sessions to be trusted, and drivers' responses are modelled.");
            return parts;
        }
        if (facts != null) {
            parts.put("Today", facts.today(target()));
        }
        parts.put("Finding", where() + whatHelps());
        parts.put("What to do", advice());
        parts.put("How sure", String.join(" ", sureness()));
        return parts;
    }

    private String where() {
        Comparison.Entry base = basis.baseline();
        Optional<Estimate> served = base.estimate(Summary::servedShare);
        if (served.isEmpty()) {
            return "No driver came.";
        }
        List<String> worst = Stations.byBlocked(base)
                .filter(station -> base.tally().station(station.id()).blocked() > 0)
                .limit(STATIONS_NAMED)
                .map(Stations::label)
                .toList();
        return "At " + demand + ", "
                + (base.variant().policy().equals(Policies.FLAT)
                        ? "flat prices serve "
                        : base.variant().policy() + " serves ")
                + Text.percent(served.get().mean()) + " of drivers"
                + (worst.isEmpty() ? "." : ", with the most turned away at " + String.join("; ", worst) + ".");
    }

    private String whatHelps() {
        if (!basis.canRoute()) {
            return " Steering and pricing could not be tested, since no station has a known neighbour within reach.";
        }
        List<String> clauses = new ArrayList<>();
        basis.steeringGain(basis.setting())
                .ifPresent(gain -> clauses.add("showing drivers which stations have room (steer) " + change(gain)));
        basis.bestPriced(basis.setting()).ifPresent(best -> {
            String prices = ", with prices " + Text.percent(Math.max(0, priceRise(best))) + " higher";
            basis.pricingGain(basis.setting())
                    .map(gain -> "beyond that, " + best.variant().policy() + " pricing " + change(gain))
                    .or(() -> basis.overFlat(best).map(gain -> best.variant().policy() + " pricing " + change(gain)))
                    .ifPresent(clause -> clauses.add(clause + prices));
        });
        String sentence = String.join("; ", clauses);
        return sentence.isEmpty() ? "" : " " + capital(sentence) + ".";
    }

    private String advice() {
        boolean fineToday = facts != null && facts.shareFindingFull() <= target();
        if (meetsTarget(basis.baseline())) {
            return facts != null && !fineToday && !facts.grows()
                    ? "A replay at the recorded demand cannot say, since it lacks the drivers who were turned away. Try --demand 2."
                    : "Nothing more is needed at " + demand + ": over the whole network, blocking is within "
                            + Text.percent(target()) + ".";
        }
        List<String> steps = new ArrayList<>();
        if (facts != null && facts.grows()) {
            steps.add((fineToday ? "Nothing is urgent." : "Drivers are turned away already.") + " If traffic grows to "
                    + demand + ":");
        }
        if (basis.entries().stream().noneMatch(this::meetsTarget)) {
            steps.add(upgrades.stream()
                    .findFirst()
                    .map(best ->
                            "Add capacity. " + capital(best.upgrade().description()) + " gains the most drivers at "
                                    + Stations.label(best.upgrade().station()) + ": about "
                                    + Text.fixed(best.drivers().mean(), 0) + " in a period as long as the log.")
                    .orElse("Blocking stays above " + Text.percent(target())
                            + " in these runs; the command evac plan shows where capacity would help."));
        }
        basis.comparison()
                .find(Policies.FLAT, Basis.SHORTER_STAYS)
                .ifPresent(limited -> basis.overFlat(limited)
                        .filter(gain -> low(gain) >= WORTH_A_BURDEN)
                        .ifPresent(gain -> steps.add("Consider a limit on stays: "
                                + Text.plain(requireNonNull(
                                        limited.variant().study().behaviour().longestStayHours())) + " hours "
                                + change(gain) + ".")));
        basis.steeringGain(basis.setting())
                .filter(gain -> low(gain) >= WORTH_STEERING)
                .ifPresent(gain -> steps.add("Show drivers live availability."));
        steps.add(onPricing());
        return String.join(" ", steps);
    }

    private String onPricing() {
        if (!basis.canRoute()) {
            return "To judge steering and pricing, give nearby stations their positions.";
        }
        Optional<Estimate> gain = basis.pricingGain(basis.setting());
        if (gain.isEmpty()) {
            return "To judge pricing, compare it with steer.";
        }
        if (low(gain.get()) >= WORTH_A_BURDEN) {
            return "Give "
                    + basis.bestPriced(basis.setting()).orElseThrow().variant().policy()
                    + " pricing a trial: it serves clearly more than steering alone.";
        }
        return gain.get().mean() >= WORTH_A_BURDEN
                ? "Hold off on surcharges: their gain over steering may be chance."
                : "Do not surcharge: it adds less than one point to steering.";
    }

    private List<String> sureness() {
        List<String> sentences = new ArrayList<>();
        sentences.add(
                (facts != null && facts.grows() ? "The growth is a what-if, not a forecast, and drivers'" : "Drivers'")
                        + " responses are modelled, not observed.");
        if (basis.canRoute()
                && basis.entries().stream()
                        .anyMatch(entry -> !entry.variant().policy().equals(Policies.FLAT))) {
            sentences.add(
                    "The gains assume that " + informed(basis.baseline()) + " of drivers look before they set off.");
            List<Comparison.Entry> steering = basis.comparison().entries().stream()
                    .filter(entry -> entry.variant().policy().equals(Policies.STEER))
                    .toList();
            if (steering.stream().map(Finding::informed).distinct().count() > 1) {
                sentences.add("If " + informed(steering.get(0)) + " to " + informed(steering.get(steering.size() - 1))
                        + " do, steering gains " + span(steering, basis::steeringGain) + " points, and pricing "
                        + span(steering, basis::pricingGain) + " more.");
            }
            Stream.of(basis.steeringGain(basis.setting()), basis.pricingGain(basis.setting()))
                    .flatMap(Optional::stream)
                    .flatMapToDouble(gain -> gain.margin().stream())
                    .max()
                    .ifPresent(luck ->
                            sentences.add("Chance moves them by up to " + Text.fixed(100 * luck, 1) + " points."));
        }
        if (basis.comparison().seeds().size() == 1) {
            sentences.add("This is one seed; --seeds 5 shows how much is chance.");
        }
        if (facts != null && !upgrades.isEmpty()) {
            facts.doubtAbout(upgrades.get(0).upgrade().station()).ifPresent(sentences::add);
        }
        return sentences;
    }

    private double target() {
        return basis.baseline().variant().study().network().strictestTarget();
    }

    private boolean meetsTarget(Comparison.Entry entry) {
        return entry.estimate(Summary::blocking).map(Estimate::mean).orElse(0.0) <= target();
    }

    private static String informed(Comparison.Entry entry) {
        return Text.plain(100 * entry.variant().study().behaviour().informedShare()) + "%";
    }

    private static double priceRise(Comparison.Entry entry) {
        return entry.tally().hours(hour -> 0).values().stream()
                .mapToDouble(all -> all.priceIndex() - 1)
                .filter(Double::isFinite)
                .sum();
    }

    private static String span(List<Comparison.Entry> entries, Function<String, Optional<Estimate>> gain) {
        double[] means = entries.stream()
                .flatMap(entry -> gain.apply(entry.variant().setting()).stream())
                .mapToDouble(Estimate::mean)
                .sorted()
                .toArray();
        return means.length == 0 ? Text.ABSENT : Text.points(means[0]) + " to " + Text.points(means[means.length - 1]);
    }

    private static String change(Estimate gain) {
        double points = Math.rint(1000 * gain.mean()) / 10;
        return points == 0
                ? "serves no more"
                : "serves " + Text.fixed(Math.abs(points), 1) + " points " + (points > 0 ? "more" : "fewer");
    }

    private static String capital(String text) {
        return Character.toUpperCase(text.charAt(0)) + text.substring(1);
    }

    private static double low(Estimate gain) {
        return gain.mean() - gain.margin().orElse(0);
    }
}
