package dev.evac.gateway.roster;

import dev.evac.model.pilot.PilotMeasure;
import dev.evac.model.pilot.PilotPlan;
import dev.evac.model.time.Times;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The pilot that the options ask for. Whatever is null takes the usual value, or that of the pilot that has begun.
 *
 * @param name another than the latest pilot's starts a new one
 * @param seed of the draws; null for one that nobody knows beforehand
 */
public record PilotRequest(
        @Nullable String name,
        @Nullable Integer weeks,
        @Nullable Integer blockHours,
        @Nullable PilotMeasure measure,
        @Nullable Long seed) {
    public static final PilotRequest USUAL = new PilotRequest(null, null, null, null, null);

    private static final String FIRST_NAME = "first";
    private static final int USUAL_WEEKS = 8;

    /** A new pilot, from the first window that starts at or after {@code now}. */
    public PilotPlan planAt(long now) {
        return new PilotPlan(
                Objects.requireNonNullElse(name, FIRST_NAME),
                (Times.windowOf(now - 1) + 1) * Times.WINDOW,
                Objects.requireNonNullElse(weeks, USUAL_WEEKS),
                Objects.requireNonNullElse(blockHours, PilotPlan.USUAL_BLOCK_HOURS),
                Objects.requireNonNullElse(measure, PilotMeasure.SESSIONS));
    }

    public boolean continues(PilotPlan latest) {
        return name == null || name.equals(latest.name());
    }

    /** Whether it asks for what can no longer be changed. */
    public boolean differsFrom(PilotPlan plan) {
        return (weeks != null && weeks != plan.weeks())
                || (blockHours != null && blockHours != plan.blockHours())
                || (measure != null && measure != plan.measure());
    }
}
