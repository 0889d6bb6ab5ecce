package dev.evac.planning.review;

import static java.util.Objects.requireNonNullElse;

import dev.evac.model.row.Outcome;
import dev.evac.model.settings.PriceUnit;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What the sessions of one currency and unit were billed, without tax.
 *
 * @param currency null where money has no name
 * @param unit null for the sessions of releases that did not store it
 * @param atStake the most that shadow prices would have added, which is if no driver had moved or stayed away
 */
public record Takings(
        @Nullable String currency, @Nullable PriceUnit unit, long sessions, double billed, double atStake) {
    static Takings of(Outcome session) {
        return new Takings(session.currency(), session.unit(), 1, session.takings(), atStake(session));
    }

    /** An index is a multiple of an unknown price, so its sums are no amounts. */
    public boolean isMoney() {
        return unit != PriceUnit.INDEX;
    }

    public double atShadowPrices() {
        return billed + atStake;
    }

    /** Such as "GBP per kwh", as Grafana has it. Takings are added only under one name. */
    public String denomination() {
        String per = unit == null ? "" : unit.name().toLowerCase(Locale.ROOT);
        return isMoney() ? requireNonNullElse(currency, "unnamed") + (per.isEmpty() ? "" : " per " + per) : per;
    }

    Takings plus(Takings other) {
        return new Takings(currency, unit, sessions + other.sessions, billed + other.billed, atStake + other.atStake);
    }

    /** A row does not hold its tariff's caps. They can only lower this, unless the bill has met one already. */
    private static double atStake(Outcome session) {
        Double shadow = session.shadowPrice();
        if (shadow == null
                || shadow <= Math.max(session.price(), session.normalPrice())
                || requireNonNullElse(session.capDiscount(), 0.0) > 0) {
            return 0;
        }
        double more = (shadow - session.price()) * unitsOf(session);
        // Where prices include tax, the operator keeps as much of a surcharge as of the rest of the bill.
        double priced = session.paid()
                + requireNonNullElse(session.sessionFee(), 0.0)
                + requireNonNullElse(session.idleFee(), 0.0);
        return priced > 0 ? more * session.takings() / priced : more;
    }

    private static double unitsOf(Outcome session) {
        if (session.unit() == null) {
            return session.price() > 0 ? session.paid() / session.price() : 0;
        }
        return session.unit() == PriceUnit.KWH ? requireNonNullElse(session.kwh(), 0.0) : 1;
    }
}
