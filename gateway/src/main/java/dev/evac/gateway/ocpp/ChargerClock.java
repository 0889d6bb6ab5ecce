package dev.evac.gateway.ocpp;

import dev.evac.model.time.Times;
import org.jspecify.annotations.Nullable;

/** A charger's clock, as the times in its calls show it against those of their receipt. */
final class ChargerClock {
    private static final long SLACK = 10 * Times.SECOND;

    /** A call whose answer was lost comes again with its old time, so a clock has stopped only after more than these. */
    private static final int RESENDS = 3;

    private @Nullable Long offset;
    private long deviceTime;
    private long receivedAt;
    private boolean runs;
    private int repeats;

    /** Takes a call's time, and returns whether the call is about the present, and did not wait in the charger's queue. */
    boolean observe(long time, long now) {
        long passed = time - deviceTime;
        long waited = now - receivedAt;
        boolean right = Math.abs(time - now) <= SLACK;
        boolean inStep = offset != null
                && passed > 0
                && passed <= 2 * waited + Times.SECOND
                && waited - passed <= SLACK
                && waited >= Times.SECOND / 2;
        boolean standing = offset != null && passed == 0;
        boolean repeated = standing && waited > SLACK;
        repeats = repeated ? repeats + 1 : 0;
        runs = right || inStep || (runs && repeats <= RESENDS);
        if (!standing) {
            deviceTime = time;
            receivedAt = now;
        }
        offset = time - now;
        return right || inStep || (standing && !(repeated && runs));
    }

    /** How far it is ahead, at the least, since a call takes time to arrive. Null before its first time. */
    @Nullable
    Long offset() {
        return offset;
    }

    /** Whether it was seen to move with the time. */
    boolean runs() {
        return runs;
    }
}
