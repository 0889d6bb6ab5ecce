package dev.evac.model.network;

import dev.evac.model.fault.Require;
import org.jspecify.annotations.Nullable;

/**
 * One site's grid supply, which the stations on it share.
 *
 * @param limitKw the most that the site may draw (the paper's S_limit); null for no limit
 * @param otherLoadKw what the site draws at all times for anything but cars
 */
public record GridConnection(
        String id,
        @Nullable Double limitKw,
        double otherLoadKw,
        @Nullable SiteBattery battery,
        @Nullable Feeder feeder) {
    public static final double MOST_KW = 1e6;

    /** No car charges on less. */
    public static final double LEAST_KW = 1;

    public GridConnection {
        Require.text("connection", id);
        if (limitKw != null) {
            Require.between("grid_kw", limitKw, 0, MOST_KW);
        }
        Require.between("other_load_kw", otherLoadKw, 0, MOST_KW);
    }

    public static GridConnection unlimited(String id) {
        return new GridConnection(id, null, 0, null, null);
    }

    /** What the limit leaves for cars and the battery; infinite with no limit. */
    public double availableKw() {
        return limitKw == null ? Double.POSITIVE_INFINITY : Math.max(0, limitKw - otherLoadKw);
    }

    /** Infinite with no feeder, or one with no limit. */
    public double feederKw() {
        return feeder == null || feeder.limitKw() == null ? Double.POSITIVE_INFINITY : feeder.limitKw();
    }

    /** Whether it or its feeder has a limit. */
    public boolean isLimited() {
        return limitKw != null || Double.isFinite(feederKw());
    }

    /** The same for all connections whose cars can slow each other, and for no others. */
    public String tree() {
        return feeder != null && feeder.limitKw() != null ? "feeder " + feeder.id() : "connection " + id;
    }

    public GridConnection withId(String newId) {
        return new GridConnection(newId, limitKw, otherLoadKw, battery, feeder);
    }

    public GridConnection withLimitKw(@Nullable Double newLimitKw) {
        return new GridConnection(id, newLimitKw, otherLoadKw, battery, feeder);
    }

    public GridConnection withBattery(@Nullable SiteBattery newBattery) {
        return new GridConnection(id, limitKw, otherLoadKw, newBattery, feeder);
    }

    public GridConnection withFeeder(@Nullable Feeder newFeeder) {
        return new GridConnection(id, limitKw, otherLoadKw, battery, newFeeder);
    }
}
