package dev.evac.gateway.ocpi.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.evac.model.time.Times;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TrackedSessionTest {
    @Test
    void aRecentSessionIsStillKnownToItsCdrAfterALongHistory() {
        TrackedSession recent = at("recent", 90 * Times.DAY);
        List<TrackedSession> known = new ArrayList<>(List.of(recent));

        for (int hour = 0; hour < 2 * TrackedSession.MOST_AT_AN_EVSE; hour++) {
            TrackedSession.makeRoom(known);
            known.add(at("old" + hour, hour * Times.HOUR));
        }

        assertThat(known).hasSize(TrackedSession.MOST_AT_AN_EVSE).contains(recent);
    }

    private static TrackedSession at(String id, long start) {
        return new TrackedSession(id, start, id, start + Times.MINUTE, TrackedSession.Told.END, 5, false);
    }
}
