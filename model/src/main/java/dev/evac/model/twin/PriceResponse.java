package dev.evac.model.twin;

import dev.evac.model.billing.Charges;
import dev.evac.model.billing.Usage;
import dev.evac.model.event.RecordedCharge;
import dev.evac.model.network.ChargingTariff;
import dev.evac.model.network.IdleFee;
import dev.evac.model.network.PriceSchedule;
import dev.evac.model.network.Station;
import dev.evac.model.network.Terms;
import dev.evac.model.power.CarCurve;
import dev.evac.model.settings.Behaviour;
import dev.evac.model.settings.Simulation;
import dev.evac.model.settings.TariffResponse;
import dev.evac.model.time.Times;
import java.util.Objects;
import java.util.function.LongToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** What simulated drivers make of a price or a tariff: whether they give up, come later, or leave sooner. */
final class PriceResponse {
    /** Nobody waits to save less than this share of the bill. */
    private static final double LEAST_SAVING = 0.1;

    /** Those who wait for a lower price come over this long, and not all in its first minute. */
    private static final long SPREAD = Times.HOUR;

    /** Expected bills are only compared, so they are hardly rounded. */
    private static final int DECIMALS = 6;

    private final long seed;
    private final Behaviour behaviour;

    PriceResponse(Simulation simulation) {
        seed = simulation.seed();
        behaviour = simulation.behaviour();
    }

    /** Whether a driver gives up at a price. It goes by the whole bill, against the one that the driver is used to. */
    boolean declines(SimulatedDrivers.Need need, SimulatedStation at, double price, double normal, long now) {
        if (behaviour.elasticity() == 0) {
            return false;
        }
        Terms terms = at.station().terms();
        double rise = price / normal - 1;
        if (terms.tariff() != null || terms.formerTariff() != null) {
            ChargingTariff tariff =
                    Objects.requireNonNullElseGet(terms.tariff(), () -> ChargingTariff.flat("list", normal));
            double bill = expected(tariff, Charges.surchargeIn(price, normal), need, at, now);
            double usual = expected(Objects.requireNonNullElse(terms.formerTariff(), tariff), 0, need, at, now);
            // A first price on what was free counts as a doubling.
            rise = usual > 0 ? bill / usual - 1 : Math.signum(bill);
        }
        return DriverDraws.of(seed, need.driver()).declines(rise, behaviour.elasticity());
    }

    /** When a driver comes. A saving that the former tariff offered too moves nobody, since the log has its effect. */
    long startOf(SimulatedDrivers.Need need, SimulatedStation at, long now) {
        ChargingTariff tariff = at.station().terms().tariff();
        ChargingTariff former = at.station().terms().formerTariff();
        TariffResponse response = behaviour.tariffResponse();
        if (tariff == null || former == null) {
            return now;
        }
        DriverDraws draws = DriverDraws.of(seed, need.driver());
        if (!draws.wouldShift(response.shiftShare())) {
            return now;
        }
        LongToDoubleFunction extra = time -> expected(tariff, 0, need, at, time) - expected(former, 0, need, at, time);
        double toBeat = extra.applyAsDouble(now) - LEAST_SAVING * expected(tariff, 0, need, at, now);
        long latest = now + Times.ofHours(response.shiftHours());
        long best = now;
        PriceSchedule schedule = tariff.schedule();
        for (long edge = schedule.nextChangeAfter(now); edge <= latest; edge = schedule.nextChangeAfter(edge)) {
            long time = edge + (long) (draws.shiftRank() * (double) Math.min(SPREAD, latest - edge));
            double then = extra.applyAsDouble(time);
            if (then < toBeat) {
                toBeat = then;
                best = time;
            }
        }
        return best;
    }

    /** Whether a driver leaves rather than pay an idle fee. The log's stays show that for one that they are used to. */
    boolean heedsFee(String driver, IdleFee fee, Terms terms) {
        ChargingTariff former = terms.formerTariff();
        return former != null
                && fee.isStricterThan(former.idleFee())
                && DriverDraws.of(seed, driver)
                        .wouldLeave(behaviour.tariffResponse().leaveShare());
    }

    /** How much of a stay a car would charge for with no limit on its power; all of it where nothing says. */
    static long chargingMillis(Station station, long stay, @Nullable Double kwh, @Nullable RecordedCharge recorded) {
        Double kw = station.service().chargerKw();
        RecordedCharge charge =
                recorded == null && kw != null ? new RecordedCharge(null, kw, null, null, false) : recorded;
        long millis = kwh == null || charge == null
                ? 0
                : CarCurve.of(station.speedClass(), stay, kwh, charge).millis();
        return millis == 0 ? stay : Math.min(stay, millis);
    }

    /** A driver reckons with a fee that runs only at a full station if their own car would fill it. */
    private double expected(
            ChargingTariff tariff, double surcharge, SimulatedDrivers.Need need, SimulatedStation at, long start) {
        Station station = at.station();
        long stay = need.stayMillis() != null
                ? need.stayMillis()
                : DriverDraws.of(seed, need.driver())
                        .stayMillis(station.service().leaveRatePerHour());
        IdleFee fee = tariff.idleFee();
        boolean paysFee = fee != null
                && !(fee.onlyWhenFull() && at.hasRoomForTwo())
                && !heedsFee(need.driver(), fee, station.terms());
        Double kwh = SimulatedBills.billedKwh(need.kwh(), station);
        Usage usage = Usage.NONE
                .switched(paysFee, start)
                .stoppedAt(start + chargingMillis(station, stay, kwh, need.charge()));
        return Charges.of(tariff, surcharge, start, start + stay, kwh, usage, DECIMALS)
                .total();
    }
}
