package dev.evac.producers.survey;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.network.ChargerControl;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.Wiring;
import dev.evac.model.text.Text;
import dev.evac.producers.cell.CellText;
import java.util.Objects;

/** An AC charger can offer a car nothing, or 6 A and more, so a fallback between the two cannot be obeyed. */
final class FallbackCheck {
    private static final int LEAST_AMPS = 6;

    private FallbackCheck() {}

    /** {@code place} is the file and line of an AC charger whose places have {@code kw} each. */
    static void require(String place, ChargerControl control, double kw, double volts) {
        Double fallbackKw = control.fallbackKw();
        int phases = Objects.requireNonNullElse(control.wiring(), Wiring.usual(SpeedClass.AC, kw))
                .phases();
        double leastWatts = LEAST_AMPS * volts * phases;
        if (fallbackKw != null && fallbackKw > 0 && fallbackKw < leastWatts / 1000) {
            throw new BadInputException(place + ": a fallback_kw of " + CellText.plain(fallbackKw) + " is under "
                    + LEAST_AMPS + " A on " + Text.counted(phases, "phase")
                    + ", the least on which a car charges. Give at least "
                    + CellText.plain(Math.ceil(leastWatts) / 1000) + " kW, or 0 to pause.");
        }
    }
}
