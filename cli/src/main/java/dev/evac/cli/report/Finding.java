package dev.evac.cli.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.cli.compare.Comparison;
import dev.evac.cli.output.Text;
import dev.evac.model.census.Census;
import dev.evac.model.pricing.Policies;
import dev.evac.model.run.Estimate;
import dev.evac.model.run.Summary;
import dev.evac.model.settings.Behaviour;
import dev.evac.model.upgrade.Gain;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a comparison means for an operator, in words that follow from its figures by fixed rules.
 *
 * @param comparison may hold the policies at several informed shares
 * @param setting picks the entries on which the finding rests
 * @param demand such as "twice the recorded sessions"
 * @param upgrades the largest gain first; may be empty
 * @param census what a session log shows by itself, or null for made-up drivers
 */
public record Finding(
        Comparison comparison,
        String setting,
        String demand,
        List<Gain> upgrades,
        @Nullable Census census) {
    /** The least gain in the share served for which we advise an availability map, and a surcharge. */
    private static final double WORTH_STEERING = 0.005;

    private static final double WORTH_PRICING = 0.01;
    private static final int STATIONS_NAMED = 3;

    /** The parts, by their labels. */
    public Map<String, String> parts() {
        Map<String, String> parts = new LinkedHashMap<>();
        if (census != null) {
            parts.put("Today", today(census));
        }
        parts.put("Finding", where() + whatHelps());
        parts.put("What to do", advice());
        parts.put("How sure", (sureness() + doubt()).strip());
        return parts;
    }

    public void put(ObjectNode document) {
        ObjectNode finding = document.putObject("finding");
        parts().forEach((label, text) ->
                finding.put(label.toLowerCase(Locale.ROOT).replace(' ', '_'), text));
    }

    /** The entries on which the finding rests. */
    public List<Comparison.Entry> entries() {
        return own().toList();
    }

    /** Flat prices, or failing that the first policy that was run. */
    public Comparison.Entry baseline() {
        return comparison
                .find(Policies.FLAT, setting)
                .orElseGet(() -> own().findFirst().orElseThrow());
    }

    private String today(Census seen) {
        return baseline().variant().study().network().stations().stream()
                .filter(station -> seen.station(station.id()).foundFull() >= 1)
                .max(Comparator.comparingDouble(
                        station -> seen.station(station.id()).foundFull()))
                .map(worst -> "The most drivers find you full at " + Stations.label(worst) + ": an estimated "
                        + Text.fixed(seen.station(worst.id()).foundFull(), 0) + " in this period. It is full "
                        + Text.percent(seen.station(worst.id()).timeFull()) + " of the time.")
                .orElse("Hardly any driver finds a station full.");
    }

    private String doubt() {
        return upgrades.stream()
                .findFirst()
                .map(best -> best.upgrade().station())
                .filter(station ->
                        census != null && census.station(station.id()).castsDoubtOnPlaces())
                .map(station -> " Sessions overlap at " + Stations.label(station)
                        + ", so check how many cars it can charge before you buy.")
                .orElse("");
    }

    private String where() {
        Comparison.Entry base = baseline();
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
        List<String> clauses = new ArrayList<>();
        steerGain(setting)
                .ifPresent(gain -> clauses.add("showing drivers which stations have room (steer) " + change(gain)));
        bestPriced(setting).ifPresent(best -> {
            String prices = ", with prices " + Text.percent(Math.max(0, priceRise(best))) + " higher";
            comparison
                    .gainOverSteer(best)
                    .map(gain -> "beyond that, " + best.variant().policy() + " pricing " + change(gain))
                    .or(() -> gainOverFlat(best).map(gain -> best.variant().policy() + " pricing " + change(gain)))
                    .ifPresent(clause -> clauses.add(clause + prices));
        });
        String sentence = String.join("; ", clauses);
        return sentence.isEmpty() ? "" : " " + Character.toUpperCase(sentence.charAt(0)) + sentence.substring(1) + ".";
    }

    private String advice() {
        double target = baseline().variant().study().network().strictestTarget();
        Predicate<Comparison.Entry> meetsTarget =
                entry -> entry.estimate(Summary::blocking).map(Estimate::mean).orElse(0.0) <= target;
        if (meetsTarget.test(baseline())) {
            return "Nothing more is needed at this demand: over the whole network, blocking is within the target of "
                    + Text.percent(target) + ".";
        }
        List<String> steps = new ArrayList<>();
        if (own().noneMatch(meetsTarget)) {
            steps.add("Add capacity, since no policy here brings blocking within " + Text.percent(target) + ". "
                    + upgrades.stream()
                            .findFirst()
                            .map(best -> "Start with " + best.upgrade().description() + " at "
                                    + Stations.label(best.upgrade().station()) + ": about "
                                    + Text.fixed(best.drivers().mean(), 0) + " more drivers over this period.")
                            .orElse("The command evac plan shows where."));
        }
        steerGain(setting)
                .filter(gain -> low(gain) >= WORTH_STEERING)
                .ifPresent(gain -> steps.add("Show drivers live availability."));
        Optional<Comparison.Entry> priced = bestPriced(setting);
        Optional<Estimate> gain = priced.flatMap(comparison::gainOverSteer);
        if (priced.isEmpty() || gain.isEmpty()) {
            steps.add("To judge pricing, compare it with steer.");
        } else if (low(gain.get()) >= WORTH_PRICING) {
            steps.add("Give " + priced.get().variant().policy()
                    + " pricing a trial: it serves clearly more than steering alone.");
        } else if (gain.get().mean() >= WORTH_PRICING) {
            steps.add("Hold off on surcharges: their gain over steering may be chance.");
        } else {
            steps.add("Do not surcharge: it adds less than one point to steering.");
        }
        return String.join(" ", steps);
    }

    private String sureness() {
        Behaviour behaviour = baseline().variant().study().behaviour();
        String modelled = "Drivers' responses are modelled, not observed. The gains assume that "
                + Text.plain(100 * behaviour.informedShare()) + "% of drivers look before they set off. ";
        List<Comparison.Entry> steering = comparison.entries().stream()
                .filter(entry -> entry.variant().policy().equals(Policies.STEER))
                .toList();
        double[] shares = steering.stream()
                .mapToDouble(entry -> entry.variant().study().behaviour().informedShare())
                .distinct()
                .sorted()
                .toArray();
        String range = shares.length < 2
                ? ""
                : "If " + Text.plain(100 * shares[0]) + "% to " + Text.plain(100 * shares[shares.length - 1])
                        + "% do, steering gains " + span(steering, this::steerGain) + " points, and pricing "
                        + span(steering, other -> bestPriced(other).flatMap(comparison::gainOverSteer)) + " more. ";
        OptionalDouble luck = Stream.of(steerGain(setting), bestPriced(setting).flatMap(comparison::gainOverSteer))
                .flatMap(Optional::stream)
                .flatMapToDouble(gain -> gain.margin().stream())
                .max();
        return modelled
                + range
                + (luck.isPresent()
                        ? "Chance moves the gains by up to " + Text.fixed(100 * luck.getAsDouble(), 1)
                                + " points (95%, " + comparison.seeds().size() + " seeds)."
                        : comparison.seeds().size() == 1
                                ? "This is one seed; --seeds 5 shows how much is chance."
                                : "");
    }

    private Stream<Comparison.Entry> own() {
        return comparison.entries().stream()
                .filter(entry -> entry.variant().setting().equals(setting));
    }

    private Optional<Comparison.Entry> bestPriced(String of) {
        return comparison.entries().stream()
                .filter(entry -> entry.variant().setting().equals(of)
                        && Policies.setsPrices(entry.variant().policy()))
                .max(Comparator.comparingDouble(entry ->
                        entry.estimate(Summary::servedShare).map(Estimate::mean).orElse(0.0)));
    }

    private Optional<Estimate> steerGain(String of) {
        return comparison.find(Policies.STEER, of).flatMap(this::gainOverFlat);
    }

    private Optional<Estimate> gainOverFlat(Comparison.Entry entry) {
        return comparison
                .find(Policies.FLAT, setting)
                .flatMap(flat -> Estimate.ofGain(entry.bySeed(), flat.bySeed(), Summary::servedShare));
    }

    private static double priceRise(Comparison.Entry entry) {
        return entry.tally().hours(hour -> 0).values().stream()
                .mapToDouble(all -> all.priceIndex() - 1)
                .filter(Double::isFinite)
                .sum();
    }

    private static String span(List<Comparison.Entry> entries, Function<String, Optional<Estimate>> gain) {
        double[] gains = entries.stream()
                .flatMap(entry -> gain.apply(entry.variant().setting()).stream())
                .mapToDouble(Estimate::mean)
                .sorted()
                .toArray();
        return gains.length == 0 ? Text.ABSENT : Text.points(gains[0]) + " to " + Text.points(gains[gains.length - 1]);
    }

    private static String change(Estimate gain) {
        double points = Math.rint(1000 * gain.mean()) / 10;
        return points == 0
                ? "serves no more"
                : "serves " + Text.fixed(Math.abs(points), 1) + " points " + (points > 0 ? "more" : "fewer");
    }

    private static double low(Estimate gain) {
        return gain.mean() - gain.margin().orElse(0);
    }
}
