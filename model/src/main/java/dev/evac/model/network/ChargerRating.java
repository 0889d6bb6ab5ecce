package dev.evac.model.network;

import dev.evac.model.fault.Require;
import org.jspecify.annotations.Nullable;

/**
 * What one charger can give.
 *
 * @param id empty where nothing names it
 * @param kw at each place
 * @param sharedKw at all of its places together; null where each has its own power
 * @param from when it comes into service
 * @param to the first moment out of it; null for none
 */
public record ChargerRating(
        String id,
        int places,
        double kw,
        @Nullable Double sharedKw,
        long from,
        @Nullable Long to) {
    public ChargerRating {
        Require.between("places", places, 1, Capacity.MAX_SLOTS);
        Require.positive("kw", kw, GridConnection.MOST_KW);
        if (sharedKw != null) {
            Require.positive("shared_kw", sharedKw, GridConnection.MOST_KW);
        }
    }

    /** One that is always in service, with power for every place. */
    public static ChargerRating of(String id, int places, double kw) {
        return new ChargerRating(id, places, kw, null, 0, null);
    }

    public double nameplateKw() {
        return sharedKw == null ? places * kw : Math.min(sharedKw, places * kw);
    }

    public boolean isInServiceAt(long time) {
        return from <= time && (to == null || time < to);
    }
}
