package dev.evac.gateway.link;

import dev.evac.gateway.roster.PilotRequest;
import dev.evac.model.event.Event;
import dev.evac.model.pilot.PilotPlan;
import dev.evac.model.row.StationStatus;
import dev.evac.model.time.Times;
import dev.evac.schemas.avro.SchemaNames;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives each zone its draws for the pilot. The zones say which pilot they have, so a restart or a second gateway goes on
 * with that one, and a zone that is founded later joins it.
 */
public final class PilotDispatcher {
    private final RowCache rowCache;
    private final long secretSeed = new SecureRandom().nextLong();
    private volatile PilotRequest request = PilotRequest.USUAL;
    private volatile @Nullable PilotPlan begun;
    private volatile @Nullable PilotPlan givenUp;

    PilotDispatcher(RowCache rowCache) {
        this.rowCache = rowCache;
    }

    /** To be called before the dispatcher is attached. It counts only while pricing is {@code pilot}. */
    public void ask(PilotRequest newRequest) {
        request = newRequest;
    }

    /** The latest pilot, whether or not it has ended. */
    public @Nullable PilotPlan plan() {
        // Of two with one start, the first is kept, and that is the one that this gateway has begun.
        return Stream.concat(
                        Stream.ofNullable(begun), rowCache.statuses().stream().map(StationStatus::pilot))
                .filter(Objects::nonNull)
                .max(Comparator.comparingLong(PilotPlan::start))
                .orElse(null);
    }

    /** What the operator should know at the start. */
    public List<String> notes(boolean followed, long now) {
        PilotPlan plan = plan();
        if (plan == null || (!followed && now >= plan.end())) {
            return List.of();
        }
        String name = "The pilot \"" + plan.name() + "\"";
        if (now >= plan.end()) {
            return List.of(
                    name + " ended at " + Times.format(plan.end())
                            + ", so no surcharge is posted. `evac review` has its verdict, and another --pilot-name starts a new one.");
        }
        if (!followed) {
            return List.of(
                    "Warning: " + name + " runs until " + Times.format(plan.end())
                            + ", but pricing is not pilot, so its blocks do not count. Pass --pricing pilot, and patch no pricing.");
        }
        List<String> notes = new ArrayList<>();
        notes.add(name + " runs from " + Times.format(plan.start()) + " to " + Times.format(plan.end())
                + ", in blocks of " + plan.blockHours() + " hours. Its main measure is "
                + SchemaNames.symbol(plan.measure()) + ".");
        if (request.differsFrom(plan)) {
            notes.add(
                    "Warning: A pilot keeps the weeks, blocks and measure that it began with, whatever the options say."
                            + " Another --pilot-name gives it up, and starts a new one.");
        }
        PilotPlan before = givenUp;
        if (before != null) {
            notes.add("Warning: The pilot \"" + before.name() + "\" is given up before its end, and has no verdict.");
        }
        return notes;
    }

    /** The event for each of these zones that lacks the pilot. */
    Map<String, Event.Pilot> missing(Collection<String> zones, long now) {
        PilotPlan plan = plan();
        if (!zones.isEmpty() && (plan == null || !request.continues(plan))) {
            givenUp = plan != null && now < plan.end() ? plan : null;
            plan = request.planAt(now);
            begun = plan;
        }
        Map<String, Event.Pilot> events = new TreeMap<>();
        if (plan != null && now < plan.end()) {
            for (String zone : zones) {
                events.put(
                        zone,
                        new Event.Pilot(plan, plan.draw(Objects.requireNonNullElse(request.seed(), secretSeed), zone)));
            }
            for (StationStatus status : rowCache.statuses()) {
                if (plan.equals(status.pilot())) {
                    events.remove(status.zone());
                }
            }
        }
        return events;
    }
}
