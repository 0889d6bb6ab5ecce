package dev.evac.producers.session;

import dev.evac.model.event.RecordedCharge;
import dev.evac.model.time.Times;
import dev.evac.producers.cell.ChargerLabels;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Counts sessions by the smallest common charger that could have delivered their mean power. */
public final class PowerRatings {
    /** Above this a figure is a fault in the data. */
    public static final double MOST_KW = RecordedCharge.MOST_KW;

    private static final double[] COMMON_KW = {3.7, 7.4, 11, 22, 50, 75, 100, 150, 200, 250, 300, 350, 400};

    /** Times rounded to the minute make a short session's power meaningless. */
    private static final long SHORTEST = 5 * Times.MINUTE;

    private static final double TOLERANCE = 1.12;

    private final int[] counts = new int[COMMON_KW.length];

    void add(double kwh, long stayMillis) {
        double kw = kwh / Times.toHours(stayMillis);
        for (int i = 0; i < counts.length && kwh > 0 && stayMillis >= SHORTEST; i++) {
            if (kw <= COMMON_KW[i] * TOLERANCE) {
                counts[i]++;
                return;
            }
        }
    }

    void addAll(PowerRatings other) {
        Arrays.setAll(counts, i -> counts[i] + other.counts[i]);
    }

    /** One car that is a step faster than the rest is no fault, unless that is the step from AC to DC. */
    private boolean hasNextStep(int rating) {
        return rating + 1 < counts.length && counts[rating + 1] > 0 && COMMON_KW[rating + 1] <= 2 * COMMON_KW[rating];
    }

    /** Whether over a tenth of the sessions had power that no AC charger gives. */
    public boolean areFast() {
        Double kw = covering(0.9);
        return kw != null && kw > ChargerLabels.MOST_AC_KW;
    }

    /** The sessions that show a power. */
    public int sessions() {
        return Arrays.stream(counts).sum();
    }

    /** The smallest common rating that explains this share of the sessions or all but odd ones, or null with none. */
    public @Nullable Double covering(double share) {
        int sessions = sessions();
        int covered = 0;
        for (int i = 0; i < counts.length && sessions > 0; i++) {
            covered += counts[i];
            if (covered >= share * sessions
                    || (covered > 0 && OddRows.are(sessions - covered, sessions) && !hasNextStep(i))) {
                return COMMON_KW[i];
            }
        }
        return null;
    }
}
