package dev.evac.model.engine;

import dev.evac.model.event.Event;
import dev.evac.model.state.ZoneStore;

/** A zone that has had its settings, simulated or live, or a power tree that has had its plan. */
sealed interface RunningZone permits RunningSimulatedZone, RunningLiveZone, RunningTree {
    /** Checks the event in full before it changes anything. */
    void apply(long time, Event event);

    void save(ZoneStore store);
}
