package dev.evac.model.demand;

import dev.evac.model.api.Internal;
import dev.evac.model.event.RecordedCharge;
import dev.evac.model.time.Times;
import java.util.Arrays;
import java.util.List;

/**
 * What a log says of how its sessions charged. The arrays are by session, and are taken over, not copied.
 *
 * @param charger each session's index in {@code chargers}
 * @param chargingSeconds below 0 where a session has none; empty where the log has none
 * @param peakKw NaN where a session has none; empty where the log has none
 */
@Internal
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record ChargeColumns(List<Source> chargers, int[] charger, int[] chargingSeconds, float[] peakKw) {
    /** A charger of the log, by its id in its station's supply, with the power of a place. */
    public record Source(String id, double kw) {}

    /** How long a session drew power, or -1. */
    public long chargingMillis(int session) {
        return chargingSeconds.length == 0 || chargingSeconds[session] < 0
                ? -1
                : chargingSeconds[session] * Times.SECOND;
    }

    public RecordedCharge of(int session, boolean proven) {
        Source source = chargers.get(charger[session]);
        long millis = chargingMillis(session);
        double peak = peakKw.length == 0 ? Double.NaN : Math.rint(peakKw[session] * 1000.0) / 1000;
        return new RecordedCharge(
                source.id(),
                source.kw(),
                millis > 0 ? Long.valueOf(millis) : null,
                peak > 0 ? Double.valueOf(peak) : null,
                proven);
    }

    ChargeColumns select(int[] sessions) {
        float[] peaks = new float[peakKw.length == 0 ? 0 : sessions.length];
        for (int i = 0; i < peaks.length; i++) {
            peaks[i] = peakKw[sessions[i]];
        }
        return new ChargeColumns(
                chargers,
                Arrays.stream(sessions).map(session -> charger[session]).toArray(),
                chargingSeconds.length == 0
                        ? chargingSeconds
                        : Arrays.stream(sessions)
                                .map(session -> chargingSeconds[session])
                                .toArray(),
                peaks);
    }
}
