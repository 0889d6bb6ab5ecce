package dev.evac.model.twin;

import static java.util.Objects.requireNonNull;

import dev.evac.model.power.Watts;
import dev.evac.model.time.Times;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The energy that one connection's cars have had, and which of them is next to end a step of its curve.
 *
 * <p>No event visits every car. Cars that may take the same power are a <em>group</em>, with one counter of the energy
 * that each has had. A group at or below the level runs <em>free</em>, and its counter follows the clock. All groups
 * above it are <em>slowed</em> to the level, and follow one shared counter. So a new level touches only the groups that
 * it crosses. All sums are whole numbers, so a restored connection carries on exactly as the saved one would have.
 */
final class Deliveries {
    private static final Comparator<ChargingCar> SOONEST = (one, other) ->
            one.doneAt != other.doneAt ? Long.compare(one.doneAt, other.doneAt) : Long.compare(one.order, other.order);
    private static final Comparator<Group> NEXT_DUE = (one, other) ->
            one.due != other.due ? Long.compare(one.due, other.due) : Long.compare(one.watts, other.watts);

    private static final class Group {
        final long watts;
        final TreeSet<ChargingCar> cars = new TreeSet<>(SOONEST);
        boolean slowed;

        /** The counter, and what the clock or the shared counter showed then. */
        long counted;

        long mark;

        /** What that will show when the first car is done. */
        long due;

        Group(long watts) {
            this.watts = watts;
        }
    }

    private final TreeMap<Long, Group> groups = new TreeMap<>();
    private final TreeSet<Group> free = new TreeSet<>(NEXT_DUE);
    private final TreeSet<Group> slowed = new TreeSet<>(NEXT_DUE);
    private long now;
    private long level = Watts.UNLIMITED;
    private long shared;

    Deliveries(long now) {
        this.now = now;
    }

    void advanceTo(long time) {
        shared = slowed.isEmpty() ? 0 : shared + level * (time - now);
        now = time;
    }

    void setLevel(long newLevel) {
        if (newLevel == level) {
            return;
        }
        long lower = Math.min(level, newLevel);
        long higher = Math.max(level, newLevel);
        level = newLevel;
        for (Map.Entry<Long, Group> crossed = groups.higherEntry(lower);
                crossed != null && crossed.getKey() <= higher;
                crossed = groups.higherEntry(crossed.getKey())) {
            unqueue(crossed.getValue());
            queue(crossed.getValue());
        }
    }

    /** Starts a car at its {@code watts}, until it has had {@code energy} more. */
    void add(ChargingCar car, long energy) {
        Group group = groups.computeIfAbsent(car.watts, Group::new);
        if (!group.cars.isEmpty()) {
            unqueue(group);
        }
        car.doneAt = group.counted + energy;
        group.cars.add(car);
        queue(group);
    }

    void remove(ChargingCar car) {
        Group group = groupOf(car);
        unqueue(group);
        group.cars.remove(car);
        if (group.cars.isEmpty()) {
            groups.remove(group.watts);
        } else {
            queue(group);
        }
    }

    /** The energy that a car has yet to get in its step. */
    long lacking(ChargingCar car) {
        return Math.max(0, car.doneAt - counter(groupOf(car)));
    }

    /** When a car next ends its step, if the level stays. */
    long next() {
        long next = free.isEmpty() ? Times.NEVER : free.first().due;
        return slowed.isEmpty() || level == 0
                ? next
                : Math.min(next, now + Watts.divideUp(slowed.first().due - shared, level));
    }

    /** A car that has ended its step, or null. */
    @Nullable
    ChargingCar done() {
        if (!free.isEmpty() && free.first().due <= now) {
            return free.first().cars.first();
        }
        return !slowed.isEmpty() && slowed.first().due <= shared
                ? slowed.first().cars.first()
                : null;
    }

    private Group groupOf(ChargingCar car) {
        return requireNonNull(groups.get(car.watts));
    }

    private long counter(Group group) {
        return group.counted + (group.slowed ? shared - group.mark : group.watts * (now - group.mark));
    }

    private void unqueue(Group group) {
        (group.slowed ? slowed : free).remove(group);
        group.counted = counter(group);
    }

    private void queue(Group group) {
        long lacking = group.cars.first().doneAt - group.counted;
        group.slowed = group.watts > level;
        group.mark = group.slowed ? shared : now;
        group.due = group.mark + (group.slowed ? lacking : Watts.divideUp(lacking, group.watts));
        (group.slowed ? slowed : free).add(group);
    }
}
