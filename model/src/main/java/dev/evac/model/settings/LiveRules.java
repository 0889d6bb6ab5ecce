package dev.evac.model.settings;

import dev.evac.model.api.Internal;
import dev.evac.model.fault.Require;
import dev.evac.model.time.Times;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * What holds in a live zone beyond its {@link ZoneSettings}.
 *
 * @param pricing whether surcharges are posted; without it they are only recorded, which is shadow mode
 * @param riseMillis the least time between two rises at a station
 * @param lockMillis how long an accepted quote holds its price
 * @param staleMillis a station from which nothing was heard for this long has the normal price
 * @param validMillis how long a posted price holds unless it is renewed
 * @param decimals the places to which money is rounded
 * @param pilot whether a pilot's draws take the place of {@code pricing}
 * @param learnSessions about how many sessions a station's stay and energy rest on; 0 keeps those of the station list
 */
public record LiveRules(
        boolean pricing,
        long riseMillis,
        long lockMillis,
        long staleMillis,
        long validMillis,
        int decimals,
        boolean pilot,
        int learnSessions) {
    public static final LiveRules DEFAULTS =
            new LiveRules(false, Times.MINUTE, 20 * Times.MINUTE, 30 * Times.MINUTE, Times.MINUTE, 2);

    /** No lock lasts longer. */
    public static final long LONGEST_LOCK = 2 * Times.HOUR;

    /** More than a lorry takes. It would be billed, so a meter that gives more is not believed. */
    public static final int MOST_SESSION_KWH = 2000;

    public LiveRules {
        Require.between("rise_seconds", Times.toSeconds(riseMillis), 0, Times.toSeconds(Times.DAY));
        Require.between("lock_seconds", Times.toSeconds(lockMillis), 1, Times.toSeconds(LONGEST_LOCK));
        Require.between("stale_seconds", Times.toSeconds(staleMillis), 1, Times.toSeconds(Times.WEEK));
        Require.between("valid_seconds", Times.toSeconds(validMillis), 3, Times.toSeconds(Times.DAY));
        Require.between("decimals", decimals, 0, 6);
        Require.between("learn_sessions", learnSessions, 0, 1e6);
    }

    /** With no pilot and no learning. */
    public LiveRules(
            boolean pricing, long riseMillis, long lockMillis, long staleMillis, long validMillis, int decimals) {
        this(pricing, riseMillis, lockMillis, staleMillis, validMillis, decimals, false, 0);
    }

    /** The decimal that a sum in doubles stands for. 0.6 + 5 × 0.015 falls just short of 0.675, and would round down. */
    public static BigDecimal meant(double amount) {
        return BigDecimal.valueOf(amount).round(new MathContext(14));
    }

    /** An amount as money, with halves rounded up. */
    public double money(BigDecimal amount) {
        return amount.setScale(decimals, RoundingMode.HALF_UP).doubleValue();
    }

    /** A price times its units, as money. */
    public double bill(double price, double units) {
        return Denomination.times(price, units, decimals);
    }

    /** How long a sender with this promise, or with 0 for none, may be quiet before it is silent or its station stale. */
    @Internal
    public long quietMillis(long promisedMillis) {
        return promisedMillis == 0 ? staleMillis : Math.min(promisedMillis, staleMillis);
    }
}
