package dev.evac.gateway.ocpp;

import dev.evac.gateway.link.Dispatcher;
import dev.evac.gateway.roster.RosterEntry;
import dev.evac.model.event.Envelope;
import dev.evac.model.event.Event;
import dev.evac.model.row.PlaceLimit;
import dev.evac.model.time.Times;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What one OCPP connection tells its charger's power tree. Each thing is said again until the tree's rows show it. */
@SuppressWarnings("FutureReturnValueIgnored") // The rows show what has arrived.
final class TreeLink {
    private static final long TIME_TO_ARRIVE = 2 * Times.SECOND;

    /** A tree's rows do not show a refusal, so it is repeated all along, but seldom. */
    private static final long BETWEEN_REFUSALS = 30 * Times.SECOND;

    private record Answer(long sequence, boolean accepted, long at) {}

    private final String charger;
    private final Dispatcher dispatcher;
    private final Map<Integer, Answer> answers = new HashMap<>();
    private @Nullable String tree;
    private long number;
    private long announcedAt;
    private boolean reset;

    TreeLink(String charger, Dispatcher dispatcher) {
        this.charger = charger;
        this.dispatcher = dispatcher;
    }

    /** Whether the tree knows the charger by this connection. If not, it is told. */
    boolean isKnown(String ownTree, List<PlaceLimit> rows, long now) {
        long named = rows.stream()
                .mapToLong(row -> Objects.requireNonNullElse(row.link(), 0L))
                .max()
                .orElse(0);
        if (!ownTree.equals(tree)) {
            tree = ownTree;
            number = Math.max(now, Math.max(number, named) + 1);
            announcedAt = 0;
        }
        if (rows.stream().allMatch(row -> Objects.equals(row.link(), number))) {
            reset = false;
            return true;
        }
        if (named <= number && now - announcedAt >= TIME_TO_ARRIVE) {
            announcedAt = now;
            dispatcher.trees().send(ownTree, now, new Event.Link(charger, number, true, reset));
        }
        return false;
    }

    /** The charger may have lost its profiles. That is told as a new connection, so that no older answer counts. */
    void reset() {
        reset = true;
        tree = null;
        answers.clear();
    }

    boolean isReset() {
        return reset;
    }

    void answer(RosterEntry entry, PlaceLimit row, boolean accepted, long now) {
        Answer last = answers.get(row.place());
        boolean said = last != null
                && last.sequence() == row.sequence()
                && last.accepted() == accepted
                && now - last.at() < (accepted ? TIME_TO_ARRIVE : BETWEEN_REFUSALS);
        if (!said && !(accepted && row.accepted())) {
            answers.put(row.place(), new Answer(row.sequence(), accepted, now));
            Envelope envelope = new Envelope(null, true, entry.id(), charger, null, null);
            dispatcher
                    .trees()
                    .send(
                            row.zone(),
                            now,
                            new Event.LimitApplied(envelope, row.connector(), row.sequence(), null, !accepted));
        }
    }

    /** If this is lost, the tree learns it from the charger's silence, or from its next connection. */
    void close() {
        if (tree != null) {
            dispatcher.trees().send(tree, dispatcher.now(), new Event.Link(charger, number, false, false));
        }
    }
}
