package dev.evac.producers.session;

import dev.evac.model.demand.ChargeColumns;
import dev.evac.model.demand.SessionLog;
import dev.evac.model.time.Times;
import java.util.Arrays;
import java.util.List;

/** Usable sessions in order of their start, each at one of a log's chargers. */
public final class SessionColumns {
    static final SessionColumns NONE =
            new SessionColumns(new int[0], new long[0], new int[0], new double[0], new int[0], new float[0]);

    private final int[] charger;
    private final long[] start;
    private final int[] staySeconds;
    private final double[] kwh;
    private final int[] chargingSeconds;
    private final float[] peakKw;

    SessionColumns(
            int[] charger, long[] start, int[] staySeconds, double[] kwh, int[] chargingSeconds, float[] peakKw) {
        this.charger = charger;
        this.start = start;
        this.staySeconds = staySeconds;
        this.kwh = kwh;
        this.chargingSeconds = chargingSeconds;
        this.peakKw = peakKw;
    }

    public int size() {
        return charger.length;
    }

    /** The session's index in {@link RecordedLog#chargers}. */
    public int charger(int session) {
        return charger[session];
    }

    public long start(int session) {
        return start[session];
    }

    public long end(int session) {
        return start[session] + staySeconds[session] * Times.SECOND;
    }

    public double kwh(int session) {
        return kwh[session];
    }

    /** The same sessions by station. All columns but one are shared, so a second station list costs little. */
    public SessionLog at(List<String> stationIds, int[] stationOfCharger, List<ChargeColumns.Source> chargers) {
        int[] station = new int[size()];
        Arrays.setAll(station, session -> stationOfCharger[charger[session]]);
        return new SessionLog(
                stationIds,
                size(),
                station,
                start,
                staySeconds,
                kwh,
                new ChargeColumns(chargers, charger, chargingSeconds, peakKw));
    }
}
