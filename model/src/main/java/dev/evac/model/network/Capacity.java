package dev.evac.model.network;

import dev.evac.model.fault.Require;
import org.jspecify.annotations.Nullable;

/**
 * What a station can hold.
 *
 * @param slots cars that the grid connection can charge at once (the paper's S)
 * @param storage whole charges that the battery holds (R)
 * @param connectors cars that there is room for, or null where only power limits them
 */
public record Capacity(int slots, int storage, @Nullable Integer connectors) {
    public static final int MAX_SLOTS = 2000;
    public static final int MAX_STORAGE = 200;

    /** A station that is out of service. */
    public static final Capacity NONE = new Capacity(0, 0, 0);

    public Capacity {
        Require.between("slots", slots, 0, MAX_SLOTS);
        Require.between("storage", storage, 0, MAX_STORAGE);
        if (connectors != null) {
            Require.between("connectors", connectors, 0, MAX_SLOTS + MAX_STORAGE);
        }
    }

    /** A station with no battery and grid power for every place. */
    public static Capacity ofPlaces(int places) {
        return new Capacity(places, 0, places);
    }

    /** The most cars that can charge at once. A battery that no slot can refill gives none. */
    public int places() {
        int powered = slots == 0 ? 0 : slots + storage;
        return connectors == null ? powered : Math.min(connectors, powered);
    }

    /** How many more cars could start now. */
    public int free(int busy, int charges) {
        return Math.max(0, Math.min(places() - busy, Math.max(0, slots - busy) + charges));
    }

    public Capacity withSlots(int newSlots) {
        return new Capacity(newSlots, storage, connectors);
    }
}
