package dev.evac.model.event;

import dev.evac.model.fault.BadValueException;
import dev.evac.model.fault.Require;
import dev.evac.model.time.Times;
import org.jspecify.annotations.Nullable;

/**
 * What every piece of telemetry carries.
 *
 * @param id a repeat of it counts once; null where a repeat does no harm
 * @param direct whether the charger itself sent it, and so in the order in which things happened
 * @param charger null for what concerns a whole station
 * @param deviceTime as the sender gave it, however wrong
 * @param silentAfterMillis the charger is silent if nothing more comes within this time; null promises nothing
 */
public record Envelope(
        @Nullable String id,
        boolean direct,
        String station,
        @Nullable String charger,
        @Nullable Long deviceTime,
        @Nullable Long silentAfterMillis) {
    /** The longest id of an event, a session or a quote. Stations' records hold many, and must stay small. */
    public static final int MAX_ID = 100;

    public Envelope {
        requireId("id", id);
        Require.text("station", station);
        if (charger != null) {
            Require.text("charger", charger);
        }
        if (silentAfterMillis != null) {
            Require.positive("silent_after_millis", (double) silentAfterMillis, (double) Times.WEEK);
        }
    }

    static void requireId(String field, @Nullable String id) {
        if (id != null && (id.isEmpty() || id.length() > MAX_ID)) {
            throw new BadValueException(field, "must have 1 to " + MAX_ID + " characters, not " + id.length());
        }
    }

    /** Checks a report that concerns a connector, whose number starts at {@code first}. */
    void requireConnector(int connector, int first) {
        requireCharger();
        Require.between("connector", connector, first, 9999);
    }

    void requireCharger() {
        if (charger == null) {
            throw new BadValueException("charger", "is missing");
        }
    }

    static void requireAmount(String field, @Nullable Double amount) {
        if (amount != null) {
            Require.between(field, amount, 0, 1e12);
        }
    }
}
