package dev.evac.planning.review;

import static java.util.Objects.requireNonNullElse;

import dev.evac.model.row.Outcome;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Counts served sessions, at one station or at all. */
public final class SessionTally {
    private final Map<String, Takings> takings = new TreeMap<>();
    private final Map<String, Long> inferred = new TreeMap<>();
    private long sessions;
    private long touched;
    private long touchedWithoutEnergy;
    private long paidSurcharge;
    private long withoutEnergy;
    private long late;
    private long corrected;

    SessionTally() {}

    void add(Outcome session, Takings bill) {
        boolean isTouched = session.shadowPrice() != null && session.shadowPrice() > session.normalPrice();
        sessions++;
        touched += isTouched ? 1 : 0;
        touchedWithoutEnergy += isTouched && session.kwh() == null ? 1 : 0;
        paidSurcharge += session.price() > session.normalPrice() ? 1 : 0;
        withoutEnergy += session.kwh() == null ? 1 : 0;
        late += session.late() ? 1 : 0;
        corrected += session.revision() > 0 ? 1 : 0;
        takings.merge(bill.denomination(), bill, Takings::plus);
        if (session.inferred()) {
            inferred.merge(requireNonNullElse(session.inferredBecause(), "not_recorded"), 1L, Long::sum);
        }
    }

    public long count() {
        return sessions;
    }

    /** Those whose shadow price was above their normal one. */
    public long touched() {
        return touched;
    }

    public long touchedWithoutEnergy() {
        return touchedWithoutEnergy;
    }

    /** Those whose own price was above their normal one. */
    public long paidSurcharge() {
        return paidSurcharge;
    }

    public long withoutEnergy() {
        return withoutEnergy;
    }

    public long late() {
        return late;
    }

    public long corrected() {
        return corrected;
    }

    /** By reason. */
    public Map<String, Long> inferred() {
        return Collections.unmodifiableMap(inferred);
    }

    public long inferredCount() {
        return inferred.values().stream().mapToLong(Long::longValue).sum();
    }

    /** One for each currency and unit. */
    public List<Takings> takings() {
        return List.copyOf(takings.values());
    }
}
