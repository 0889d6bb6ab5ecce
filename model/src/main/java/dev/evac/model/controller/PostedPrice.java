package dev.evac.model.controller;

import dev.evac.model.api.Internal;
import dev.evac.model.state.LiveStationState;

/**
 * Where {@link PricePath} last ended for a live station. The <em>shadow</em> price is the one that would be posted if
 * pricing were on.
 */
@Internal
public final class PostedPrice {
    private double price;
    private double shadow;
    private boolean stale;
    private long heldUntil;
    private long roseAt;
    private long changes;
    private long publishedAt;

    public PostedPrice(LiveStationState.Tag state) {
        price = state.posted();
        shadow = state.shadow();
        stale = state.stale();
        heldUntil = state.holdUntil();
        roseAt = state.roseAt();
        changes = state.changes();
        publishedAt = state.publishedAt();
    }

    public LiveStationState.Tag state() {
        return new LiveStationState.Tag(price, shadow, stale, heldUntil, roseAt, changes, publishedAt);
    }

    public double price() {
        return price;
    }

    public double shadow() {
        return shadow;
    }

    public boolean isStale() {
        return stale;
    }

    public long publishedAt() {
        return publishedAt;
    }

    /** The most that can be asked of a driver who came at {@code time}. Prices before the last rise are not kept. */
    public double since(long time, double normal) {
        return time < roseAt ? normal : price;
    }

    public void holdRisesUntil(long time) {
        heldUntil = Math.max(heldUntil, time);
    }

    /** Any surcharge from now on counts as a rise. */
    public void forgetSurcharge(double normal) {
        shadow = Math.min(shadow, normal);
    }

    /** Only what is above this counts as a rise. */
    public void measureRisesFrom(double standing) {
        shadow = standing;
    }

    long heldUntil() {
        return heldUntil;
    }

    /** Returns whether anything that readers see has changed. */
    boolean set(double newPrice, double newShadow, boolean nowStale, long now) {
        boolean changed = newPrice != price || newShadow != shadow || nowStale != stale;
        if (newPrice > price) {
            roseAt = now;
        }
        price = newPrice;
        shadow = newShadow;
        stale = nowStale;
        return changed;
    }

    long nextSequence() {
        return changes++;
    }

    void published(long now) {
        publishedAt = now;
    }
}
