package dev.evac.producers.survey;

import dev.evac.model.network.SpeedClass;
import dev.evac.producers.column.Notes;
import dev.evac.producers.session.LoggedCharger;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * Decides whether a charger is AC or DC. A list in evac's own format is always followed. Otherwise power that no AC
 * charger gives counts first, then the log's model text, then the list, which is often wrong.
 */
final class SpeedClasses {

    private static final double MANY_SESSIONS = 0.15;
    private static final int ENOUGH_SESSIONS = 30;

    /** A DC charger at which no car of many ever averaged more than this is not one. */
    private static final double SLOW_KW = 11;

    private SpeedClasses() {}

    /** The class by the log alone. */
    static SpeedClass shownBy(LoggedCharger charger) {
        return isFast(charger) ? SpeedClass.DC : Objects.requireNonNullElse(charger.labelledClass(), SpeedClass.AC);
    }

    private static boolean isFast(LoggedCharger charger) {
        return charger.ratings().areFast() && !Objects.equals(charger.labelledKw(), 43.0);
    }

    private static boolean isMixed(LoggedCharger site) {
        Double slowest = site.ratings().covering(MANY_SESSIONS);
        return site.id().isEmpty()
                && site.labelledClass() == null
                && isFast(site)
                && slowest != null
                && slowest <= SLOW_KW;
    }

    private static boolean isSlow(LoggedCharger charger) {
        Double kw = charger.ratings().covering(1);
        return kw != null && kw <= SLOW_KW && charger.ratings().sessions() >= ENOUGH_SESSIONS;
    }

    static void settle(MatchedCharger matched, boolean believeList, Notes notes) {
        List<LoggedCharger> seen = matched.seen();
        SpeedClass listed = matched.equipment().speedClass();
        Optional<SpeedClass> labelled = seen.stream()
                .map(LoggedCharger::labelledClass)
                .filter(Objects::nonNull)
                .max(Comparator.naturalOrder());
        boolean fast = seen.stream().anyMatch(SpeedClasses::isFast);
        if (fast && labelled.orElse(listed) != SpeedClass.DC) {
            set(matched, SpeedClass.DC, Evidence.OBSERVED_POWER);
        } else if (labelled.isPresent()) {
            set(matched, labelled.get(), Evidence.LOGGED_MODEL);
        } else if (listed != null
                && !(listed == SpeedClass.DC && !seen.isEmpty() && seen.stream().allMatch(SpeedClasses::isSlow))) {
            set(matched, listed, Evidence.LIST);
        } else {
            set(
                    matched,
                    SpeedClass.AC,
                    seen.stream().anyMatch(charger -> charger.ratings().sessions() > 0)
                            ? Evidence.OBSERVED_POWER
                            : Evidence.ASSUMED);
        }
        if (listed != null && listed != matched.speedClass) {
            notes.warn(
                    "The list and the log disagree on whether chargers are AC or DC, and the "
                            + (believeList ? "list" : "log") + " is believed",
                    seen.get(0).label() + " is listed as " + listed);
        } else if (labelled.isPresent() && labelled.get() != matched.speedClass) {
            notes.warn(
                    "Chargers whose model says AC deliver DC power, and are taken as DC",
                    seen.get(0).label());
        }
        seen.stream()
                .filter(SpeedClasses::isMixed)
                .forEach(charger -> notes.warn(
                        "Sites seem to have both AC and DC chargers, which the log does not tell apart, so each is one station. Pass --column charger=NAME or model=NAME if a column does",
                        charger.label()));
        if (listed != null && believeList) {
            set(matched, listed, Evidence.LIST);
        }
    }

    private static void set(MatchedCharger matched, SpeedClass speedClass, Evidence source) {
        matched.speedClass = speedClass;
        matched.classSource = source;
    }
}
