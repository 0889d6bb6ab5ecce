package dev.evac.producers.session;

import dev.evac.model.event.RecordedCharge;
import dev.evac.model.time.Times;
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

    /** The sessions that show a power. */
    public int sessions() {
        return Arrays.stream(counts).sum();
    }

    /** The smallest common rating that explains this share of the sessions, or null with none. */
    public @Nullable Double covering(double share) {
        int sessions = sessions();
        int covered = 0;
        for (int i = 0; i < counts.length && sessions > 0; i++) {
            covered += counts[i];
            if (covered >= share * sessions) {
                return COMMON_KW[i];
            }
        }
        return null;
    }
}
