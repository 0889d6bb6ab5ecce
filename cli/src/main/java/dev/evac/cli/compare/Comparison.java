package dev.evac.cli.compare;

import static java.util.Objects.requireNonNull;

import dev.evac.cli.pipeline.Pipeline;
import dev.evac.cli.pipeline.PipelineOptions;
import dev.evac.model.pricing.Policies;
import dev.evac.model.row.ZoneResult;
import dev.evac.model.run.Estimate;
import dev.evac.model.run.Run;
import dev.evac.model.run.Summary;
import dev.evac.model.tally.Tally;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;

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
    }

    /** The first seed goes through the chosen engine and is stored. The others need only their sums, and run direct. */
    public static Comparison run(
            List<Variant> variants,
            List<Long> seeds,
            Destination destination,
            PipelineOptions options,
            PrintWriter err) {
        List<Run> runs = variants.stream()
                .map(variant -> variant.study().run(destination.runId(variant.label()), variant.label(), seeds.get(0)))
                .toList();
        Map<String, Tally> tallies = runs.stream().collect(Collectors.toMap(Run::id, run -> new Tally()));
        List<ZoneResult> results = new Pipeline(options, err)
                .run(
                        runs,
                        destination.database(),
                        row -> requireNonNull(tallies.get(row.run())).accept(row));
        List<List<Summary>> further = Sweep.run(
                variants.stream().map(Variant::study).toList(),
                seeds.subList(1, seeds.size()),
                options.threads(),
                "More seeds",
                err);

        List<Entry> entries = new ArrayList<>();
        for (int i = 0; i < variants.size(); i++) {
            String run = runs.get(i).id();
            List<Summary> bySeed = new ArrayList<>(further.get(i));
            bySeed.add(0, Summary.of(run, results));
            entries.add(new Entry(variants.get(i), run, requireNonNull(tallies.get(run)), bySeed));
        }
        return new Comparison(entries, seeds);
    }

    /** Runs every seed with no broker, and stores nothing. */
    public static Comparison direct(List<Variant> variants, List<Long> seeds, int threads, PrintWriter err) {
        return run(variants, seeds, Destination.unstored(), PipelineOptions.direct(threads), err);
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
}
