package dev.evac.model.engine;

import dev.evac.model.balance.LiveTree;
import dev.evac.model.event.Event;
import dev.evac.model.state.ZoneStore;

/** A live power tree. It has no totals and no end. */
record RunningTree(LiveTree tree) implements RunningZone {
    @Override
    public void apply(long time, Event event) {
        tree.apply(time, event);
    }

    @Override
    public void save(ZoneStore store) {
        tree.save(store);
    }
}
