package dev.evac.model.balance;

import static java.util.Objects.requireNonNull;

import dev.evac.model.event.Event;
import dev.evac.model.network.Plug;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.TreePlan;
import dev.evac.model.power.Watts;
import dev.evac.model.state.ChargerState;
import dev.evac.model.time.Times;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A charger on a tree: its places, whether it can be reached and trusted, and how often it has been written to. */
final class ControlledCharger {
    /** An AC car cannot be given less, except nothing. */
    private static final int LEAST_AMPS = 6;

    private static final int WRITES_A_MINUTE = 2;
    private static final long DC_STEP_WATTS = 100;
    private static final long TIME_TO_REGAIN_TRUST = 5 * Times.MINUTE;

    final List<Place> places = new ArrayList<>();
    TreePlan.Unit plan;

    /** Its connection, and then any feeder. */
    List<SupplyNode> nodes = List.of();

    boolean listed;

    @Nullable
    Long link;

    boolean online;
    boolean silent;

    /** What each of its places should have. It follows from the tree, and is not stored. */
    long fallbackWatts;

    private final List<Long> writes;
    private @Nullable Long overdrewAt;
    private @Nullable Long obeysSince;

    ControlledCharger(TreePlan.Unit plan) {
        this(new ChargerState(plan, true, null, false, false, List.of(), null, null, List.of()));
    }

    ControlledCharger(ChargerState state) {
        plan = state.plan();
        listed = state.listed();
        link = state.link();
        online = state.online();
        silent = state.silent();
        writes = new ArrayList<>(state.writes());
        overdrewAt = state.overdrewAt();
        obeysSince = state.obeysSince();
        state.places().forEach(place -> places.add(new Place(this, places.size() + 1, place)));
    }

    ChargerState state() {
        return new ChargerState(
                plan,
                listed,
                link,
                online,
                silent,
                List.copyOf(writes),
                overdrewAt,
                obeysSince,
                places.stream().map(Place::state).toList());
    }

    /** Places that the list no longer has stay, so that their leases count. */
    void relist(TreePlan.Unit unit, long now) {
        // A limit in amperes means another power now, and another tree may have replaced the limits of one that left.
        if (!listed || unit.wattsPerAmp() != plan.wattsPerAmp()) {
            places.forEach(place -> place.commands.distrust(now));
        }
        plan = unit;
        listed = true;
        while (places.size() < unit.places()) {
            int connector = 1;
            while (at(connector) != null) {
                connector++;
            }
            places.add(Place.unheard(this, places.size() + 1, connector, now));
        }
        places.forEach(place -> place.changed = place.commands.hasIssued());
    }

    @Nullable
    Place at(int connector) {
        return places.stream()
                .filter(place -> place.connector == connector)
                .findFirst()
                .orElse(null);
    }

    /** A charger may have more plugs than places, so a connector that no place has is taken for a free place's. */
    @Nullable
    Place placeFor(int connector) {
        Place own = connector == 0 && plan.places() == 1 ? places.get(0) : at(connector);
        return (own != null && own.isListed()) || connector == 0
                ? own
                : places.stream()
                        .filter(place -> place.isListed() && place.car == null)
                        .findFirst()
                        .orElse(null);
    }

    /** Takes the connectors that have a car. */
    void park(List<Plug> cars, long now) {
        for (Place place : places) {
            if (place.car != null && cars.stream().noneMatch(place::holds)) {
                place.leave();
            }
        }
        // Cars at connectors that a place already has go first.
        for (Plug car : cars.stream()
                .sorted(Comparator.comparing(car -> at(car.connector()) == null))
                .toList()) {
            Place place = car.connector() == 0 ? null : placeFor(car.connector());
            if (place != null && place.car == null) {
                Place other = at(car.connector());
                if (other != null) {
                    other.connector = place.connector;
                }
                place.arrive(car, now);
            }
        }
    }

    void connect(Event.Link event, long now) {
        boolean newer = link == null || event.number() > link;
        if (!newer && (event.open() || event.number() != requireNonNull(link))) {
            return;
        }
        link = event.number();
        online = event.open();
        silent &= !online;
        for (Place place : places) {
            place.commands.socketClosed(now);
            if (event.reset()) {
                place.commands.distrust(now);
            }
            place.changed |= online && place.commands.hasIssued();
        }
    }

    boolean isLimited() {
        return nodes.stream().anyMatch(SupplyNode::isLimited);
    }

    boolean isAc() {
        return plan.speedClass() == SpeedClass.AC;
    }

    /** The most that one place can draw. */
    long placeWatts() {
        return Watts.of(plan.sharedKw() == null ? plan.kw() : Math.min(plan.kw(), plan.sharedKw()));
    }

    /** The most that all can draw together. */
    long nameplateWatts() {
        long all = placeWatts() * plan.places();
        return plan.sharedKw() == null ? all : Math.min(all, Watts.of(plan.sharedKw()));
    }

    /** The lowest limit on which a car charges. */
    long leastWatts() {
        return isAc() ? Math.min(placeWatts(), Math.round(LEAST_AMPS * plan.wattsPerAmp())) : 0;
    }

    /** The highest limit that can be set within these watts. OCPP 1.6 counts in tenths of an ampere. */
    long settable(long watts) {
        if (watts >= placeWatts() || watts <= 0) {
            return Math.max(0, Math.min(watts, placeWatts()));
        }
        if (!isAc()) {
            return watts / DC_STEP_WATTS * DC_STEP_WATTS;
        }
        double step = plan.wattsPerAmp() / 10;
        return watts < leastWatts() ? 0 : Math.min(watts, Math.round(Math.floor(((double) watts + 0.5) / step) * step));
    }

    long milliamps(long watts) {
        return (long) Math.ceil(1000.0 * (double) watts / plan.wattsPerAmp());
    }

    long watts(long milliamps) {
        return (long) Math.floor((double) milliamps * plan.wattsPerAmp() / 1000);
    }

    boolean overdraws() {
        return overdrewAt != null;
    }

    void overdrew(long now) {
        overdrewAt = now;
        obeysSince = null;
    }

    /** A car that takes little proves nothing, so trust comes back only by one that is held at its limit. */
    void seen(boolean heldAtLimit, long now) {
        obeysSince = heldAtLimit && overdraws() ? Objects.requireNonNullElse(obeysSince, now) : null;
    }

    void forgetPast(long now) {
        writes.removeIf(time -> now - time > Times.MINUTE);
        if (overdrewAt != null
                && (now - overdrewAt > Times.DAY || (obeysSince != null && now - obeysSince >= TIME_TO_REGAIN_TRUST))) {
            overdrewAt = null;
            obeysSince = null;
        }
    }

    /** A small change waits for a quiet minute, so that a large one finds a write to spare. */
    boolean mayWrite(boolean large) {
        int most = Math.max(WRITES_A_MINUTE, plan.places());
        return writes.size() < (large ? most : most - 1);
    }

    void wrote(long now) {
        writes.add(now);
    }
}
