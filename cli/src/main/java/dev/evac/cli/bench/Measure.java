package dev.evac.cli.bench;

import dev.evac.cli.pipeline.Job;
import java.util.function.DoubleSupplier;

/** One benchmark: a piece of evac and the baseline that it is held against. Add one to {@link BenchCommand}'s list. */
interface Measure {
    /** What {@code evac bench} calls it. */
    String name();

    /** What is counted each second. */
    String unit();

    /** What evac is held against, in words. */
    String baseline();

    /** The least share of the baseline's speed that evac should reach. */
    double target();

    /** Does all that is not timed. Whatever it starts is owned by the job. */
    Sides prepare(Job job, Workload workload);

    /** Each does the whole workload once, and gives its speed. */
    record Sides(DoubleSupplier evac, DoubleSupplier baseline) {}
}
