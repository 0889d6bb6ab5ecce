package dev.evac.model.network;

import dev.evac.model.api.Internal;

/** The one conversion from kW and kWh to the paper's slots and whole charges. Both are rounded down. */
@Internal
public final class SlotUnits {
    /** 22.2 ÷ 7.4 is just under 3 in doubles. */
    private static final double ROUNDING = 1e-9;

    private SlotUnits() {}

    public static int slots(double gridKw, double chargerKw) {
        return whole(gridKw / chargerKw, Capacity.MAX_SLOTS);
    }

    /** A charge is the station's mean session. */
    public static int charges(double batteryKwh, Service service) {
        return whole(batteryKwh / service.sessionKwh(), Capacity.MAX_STORAGE);
    }

    private static int whole(double ratio, int most) {
        return (int) Math.min(most, Math.floor(ratio + ROUNDING));
    }
}
