package dev.evac.model.settings;

import dev.evac.model.api.Internal;
import dev.evac.model.fault.Require;
import org.jspecify.annotations.Nullable;

/**
 * How the twin's drivers act, beyond their preferences. The controller never sees it.
 *
 * @param informedShare the share of drivers who look at offers before they set off
 * @param patienceMinutes how long a driver queues at a full station
 * @param elasticity the share who give up at twice the bill that they are used to; a smaller rise loses a part of that
 * @param longestStayHours a limit that the operator puts on stays, or null
 * @param carKw what a DC car that its charger held back takes from a faster one
 * @param pricesShown whether a driver who never looked at offers sees the posted price on arrival, and so owes it
 */
public record Behaviour(
        double informedShare,
        Retries retries,
        double patienceMinutes,
        double elasticity,
        @Nullable Double longestStayHours,
        Signals signals,
        double carKw,
        boolean pricesShown,
        TariffResponse tariffResponse) {

    public static final double USUAL_CAR_KW = 100;

    public static final Behaviour PAPER = new Behaviour(1, Retries.PAPER, 0, 0, null, Signals.PERFECT);
    public static final Behaviour REAL = PAPER.withInformedShare(0.3);

    public Behaviour {
        Require.share("informed", informedShare);
        Require.between("patience_minutes", patienceMinutes, 0, 1440);
        Require.between("elasticity", elasticity, 0, 10);
        Require.between("car_kw", carKw, 1, 4000);
        if (longestStayHours != null) {
            Require.between("max_stay_hours", longestStayHours, 0.01, 1e4);
        }
    }

    public Behaviour(
            double informedShare,
            Retries retries,
            double patienceMinutes,
            double elasticity,
            @Nullable Double longestStayHours,
            Signals signals) {
        this(informedShare, retries, patienceMinutes, elasticity, longestStayHours, signals, USUAL_CAR_KW);
    }

    @Internal
    public Behaviour(
            double informedShare,
            Retries retries,
            double patienceMinutes,
            double elasticity,
            @Nullable Double longestStayHours,
            Signals signals,
            double carKw) {
        this(
                informedShare,
                retries,
                patienceMinutes,
                elasticity,
                longestStayHours,
                signals,
                carKw,
                true,
                TariffResponse.NONE);
    }

    @Internal
    public Behaviour withPricesShown(boolean shown) {
        return new Behaviour(
                informedShare,
                retries,
                patienceMinutes,
                elasticity,
                longestStayHours,
                signals,
                carKw,
                shown,
                tariffResponse);
    }

    @Internal
    public Behaviour responding(double newElasticity, TariffResponse response) {
        return new Behaviour(
                informedShare,
                retries,
                patienceMinutes,
                newElasticity,
                longestStayHours,
                signals,
                carKw,
                pricesShown,
                response);
    }

    public Behaviour withInformedShare(double share) {
        return new Behaviour(
                share,
                retries,
                patienceMinutes,
                elasticity,
                longestStayHours,
                signals,
                carKw,
                pricesShown,
                tariffResponse);
    }

    public Behaviour withLongestStayHours(double hours) {
        return new Behaviour(
                informedShare,
                retries,
                patienceMinutes,
                elasticity,
                hours,
                signals,
                carKw,
                pricesShown,
                tariffResponse);
    }

    public Behaviour withSignals(Signals newSignals) {
        return new Behaviour(
                informedShare,
                retries,
                patienceMinutes,
                elasticity,
                longestStayHours,
                newSignals,
                carKw,
                pricesShown,
                tariffResponse);
    }
}
