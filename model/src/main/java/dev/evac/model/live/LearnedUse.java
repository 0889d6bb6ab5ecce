package dev.evac.model.live;

import dev.evac.model.event.Event;
import dev.evac.model.network.Service;
import dev.evac.model.state.UseState;
import dev.evac.model.state.ZoneStore;
import dev.evac.model.time.Times;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A live station's stay and energy: first the list's, and then more and more those of its latest sessions. */
final class LearnedUse {
    /** The list's figures may be a guess, so they count for no more sessions than this. So do older ones after an edit. */
    private static final int LISTED_SESSIONS = 5;

    /** One forgotten car would otherwise outweigh hundreds of sessions. */
    private static final double MOST_TIMES_THE_MEAN = 20;

    /** A step of this size over the number of sessions finds the median of a spread like that of real sessions' energy. */
    private static final double MEDIAN_STEP = 0.8;

    /** Prices are worked out anew once a figure has moved by this share. */
    private static final double DEAD_BAND = 0.03;

    private UseState state;
    private boolean changed;

    LearnedUse(Service listed, @Nullable UseState saved) {
        state = saved != null ? saved : unlearned(listed, 0);
    }

    /** New chargers make for other stays, so what was learned soon gives way. */
    void relist(Service listed) {
        if (listed.equals(state.listed())) {
            return;
        }
        set(
                hasLearned()
                        ? new UseState(
                                listed,
                                state.historySessions(),
                                LISTED_SESSIONS,
                                state.meanStayHours(),
                                LISTED_SESSIONS,
                                state.typicalKwh(),
                                state.meanKwh())
                        : unlearned(listed, state.historySessions()));
    }

    int historySessions() {
        return state.historySessions();
    }

    void take(Event.History history) {
        boolean energy = history.typicalKwh() != null;
        set(new UseState(
                state.listed(),
                history.sessions(),
                history.sessions(),
                history.meanStayHours(),
                energy ? history.sessions() : state.energies(),
                energy ? history.typicalKwh() : state.typicalKwh(),
                energy ? history.meanKwh() : state.meanKwh()));
    }

    /** Takes a session whose start and end are both known. */
    void add(long stayMillis, @Nullable Double kwh, int memory) {
        if (memory == 0 || stayMillis < Times.SECOND) {
            return;
        }
        int stays = Math.min(state.stays(), memory - 1) + 1;
        int energies = state.energies();
        Double typical = state.typicalKwh();
        Double mean = state.meanKwh();
        if (kwh != null && kwh > 0 && typical != null) {
            energies = Math.min(energies, memory - 1) + 1;
            mean = towards(Objects.requireNonNullElse(mean, typical), kwh, energies);
            typical = Math.min(1e6, typical * StrictMath.exp(MEDIAN_STEP * Math.signum(kwh - typical) / energies));
        }
        double stay = towards(state.meanStayHours(), Times.toHours(stayMillis), stays);
        set(new UseState(state.listed(), state.historySessions(), stays, stay, energies, typical, mean));
    }

    /** What prices should rest on, given what they do now. */
    Service service(Service inForce, int memory) {
        Service listed = state.listed();
        if (memory == 0 || !hasLearned()) {
            return listed;
        }
        double leaveRate = 1 / state.meanStayHours();
        Service learned = new Service(
                leaveRate,
                Service.REFILL_PER_LEAVE_RATE * leaveRate,
                state.typicalKwh() == null ? listed.typicalKwh() : state.typicalKwh(),
                listed.chargerKw(),
                state.meanKwh());
        boolean near = Objects.equals(inForce.chargerKw(), listed.chargerKw())
                && isNear(inForce.leaveRatePerHour(), leaveRate)
                && isNear(inForce.typicalKwh(), learned.typicalKwh())
                && isNear(inForce.meanKwh(), learned.meanKwh());
        return near ? inForce : learned;
    }

    void save(ZoneStore store, int station) {
        if (changed) {
            store.put(station, state);
            changed = false;
        }
    }

    private boolean hasLearned() {
        return !state.equals(unlearned(state.listed(), state.historySessions()));
    }

    private void set(UseState next) {
        state = next;
        changed = true;
    }

    private static UseState unlearned(Service listed, int historySessions) {
        return new UseState(
                listed,
                historySessions,
                LISTED_SESSIONS,
                1 / listed.leaveRatePerHour(),
                LISTED_SESSIONS,
                listed.typicalKwh(),
                listed.meanKwh());
    }

    private static double towards(double mean, double value, int count) {
        return mean + (Math.min(value, MOST_TIMES_THE_MEAN * mean) - mean) / count;
    }

    private static boolean isNear(@Nullable Double one, @Nullable Double other) {
        return (one == null || other == null) ? Objects.equals(one, other) : Math.abs(one - other) <= DEAD_BAND * other;
    }
}
