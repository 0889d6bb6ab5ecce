package dev.evac.cli.bench;

import dev.evac.cli.pipeline.Job;
import java.util.function.Function;

/** A measure that needs no server, so that its two sides are all there is to it. */
record Plain(String name, String unit, String baseline, double target, Function<Workload, Sides> sides)
        implements Measure {
    @Override
    public Sides prepare(Job job, Workload workload) {
        return sides.apply(workload);
    }
}
