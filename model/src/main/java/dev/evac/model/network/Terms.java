package dev.evac.model.network;

import dev.evac.model.api.Internal;
import dev.evac.model.fault.Require;
import org.jspecify.annotations.Nullable;

/**
 * What the operator has decided for a station.
 *
 * @param normalPrice the price without congestion, in the zone's tariff
 * @param priceCap the price is never above this
 * @param theta how steeply the myopic price rises (the paper's θ)
 * @param target the share of tries that may be blocked (δ)
 * @param tariff takes the place of the normal price, and the cap is then the same multiple of each of its prices
 * @param formerTariff in a study of other prices, the one under which the drivers came
 */
public record Terms(
        double normalPrice,
        double priceCap,
        double theta,
        double target,
        @Nullable ChargingTariff tariff,
        @Nullable ChargingTariff formerTariff) {
    public static final double DEFAULT_CAP_FACTOR = 2;
    public static final double DEFAULT_THETA = 0.5;
    public static final double DEFAULT_TARGET = 0.05;

    public Terms {
        Require.positive("price", normalPrice, 1e9);
        Require.between("price_cap", priceCap, normalPrice, 1e12);
        Require.between("theta", theta, 0, 100);
        Require.between("target", target, 1e-12, 0.999);
    }

    /** Terms with one price. */
    public Terms(double normalPrice, double priceCap, double theta, double target) {
        this(normalPrice, priceCap, theta, target, null, null);
    }

    /** The default terms at a price. */
    public static Terms at(double normalPrice) {
        return new Terms(normalPrice, DEFAULT_CAP_FACTOR * normalPrice, DEFAULT_THETA, DEFAULT_TARGET);
    }

    public Terms withTheta(double newTheta) {
        return new Terms(normalPrice, priceCap, newTheta, target, tariff, formerTariff);
    }

    /** Lists and tables then show its price outside the bands as the normal one, unless that is 0. */
    @Internal
    public Terms withTariff(@Nullable ChargingTariff next, @Nullable ChargingTariff former) {
        double price = next == null || next.price() == 0 ? normalPrice : next.price();
        double cap = price == normalPrice ? priceCap : scaledCap(price);
        return new Terms(price, cap, theta, target, next, former);
    }

    /** The cap while this is the normal price. */
    @Internal
    public double capAt(double normal) {
        if (tariff == null) {
            return priceCap;
        }
        double cap = scaledCap(normal);
        return tariff.priceCap() == null ? cap : Math.min(cap, tariff.priceCap());
    }

    /** What a unit is worth to a driver while this is the normal price, which is something even while it is free. */
    @Internal
    public double worthAt(double normal) {
        return normal > 0 ? normal : normalPrice;
    }

    private double scaledCap(double normal) {
        return Math.max(normal, priceCap / normalPrice * normal);
    }
}
