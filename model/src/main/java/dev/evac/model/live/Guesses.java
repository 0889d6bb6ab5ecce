package dev.evac.model.live;

import dev.evac.model.state.GuessState;
import dev.evac.model.state.LiveStationState.Lock;
import dev.evac.model.state.LiveStationState.Stay;
import dev.evac.model.state.LiveZoneState;
import dev.evac.model.state.ZoneStore;
import dev.evac.model.time.Times;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The outcomes that a later report can still correct, and the ended locks whose session may yet be reported. */
final class Guesses {
    static final int DAYS_KEPT = 30;

    private static final int MOST = 50_000;
    private static final int MOST_PER_STATION = 1000;

    // Why an outcome is inferred.
    static final String NO_START = "no_start";
    static final String NO_END = "no_end";
    static final String NO_FINAL_READING = "no_final_reading";
    static final String NO_TRANSACTION_ID = "no_transaction_id";
    static final String NO_SESSION = "no_session";

    private final TreeMap<Integer, GuessState> all = new TreeMap<>();

    /** Sessions by their charger, and by that with their id or handle; locks by their station's number. */
    private final Map<List<?>, List<GuessState>> index = new HashMap<>();

    private final Set<Integer> unsaved = new TreeSet<>();
    private int next;

    void restore(LiveZoneState state, ZoneStore store) {
        next = state.nextGuess();
        for (int number = state.firstGuess(); number < next; number++) {
            GuessState guess = store.get(GuessState.class, number);
            if (guess != null) {
                keep(guess);
            }
        }
        unsaved.clear();
    }

    void add(LiveStation station, long now, @Nullable Stay stay, @Nullable Lock lock, @Nullable String because) {
        keep(new GuessState(next++, station.number, now, stay, lock, because));
    }

    void remove(GuessState guess) {
        all.remove(guess.number());
        keysOf(guess)
                .forEach(key -> index.computeIfPresent(
                        key, (same, found) -> found.remove(guess) && found.isEmpty() ? null : found));
        unsaved.add(guess.number());
    }

    /** Oldest first, like the locks. */
    List<GuessState> sessionsAt(String charger) {
        return index.getOrDefault(List.of(charger), List.of());
    }

    List<GuessState> sessionsWith(String charger, String idOrHandle) {
        return index.getOrDefault(List.of(charger, idOrHandle), List.of());
    }

    List<GuessState> locksAt(LiveStation station) {
        return index.getOrDefault(List.of(station.number), List.of());
    }

    void forgetOld(long now, int stations, Consumer<GuessState> forgotten) {
        while (!all.isEmpty()
                && (all.size() > most(stations)
                        || now - all.firstEntry().getValue().madeAt() > DAYS_KEPT * Times.DAY)) {
            GuessState oldest = all.firstEntry().getValue();
            remove(oldest);
            forgotten.accept(oldest);
        }
    }

    boolean hasRoomToSpare(int stations) {
        return all.size() < most(stations) / 2;
    }

    int first() {
        return all.isEmpty() ? next : all.firstKey();
    }

    int next() {
        return next;
    }

    void save(ZoneStore store) {
        for (int number : unsaved) {
            GuessState guess = all.get(number);
            if (guess == null) {
                store.delete(GuessState.class, number);
            } else {
                store.put(number, guess);
            }
        }
        unsaved.clear();
    }

    private void keep(GuessState guess) {
        all.put(guess.number(), guess);
        keysOf(guess)
                .forEach(key ->
                        index.computeIfAbsent(key, same -> new ArrayList<>()).add(guess));
        unsaved.add(guess.number());
    }

    private static Stream<List<?>> keysOf(GuessState guess) {
        Stay stay = guess.stay();
        return stay == null
                ? Stream.of(List.of(guess.station()))
                : Stream.<List<?>>of(
                                List.of(stay.charger()),
                                List.of(stay.charger(), stay.session()),
                                List.of(stay.charger(), stay.handle()))
                        .distinct();
    }

    private static int most(int stations) {
        return Math.max(MOST, MOST_PER_STATION * stations);
    }
}
