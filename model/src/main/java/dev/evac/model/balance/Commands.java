package dev.evac.model.balance;

import dev.evac.model.power.Watts;
import dev.evac.model.state.ChargerState;
import dev.evac.model.time.Times;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The limits that one place was given, and so the most that it may be drawing.
 *
 * <p>A command is <em>accepted</em> when its answer says so, and that <em>supersedes</em> the earlier ones once the
 * meter shows it, or the charger has had its time to settle. Not knowing what a charger obeys is a command with no
 * limit.
 */
final class Commands {
    /** Superseded commands are kept for this long, to judge readings that are late, or are means. */
    static final long KEPT = 5 * Times.MINUTE;

    private static final int MOST = 16;

    /** A back office may round a limit. */
    private static final long SAME_WATTS = 50;

    private final List<ChargerState.Command> all;

    @Nullable
    Long waitingSince;

    boolean refused;

    Commands(ChargerState.PlaceState state) {
        all = new ArrayList<>(state.commands());
        waitingSince = state.waitingSince();
        refused = state.refused();
    }

    /** A limit that evac did not give, which holds until a later one is accepted. */
    static ChargerState.Command found(long watts, long now) {
        return new ChargerState.Command(0, now, 0, 0, watts, now, 0, Times.NEVER);
    }

    List<ChargerState.Command> list() {
        return List.copyOf(all);
    }

    ChargerState.Command current() {
        return all.get(all.size() - 1);
    }

    boolean hasIssued() {
        return current().sequence() > 0;
    }

    /** {@code countsUntil} is the latest that its lease could be in force, as far as is known now. */
    void issue(long leaseWatts, long leaseUntil, long fallbackWatts, long countsUntil, long now) {
        long sequence = Math.max(current().sequence() + 1, now);
        add(
                all.size(),
                new ChargerState.Command(
                        sequence, now, leaseWatts, leaseUntil, fallbackWatts, null, countsUntil, Times.NEVER));
        waitingSince = Objects.requireNonNullElse(waitingSince, now);
    }

    /** The charger may have no limit, until it accepts the current command again. */
    void distrust(long now) {
        if (hasIssued()) {
            doubt(Watts.UNLIMITED, now);
        }
    }

    /** Takes an answer that names what was applied, and not which command that was. */
    void applied(long watts, long settleMillis, long now) {
        // Of two equal limits with another between them, the answer may be for the first.
        ChargerState.Command meant = null;
        for (ChargerState.Command command : all) {
            if (command.acceptedAt() == null
                    && command.supersededAt() == Times.NEVER
                    && Math.abs(command.wattsAt(now) - watts) <= SAME_WATTS) {
                meant = command;
            } else if (meant != null) {
                break;
            }
        }
        if (meant != null || watts <= current().wattsAt(now) + SAME_WATTS) {
            accept(Objects.requireNonNullElse(meant, current()).sequence(), settleMillis, now);
        } else if (hasIssued()) {
            // It has more than it was given, which replaces what it had.
            all.replaceAll(old -> old.acceptedAt() == null
                    ? old
                    : old.with(old.acceptedAt(), old.countsUntil(), Math.min(old.supersededAt(), now + settleMillis)));
            doubt(watts, now);
        }
    }

    /** Whether the command with this sequence gave at least these watts. */
    boolean allows(long sequence, long watts, long now) {
        return all.stream()
                .anyMatch(command -> command.sequence() == sequence && watts <= command.mostFrom(now) + SAME_WATTS);
    }

    void accept(long sequence, long settleMillis, long now) {
        int index = all.size() - 1;
        while (index >= 0 && all.get(index).sequence() != sequence) {
            index--;
        }
        if (index < 0 || all.get(index).acceptedAt() != null) {
            return;
        }
        ChargerState.Command command = all.get(index);
        long counts = command.leaseUntil() == 0 ? 0 : latestEnd(command, now) + settleMillis;
        all.set(index, command.with(now, counts, command.supersededAt()));
        supersede(index, now + settleMillis);
        refused = false;
        waitingSince =
                index == all.size() - 1 ? null : Long.valueOf(all.get(index + 1).issuedAt());
    }

    /** No lease that has had no answer can be received any more. */
    void socketClosed(long now) {
        all.replaceAll(command -> command.countsUntil() == Times.NEVER
                ? command.with(command.acceptedAt(), latestEnd(command, now) + Times.MINUTE, command.supersededAt())
                : command);
    }

    /**
     * Takes a draw that has come down to the current limit. That confirms the limit, unless the draw could as well come
     * from an earlier one that is nearly the same, or from a low one with a higher one still to take effect after it.
     */
    void confirmBy(long drawnWatts, long now) {
        long limit = current().wattsAt(now);
        boolean explained = false;
        boolean lowered = false;
        for (ChargerState.Command command : all) {
            long watts = command.wattsAt(now);
            if (command.supersededAt() <= now) {
                continue;
            }
            if (command.mostFrom(now) > current().mostFrom(now)) {
                if (explained || (watts > limit && drawnWatts - limit >= (watts - limit) / 2)) {
                    return;
                }
                lowered = true;
            }
            explained |= watts <= limit && !Place.isAbove(drawnWatts, watts);
        }
        if (lowered) {
            supersede(all.size() - 1, now);
        }
    }

    /** The highest limit that may be in force at any time from this one on. */
    long mostFrom(long time) {
        return most(command -> command.supersededAt() > time, time);
    }

    long most(Predicate<ChargerState.Command> counted, long time) {
        long most = 0;
        for (ChargerState.Command command : all) {
            most = counted.test(command) ? Math.max(most, command.mostFrom(time)) : most;
        }
        return most;
    }

    /** The highest lease that may be in force, whatever the fallbacks. */
    long mostLeased(long now) {
        return all.stream()
                .filter(command -> now < Math.min(command.countsUntil(), command.supersededAt()))
                .mapToLong(ChargerState.Command::leaseWatts)
                .max()
                .orElse(0);
    }

    void forgetPast(long now) {
        all.removeIf(command -> command.supersededAt() < now - KEPT);
    }

    private void doubt(long watts, long now) {
        ChargerState.Command current = current();
        all.set(all.size() - 1, current.with(null, current.countsUntil(), Times.NEVER));
        add(all.size() - 1, found(watts, now));
        waitingSince = Objects.requireNonNullElse(waitingSince, now);
    }

    /** Were its length counted from its receipt, and that receipt now. */
    private static long latestEnd(ChargerState.Command command, long now) {
        return now + command.leaseUntil() - command.issuedAt();
    }

    private void supersede(int before, long time) {
        for (int index = 0; index < before; index++) {
            ChargerState.Command old = all.get(index);
            all.set(index, old.with(old.acceptedAt(), old.countsUntil(), Math.min(old.supersededAt(), time)));
        }
    }

    /** Commands that nobody answers pile up, so the two oldest become one that allows all that either did. */
    private void add(int index, ChargerState.Command command) {
        all.add(index, command);
        if (all.size() > MOST) {
            ChargerState.Command first = all.remove(0);
            ChargerState.Command second = all.get(0);
            if (first.supersededAt() > command.issuedAt()) {
                all.set(
                        0,
                        new ChargerState.Command(
                                second.sequence(),
                                second.issuedAt(),
                                Math.max(first.leaseWatts(), second.leaseWatts()),
                                second.leaseUntil(),
                                Math.max(first.fallbackWatts(), second.fallbackWatts()),
                                second.issuedAt(),
                                Math.max(first.countsUntil(), second.countsUntil()),
                                second.supersededAt()));
            }
        }
    }
}
