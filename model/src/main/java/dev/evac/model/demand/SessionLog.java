package dev.evac.model.demand;

import dev.evac.model.api.Internal;
import dev.evac.model.event.RecordedCharge;
import dev.evac.model.time.Times;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Recorded sessions in order of their start, held in columns so that ten million fit in 280 MB. The arrays are
 * taken over, not copied, and may be longer than {@code size}.
 */
public final class SessionLog {
    private final List<String> stationIds;
    private final int size;
    private final int[] station;
    private final long[] start;
    private final int[] staySeconds;
    private final double[] kwh;
    private final @Nullable ChargeColumns charges;

    /**
     * Takes the columns of a log.
     *
     * @param station each session's index in {@code stationIds}
     * @param start milliseconds since the epoch, ascending
     * @param staySeconds above 0
     * @param kwh as recorded, or NaN where the log has none
     */
    public SessionLog(List<String> stationIds, int size, int[] station, long[] start, int[] staySeconds, double[] kwh) {
        this(stationIds, size, station, start, staySeconds, kwh, null);
    }

    @Internal
    public SessionLog(
            List<String> stationIds,
            int size,
            int[] station,
            long[] start,
            int[] staySeconds,
            double[] kwh,
            @Nullable ChargeColumns charges) {
        for (int i = 0; i < size; i++) {
            if ((i > 0 && start[i] < start[i - 1]) || staySeconds[i] <= 0) {
                throw new IllegalArgumentException("session " + i + " is out of order or has no length");
            }
        }
        this.stationIds = List.copyOf(stationIds);
        this.size = size;
        this.station = station;
        this.start = start;
        this.staySeconds = staySeconds;
        this.kwh = kwh;
        this.charges = charges;
    }

    public List<String> stationIds() {
        return stationIds;
    }

    public int size() {
        return size;
    }

    public int station(int session) {
        return station[session];
    }

    public long start(int session) {
        return start[session];
    }

    public long stayMillis(int session) {
        return staySeconds[session] * Times.SECOND;
    }

    public double kwh(int session) {
        return kwh[session];
    }

    /** How long the car drew power, where the log says so, or else -1. */
    public long chargingMillis(int session) {
        return charges == null ? -1 : charges.chargingMillis(session);
    }

    /** Null for a log that knows no chargers. */
    @Internal
    public @Nullable RecordedCharge charge(int session, boolean proven) {
        return charges == null ? null : charges.of(session, proven);
    }

    /** Another log of some of these sessions, which may repeat, with new starts in ascending order. */
    @Internal
    public SessionLog select(int[] sessions, long[] starts) {
        return new SessionLog(
                stationIds,
                sessions.length,
                Arrays.stream(sessions).map(this::station).toArray(),
                starts,
                Arrays.stream(sessions).map(session -> staySeconds[session]).toArray(),
                Arrays.stream(sessions).mapToDouble(this::kwh).toArray(),
                charges == null ? null : charges.select(sessions));
    }

    /** The first session that starts at or after {@code time}, or else {@link #size}. */
    @Internal
    public int firstFrom(long time) {
        int low = 0;
        int high = size;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (start[middle] < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
