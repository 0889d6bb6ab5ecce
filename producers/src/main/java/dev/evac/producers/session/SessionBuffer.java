package dev.evac.producers.session;

import dev.evac.model.time.Times;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Sessions in the order of their rows, at 32 bytes each or 40 with their power, until they are sorted. The order
 * that comes out depends on the sessions alone, never on the order of rows or files.
 */
final class SessionBuffer {
    private static final int INDEX_BITS = 30;
    private static final long INDEX_MASK = (1L << INDEX_BITS) - 1;
    private static final int LINE_BITS = 40;
    private static final long NO_POWER = pack(-1, Float.NaN);

    private final LongColumn start = new LongColumn();
    private final LongColumn connectorAndStay = new LongColumn();
    private final LongColumn kwhBits = new LongColumn();
    private final LongColumn fileAndLine = new LongColumn();

    /** Empty until a session has either. */
    private final LongColumn chargingAndPeak = new LongColumn();

    /** Told of each row that repeats an earlier one. */
    interface Duplicates {
        void found(int file, long line);
    }

    void add(int file, long line, int logged, long startMillis, int staySeconds, double kwh) {
        start.add(startMillis);
        connectorAndStay.add((long) logged << Integer.SIZE | staySeconds);
        kwhBits.add(Double.doubleToLongBits(kwh + 0.0));
        fileAndLine.add((long) file << LINE_BITS | line);
    }

    /** For the session that was added last. Either may be unknown, as -1 and NaN. */
    void addPower(int chargingSeconds, float peakKw) {
        long packed = pack(chargingSeconds, peakKw);
        if (packed != NO_POWER) {
            while (chargingAndPeak.size() < size() - 1) {
                chargingAndPeak.add(NO_POWER);
            }
            chargingAndPeak.add(packed);
        }
    }

    int size() {
        return start.size();
    }

    /** Sorts, drops duplicates, and empties the buffer one column at a time. */
    SessionColumns drain(int[] plugOfConnector, int[] chargerOfPlug, Duplicates duplicates) {
        int[] order = distinctInOrder(plugOfConnector, duplicates);
        fileAndLine.clear();
        long[] starts = new long[order.length];
        Arrays.setAll(starts, i -> start.get(order[i]));
        start.clear();
        double[] kwh = new double[order.length];
        Arrays.setAll(kwh, i -> Double.longBitsToDouble(kwhBits.get(order[i])));
        kwhBits.clear();
        int[] stays = new int[order.length];
        int[] chargers = new int[order.length];
        for (int i = 0; i < order.length; i++) {
            stays[i] = (int) connectorAndStay.get(order[i]);
            chargers[i] = chargerOfPlug[plugOfConnector[logged(order[i])]];
        }
        connectorAndStay.clear();
        int[] charging = new int[chargingAndPeak.size() == 0 ? 0 : order.length];
        float[] peaks = new float[charging.length];
        for (int i = 0; i < charging.length; i++) {
            charging[i] = (int) (power(order[i]) >> Integer.SIZE);
            peaks[i] = Float.intBitsToFloat((int) power(order[i]));
        }
        chargingAndPeak.clear();
        return new SessionColumns(chargers, starts, stays, kwh, charging, peaks);
    }

    private static long pack(int chargingSeconds, float peakKw) {
        return (long) chargingSeconds << Integer.SIZE | Float.floatToIntBits(peakKw);
    }

    private long power(int row) {
        return row < chargingAndPeak.size() ? chargingAndPeak.get(row) : NO_POWER;
    }

    private int logged(int row) {
        return (int) (connectorAndStay.get(row) >> Integer.SIZE);
    }

    /** A primitive sort on the second and the row does nearly all; only rows of one second need a comparator. */
    private int[] distinctInOrder(int[] plugOfConnector, Duplicates duplicates) {
        long[] keys = new long[size()];
        Arrays.setAll(keys, row -> (start.get(row) / Times.SECOND) << INDEX_BITS | row);
        Arrays.sort(keys);
        Comparator<Integer> bySession = Comparator.<Integer>comparingLong(start::get)
                .thenComparingInt(row -> plugOfConnector[logged(row)])
                .thenComparingInt(row -> (int) connectorAndStay.get(row))
                .thenComparingLong(kwhBits::get);
        // Of rows that repeat a session, the one that is kept must not depend on their order.
        Comparator<Integer> fullestFirst =
                bySession.thenComparingLong(row -> power(row) == NO_POWER ? Long.MAX_VALUE : -power(row));
        List<Integer> run = new ArrayList<>();
        int kept = 0;
        for (int i = 0; i < keys.length; i++) {
            run.add((int) (keys[i] & INDEX_MASK));
            if (i + 1 == keys.length || keys[i + 1] >> INDEX_BITS != keys[i] >> INDEX_BITS) {
                run.sort(fullestFirst);
                for (int j = 0; j < run.size(); j++) {
                    if (j > 0 && bySession.compare(run.get(j - 1), run.get(j)) == 0) {
                        long origin = fileAndLine.get(run.get(j));
                        duplicates.found((int) (origin >> LINE_BITS), origin & ((1L << LINE_BITS) - 1));
                    } else {
                        keys[kept++] = run.get(j);
                    }
                }
                run.clear();
            }
        }
        int[] order = new int[kept];
        Arrays.setAll(order, i -> (int) keys[i]);
        return order;
    }
}
