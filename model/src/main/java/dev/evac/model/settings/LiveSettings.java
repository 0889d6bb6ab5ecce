package dev.evac.model.settings;

import dev.evac.model.api.Internal;
import dev.evac.model.fault.BadValueException;
import dev.evac.model.fault.Require;
import dev.evac.model.network.Surface;
import dev.evac.model.time.Times;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** All of a live zone's settings. Those that can change while it runs have a name, and a value that is text. */
public record LiveSettings(ZoneSettings zone, LiveRules rules) {
    public static final String PRICING = "pricing";
    public static final String POLICY = "policy";
    public static final String PRICE_STEP = "price_step";
    public static final String RISE_SECONDS = "rise_seconds";
    public static final String LOCK_SECONDS = "lock_seconds";
    public static final String STALE_SECONDS = "stale_seconds";
    public static final String VALID_SECONDS = "valid_seconds";
    public static final String LEARN_SESSIONS = "learn_sessions";
    public static final List<String> NAMES = List.of(
            PRICING, POLICY, PRICE_STEP, RISE_SECONDS, LOCK_SECONDS, STALE_SECONDS, VALID_SECONDS, LEARN_SESSIONS);
    public static final String ON = "on";
    public static final String OFF = "off";
    public static final String PILOT = "pilot";

    /** A mean of this many stays is right within about 5%. */
    private static final int USUAL_LEARN_SESSIONS = 200;

    public LiveSettings {
        if (zone.simulation() != null) {
            throw new BadValueException("simulation", "must be absent in a live zone");
        }
    }

    /** What real stations start with: shadow mode, and money rounded to this many places. */
    public static LiveSettings usual(Tariff tariff, int decimals) {
        LiveRules usual = LiveRules.DEFAULTS;
        Pricing pricing = Pricing.REAL.withPolicy("dynamic");
        ZoneSettings zone =
                new ZoneSettings("live", Surface.GLOBE, tariff, pricing, Preferences.REAL, Travel.REAL, null);
        LiveRules rules = new LiveRules(
                false,
                usual.riseMillis(),
                usual.lockMillis(),
                usual.staleMillis(),
                usual.validMillis(),
                decimals,
                false,
                USUAL_LEARN_SESSIONS);
        return new LiveSettings(zone, rules);
    }

    public static boolean isOn(String value) {
        if (!value.equals(ON) && !value.equals(OFF)) {
            throw new BadValueException(
                    PRICING, "must be on or off, which is shadow mode. A command can also be started with pilot");
        }
        return value.equals(ON);
    }

    public Denomination denomination() {
        return new Denomination(zone.tariff().unit(), zone.tariff().currency(), rules.decimals());
    }

    /** The settings that can change, by name. */
    public Map<String, String> values() {
        Map<String, String> values = new TreeMap<>();
        values.put(PRICING, rules.pilot() ? PILOT : rules.pricing() ? ON : OFF);
        values.put(POLICY, zone.pricing().policy());
        values.put(PRICE_STEP, plain(zone.pricing().stepShare()));
        values.put(RISE_SECONDS, plain(Times.toSeconds(rules.riseMillis())));
        values.put(LOCK_SECONDS, plain(Times.toSeconds(rules.lockMillis())));
        values.put(STALE_SECONDS, plain(Times.toSeconds(rules.staleMillis())));
        values.put(VALID_SECONDS, plain(Times.toSeconds(rules.validMillis())));
        values.put(LEARN_SESSIONS, Integer.toString(rules.learnSessions()));
        return values;
    }

    /** These settings with some changed. Whether a policy exists is for the controller to say. */
    public LiveSettings with(Map<String, String> changes) {
        Map<String, String> values = values();
        changes.forEach((name, value) -> {
            if (values.put(name, value) == null) {
                throw new BadValueException(name, "is no setting. Choose from " + String.join(", ", NAMES));
            }
        });
        if (changes.containsKey(VALID_SECONDS)) {
            Require.between(VALID_SECONDS, number(values, VALID_SECONDS), 3, Times.toSeconds(Times.WINDOW));
        }
        boolean pilot = PILOT.equals(values.get(PRICING));
        Pricing pricing = new Pricing(
                values.getOrDefault(POLICY, ""),
                zone.pricing().parameters(),
                zone.pricing().pooledArrivals(),
                Require.share(PRICE_STEP, number(values, PRICE_STEP)));
        return new LiveSettings(
                new ZoneSettings(
                        zone.label(), zone.surface(), zone.tariff(), pricing, zone.preferences(), zone.travel(), null),
                new LiveRules(
                        !pilot && isOn(values.getOrDefault(PRICING, "")),
                        millis(values, RISE_SECONDS),
                        millis(values, LOCK_SECONDS),
                        millis(values, STALE_SECONDS),
                        millis(values, VALID_SECONDS),
                        rules.decimals(),
                        pilot,
                        (int) Math.round(number(values, LEARN_SESSIONS))));
    }

    /** For a played log, whose clock passes a setting's longest validity in a blink. Only the renewals of prices change. */
    @Internal
    public LiveSettings validFor(long millis) {
        return new LiveSettings(
                zone,
                new LiveRules(
                        rules.pricing(),
                        rules.riseMillis(),
                        rules.lockMillis(),
                        rules.staleMillis(),
                        millis,
                        rules.decimals(),
                        rules.pilot(),
                        rules.learnSessions()));
    }

    private static long millis(Map<String, String> values, String name) {
        return Math.round(number(values, name) * Times.SECOND);
    }

    private static double number(Map<String, String> values, String name) {
        try {
            return new BigDecimal(values.getOrDefault(name, "")).doubleValue();
        } catch (NumberFormatException e) {
            throw new BadValueException(name, "must be a number");
        }
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
