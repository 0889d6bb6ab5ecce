package dev.evac.model.balance;

import dev.evac.model.live.Refusal;
import dev.evac.model.network.GridConnection;
import dev.evac.model.network.LimitChange;
import dev.evac.model.network.SupplyLevel;
import dev.evac.model.network.TreePlan;
import dev.evac.model.power.Watts;
import dev.evac.model.state.SupplyState;
import dev.evac.model.time.Times;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A connection or a feeder: its limits through time, and what other load and a battery leave of them for cars. */
final class SupplyNode {
    /** A reading of other load gives headroom for this long. */
    static final long FRESH = Times.MINUTE;

    /** A reading above what was declared holds for longer, since to forget it would be to raise limits. */
    private static final long REMEMBERED = Times.WINDOW;

    private static final int MOST_PERIODS = 200;
    private static final int MOST_IDS = 200;
    private static final int PEAK_STEPS = 50;

    final SupplyLevel level;
    final LoadRecorder history;
    final Map<String, SupplyState.HeardCars> stations = new TreeMap<>();

    /** The connections whose other load it carries: itself, or those on it. */
    List<SupplyNode> connections = List.of();

    @Nullable
    SupplyNode feeder;

    TreePlan.Node plan;
    int index;
    SupplyState.@Nullable BatteryLevel battery;

    private final List<LimitChange> changes;
    private final List<String> reportIds;
    private @Nullable Long toldAt;
    private SupplyState.@Nullable OtherLoad otherLoad;

    SupplyNode(SupplyLevel level, TreePlan.Node plan) {
        this(new SupplyState(level, plan, List.of(), null, List.of(), null, null, List.of(), LoadRecorder.EMPTY));
    }

    SupplyNode(SupplyState state) {
        level = state.level();
        plan = state.plan();
        changes = new ArrayList<>(state.changes());
        toldAt = state.toldAt();
        reportIds = new ArrayList<>(state.reportIds());
        otherLoad = state.otherLoad();
        battery = state.battery();
        state.stations().forEach(heard -> stations.put(heard.station(), heard));
        history = new LoadRecorder(state.history());
    }

    SupplyState state() {
        return new SupplyState(
                level,
                plan,
                changes(),
                toldAt,
                List.copyOf(reportIds),
                otherLoad,
                battery,
                List.copyOf(stations.values()),
                history.state());
    }

    List<LimitChange> changes() {
        return List.copyOf(changes);
    }

    /** Checks a {@code grid_limit} that was made at {@code time}, and returns the step that takes it. */
    Runnable prepare(@Nullable String reportId, LimitChange change, long time, long now) {
        // To pass over a new cut because its sender used an id again would be worse than to take a repeat.
        String id = reportId == null ? null : reportId + " " + change.kw() + " " + change.amps() + " " + change.until();
        if (id != null && reportIds.contains(id)) {
            return () -> {};
        }
        Predicate<LimitChange> replaced = other -> replaces(change, other, now);
        if (change.from() != null && changes.stream().noneMatch(replaced)) {
            if (change.lifts()) {
                throw new Refusal(
                        "unknown_period",
                        "No limit of " + plan.name()
                                + " has that from and until. Give those of the one to cancel, or give kw or amps.");
            }
            if (changes.size() >= MOST_PERIODS) {
                throw new Refusal(
                        "too_many_periods",
                        plan.name() + " has " + MOST_PERIODS
                                + " limits to come, which is the most. Send later ones later.");
            }
        }
        return () -> {
            if (id != null && reportIds.add(id) && reportIds.size() > MOST_IDS) {
                reportIds.remove(0);
            }
            if (change.from() == null) {
                if (toldAt != null && time / Times.SECOND < toldAt / Times.SECOND) {
                    return;
                }
                toldAt = time;
            }
            changes.removeIf(replaced);
            if (!change.lifts()) {
                changes.add(change);
            }
        };
    }

    /** Takes a limit that a station's zone had before there was a tree. It may be older than the listed one. */
    void inherit(double kw) {
        if (toldAt == null) {
            toldAt = 0L;
            if (plan.limitKw() == null || kw < plan.limitKw()) {
                changes.add(new LimitChange(kw, null, null, null));
            }
        }
    }

    void forgetPast(long now) {
        changes.removeIf(change -> !change.holdsWithin(now, Times.NEVER));
    }

    void readOtherLoad(double kw, @Nullable Double amps, long time) {
        Amount read = Amount.balanced(Watts.of(kw), plan.volts());
        long milliamps = amps == null ? read.milliamps() : Watts.of(amps);
        SupplyState.OtherLoad before = otherLoad;
        if (before != null && time < before.readAt()) {
            return;
        }
        // Every rise lowers limits at once, so the peak moves in steps, and falls only once a minute.
        Amount limit = Amount.ofLimits(plan.limitKw(), plan.limitAmps());
        long peakWatts = stepUp(read.watts(), limit.watts());
        long peakMilliamps = stepUp(milliamps, limit.milliamps());
        long peakAt = time;
        if (before != null
                && time - before.peakAt() < FRESH
                && (peakWatts < before.peakWatts() || peakMilliamps < before.peakMilliamps())) {
            peakAt = peakWatts > before.peakWatts() || peakMilliamps > before.peakMilliamps() ? time : before.peakAt();
            peakWatts = Math.max(peakWatts, before.peakWatts());
            peakMilliamps = Math.max(peakMilliamps, before.peakMilliamps());
        }
        otherLoad = new SupplyState.OtherLoad(
                read.watts(), milliamps, amps != null, time, peakWatts, peakMilliamps, peakAt);
    }

    /** Whether it has a limit, now or to come. */
    boolean isLimited() {
        return plan.isLimited() || !changes.isEmpty();
    }

    /** The lowest limit at any moment from {@code first} to {@code last}. */
    Amount limit(long first, long last) {
        Double kw = plan.limitKw();
        Double amps = plan.limitAmps();
        Amount periods = Amount.ofLimits(null, null);
        for (LimitChange change : changes) {
            if (change.from() == null) {
                kw = change.kw() == null ? kw : change.kw();
                amps = change.amps() == null ? amps : change.amps();
            } else if (change.holdsWithin(first, last)) {
                periods = periods.min(Amount.ofLimits(change.kw(), change.amps()));
            }
        }
        return periods.min(Amount.ofLimits(kw, amps));
    }

    /** The start of the first period after a time. */
    long nextCutAfter(long time) {
        return changes.stream()
                .map(LimitChange::from)
                .filter(Objects::nonNull)
                .filter(from -> from > time)
                .min(Long::compare)
                .orElse(Times.NEVER);
    }

    Amount declaredLoad() {
        return sum(SupplyNode::declared);
    }

    /** The other load now, as far as it is known. */
    Amount otherLoad(long now) {
        return sum(node -> {
            SupplyState.OtherLoad read = node.otherLoad;
            return read == null || now - read.readAt() > REMEMBERED
                    ? node.declared()
                    : new Amount(read.watts(), read.milliamps());
        });
    }

    /** The other load to allow for. Only where headroom may be {@code borrowed} is it less than was declared. */
    Amount reservedLoad(long now, boolean borrowed) {
        return sum(node -> {
            Amount declared = node.declared();
            SupplyState.OtherLoad read = node.otherLoad;
            if (read == null || now - read.readAt() > REMEMBERED) {
                return declared;
            }
            boolean trusted = borrowed && now - read.readAt() <= FRESH;
            return new Amount(
                    reserved(read.peakWatts(), read.watts(), declared.watts(), trusted),
                    reserved(read.peakMilliamps(), read.milliamps(), declared.milliamps(), trusted && read.byPhase()));
        });
    }

    /**
     * What the battery could give for {@code millis}, had it given all that it can since its report. That falls with
     * every second, so it is taken in halves of its power.
     */
    Amount batteryHeadroom(long now, long millis) {
        SupplyState.BatteryLevel level = battery;
        long watts = Watts.of(plan.batteryKw());
        if (level == null || now + millis - level.readAt() > REMEMBERED) {
            return Amount.NONE;
        }
        long energy = Watts.millijoules(Math.min(level.kwh(), GridConnection.MOST_KW)) - watts * (now - level.readAt());
        while (watts > 0 && watts * millis > energy) {
            watts /= 2;
        }
        return Amount.balanced(watts, plan.volts());
    }

    /** A step must not make a load that is within what was declared look as if it were beyond it. */
    private static long reserved(long peak, long read, long declared, boolean trusted) {
        long most = trusted ? peak : Math.max(peak, declared);
        return read <= declared ? Math.min(most, declared) : most;
    }

    private Amount declared() {
        return Amount.balanced(Watts.of(plan.otherLoadKw()), plan.volts());
    }

    private Amount sum(Function<SupplyNode, Amount> load) {
        return connections.stream().map(load).reduce(Amount.NONE, Amount::plus);
    }

    private static long stepUp(long amount, long limit) {
        long step = Amount.isFinite(limit) ? Math.max(1, limit / PEAK_STEPS) : 1000;
        return Watts.divideUp(amount, step) * step;
    }

    /** A lift with no period ends whatever is in force. Periods that have begun are told apart by their ends. */
    private static boolean replaces(LimitChange change, LimitChange other, long now) {
        if (change.from() == null) {
            return other.from() == null || (change.lifts() && other.holdsWithin(now, now));
        }
        return other.from() != null
                && Objects.equals(change.until(), other.until())
                && Math.max(change.from(), now) == Math.max(other.from(), now);
    }
}
