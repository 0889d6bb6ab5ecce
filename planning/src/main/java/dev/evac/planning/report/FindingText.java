package dev.evac.planning.report;

import static java.util.Objects.requireNonNull;

import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.Station;
import dev.evac.model.pricing.Policies;
import dev.evac.model.run.Estimate;
import dev.evac.model.run.Summary;
import dev.evac.model.tally.StationTotals;
import dev.evac.model.text.Text;
import dev.evac.model.upgrade.Upgrade;
import dev.evac.planning.advice.Advice;
import dev.evac.planning.advice.Finding;
import dev.evac.planning.advice.Gains;
import dev.evac.planning.compare.Comparison;
import dev.evac.planning.today.Today;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts a finding into words. It decides nothing. */
public final class FindingText {
    private static final int STATIONS_NAMED = 3;
    private static final String TOO_SHORT = "This log is too short to support any advice.";

    private final Finding finding;
    private final Gains gains;

    private FindingText(Finding finding) {
        this.finding = finding;
        gains = finding.gains();
    }

    /** The parts, by their labels. */
    public static Map<String, String> of(Finding finding) {
        return new FindingText(finding).parts();
    }

    /** A log's finding in two sentences, of which {@code second} may replace the one on what helps. */
    static String lead(Finding finding, @Nullable String second) {
        return new FindingText(finding).lead(second);
    }

    private String lead(@Nullable String second) {
        Advice first = finding.advice().get(0);
        if (first == Advice.EXPORT_MORE_SESSIONS || first == Advice.CHECK_STATIONS) {
            return (first == Advice.CHECK_STATIONS ? "" : TOO_SHORT + " ") + sentence(first);
        }
        String standing = finding.missesTargetToday()
                ? "Too many drivers find you full today"
                        + today().worst()
                                .map(worst -> ", most of all at " + StationSheets.label(worst))
                                .orElse("") + ". "
                : "Today the network has room for its drivers. ";
        if (second != null) {
            return standing + second;
        }
        if (first == Advice.ADD_CAPACITY && !finding.upgrades().isEmpty()) {
            Upgrade best = finding.upgrades().get(0).upgrade();
            return standing + "At " + finding.demand() + ", " + best.description() + " would help most at "
                    + StationSheets.label(best.station()) + ".";
        }
        return standing
                + (first == Advice.CHANGE_NOTHING || first == Advice.RAISE_DEMAND
                        ? ""
                        : "At " + finding.demand() + ": ")
                + sentence(first);
    }

    private Map<String, String> parts() {
        Map<String, String> parts = new LinkedHashMap<>();
        if (finding.advice().contains(Advice.EXPORT_MORE_SESSIONS)) {
            parts.put("Finding", TOO_SHORT);
            parts.put("What to do", sentence(Advice.EXPORT_MORE_SESSIONS));
            parts.put(
                    "How sure",
                    "The figures here rest on too few sessions to be trusted, and drivers' responses are modelled.");
            return parts;
        }
        Optional.ofNullable(finding.facts()).ifPresent(facts -> parts.put("Today", standing(facts.today())));
        parts.put("Finding", where() + whatHelps());
        parts.put("What to do", whatToDo());
        parts.put("How sure", String.join(" ", sureness()));
        return parts;
    }

    private String standing(Today today) {
        if (!finding.servingNobody().isEmpty()) {
            return "As listed, nobody can charge at " + StationSheets.names(finding.servingNobody())
                    + ", though the log has sessions there. So the share of drivers who find a station full cannot be held against the target.";
        }
        return "An estimated " + Text.percent(today.shareFindingFull()) + " of drivers find a station full, which is "
                + (finding.missesTargetToday() ? "above" : "within") + " the target of "
                + Text.percent(finding.target()) + "."
                + (finding.shortOfPower().isEmpty() ? "" : " That is as recorded, whatever limits the list now sets.")
                + today.worst()
                        .map(worst -> " The worst is " + StationSheets.label(worst) + ", which is full "
                                + Text.percent(today.seenAt(worst).timeFull()) + " of the time.")
                        .orElse("");
    }

    private String whatToDo() {
        List<Advice> advice = finding.advice();
        String condition = !finding.restsOnGrowth()
                        || advice.contains(Advice.CHANGE_NOTHING)
                        || advice.contains(Advice.CHECK_STATIONS)
                ? ""
                : (finding.missesTargetToday()
                                ? "Drivers are turned away already. "
                                : advice.contains(Advice.ADD_POWER) ? "" : "Nothing is urgent. ")
                        + "If demand grows to " + finding.demand() + ": ";
        return condition + advice.stream().map(this::sentence).collect(Collectors.joining(" "));
    }

    private String sentence(Advice advice) {
        return switch (advice) {
            case EXPORT_MORE_SESSIONS -> "Export at least a week, with a hundred sessions or more.";
            case CHECK_STATIONS ->
                "Check the places, dates and power of " + StationSheets.names(finding.servingNobody())
                        + ", where no driver is served.";
            case ADD_POWER -> addPower(finding.shortOfPower());
            case RAISE_DEMAND ->
                "A replay at the recorded demand cannot say, since it lacks the drivers who were turned away. Try --demand 2.";
            case CHANGE_NOTHING ->
                "Nothing more is needed at " + finding.demand() + ": over the whole network, blocking is within "
                        + Text.percent(finding.target()) + ".";
            case ADD_CAPACITY -> addCapacity();
            case LIMIT_STAYS -> limitStays(gains.shorterStays().orElseThrow());
            case SHOW_AVAILABILITY -> "Show drivers live availability.";
            case GIVE_POSITIONS -> "To judge steering and pricing, give nearby stations their positions.";
            case COMPARE_WITH_STEER -> "To judge pricing, compare it with steer.";
            case TRY_PRICING ->
                "Give "
                        + gains.bestPriced(gains.setting())
                                .orElseThrow()
                                .variant()
                                .policy() + " pricing a trial: it serves clearly more than steering alone.";
            case HOLD_OFF_PRICING -> "Hold off on surcharges: their gain over steering may be less than one point.";
            case DO_NOT_SURCHARGE -> "Do not surcharge: it adds less than one point to steering.";
        };
    }

    private String addPower(List<Station> stations) {
        StationTotals busiest = gains.baseline().tally().station(stations.get(0).id());
        String cost = stations.get(0).speedClass() == SpeedClass.DC
                ? "stay " + Text.fixed(busiest.meanDelayMinutes(), 1) + " minutes longer on average"
                : "leave without " + Text.percent(busiest.undeliveredKwh() / (busiest.kwh() + busiest.undeliveredKwh()))
                        + " of their energy";
        return "Power is short at " + StationSheets.names(stations) + ": "
                + (stations.size() > 1 ? "at the first, cars " : "cars ") + cost + "."
                + (finding.facts() == null ? "" : " The command evac grid sizes connections and feeders.");
    }

    private String addCapacity() {
        return finding.upgrades().stream()
                .findFirst()
                .map(best -> capital(best.upgrade().description()) + " gains the most drivers at "
                        + StationSheets.label(best.upgrade().station()) + ": about "
                        + Text.fixed(best.drivers().mean() * today().period().perYear(), 0)
                        + " a year. That counts no money; evac invest says whether more capacity pays.")
                .orElse("Blocking stays above " + Text.percent(finding.target())
                        + " in these runs; the command evac plan shows where capacity would help.");
    }

    private String limitStays(Comparison.Entry limited) {
        return "Consider a limit on stays: "
                + Text.plain(
                        requireNonNull(limited.variant().study().behaviour().longestStayHours())) + " hours "
                + change(gains.overFlat(limited).orElseThrow()) + ".";
    }

    private Today today() {
        return requireNonNull(finding.facts()).today();
    }

    private String where() {
        Comparison.Entry base = gains.baseline();
        Optional<Estimate> served = base.estimate(Summary::servedShare);
        if (served.isEmpty()) {
            return "No driver came.";
        }
        List<String> worst = base.stationsByBlocked()
                .filter(station -> base.tally().station(station.id()).blocked() > 0)
                .limit(STATIONS_NAMED)
                .map(StationSheets::label)
                .toList();
        return "At " + finding.demand() + ", "
                + (base.variant().policy().equals(Policies.FLAT)
                        ? "flat prices serve "
                        : base.variant().policy() + " serves ")
                + Text.percent(served.get().mean()) + " of drivers"
                + (worst.isEmpty() ? "." : ", with the most turned away at " + String.join("; ", worst) + ".");
    }

    private String whatHelps() {
        if (!gains.canRoute()) {
            return " Steering and pricing could not be tested, since no station has a known neighbour within reach.";
        }
        List<String> clauses = new ArrayList<>();
        gains.steeringGain(gains.setting())
                .ifPresent(gain -> clauses.add("showing drivers which stations have room (steer) " + change(gain)));
        gains.bestPriced(gains.setting()).ifPresent(best -> {
            String prices = ", with prices " + Text.percent(Math.max(0, priceRise(best))) + " higher";
            gains.pricingGain(gains.setting())
                    .map(gain -> "beyond that, " + best.variant().policy() + " pricing " + change(gain))
                    .or(() -> gains.overFlat(best).map(gain -> best.variant().policy() + " pricing " + change(gain)))
                    .ifPresent(clause -> clauses.add(clause + prices));
        });
        String sentence = String.join("; ", clauses);
        return sentence.isEmpty() ? "" : " " + capital(sentence) + ".";
    }

    private List<String> sureness() {
        List<String> sentences = new ArrayList<>();
        sentences.add((finding.restsOnGrowth() ? "The growth is a what-if, not a forecast, and drivers'" : "Drivers'")
                + " responses are modelled, not observed.");
        if (gains.canRoute()
                && gains.entries().stream()
                        .anyMatch(entry -> !entry.variant().policy().equals(Policies.FLAT))) {
            sentences.add(
                    "The gains assume that " + informed(gains.baseline()) + " of drivers look before they set off.");
            List<Comparison.Entry> steering = gains.comparison().entries().stream()
                    .filter(entry -> entry.variant().policy().equals(Policies.STEER))
                    .toList();
            if (steering.stream().map(FindingText::informed).distinct().count() > 1) {
                sentences.add("If " + informed(steering.get(0)) + " to " + informed(steering.get(steering.size() - 1))
                        + " do, steering gains " + span(steering, gains::steeringGain) + " points, and pricing "
                        + span(steering, gains::pricingGain) + " more.");
            }
            Stream.of(gains.steeringGain(gains.setting()), gains.pricingGain(gains.setting()))
                    .flatMap(Optional::stream)
                    .flatMapToDouble(gain -> gain.margin().stream())
                    .max()
                    .ifPresent(luck ->
                            sentences.add("Chance moves them by up to " + Text.fixed(100 * luck, 1) + " points."));
        }
        if (gains.comparison().seeds().size() == 1) {
            sentences.add("This is one seed; --seeds 5 shows how much is chance.");
        }
        finding.doubt()
                .map(doubt -> TodayText.warning(
                        doubt, finding.upgrades().get(0).upgrade().station(), today()))
                .ifPresent(sentences::add);
        return sentences;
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

    static String capital(String text) {
        return Character.toUpperCase(text.charAt(0)) + text.substring(1);
    }
}
