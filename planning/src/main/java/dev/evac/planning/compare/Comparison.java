package dev.evac.planning.compare;

import static java.util.Objects.requireNonNull;

import dev.evac.model.network.Station;
import dev.evac.model.pricing.Policies;
import dev.evac.model.row.ZoneResult;
import dev.evac.model.run.Estimate;
import dev.evac.model.run.Run;
import dev.evac.model.run.Study;
import dev.evac.model.run.Summary;
import dev.evac.model.tally.Tally;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Variants that have been run on the same drivers. */
public record Comparison(List<Entry> entries, List<Long> seeds) {
    /**
     * One variant's results.
     *
     * @param run the id under which the first seed's rows are stored
     * @param tally of the first seed
     */
    public record Entry(Variant variant, String run, Tally tally, List<Summary> bySeed) {
        public Summary first() {
            return bySeed.get(0);
        }

        public Optional<Estimate> estimate(Function<Summary, OptionalDouble> figure) {
            return Estimate.of(bySeed, figure);
        }

        /** The stations that were ever in service, those that blocked the most tries first. */
        public Stream<Station> stationsByBlocked() {

            return variant.study().network().stations().stream()
                    .filter(station -> tally.station(station.id()).serviceHours() > 0)
                    .sorted(Comparator.<Station>comparingLong(
                                    station -> -tally.station(station.id()).blocked())
                            .thenComparingDouble(station ->
                                    -tally.station(station.id()).timeFull().orElse(0)));
        }

        /** The stations that turned drivers away on the first seed, and served none. */
        public List<Station> servingNobody() {
            return variant.study().network().stations().stream()
                    .filter(station -> tally.station(station.id()).blocked() > 0
                            && tally.station(station.id()).served() == 0)
                    .toList();
        }
    }

    /** Runs every variant on every seed. */
    public static Comparison run(List<Variant> variants, List<Long> seeds, Runner runner) {
        return completed(firstSeed(variants, seeds.get(0), runner), seeds, runner);
    }

    /**
     * Another comparison from the same first seed, with no broker and nothing stored. A study that is in both is not run
     * again on the seeds that it has here.
     */
    public Comparison further(List<Variant> variants, int seedCount, Runner runner) {
        long first = seeds.get(0);
        List<Variant> fresh = variants.stream()
                .filter(variant -> withStudyOf(variant, entries).isEmpty())
                .toList();
        List<Entry> known = new ArrayList<>(entries);
        known.addAll(firstSeed(fresh, first, runner.direct()));
        List<Entry> begun = new ArrayList<>();
        for (Variant variant : variants) {
            Entry same = withStudyOf(variant, known).orElseThrow();
            begun.add(new Entry(
                    variant,
                    same.run(),
                    same.tally(),
                    same.bySeed().stream().limit(seedCount).toList()));
        }
        return completed(begun, Seeds.from(first, seedCount), runner);
    }

    /** The first variant's. */
    public Study study() {
        return entries.get(0).variant().study();
    }

    /** The entry with this policy and setting, if it was run. */
    public Optional<Entry> find(String policy, String setting) {
        return entries.stream()
                .filter(entry -> entry.variant().policy().equals(policy)
                        && entry.variant().setting().equals(setting))
                .findFirst();
    }

    /** What a priced entry adds to the share of drivers that steering alone serves. */
    public Optional<Estimate> gainOverSteer(Entry entry) {
        return find(Policies.STEER, entry.variant().setting())
                .filter(steer -> Policies.setsPrices(entry.variant().policy()))
                .flatMap(steer -> Estimate.ofGain(entry.bySeed(), steer.bySeed(), Summary::servedShare));
    }

    private static Optional<Entry> withStudyOf(Variant variant, List<Entry> among) {
        return among.stream()
                .filter(entry -> entry.variant().study().equals(variant.study()))
                .findFirst();
    }

    private static List<Entry> firstSeed(List<Variant> variants, long seed, Runner runner) {
        List<Run> runs = variants.stream()
                .map(variant -> variant.study().run(runner.runId(variant.label()), variant.label(), seed))
                .toList();
        Map<String, Tally> tallies = runs.stream().collect(Collectors.toMap(Run::id, run -> new Tally()));
        List<ZoneResult> results = runner.engine()
                .run(runs, row -> requireNonNull(tallies.get(row.run())).accept(row));
        List<Entry> entries = new ArrayList<>();
        for (int i = 0; i < variants.size(); i++) {
            String run = runs.get(i).id();
            entries.add(new Entry(
                    variants.get(i), run, requireNonNull(tallies.get(run)), List.of(Summary.of(run, results))));
        }
        return entries;
    }

    /** Runs each entry on the seeds that it still lacks. */
    private static Comparison completed(List<Entry> begun, List<Long> seeds, Runner runner) {
        record Trial(Study study, long seed) {}
        List<Trial> trials = begun.stream()
                .flatMap(entry -> seeds.stream()
                        .skip(entry.bySeed().size())
                        .map(seed -> new Trial(entry.variant().study(), seed)))
                .toList();
        Iterator<Summary> summaries = runner.map(
                        "More seeds", trials, trial -> trial.study().summarise(trial.seed()))
                .iterator();
        List<Entry> entries = new ArrayList<>();
        for (Entry entry : begun) {
            List<Summary> bySeed = new ArrayList<>(entry.bySeed());
            while (bySeed.size() < seeds.size()) {
                bySeed.add(summaries.next());
            }
            entries.add(new Entry(entry.variant(), entry.run(), entry.tally(), bySeed));
        }
        return new Comparison(entries, seeds);
    }
}
