package dev.evac.planning.report;

import dev.evac.model.pilot.PilotMeasure;
import dev.evac.model.pilot.PilotPlan;
import dev.evac.model.text.Text;
import dev.evac.planning.pilot.PilotEffect;
import dev.evac.planning.pilot.PilotLength;
import dev.evac.planning.pilot.PilotResult;
import dev.evac.planning.pilot.PilotVerdict;
import dev.evac.planning.review.TimeRange;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A pilot, and the length that one would need, in words. */
public final class PilotText {
    public static final List<Integer> LENGTHS = List.of(4, 8, 12, 26, 52, PilotPlan.MOST_WEEKS);

    private PilotText() {}

    /** What may be said of the main measure. */
    public static String verdict(PilotResult pilot, ZoneId zone) {
        PilotPlan plan = pilot.plan();
        PilotEffect main = pilot.main();
        String figure = main.isBounded() ? sentence(plan.measure(), main) : whyNoFigure(pilot);
        LocalDate end = LocalDate.ofInstant(Instant.ofEpochMilli(plan.end()), zone);
        return switch (pilot.verdict()) {
            case RUNNING ->
                (main.excludesZero() ? "No verdict yet. " : "No effect can be seen yet. ")
                        + (main.isBounded() ? "So far: " : "") + figure + " The verdict comes on " + end
                        + (main.excludesZero() ? ", since whoever looks often will see an effect by chance." : ".");
            case INTERRUPTED ->
                "No verdict: the pilot was given up, overruled or down for over a third of its blocks, or for over a day at its end."
                        + " A pilot that is stopped when it looks good would flatter. For what it is worth: " + figure;
            case NO_EFFECT_SEEN ->
                "No effect can be seen yet. " + figure + " The pilot has ended."
                        + (main.isBounded()
                                ? " There may be an effect within that range, which only a longer one could narrow."
                                : "");
            case EFFECT -> "Pricing had an effect. " + figure;
        };
    }

    /** Paragraphs by their labels. */
    public static Map<String, String> details(PilotResult pilot, ZoneId zone, boolean played) {
        PilotPlan plan = pilot.plan();
        Map<String, String> details = new LinkedHashMap<>();
        details.put(
                "Design",
                "The pilot \"" + plan.name() + "\" switches pricing in " + Text.counted(pilot.zones(), "zone")
                        + " by blocks of "
                        + plan.blockHours() + " hours, "
                        + ReviewText.between(new TimeRange(plan.start(), plan.end()), zone) + ". "
                        + Text.counted(pilot.pairs(), "pair") + " of blocks can be compared, of which "
                        + Text.count(pilot.surchargedPairs()) + " had a shadow surcharge."
                        + (pilot.surchargedPairs() == pilot.pairs()
                                ? ""
                                : " Pricing cannot have mattered in the rest, so their totals are split evenly between on and off.")
                        + (pilot.pairsLeftOut() == 0
                                ? ""
                                : " Left out, since pricing was overruled or evac was down: "
                                        + Text.counted(pilot.pairsLeftOut(), "pair") + ".")
                        + " Only the main measure decides. Each of the others shows an effect by chance in one pilot of twenty.");
        if (played) {
            details.put(
                    "Rehearsal",
                    "A played log's drivers cannot respond, so any effect here is chance, but for surcharges that were billed.");
        }
        PilotEffect moved = pilot.effect(PilotMeasure.MOVED);
        if (moved.isBounded()) {
            String options = String.join(" ", replayOptions(pilot));
            details.put(
                    "For a replay",
                    played
                            ? "A real pilot gives its drivers' response here, as options like " + options
                                    + ". These rest on chance alone."
                            : "The response that was measured"
                                    + (pilot.verdict() == PilotVerdict.RUNNING ? " so far" : "") + " is " + options
                                    + ". Try --informed " + share(moved.low()) + " and " + share(moved.high())
                                    + " too, the ends of its interval. The option also sets how many follow steer, which a pilot does not test.");
        }
        return details;
    }

    /** The options of {@code replay} that have the measured response; none while too little is known of it. */
    public static List<String> replayOptions(PilotResult pilot) {
        PilotEffect moved = pilot.effect(PilotMeasure.MOVED);
        if (!moved.isBounded()) {
            return List.of();
        }
        List<String> options = new ArrayList<>(List.of("--informed", share(moved.estimate())));
        pilot.elasticity()
                .ifPresent(elasticity -> options.addAll(
                        List.of("--prices-shown", "--elasticity", Text.fixed(Math.min(10, elasticity), 2))));
        return options;
    }

    public static Sheet effects(PilotResult pilot) {
        List<List<String>> rows = new ArrayList<>();
        pilot.effects().forEach((measure, effect) -> {
            boolean totals = measure != PilotMeasure.MOVED && !Double.isNaN(effect.on());
            rows.add(List.of(
                    label(measure) + (measure == pilot.plan().measure() ? " (main)" : ""),
                    totals ? Text.fixed(effect.off(), 0) : Text.ABSENT,
                    totals ? Text.fixed(effect.on(), 0) : Text.ABSENT,
                    signed(effect.estimate()),
                    effect.isBounded() ? signed(effect.low()) + " to " + signed(effect.high()) : Text.ABSENT));
        });
        return new Sheet(1, List.of("measure", "pricing off", "pricing on", "effect", "95% interval"), rows);
    }

    /** How long it takes to see this effect, if one is given. */
    public static String length(PilotLength length, PilotMeasure measure, @Nullable Double effect) {
        if (length.metShare() == 0) {
            return "No pilot could ever tell: no surcharge arises in this log, so pricing would change nothing."
                    + " That takes a busy station and a neighbour with room, both with lat and lon in --stations. Without those, the network is too small.";
        }
        if (effect == null) {
            return "For a pilot's length, pass the smallest --effect that would be worth pricing for. evac replay says what modelled drivers would bring.";
        }
        String what = measure == PilotMeasure.MOVED
                ? "that " + Text.percent(effect) + " of the drivers who meet a surcharge move"
                : "a change of " + Text.percent(effect) + " in " + label(measure);
        OptionalInt weeks = length.weeksFor(measure, effect);
        return weeks.isPresent()
                ? "A pilot of " + weeks.getAsInt() + " weeks has about an " + Math.round(100 * PilotLength.POWER)
                        + "% chance to show " + what + "."
                : "This network is too small ever to tell: even a pilot of " + PilotPlan.MOST_WEEKS
                        + " weeks has under an " + Math.round(100 * PilotLength.POWER) + "% chance to show " + what
                        + ".";
    }

    /** What effect there is room for, and what the figures rest on. */
    public static String room(PilotLength length) {
        return "For every 100 sessions, about " + Text.fixed(100 * length.metShare(), 1)
                + " drivers meet a surcharge, so if a share of them moves, sessions rise by at most that share of "
                + Text.percent(length.metShare()) + ". This rests on how the log's last " + length.weeks()
                + " weeks differ from each other"
                + (length.weeks() < 8 ? ", which is few, so the length may be off by half." : ".");
    }

    public static Sheet smallestEffects(PilotLength length) {
        return new Sheet(
                1,
                Stream.concat(
                                Stream.of("smallest effect seen in"),
                                LENGTHS.stream().map(weeks -> weeks + " weeks"))
                        .toList(),
                Stream.of(PilotMeasure.values())
                        .map(measure -> Stream.concat(
                                        Stream.of(label(measure)),
                                        LENGTHS.stream()
                                                .map(weeks -> length.smallestEffect(measure, weeks))
                                                .map(effect -> effect <= 1
                                                        ? Text.percent(Math.ceil(1000 * effect) / 1000)
                                                        : Text.ABSENT))
                                .toList())
                        .toList());
    }

    private static String whyNoFigure(PilotResult pilot) {
        if (pilot.pairs() == 0) {
            return "No pair of blocks can be compared; the first is over after a week and a block.";
        }
        return pilot.surchargedPairs() == 0
                ? "No surcharge has arisen, so pricing has had nothing to change."
                : "There is too little to go by.";
    }

    private static String sentence(PilotMeasure measure, PilotEffect effect) {
        String figure = signed(effect.estimate()) + " (95% interval " + signed(effect.low()) + " to "
                + signed(effect.high()) + ").";
        return measure == PilotMeasure.MOVED
                ? "The share of drivers who moved for a surcharge is put at " + figure
                : "With pricing on, " + label(measure) + " differed by " + figure;
    }

    private static String label(PilotMeasure measure) {
        return switch (measure) {
            case SESSIONS -> "sessions";
            case KWH -> "kWh";
            case TAKINGS -> "takings";
            case TIME_FULL -> "hours full";
            case MOVED -> "drivers who moved";
        };
    }

    private static String signed(double share) {
        return Double.isFinite(share) ? Text.points(share) + "%" : Text.ABSENT;
    }

    private static String share(double estimate) {
        return Text.fixed(Math.max(0, Math.min(1, estimate)), 2);
    }
}
