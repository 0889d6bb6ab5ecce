package dev.evac.planning.advice;

import dev.evac.model.network.Access;
import dev.evac.model.network.Station;
import dev.evac.model.pricing.Policies;
import dev.evac.model.run.Estimate;
import dev.evac.model.run.Summary;
import dev.evac.planning.compare.Comparison;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * The runs on which a finding rests, and what steering and pricing gain in them.
 *
 * @param comparison may hold the policies at several informed shares
 * @param setting picks the entries that count
 */
public record Gains(Comparison comparison, String setting) {
    /** The setting of a run under flat prices with a limit on stays. */
    public static final String SHORTER_STAYS = "shorter stays";

    /** The setting of a run on an edited station list. */
    public static final String EDITED = "edited";

    /** The run on an edited list that can be set against the baseline, if there is one. */
    public Optional<Comparison.Entry> edited() {
        return comparison.find(baseline().variant().policy(), EDITED);
    }

    /** What a run on an edited list adds to the drivers served under its policy; absent for any other run. */
    public Optional<Estimate> driversGained(Comparison.Entry entry) {
        return comparison
                .find(entry.variant().policy(), setting)
                .filter(today -> entry.variant().setting().equals(EDITED))
                .flatMap(today -> Estimate.ofGain(
                        entry.bySeed(), today.bySeed(), summary -> OptionalDouble.of((double) summary.served())));
    }

    public List<Comparison.Entry> entries() {
        return with(setting).toList();
    }

    /** Flat prices, or failing that the first policy that was run. */
    public Comparison.Entry baseline() {
        return comparison.find(Policies.FLAT, setting).orElseGet(() -> entries().get(0));
    }

    /** Whether any driver could be routed at all. */
    public boolean canRoute() {
        return baseline().variant().study().network().zones().stream().anyMatch(zone -> {
            List<Station> placed = zone.stations().stream()
                    .filter(station -> station.position() != null
                            && baseline().tally().station(station.id()).serviceHours() > 0)
                    .toList();
            return placed.size() > 1 && placed.stream().anyMatch(station -> station.access() != Access.RESTRICTED);
        });
    }

    public Optional<Comparison.Entry> bestPriced(String of) {
        return with(of).filter(entry -> Policies.setsPrices(entry.variant().policy()))
                .max(Comparator.comparingDouble(entry ->
                        entry.estimate(Summary::servedShare).map(Estimate::mean).orElse(0.0)));
    }

    public Optional<Estimate> steeringGain(String of) {
        return comparison.find(Policies.STEER, of).flatMap(this::overFlat);
    }

    /** The best price's gain over steering. */
    public Optional<Estimate> pricingGain(String of) {
        return bestPriced(of).flatMap(comparison::gainOverSteer);
    }

    /** The run under flat prices with a limit on stays, if there is one. */
    public Optional<Comparison.Entry> shorterStays() {
        return comparison.find(Policies.FLAT, SHORTER_STAYS);
    }

    public Optional<Estimate> overFlat(Comparison.Entry entry) {
        return comparison
                .find(Policies.FLAT, setting)
                .flatMap(flat -> Estimate.ofGain(entry.bySeed(), flat.bySeed(), Summary::servedShare));
    }

    private Stream<Comparison.Entry> with(String wanted) {
        return comparison.entries().stream()
                .filter(entry -> entry.variant().setting().equals(wanted));
    }
}
