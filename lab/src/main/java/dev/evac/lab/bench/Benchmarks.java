package dev.evac.lab.bench;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.progress.Progress;
import dev.evac.producers.scenario.Workload;
import dev.evac.runtime.job.Job;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs measures, one after the other. */
public final class Benchmarks {

    private Benchmarks() {}

    /** Runs those that are named, or all if none is, in the list's own order. */
    public static Map<Measure, Measurement> run(List<String> names, Workload workload, int rounds, Progress progress) {
        List<Measure> all = Stream.of(
                        List.of(KafkaThroughput.measure(workload.policy()), FileToDatabase.MEASURE),
                        EngineMeasures.ALL,
                        SharingMeasures.ALL,
                        DenseCity.MEASURES)
                .flatMap(List::stream)
                .toList();
        List<String> known = all.stream().map(Measure::name).toList();
        for (String name : names) {
            if (!known.contains(name)) {
                throw new BadInputException(
                        "There is no measure " + name + ". Choose from: " + String.join(", ", known) + ".");
            }
        }
        Map<Measure, Measurement> results = new LinkedHashMap<>();
        for (Measure measure : all) {
            if (!names.isEmpty() && !names.contains(measure.name())) {
                continue;
            }
            try (Job job = new Job(progress::note);
                    Progress.Task done = progress.start(measure.name(), rounds + 1L)) {
                results.put(
                        measure, Measurement.of(measure.prepare().apply(job, workload), rounds, () -> done.advance(1)));
            }
        }
        return results;
    }
}
