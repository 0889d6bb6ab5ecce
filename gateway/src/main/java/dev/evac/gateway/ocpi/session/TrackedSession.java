package dev.evac.gateway.ocpi.session;

import dev.evac.model.time.Times;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One session at an EVSE, and how much of it its zone has heard. A zone knows a session by its id and its start, so
 * both stay as they were first reported, whatever a later Session or CDR says.
 *
 * @param sessionId null while only a CDR that names no Session has told of it
 * @param end null while it runs
 */
record TrackedSession(
        String id,
        long start,
        @Nullable String sessionId,
        @Nullable Long end,
        Told told,
        double kwh,
        boolean parked) {

    enum Told {
        NOTHING,
        START,
        /** The end by its Session, which a newer version or its CDR may yet correct. */
        END,
        FINAL_END
    }

    static final int MOST_AT_AN_EVSE = 500;

    private static final long SKEW = 5 * Times.MINUTE;

    static TrackedSession of(ReportedCharge charge) {
        return new TrackedSession(
                Objects.requireNonNullElse(charge.sessionId(), charge.id()),
                charge.start(),
                charge.sessionId(),
                charge.end(),
                Told.NOTHING,
                0,
                false);
    }

    /** The one among an EVSE's sessions that a report is about: by its Session's id, or else by its times. */
    static Optional<TrackedSession> find(List<TrackedSession> known, ReportedCharge charge) {
        String named = charge.sessionId();
        return known.stream()
                .filter(session -> named != null && named.equalsIgnoreCase(session.sessionId))
                .findFirst()
                .or(() -> known.stream()
                        .filter(session -> (named == null || session.sessionId == null) && session.coincides(charge))
                        .min(Comparator.comparingLong(session -> Math.abs(session.start - charge.start()))));
    }

    /** Forgets those that began first, since months of CDRs can come between a Session and its own. */
    static void makeRoom(List<TrackedSession> known) {
        while (known.size() >= MOST_AT_AN_EVSE) {
            known.remove(Collections.min(known, Comparator.comparingLong(TrackedSession::start)));
        }
    }

    /** What the zone will have heard, once it has this report too. */
    TrackedSession after(ReportedCharge charge) {
        Told stage = charge.isLastWord() ? Told.FINAL_END : charge.end() != null ? Told.END : Told.START;
        String named = sessionId != null ? sessionId : charge.sessionId();
        return stage.compareTo(told) >= 0 && told != Told.FINAL_END
                ? new TrackedSession(
                        id,
                        start,
                        named,
                        // A later update, as of its cost, must not make a stay longer.
                        end == null || charge.endStated() ? charge.end() : end,
                        stage,
                        charge.kwh(),
                        charge.periods().parkedSince() != null)
                : new TrackedSession(id, start, named, end, told, kwh, parked);
    }

    /** An EVSE serves one car at a time, so two stays that start or end together, and mostly overlap, are one. */
    private boolean coincides(ReportedCharge charge) {
        Long otherEnd = charge.end();
        if (start == charge.start()) {
            return true;
        } else if (end != null && otherEnd != null) {
            long overlap = Math.min(end, otherEnd) - Math.max(start, charge.start());
            boolean near = Math.min(Math.abs(start - charge.start()), Math.abs(end - otherEnd)) <= SKEW;
            return near && 2 * overlap > Math.min(end - start, otherEnd - charge.start());
        }
        return end != null
                ? beganWith(charge.start(), start, end)
                : otherEnd != null && beganWith(start, charge.start(), otherEnd);
    }

    private static boolean beganWith(long time, long start, long end) {
        return time > start - SKEW && time < (start + end) / 2;
    }
}
