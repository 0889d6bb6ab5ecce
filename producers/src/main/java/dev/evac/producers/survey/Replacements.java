package dev.evac.producers.survey;

import dev.evac.producers.cell.CellText;
import dev.evac.producers.column.Notes;
import dev.evac.producers.list.ListedService;
import dev.evac.producers.session.LoggedCharger;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Finds the chargers of a station that were renamed or replaced, so that their places are not added up. One follows
 * another if its first session comes after the other's last, and that is no accident: one name extends the other, or
 * the station had several sessions at chargers that were gone by then, and several at those that came after.
 */
final class Replacements {
    private static final int FEWEST_SESSIONS = 5;

    /** Pairs are compared, and no real site has more chargers. */
    private static final int MOST_CHARGERS = 1000;

    private final Set<MatchedCharger> replaced = new HashSet<>();
    private final Set<MatchedCharger> replacing = new HashSet<>();

    /** A charger that a list has is there, so only one that the log alone knows can be gone. */
    Replacements(ChargerGroup station, Notes notes) {
        if (station.matchedChargers().size() < 2) {
            return;
        }
        List<MatchedCharger> all = station.matchedChargers().stream()
                .filter(matched -> matched.logged.size() == 1)
                .sorted(Comparator.comparingLong(matched -> log(matched).firstStart()))
                .limit(MOST_CHARGERS)
                .toList();
        Set<MatchedCharger> often = all.stream()
                .filter(old -> sessions(all, other -> other.firstStart() >= log(old).lastEnd()) >= FEWEST_SESSIONS)
                .collect(Collectors.toSet());
        for (MatchedCharger next : all) {
            boolean manyGone =
                    sessions(all, other -> other.lastEnd() <= log(next).firstStart()) >= FEWEST_SESSIONS;
            all.stream()
                    .filter(old -> old.listed == null
                            && !replaced.contains(old)
                            && log(old).lastEnd() <= log(next).firstStart())
                    .filter(old -> (manyGone && often.contains(old)) || areAlike(old, next))
                    .max(Comparator.<MatchedCharger, Boolean>comparing(old -> areAlike(old, next))
                            .thenComparingLong(old -> log(old).lastEnd()))
                    .ifPresent(old -> {
                        replaced.add(old);
                        replacing.add(next);
                        notes.warn(
                                "Chargers whose sessions begin after another's have ended are taken to replace it, and their places are not added up",
                                log(next).id() + " after " + log(old).label());
                    });
        }
    }

    /** The charger's service with the date at which it came or went, which evac's own list then keeps. */
    ListedService dated(MatchedCharger matched, ListedService listed) {
        boolean came = replacing.contains(matched) && listed.from() == null && listed.working() == null;
        return new ListedService(
                listed.working(),
                came ? Long.valueOf(log(matched).firstStart()) : listed.from(),
                replaced.contains(matched) ? Long.valueOf(log(matched).lastEnd()) : listed.to());
    }

    /** "Deck A" and "Deck A (1)" are alike, and "CP1" and "CP12" are not. */
    private static boolean areAlike(MatchedCharger one, MatchedCharger other) {
        String a = " " + CellText.words(log(one).id()) + " ";
        String b = " " + CellText.words(log(other).id()) + " ";
        return Math.min(a.length(), b.length()) > 4 && (a.contains(b) || b.contains(a));
    }

    private static long sessions(List<MatchedCharger> all, Predicate<LoggedCharger> test) {
        return all.stream()
                .map(Replacements::log)
                .filter(test)
                .mapToLong(LoggedCharger::sessions)
                .sum();
    }

    private static LoggedCharger log(MatchedCharger matched) {
        return matched.logged.get(0);
    }
}
