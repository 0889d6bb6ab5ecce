package dev.evac.producers.survey;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.network.ChargerControl;
import dev.evac.model.network.Wiring;
import dev.evac.model.text.Text;
import dev.evac.producers.cell.CellText;

/** An AC charger can offer a car nothing, or 6 A and more, so a fallback between the two cannot be obeyed. */
final class FallbackCheck {
    private static final int LEAST_AMPS = 6;

    /** 32 A at 240 V. */
    private static final double MOST_ONE_PHASE_KW = 7.7;

    private FallbackCheck() {}

    /** {@code place} is the file and line of an AC charger whose places have {@code kw} each. */
    static void require(String place, ChargerControl control, double kw, double volts) {
        Double fallbackKw = control.fallbackKw();
        Wiring wiring = control.wiring();
        int phases = wiring != null ? wiring.phases() : kw <= MOST_ONE_PHASE_KW ? 1 : Wiring.LINES;
        double leastWatts = LEAST_AMPS * volts * phases;
        if (fallbackKw != null && fallbackKw > 0 && fallbackKw < leastWatts / 1000) {
            throw new BadInputException(place + ": a fallback_kw of " + CellText.plain(fallbackKw) + " is under "
                    + LEAST_AMPS + " A on " + Text.counted(phases, "phase")
                    + ", the least on which a car charges. Give at least "
                    + CellText.plain(Math.ceil(leastWatts) / 1000) + " kW, or 0 to pause.");
        }
    }
}
