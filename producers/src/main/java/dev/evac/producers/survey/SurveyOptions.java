package dev.evac.producers.survey;

import dev.evac.model.fault.BadValueException;
import dev.evac.model.fault.Require;
import dev.evac.producers.column.ReadOptions;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about the files, and about stations whose list is silent.
 *
 * @param price for a kWh
 * @param currency an ISO 4217 code
 * @param target the share of tries that may be blocked
 * @param tariffed whether tariffs take the place of every price, so that the list needs none
 */
public record SurveyOptions(
        ReadOptions reading,
        @Nullable Double price,
        @Nullable String currency,
        @Nullable Double target,
        Sharing sharing,
        boolean tariffed) {
    public static final SurveyOptions DEFAULTS = new SurveyOptions(ReadOptions.DEFAULTS, null, null, null);

    public SurveyOptions {
        if (price != null && price == 0) {
            throw new BadValueException(
                    "--price", "must be above 0. For free charging, give a tariff file with price = 0");
        }
        if (price != null) {
            Require.positive("--price", price, 1e6);
        }
        if (target != null) {
            Require.between("--target", target, 1e-12, 0.999);
        }
        if (currency != null && !currency.matches("[A-Z]{3}")) {
            throw new BadValueException("--currency", "must be a code of three letters, such as EUR");
        }
    }

    public SurveyOptions(
            ReadOptions reading, @Nullable Double price, @Nullable String currency, @Nullable Double target) {
        this(reading, price, currency, target, Sharing.EQUAL);
    }

    public SurveyOptions(
            ReadOptions reading,
            @Nullable Double price,
            @Nullable String currency,
            @Nullable Double target,
            Sharing sharing) {
        this(reading, price, currency, target, sharing, false);
    }
}
