package dev.evac.model.digest;

import dev.evac.model.random.Draws;
import dev.evac.model.row.Decision;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.Row;
import dev.evac.model.row.StationWindow;
import java.util.HexFormat;

/**
 * A count of rows and the modular sum of their hashes, over decisions, outcomes and windows. A lost, repeated or
 * changed row changes it. The run's id is left out, so equal runs agree. The lists of fields are fixed: a field that
 * is added to a row stays out of them.
 */
public final class Digest {
    private long count;
    private long sum;

    public Digest() {}

    public Digest(long count, long sum) {
        this.count = count;
        this.sum = sum;
    }

    /** Takes in a row; those of other kinds are passed over. */
    public void add(Row row) {
        if (row instanceof Decision decision) {
            add(1, hash(decision));
        } else if (row instanceof Outcome outcome) {
            add(1, hash(outcome));
        } else if (row instanceof StationWindow window) {
            add(1, hash(window));
        }
    }

    /** Takes in another digest's count and sum. */
    public void add(long rows, long hashes) {
        count += rows;
        sum += hashes;
    }

    public long count() {
        return count;
    }

    public long sum() {
        return sum;
    }

    @Override
    public String toString() {
        return count + "-" + HexFormat.of().toHexDigits(sum);
    }

    private static long hash(Decision row) {
        long hash = with(1, row.zone());
        hash = with(hash, row.driver());
        hash = with(hash, row.tryNumber());
        hash = with(hash, row.decidedAt());
        hash = with(hash, row.informed());
        hash = with(hash, row.nearest());
        hash = with(hash, row.station());
        hash = with(hash, row.price());
        hash = with(hash, row.miles());
        hash = with(hash, row.nearestPrice());
        hash = with(hash, row.ratePerHour());
        hash = with(hash, row.busy());
        hash = with(hash, row.onTheWay());
        return Draws.mix(with(hash, row.charges()));
    }

    private static long hash(Outcome row) {
        long hash = with(2, row.zone());
        hash = with(hash, row.driver());
        hash = with(hash, row.tryNumber());
        hash = with(hash, row.arrivedAt());
        hash = with(hash, row.station());
        hash = with(hash, row.result().name());
        hash = with(hash, row.routed());
        hash = with(hash, row.lastTry());
        hash = with(hash, row.leftAt());
        hash = with(hash, row.price());
        hash = with(hash, row.paid());
        Double kwh = row.kwh();
        return Draws.mix(with(hash, kwh == null ? Double.NaN : kwh.doubleValue()));
    }

    private static long hash(StationWindow row) {
        long hash = with(3, row.zone());
        hash = with(hash, row.station());
        hash = with(hash, row.windowStart());
        hash = with(hash, row.requests());
        hash = with(hash, row.served());
        hash = with(hash, row.blocked());
        hash = with(hash, row.routedIn());
        hash = with(hash, row.routedOut());
        hash = with(hash, row.fullSeconds());
        hash = with(hash, row.busySeconds());
        hash = with(hash, row.quietFullSeconds());
        hash = with(hash, row.ratePerHour());
        return Draws.mix(with(hash, row.price()));
    }

    private static long with(long hash, long value) {
        return Long.rotateLeft((hash ^ value) * 0x9E3779B97F4A7C15L, 29);
    }

    private static long with(long hash, double value) {
        return with(hash, Double.doubleToLongBits(value));
    }

    private static long with(long hash, boolean value) {
        return with(hash, value ? 1L : 0L);
    }

    private static long with(long hash, String value) {
        return with(hash, Draws.hash(value));
    }
}
