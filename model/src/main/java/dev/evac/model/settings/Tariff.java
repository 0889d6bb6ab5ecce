package dev.evac.model.settings;

import dev.evac.model.fault.BadValueException;
import dev.evac.model.fault.Require;
import org.jspecify.annotations.Nullable;

/**
 * What prices mean.
 *
 * @param currency an ISO 4217 code, or null where money has no name
 * @param penalty what one blocked try costs the operator
 */
public record Tariff(PriceUnit unit, @Nullable String currency, double penalty) {
    public static final Tariff INDEX = new Tariff(PriceUnit.INDEX, null, 0);

    public Tariff {
        Require.between("penalty", penalty, 0, 1e9);
        if (currency != null && !currency.matches("[A-Z]{3}")) {
            throw new BadValueException("currency", "must be a code of three capitals, such as EUR");
        }
    }

    /** How many units of the price a session buys. Energy that is not known counts as one unit. */
    public double unitsOf(@Nullable Double kwh) {
        return unit == PriceUnit.KWH && kwh != null ? kwh : 1;
    }
}
