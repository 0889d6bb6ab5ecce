package dev.evac.model.power;

import dev.evac.model.api.Internal;
import dev.evac.model.event.RecordedCharge;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.time.Times;

/**
 * What a car takes when nothing slows it: one power until it has part of its energy, and then a lower one. Energy is in
 * millijoules. A car of constant power has no tail.
 */
@Internal
public record CarCurve(long peakWatts, long peakEnergy, long tailWatts, long tailEnergy) {
    /** A car that draws nothing. */
    public static final CarCurve NONE = new CarCurve(0, 0, 0, 0);

    /** A DC session that was slower than this on average is taken to have ended in idle time. */
    private static final double SLOWEST_DC_KW = 20;

    private static final double PEAK_OVER_MEAN = 1.6;
    private static final double LOWEST_TAIL_OVER_MEAN = 0.4;

    /** A car whose peak came this close to its charger's power could have taken more. */
    private static final double HELD_BACK = 0.95;

    /** The curve of a session. It gives the recorded energy within the recorded stay, whatever its charger's power. */
    public static CarCurve of(SpeedClass speedClass, long stayMillis, double kwh, RecordedCharge charge) {
        if (!(kwh > 0) || kwh > RecordedCharge.MOST_KW * Times.toHours(stayMillis)) {
            return NONE;
        }
        long energy = Math.max(1, Watts.millijoules(kwh));
        long millis = Math.min(stayMillis, chargingMillis(speedClass, energy, charge));
        CarCurve steady = new CarCurve(Watts.divideUp(energy, millis), energy, 0, 0);
        double mean = (double) energy / (double) millis;
        long peak = charge.peakKw() != null
                ? Watts.of(charge.peakKw())
                : Math.min((long) (PEAK_OVER_MEAN * mean), Watts.of(charge.chargerKw()));
        if (speedClass == SpeedClass.AC || peak <= steady.peakWatts) {
            return steady;
        }
        double tail = Math.max(2 * mean - (double) peak, LOWEST_TAIL_OVER_MEAN * mean);
        long peakMillis = (long) ((double) millis * (mean - tail) / ((double) peak - tail));
        long rest = energy - peak * peakMillis;
        return peakMillis == 0
                ? steady
                : new CarCurve(peak, energy - rest, Watts.divideUp(rest, millis - peakMillis), rest);
    }

    /** The same car on a slower charger. */
    public CarCurve atMost(double kw) {
        long most = Math.max(1, Watts.of(kw));
        return new CarCurve(Math.min(most, peakWatts), peakEnergy, Math.min(most, tailWatts), tailEnergy);
    }

    /** The same car where it could take {@code kw}. Only a peak that its old charger held back rises. */
    public CarCurve freedTo(double kw, double oldChargerKw) {
        return Watts.toKw(peakWatts) < HELD_BACK * oldChargerKw
                ? this
                : new CarCurve(Math.max(peakWatts, Watts.of(kw)), peakEnergy, tailWatts, tailEnergy);
    }

    public long energy() {
        return peakEnergy + tailEnergy;
    }

    /** How long it charges. */
    public long millis() {
        return (peakEnergy == 0 ? 0 : Watts.divideUp(peakEnergy, peakWatts))
                + (tailEnergy == 0 ? 0 : Watts.divideUp(tailEnergy, tailWatts));
    }

    /** What it wants once it has had this much. */
    public long wattsAfter(long delivered) {
        return delivered < peakEnergy ? peakWatts : tailWatts;
    }

    /** What it will have had at the end of that step. */
    public long stepEndAfter(long delivered) {
        return delivered < peakEnergy ? peakEnergy : energy();
    }

    private static long chargingMillis(SpeedClass speedClass, long energy, RecordedCharge charge) {
        if (charge.chargingMillis() != null) {
            return Math.max(charge.chargingMillis(), Watts.divideUp(energy, Watts.of(RecordedCharge.MOST_KW)));
        }
        double most = charge.peakKw() == null ? charge.chargerKw() : charge.peakKw();
        double kw = speedClass == SpeedClass.AC ? most : Math.min(SLOWEST_DC_KW, most);
        return Watts.divideUp(energy, Math.max(1, Watts.of(kw)));
    }
}
