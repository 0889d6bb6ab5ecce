package dev.evac.model.balance;

import static java.util.Objects.requireNonNull;

import dev.evac.model.event.Event;
import dev.evac.model.network.Plug;
import dev.evac.model.power.Watts;
import dev.evac.model.state.ChargerState;
import dev.evac.model.time.Times;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Room for one car at a charger: what it was given, what its meter shows, and what it counts as. */
final class Place {
    /** A reading stands for a place's draw for this long. Many chargers send one a minute. */
    private static final long FRESH = 150 * Times.SECOND;

    /** After this, others no longer wait for a place to be lowered, and share what it leaves. */
    private static final long TIME_TO_ANSWER = Times.MINUTE;

    private static final long TOLERANCE_WATTS = 250;
    private static final double TOLERANCE = 1.1;
    private static final double AT_LIMIT = 0.85;

    final ControlledCharger charger;
    final int number;
    final Commands commands;
    int connector;
    ChargerState.@Nullable Car car;

    /** Whether its row is to be written. It is false between events. */
    boolean changed;

    private ChargerState.@Nullable Draw draw;

    Place(ControlledCharger charger, int number, ChargerState.PlaceState state) {
        this.charger = charger;
        this.number = number;
        connector = state.connector();
        car = state.car();
        draw = state.draw();
        commands = new Commands(state);
    }

    static Place unheard(ControlledCharger charger, int number, int connector, long now) {
        List<ChargerState.Command> unknown = List.of(Commands.found(Watts.UNLIMITED, now));
        return new Place(charger, number, new ChargerState.PlaceState(connector, null, null, unknown, null, false));
    }

    /** Whether one power is above another by more than meters and mains voltage vary. */
    static boolean isAbove(long watts, long limit) {
        return (double) watts > TOLERANCE * (double) limit + TOLERANCE_WATTS;
    }

    ChargerState.PlaceState state() {
        return new ChargerState.PlaceState(
                connector, car, draw, commands.list(), commands.waitingSince, commands.refused);
    }

    boolean isListed() {
        return charger.listed && number <= charger.plan.places();
    }

    boolean holds(Plug plug) {
        return car != null && plug.connector() == connector && Objects.equals(plug.session(), car.session());
    }

    void arrive(Plug plug, long now) {
        changed |= connector != plug.connector() && commands.hasIssued();
        connector = plug.connector();
        // A lease is for one session.
        if (commands.current().leaseUntil() > now) {
            commands.issue(0, 0, commands.current().fallbackWatts(), 0, now);
            changed = true;
        }
        car = Appetite.ofNewCar(plug.session(), now);
    }

    void leave() {
        car = null;
        draw = null;
    }

    /** The limit that it should be obeying, or its nameplate. */
    long limit(long now) {
        return Math.min(charger.placeWatts(), commands.current().wattsAt(now));
    }

    /** Takes a reading that was made at {@code time}. */
    void read(Event.Meter meter, long time, long now) {
        ChargerState.Draw before = draw;
        if (before != null && time < before.readAt()) {
            return;
        }
        long watts = Watts.of(meter.kw());
        long error = Watts.of(meter.errorKw());
        long used = meter.amps() == null || !charger.isAc() ? watts : charger.watts(Watts.of(meter.amps()));
        boolean phasesLimited = charger.nodes.stream()
                .anyMatch(node -> Amount.isFinite(node.limit(now, now).milliamps()));
        long judged = phasesLimited ? used : Math.min(watts, used);

        // A mean is over the time since the last reading, or else since its car came.
        long since = error == 0 ? time : before != null ? before.readAt() : car != null ? car.drewAt() : 0;
        long allowed = since < now - Commands.KEPT ? Watts.UNLIMITED : commands.mostFrom(since);
        boolean overdrawn = isAbove(judged - error, allowed);
        if (overdrawn) {
            charger.overdrew(now);
        }
        long excess = overdrawn || error > 0 ? 0 : Math.max(0, Math.max(watts, judged) - allowed);
        draw = new ChargerState.Draw(watts, Math.max(0, judged - error), excess, time);

        Long acceptedAt = commands.current().acceptedAt();
        long limit = limit(now);
        if (acceptedAt != null && acceptedAt <= time && !isAbove(judged - error, limit)) {
            // A car that takes less than its limit by choice could take more again, so that alone proves nothing.
            boolean held = (double) (used + error) >= AT_LIMIT * (double) limit && limit > 0;
            boolean fell = before != null && isAbove(before.usedWatts(), limit);
            if (held || fell) {
                commands.confirmBy(judged, now);
            }
            if (car != null) {
                charger.seen(held && isAbove(charger.placeWatts(), limit), now);
            }
        }
        if (car != null) {
            boolean rising = before != null
                    && time - before.readAt() < Times.MINUTE / 2
                    && isAbove(judged - error, before.usedWatts());
            car = Appetite.after(car, this, used + error, meter.amps() != null, rising, now);
        }
    }

    /** The most that it may be drawing. */
    long counted(long now) {
        if (!isListed()) {
            return commands.mostLeased(now);
        }
        if (!hasNoLimit(now)) {
            return Math.min(charger.placeWatts(), mostObeyed(now));
        }
        boolean whole = charger.places.stream().filter(Place::isListed).allMatch(place -> place.hasNoLimit(now));
        long nameplate = whole ? Watts.divideUp(charger.nameplateWatts(), charger.plan.places()) : charger.placeWatts();
        // The list may understate a charger.
        return Math.max(
                nameplate, draw == null || !isFresh(now) || draw.watts() <= charger.placeWatts() ? 0 : draw.watts());
    }

    /** What it draws beyond its count, which the others must leave room for. */
    long excess(long now) {
        return draw != null && isFresh(now) && !hasNoLimit(now) ? draw.excessWatts() : 0;
    }

    /** Its reading, unless it has since been lowered. Null with none that is fresh. */
    @Nullable
    Long drawn(long now) {
        if (draw == null || !isFresh(now)) {
            return null;
        }
        return hasNoLimit(now) ? draw.watts() : Math.min(draw.watts(), counted(now) + excess(now));
    }

    /** The same, as the limit that its busiest phase would need. */
    long used(long now) {
        Long drawn = drawn(now);
        return drawn == null ? 0 : Math.max(drawn, Math.min(requireNonNull(draw).usedWatts(), counted(now)));
    }

    boolean hasReading() {
        return draw != null;
    }

    boolean isFresh(long now) {
        return draw != null && now - draw.readAt() <= FRESH;
    }

    /** Whether it has been told to come down, and others cannot count on that. */
    boolean isStuck(long now) {
        return charger.overdraws()
                || commands.refused
                || (isOverdue(now) && counted(now) > Math.max(limit(now), charger.fallbackWatts));
    }

    /** Why it does not count at its limit; null if it does, or will once it has settled. */
    @Nullable
    String alert(long now) {
        if (charger.overdraws()) {
            return "overdraws";
        }
        boolean unconfirmed = !Amount.isFinite(commands.most(command -> command.supersededAt() == Times.NEVER, now));
        return commands.refused ? "refused" : unconfirmed ? "unconfirmed" : isOverdue(now) ? "no_answer" : null;
    }

    /** What a car with no reading is taken to draw. A first fallback that is accepted is believed at once. */
    long presumed(long now) {
        if (car == null || charger.overdraws()) {
            return car == null ? 0 : counted(now);
        }
        long most = commands.most(
                command -> command.supersededAt() > now
                        && (command.supersededAt() == Times.NEVER || Amount.isFinite(command.fallbackWatts())),
                now);
        return Math.min(counted(now), most);
    }

    private boolean isOverdue(long now) {
        return commands.waitingSince != null && now - commands.waitingSince >= TIME_TO_ANSWER;
    }

    private boolean hasNoLimit(long now) {
        return charger.overdraws() || !Amount.isFinite(mostObeyed(now));
    }

    private long mostObeyed(long now) {
        ChargerState.Command current = commands.current();
        Long acceptedAt = current.acceptedAt();
        // The time to settle confirms nothing while the meter says otherwise. The next reading decides.
        boolean contradicted = draw != null
                && acceptedAt != null
                && draw.readAt() >= acceptedAt
                && isFresh(now)
                && isAbove(draw.usedWatts(), Math.max(current.wattsAt(draw.readAt()), current.mostFrom(now)));
        long from = contradicted ? requireNonNull(draw).readAt() : now;
        // With no car, a first fallback has nothing to bring down, and a transaction's profile has gone with its car.
        boolean idle = car == null && !contradicted;
        return commands.most(
                command -> command.supersededAt() > from
                        && !(idle
                                && command.supersededAt() != Times.NEVER
                                && (charger.link != null || !Amount.isFinite(command.fallbackWatts()))),
                from);
    }
}
