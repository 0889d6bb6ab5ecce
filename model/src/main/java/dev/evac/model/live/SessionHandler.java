package dev.evac.model.live;

import static java.util.Objects.requireNonNull;

import dev.evac.model.event.ChargingPhase;
import dev.evac.model.event.EnergySample;
import dev.evac.model.event.Event;
import dev.evac.model.event.Finality;
import dev.evac.model.event.SessionNews;
import dev.evac.model.live.SessionBook.Unfinished;
import dev.evac.model.row.PriceStep;
import dev.evac.model.state.LiveStationState.Connector;
import dev.evac.model.state.LiveStationState.Stay;
import dev.evac.model.state.Sighting;
import dev.evac.model.time.Times;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Pairs the starts, readings and ends of sessions, in whatever order they come, and keeps their places in step. */
final class SessionHandler {
    /** How long history must have stopped arriving before it can take a place or raise a price. */
    static final long SETTLING = 30 * Times.SECOND;

    /** A status often overtakes the stop, which has the energy, so an inferred end waits this long for it. */
    private static final long WAIT_FOR_END = 2 * Times.MINUTE;

    private static final long WAIT_FOR_START = Times.HOUR;
    private static final int MOST_SESSIONS = 1000;

    private final LiveZoneContext context;
    private final SessionBook book;
    private final SessionBills bills;
    private final Placements placements;

    SessionHandler(LiveZoneContext context, SessionBook book, SessionBills bills, Placements placements) {
        this.context = context;
        this.book = book;
        this.bills = bills;
        this.placements = placements;
    }

    /** A charger sends a start before its stop, so nothing is gained by waiting for one that has not come. */
    void check(LiveStation station, LiveCharger charger, Event.SessionEnd end, Sighting sighting, long now) {
        Unfinished known = book.sessionOf(charger.id(), end, sighting);
        if ((known == null || known.stay().kwh() != null)
                && !end.envelope().direct()
                && end.finality() != Finality.PROVISIONAL
                && (known == null || !known.isProvisional())
                && book.contradicts(charger.id(), end, sighting, now)) {
            throw new Refusal(
                    "conflicting_end",
                    "Session " + end.handle() + " at " + charger.id() + " has ended, but not with "
                            + PriceStep.plain(requireNonNull(end.kwh()))
                            + " kWh, and its bill stands. If this is a new session, send its start and end with their times. If not, settle it outside evac.");
        }
        if (known != null
                && end.chargingEndedAt() != null
                && SessionUsage.isBeforeStart(known.stay(), end.chargingEndedAt())) {
            throw new Refusal(
                    "bad_time",
                    "The charging_ended_at of session " + end.handle() + " at " + charger.id()
                            + " is before its start. Send the end again with the right time, or with none.");
        }
        if (known != null) {
            return;
        }
        if (book.wasInferred(charger.id(), end.handle(), sighting, now)) {
            throw new Refusal(
                    "already_ended",
                    "Session " + end.handle() + " at " + charger.id()
                            + " has an inferred outcome that can no longer be corrected. A bill can be for "
                            + Guesses.DAYS_KEPT + " days. Settle this one outside evac.");
        }
        if (!end.envelope().direct()) {
            StateSizeLimits.checkVisits(station);
        } else if (!book.hasEnded(charger.id(), end.handle(), sighting.time(), now)) {
            throw new Refusal(
                    "unknown_session",
                    "Charger " + charger.id() + " stopped transaction " + end.handle()
                            + (end.meterKwh() == null
                                    ? ""
                                    : " with its meter at " + PriceStep.plain(end.meterKwh()) + " kWh")
                            + ", but evac knows no such session. If energy was delivered, settle it outside evac.");
        }
    }

    void start(LiveStation station, LiveCharger charger, Event.SessionStart start, Sighting sighting) {
        SessionMark mark = SessionMark.of(start.session(), start.envelope(), sighting.receivedAt());
        boolean repeat = book.isRepeat(charger.id(), start, mark);
        Unfinished end = book.endOf(charger.id(), start.session(), mark, repeat);
        if (end != null) {
            book.remove(end);
            Stay stay = bills.admit(end.station(), charger, start, sighting, end.isSession() ? end.stay() : null);
            bills.write(
                    end.station(),
                    SessionUsage.joined(
                            stay.with(end.stay().endedAt(), null)
                                    .metered(end.stay().kwh(), null),
                            end.stay().usage()),
                    null);
        } else if (repeat) {
            station.repeats++;
            Unfinished known = book.find(
                    charger.id(),
                    start.session(),
                    one -> one.awaitsEnd() && one.stay().session().equals(start.session()));
            if (known != null) {
                // Another server may give a repeated start a new transaction id, and the charger keeps the last.
                book.replace(
                        known, known.stay().billed(start.handle(), known.stay().bill()));
            }
        } else {
            add(station, place(charger, bills.admit(station, charger, start, sighting, null), sighting));
        }
    }

    void end(LiveStation station, LiveCharger charger, Event.SessionEnd end, Sighting sighting) {
        Unfinished known = book.sessionOf(charger.id(), end, sighting);
        if (known == null) {
            awaitStart(station, charger, end, sighting);
            return;
        }
        Stay stay = known.stay();
        Double kwh = SessionBills.energy(stay, end);
        boolean wasMatched = known.guess() != null
                && Guesses.NO_TRANSACTION_ID.equals(known.guess().inferredBecause());
        if (known.isProvisional()) {
            book.remove(known);
            bills.settle(
                    known.station(), stay, SessionUsage.ended(stay, end, sighting, kwh == null ? stay.kwh() : kwh));
            return;
        }
        if (!known.awaitsEnd() && !wasMatched && (kwh == null || stay.kwh() != null)) {
            station.repeats++;
            return;
        }
        book.remove(known);
        if (known.guess() == null && stay.endedAt() == null && stay.dueAt() == null) {
            charger.release(stay.connector(), sighting);
        }
        String doubt = !known.isStarted()
                ? Guesses.NO_START
                : stay.handle().equals(end.handle()) ? null : Guesses.NO_TRANSACTION_ID;
        bills.write(known.station(), SessionUsage.ended(stay, end, sighting, kwh), doubt);
    }

    /** Outside a session, a reading is only a sign of life. */
    void read(LiveCharger charger, Event.EnergyReading reading, Sighting sighting) {
        Unfinished known = book.sessionOf(charger.id(), reading);
        boolean register = reading.envelope().direct();
        Double kwh = known != null && register
                ? SessionBills.sinceStart(known.stay(), reading.meterKwh())
                : Double.valueOf(reading.meterKwh());
        if (known == null || kwh == null) {
            return;
        }
        Stay stay = SessionUsage.sampled(known.station(), known.stay(), new EnergySample(sighting.time(), kwh));
        double meter = reading.meterKwh() + (register ? 0 : Objects.requireNonNullElse(stay.meterKwh(), 0.0));
        if (stay.lastMeterKwh() != null && meter <= stay.lastMeterKwh()) {
            if (known.guess() == null) {
                book.replace(known, stay);
            }
            return;
        }
        Stay read = stay.metered(null, meter);
        if (known.guess() == null) {
            book.replace(known, read);
        } else {
            // The rest of a backlog follows, and makes one correction with this.
            book.remove(known);
            add(
                    known.station(),
                    read.with(Objects.requireNonNullElse(stay.endedAt(), context.now()), context.now() + WAIT_FOR_END));
        }
    }

    /** A charger tells of its car and its meter whether or not a session runs, so only a back office is refused. */
    void check(LiveCharger charger, SessionNews news, Sighting sighting) {
        if (news.envelope().direct()) {
            return;
        }
        Unfinished known = book.sessionOf(charger.id(), news);
        if (known == null || SessionUsage.isBeforeStart(known.stay(), sighting.time())) {
            throw new Refusal(
                    "session_not_running",
                    "Session " + news.handle() + " is not running at " + charger.id()
                            + " at this report's time. Send it, and date it, between the session's start and its end. A bill that is written stands.");
        }
    }

    void enter(@Nullable Unfinished known, ChargingPhase phase, Sighting sighting) {
        if (known != null
                && known.stay().bill().tariff() != null
                && !SessionUsage.isBeforeStart(known.stay(), sighting.time())) {
            book.replace(known, known.stay().using(known.stay().usage().in(phase, sighting.time())));
        }
    }

    /** A connector is free, or has a new session, so whatever ran there before is over. */
    void supersede(LiveCharger charger, int connector, long time) {
        for (Unfinished known : book.running(charger.id())) {
            if (known.stay().connector() == connector) {
                book.replace(known, known.stay().with(time, context.now() + WAIT_FOR_END));
            }
        }
    }

    /** A charger that comes to a station brings its running sessions' cars with it. */
    void adopt(LiveCharger charger) {
        book.running(charger.id()).stream()
                .filter(known -> known.stay().dueAt() == null)
                .forEach(known -> takePlace(charger, known.stay()));
    }

    void expire(LiveStation station) {
        long now = context.now();
        for (Stay stay : List.copyOf(station.sessions)) {
            if (stay.dueAt() == null
                    ? now - requireNonNull(stay.startedAt()) <= SessionMark.LONGEST_SESSION
                    : now < stay.dueAt()) {
                continue;
            }
            LiveCharger charger = context.charger(stay.charger());
            if (stay.endedAt() != null || now - requireNonNull(stay.startedAt()) > SessionMark.LONGEST_SESSION) {
                if (stay.dueAt() == null) {
                    charger.release(stay.connector(), new Sighting(now, false, now));
                }
                infer(station, stay);
            } else {
                station.replace(stay, stay.with(null, null));
                takePlace(charger, stay);
            }
        }
    }

    private void awaitStart(LiveStation station, LiveCharger charger, Event.SessionEnd end, Sighting sighting) {
        boolean billed = book.hasEnded(charger.id(), end.handle(), sighting.time(), context.now());
        Predicate<Unfinished> same = known -> !known.isStarted()
                && (!sighting.dated() || Objects.equals(known.stay().endedAt(), sighting.time()));
        boolean waiting = book.find(charger.id(), end.handle(), same) != null;
        station.repeats += billed || waiting ? 1 : 0;
        // One that looks like a repeat may be that of a new session with an old id, which only its start can show.
        if (!waiting
                && !end.envelope().direct()
                && (!billed || (sighting.dated() && !book.endedAt(charger.id(), end.handle(), sighting.time())))) {
            Stay stay = new Stay(
                    charger.id(),
                    0,
                    end.handle(),
                    end.handle(),
                    null,
                    sighting.time(),
                    context.now() + WAIT_FOR_START,
                    true,
                    null,
                    null,
                    context.normalBill(station, sighting.time()));
            add(
                    station,
                    SessionUsage.ended(stay, end, sighting, SessionBills.energy(stay, end))
                            .with(stay.endedAt(), stay.dueAt()));
        }
    }

    /** Puts a new session in order with what is known of its connector. */
    private Stay place(LiveCharger charger, Stay stay, Sighting sighting) {
        Connector connector = charger.connector(stay.connector());
        boolean overtaken = connector != null && DeviceTimes.isBefore(sighting, connector.sighting());
        Unfinished running = book.runningAt(charger.id(), stay.connector());
        if (running != null
                && (overtaken || stay.late())
                && requireNonNull(running.stay().startedAt()) > sighting.time()) {
            return stay.with(running.stay().startedAt(), context.now() + WAIT_FOR_END);
        }
        supersede(charger, stay.connector(), sighting.time());
        if (connector != null && overtaken) {
            return connector.status().isTaken()
                    ? stay
                    : stay.with(connector.sighting().time(), context.now() + WAIT_FOR_END);
        }
        if (stay.late()) {
            return stay.with(null, context.now() + SETTLING);
        }
        charger.occupy(stay.connector(), sighting);
        return stay;
    }

    private void takePlace(LiveCharger charger, Stay stay) {
        long startedAt = requireNonNull(stay.startedAt());
        Connector connector = charger.connector(stay.connector());
        if (connector == null
                ? charger.hasRoomFor(stay.connector())
                : connector.sighting().time() <= startedAt) {
            charger.occupy(stay.connector(), new Sighting(startedAt, true, context.now()));
        }
    }

    private void add(LiveStation station, Stay stay) {
        station.sessions.add(stay);
        if (station.sessions.size() > MOST_SESSIONS) {
            infer(
                    station,
                    station.sessions.stream()
                            .filter(old -> old.endedAt() != null)
                            .findFirst()
                            .orElse(station.sessions.get(0)));
        }
    }

    private void infer(LiveStation station, Stay stay) {
        station.sessions.remove(stay);
        bills.infer(station, stay);
        placements.sessionsChanged(stay.charger(), station);
    }
}
