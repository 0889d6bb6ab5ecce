package dev.evac.gateway.link;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The last few things of a kind, newest first. A gateway that starts reads partitions in any order, so it sorts. */
final class RecentItems<T> {
    private static final int MOST = 30;

    private final List<T> things = new ArrayList<>();
    private final Comparator<T> oldestFirst;

    RecentItems(Comparator<T> oldestFirst) {
        this.oldestFirst = oldestFirst;
    }

    /** Among equals, the last to come is the newest. */
    synchronized void add(T thing) {
        int place = 0;
        while (place < things.size() && oldestFirst.compare(things.get(place), thing) > 0) {
            place++;
        }
        things.add(place, thing);
        if (things.size() > MOST) {
            things.remove(MOST);
        }
    }

    synchronized List<T> list() {
        return List.copyOf(things);
    }
}
