package dev.evac.model.settings;

import dev.evac.model.api.Internal;
import dev.evac.model.fault.Require;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Currency;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a live price is an amount of, and what it buys. A price keeps this from when it is fixed to its bill.
 *
 * @param currency an ISO 4217 code, or null where money has no name
 * @param decimals the places to which a bill is rounded
 */
public record Denomination(PriceUnit unit, @Nullable String currency, int decimals) {
    private static final Map<String, Integer> DECIMALS = Currency.getAvailableCurrencies().stream()
            .filter(known -> known.getDefaultFractionDigits() >= 0)
            .collect(Collectors.toUnmodifiableMap(Currency::getCurrencyCode, Currency::getDefaultFractionDigits));

    public Denomination {
        Require.between("decimals", decimals, 0, 6);
    }

    /** Null for a price by the kWh where the energy is not known. */
    public @Nullable Double bill(double price, @Nullable Double kwh) {
        if (unit != PriceUnit.KWH) {
            return times(price, 1, decimals);
        }
        return kwh == null ? null : times(price, kwh, decimals);
    }

    /** The product is taken in decimals, because in doubles 0.69 × 10.5 falls just short of 7.245. */
    static double times(double price, double units, int decimals) {
        return BigDecimal.valueOf(price)
                .multiply(BigDecimal.valueOf(units))
                .setScale(decimals, RoundingMode.HALF_UP)
                .doubleValue();
    }

    /** The places of a currency, and two for one that has no name or is not known. */
    @Internal
    public static int decimalsOf(@Nullable String code) {
        return code == null ? 2 : DECIMALS.getOrDefault(code, 2);
    }
}
