package dev.evac.model.live;

import static java.util.Objects.requireNonNull;

import dev.evac.model.event.Event;
import dev.evac.model.event.SessionNews;
import dev.evac.model.state.GuessState;
import dev.evac.model.state.LiveStationState.Stay;
import dev.evac.model.state.LiveZoneState;
import dev.evac.model.state.Sighting;
import dev.evac.model.state.ZoneStore;
import dev.evac.model.time.Times;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Says which session a report is about. A session is its charger, its id and its start, whichever station lists the
 * charger by now. It is <em>open</em> until its outcome is written, then a <em>guess</em> for as long as a report can
 * correct that, and in the end only a {@link SessionMark}.
 */
final class SessionBook {
    /** A session that is open, or else is this guess. */
    record Unfinished(
            LiveStation station, Stay stay, @Nullable GuessState guess) {
        boolean isStarted() {
            return stay.startedAt() != null;
        }

        /** False for an end that only waits for a start. */
        boolean isSession() {
            return isStarted() || stay.revision() > 0;
        }

        boolean awaitsEnd() {
            return isStarted() && (guess == null || Guesses.NO_END.equals(guess.inferredBecause()));
        }

        /** Whether its outcome is complete, and only waits for figures that may differ. */
        boolean isProvisional() {
            return guess != null
                    && guess.inferredBecause() == null
                    && stay.usage().provisional();
        }

        SessionMark mark() {
            return new SessionMark(stay.mark());
        }
    }

    // These are hashed into stored state.
    private static final String STARTED = "started";
    private static final String ENDED = "ended";
    private static final String ENERGY = "energy";
    private static final String INFERRED = "inferred";

    final SeenIds seen = new SeenIds();
    final SessionMarks marks = new SessionMarks();
    final Guesses guesses = new Guesses();

    private final LiveZoneContext context;

    SessionBook(LiveZoneContext context) {
        this.context = context;
    }

    /** After the stations. State from before marks gets them for all that it still knows. */
    void restore(LiveZoneState state, ZoneStore store) {
        seen.restore(state, store);
        guesses.restore(state, store);
        if (state.markPages() != null) {
            marks.restore(state.markPages(), store);
            return;
        }
        seen.pages().forEach(page -> marks.inherit(page.hashes(), context.now()));
        for (LiveStation station : context.stations()) {
            station.sessions.replaceAll(stay -> {
                if (stay.startedAt() == null) {
                    return stay;
                }
                SessionMark mark = SessionMark.undated(stay.session(), stay.startedAt());
                marks.add(stay.charger(), mark);
                return stay.keyed(null, mark.bits(), 0);
            });
        }
    }

    void save(ZoneStore store) {
        seen.save(store);
        marks.save(store);
        guesses.save(store);
    }

    /** The guesses, oldest first, and then the open ones. */
    List<Unfinished> at(String charger) {
        return withOpen(guesses.sessionsAt(charger), stay -> stay.charger().equals(charger));
    }

    /** Those that have not been reported as over. */
    List<Unfinished> running(String charger) {
        return withOpen(
                List.of(), stay -> stay.endedAt() == null && stay.charger().equals(charger));
    }

    /** The last that is running at a connector. */
    @Nullable
    Unfinished runningAt(String charger, int connector) {
        return last(running(charger), known -> known.stay().connector() == connector);
    }

    /** The last that has this id or handle, and is {@code wanted}. */
    @Nullable
    Unfinished find(String charger, String id, Predicate<Unfinished> wanted) {
        return last(named(charger, id), wanted);
    }

    void remove(Unfinished session) {
        if (session.guess() == null) {
            session.station().sessions.remove(session.stay());
        } else {
            guesses.remove(session.guess());
        }
    }

    void replace(Unfinished session, Stay after) {
        if (session.guess() == null) {
            session.station().replace(session.stay(), after);
        } else if (!after.equals(session.stay())) {
            guesses.remove(session.guess());
            guesses.add(
                    session.station(),
                    context.now(),
                    after,
                    null,
                    session.guess().inferredBecause());
        }
    }

    /** Whether a start is that of a session which has one. With no date, it is for a week. */
    boolean isRepeat(String charger, Event.SessionStart start, SessionMark mark) {
        String key = key(STARTED, charger, start.session());
        // A gateway that restarts reports a running transaction again, with the time of its next message.
        Predicate<Unfinished> unended = known -> known.awaitsEnd()
                && known.stay().session().equals(start.session())
                && (known.guess() == null || seen.has(key, context.now()));
        if ((start.envelope().direct() || !mark.isDated()) && find(charger, start.session(), unended) != null) {
            return true;
        }
        if (!mark.isDated()) {
            return seen.has(key, context.now());
        }
        return wasInherited(key, mark.time())
                || marks.of(charger, start.session()).stream().anyMatch(known -> known.couldStartAt(mark.time()));
    }

    /** The end that overtook this start, or whose outcome was written without it. */
    @Nullable
    Unfinished endOf(String charger, String session, SessionMark mark, boolean repeat) {
        Predicate<Unfinished> possible = known -> {
            long stay = requireNonNull(known.stay().endedAt()) - mark.time();
            boolean fits = !mark.isDated() || (stay >= 0 && stay <= SessionMark.LONGEST_SESSION);
            return known.isSession()
                    ? fits || known.mark().couldStartAt(mark.time())
                    : !repeat && (fits || !isUsed(charger, session));
        };
        return named(charger, session).stream()
                .filter(known -> !known.isStarted())
                .filter(possible)
                .min(Comparator.comparingLong(
                        known -> Math.abs(requireNonNull(known.stay().endedAt()) - mark.time())))
                .orElse(null);
    }

    /** The session that an end is about, if a report can still change it. */
    @Nullable
    Unfinished sessionOf(String charger, Event.SessionEnd end, Sighting sighting) {
        Predicate<Unfinished> named = known -> known.stay().handle().equals(end.handle()) && known.isSession();
        if (end.envelope().direct()) {
            Unfinished found = find(charger, end.handle(), named);
            return end.handle().equals(Event.SessionEnd.NO_HANDLE) && (found == null || !found.awaitsEnd())
                    ? likeliest(charger, end, sighting)
                    : found;
        }
        // Of the sessions with one id, it is the last that started before it.
        long time = Objects.requireNonNullElse(end.envelope().deviceTime(), sighting.time() + DeviceTimes.LATE);
        SessionMark last = lastBefore(charger, end.handle(), time);
        Unfinished found =
                find(charger, end.handle(), named.and(known -> known.mark().equals(last)));
        if (found != null || (last != null && last.couldEndAt(time))) {
            return found;
        }
        // Its start had no date, or the sender's clock has been set back since.
        Predicate<Unfinished> soonAfter =
                known -> last == null && known.guess() == null && known.mark().time() - time < Times.DAY;
        return find(
                charger,
                end.handle(),
                named.and(soonAfter.or(known -> known.mark().couldEndAt(time))));
    }

    /** The session that news is about, if its end is still to come. */
    @Nullable
    Unfinished sessionOf(String charger, SessionNews news) {
        String handle = news.handle();
        return handle == null
                ? runningAt(charger, news.connector())
                : find(
                        charger,
                        handle,
                        one -> one.awaitsEnd() && one.stay().handle().equals(handle));
    }

    /** Whether a session that has an outcome may have had this end. */
    boolean hasEnded(String charger, String handle, long time, long now) {
        return seen.has(key(ENDED, charger, handle), now)
                || wasInherited(key(STARTED, charger, handle), time)
                || marks.of(charger, handle).stream().anyMatch(mark -> mark.couldEndAt(time));
    }

    /** Whether a session's outcome was inferred, and is past correcting. */
    boolean wasInferred(String charger, String handle, Sighting end, long now) {
        SessionMark last = lastBefore(charger, handle, end.time());
        return seen.has(key(INFERRED, charger, handle), now) || (last != null && last.isUnended());
    }

    /** A guess is past correcting. */
    void forget(GuessState guess) {
        if (Guesses.NO_END.equals(guess.inferredBecause())) {
            Stay stay = requireNonNull(guess.stay());
            marks.add(stay.charger(), new SessionMark(stay.mark()).unended());
        }
    }

    /**
     * Notes a new session, and returns its outcome's key. That is null for {@code charger/session}, which only the
     * first session with an id can have.
     */
    @Nullable
    String begin(String charger, String session, SessionMark mark) {
        String driver = isUsed(charger, session) || isUnderAnother(charger)
                ? charger + "/" + session + "@" + Times.format(mark.time())
                : null;
        marks.add(charger, mark);
        seen.add(key(STARTED, charger, session), context.now());
        return driver;
    }

    void ended(Stay stay) {
        long endedAt = requireNonNull(stay.endedAt());
        if (context.stationOf(stay.charger()) == null) {
            marks.finished(stay.charger(), endedAt);
        }
        if (context.now() - endedAt <= Times.WEEK) {
            seen.add(key(ENDED, stay.charger(), stay.handle()), context.now());
            seen.add(key(ENDED + " " + endedAt, stay.charger(), stay.handle()), context.now());
            seen.add(energyKey(stay.charger(), stay.handle(), stay.kwh()), context.now());
        }
    }

    /** Whether a recent session has had this very end. */
    boolean endedAt(String charger, String handle, long time) {
        return seen.has(key(ENDED + " " + time, charger, handle), context.now());
    }

    /** Whether an end would pass for a recent one sent again, but for its energy. Release 0.2.0 kept no energy. */
    boolean contradicts(String charger, Event.SessionEnd end, Sighting sighting, long now) {
        String ended = key(ENDED, charger, end.handle());
        return end.kwh() != null
                && seen.has(ended, now)
                && (!sighting.dated() || endedAt(charger, end.handle(), sighting.time()))
                && !seen.has(energyKey(charger, end.handle(), end.kwh()), now)
                && marks.inheritedAt(ended) == null;
    }

    private List<Unfinished> named(String charger, String id) {
        return withOpen(
                guesses.sessionsWith(charger, id),
                stay -> (stay.session().equals(id) || stay.handle().equals(id))
                        && stay.charger().equals(charger));
    }

    private List<Unfinished> withOpen(List<GuessState> guessed, Predicate<Stay> wanted) {
        List<Unfinished> found = new ArrayList<>();
        for (GuessState guess : guessed) {
            found.add(new Unfinished(context.stations().get(guess.station()), requireNonNull(guess.stay()), guess));
        }
        for (LiveStation station : context.stations()) {
            for (Stay stay : station.sessions) {
                if (wanted.test(stay)) {
                    found.add(new Unfinished(station, stay, null));
                }
            }
        }
        return found;
    }

    private static @Nullable Unfinished last(List<Unfinished> sessions, Predicate<Unfinished> wanted) {
        return sessions.stream()
                .filter(wanted)
                .reduce((earlier, later) -> later)
                .orElse(null);
    }

    private @Nullable SessionMark lastBefore(String charger, String session, long time) {
        return marks.of(charger, session).stream()
                .filter(mark -> mark.time() <= time)
                .max(Comparator.comparingLong(SessionMark::time).thenComparing(SessionMark::isUnended))
                .orElse(null);
    }

    private boolean isUsed(String charger, String session) {
        return !marks.of(charger, session).isEmpty() || marks.inheritedAt(key(STARTED, charger, session)) != null;
    }

    /** Session 2 at the charger A/1 must not have the key of session 1/2 at A. */
    private boolean isUnderAnother(String charger) {
        for (int slash = charger.indexOf('/'); slash > 0; slash = charger.indexOf('/', slash + 1)) {
            String other = charger.substring(0, slash);
            if (marks.knows(other) || context.stationOf(other) != null) {
                return true;
            }
        }
        return false;
    }

    private boolean wasInherited(String key, long time) {
        Long until = marks.inheritedAt(key);
        return until != null && time <= until;
    }

    /**
     * The session that a stop with no transaction id is about: the only one that it can be, or else the only one whose
     * place is free, or else the one whose meter was nearest below the stop's.
     */
    private @Nullable Unfinished likeliest(String charger, Event.SessionEnd end, Sighting sighting) {
        List<Unfinished> all = at(charger);
        List<Unfinished> possible = all.stream()
                .filter(known -> known.awaitsEnd()
                        && requireNonNull(known.stay().startedAt()) / Times.SECOND <= sighting.time() / Times.SECOND
                        && (known.stay().endedAt() == null
                                ? known.guess() == null
                                : sighting.time() <= known.stay().endedAt() + Times.HOUR))
                .filter(known -> all.stream().noneMatch(next -> comesBetween(known.stay(), next.stay(), end, sighting)))
                .toList();
        List<Unfinished> over = possible.stream()
                .filter(known -> known.stay().endedAt() != null)
                .toList();
        if (possible.size() == 1 || over.size() == 1) {
            return (possible.size() == 1 ? possible : over).get(0);
        }
        TreeMap<Double, List<Unfinished>> byMeter = new TreeMap<>();
        for (Unfinished known : possible) {
            Double meter = known.stay().lastMeterKwh() == null
                    ? known.stay().meterKwh()
                    : known.stay().lastMeterKwh();
            if (meter != null) {
                byMeter.computeIfAbsent(meter, unused -> new ArrayList<>()).add(known);
            }
        }
        Map.Entry<Double, List<Unfinished>> nearest =
                end.meterKwh() == null ? null : byMeter.floorEntry(end.meterKwh());
        return nearest == null || nearest.getValue().size() > 1
                ? null
                : nearest.getValue().get(0);
    }

    /** A charger stops a session before it starts the next there, unless the meter shows that the stop came late. */
    private static boolean comesBetween(Stay first, Stay next, Event.SessionEnd stop, Sighting sighting) {
        Double meter = stop.meterKwh();
        boolean late = meter != null
                && first.meterKwh() != null
                && next.meterKwh() != null
                && first.meterKwh() < meter
                && meter <= next.meterKwh();
        return !late
                && !next.equals(first)
                && next.connector() == first.connector()
                && first.endedAt() != null
                && next.startedAt() != null
                && next.startedAt() >= first.endedAt()
                && next.startedAt() / Times.SECOND <= sighting.time() / Times.SECOND;
    }

    /** To the watt-hour. */
    private static String energyKey(String charger, String handle, @Nullable Double kwh) {
        return key(ENERGY + (kwh == null ? "" : " " + Math.round(1000 * kwh)), charger, handle);
    }

    private static String key(String what, String charger, String session) {
        return what + "\n" + charger + "\n" + session;
    }
}
