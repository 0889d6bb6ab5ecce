package dev.evac.model.live;

import static java.util.Objects.requireNonNull;

import dev.evac.model.controller.SetOff;
import dev.evac.model.event.Event;
import dev.evac.model.network.ChargingTariff;
import dev.evac.model.routing.Origin;
import dev.evac.model.row.Booking.Status;
import dev.evac.model.row.Result;
import dev.evac.model.state.GuessState;
import dev.evac.model.state.LiveStationState.Bill;
import dev.evac.model.state.LiveStationState.Lock;
import dev.evac.model.state.LiveStationState.Stay;
import dev.evac.model.time.Times;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Accepted quotes, from the lock to the driver's outcome.
 *
 * <p>A driver is counted as a request once, on accepting. Chargers do not know of quotes, so the next session at the
 * station is taken for that driver's and is not counted again. That guess serves only the count: a locked surcharge
 * is owed only by a session that is tied to the quote by name, or by the charger that the app reports.
 *
 * <p>A driver whom the app reports as served, and for whom no session has come by the lock's end, gets an inferred
 * outcome. A session that comes later corrects that, and is not billed beside it.
 */
final class BookingHandler {
    /**
     * What the bookings say of a session.
     *
     * @param bill the locked price, if it is tied to a quote
     * @param requested whether its driver was counted as a request on accepting
     * @param replaces the key of the inferred outcome that its own will correct
     */
    record Match(
            @Nullable Bill bill,
            boolean requested,
            @Nullable String replaces) {}

    private static final int MOST_LOCKS = 500;

    /** How long after a lock's end the app can still report what happened. */
    private static final long KEPT = 30 * Times.MINUTE;

    private final LiveZoneContext context;
    private final LiveRows rows;
    private final Guesses guesses;
    private final SessionMarks marks;

    BookingHandler(LiveZoneContext context, LiveRows rows, SessionBook book) {
        this.guesses = book.guesses;
        this.marks = book.marks;
        this.context = context;
        this.rows = rows;
    }

    Runnable prepare(Event.Accept accept) {
        LiveStation station = context.station(accept.station());
        LiveStation nearest = context.station(accept.nearest());
        LiveStation holder = holderOf(accept.quote());
        if (holder != null) {
            if (holder.number != station.number) {
                throw new Refusal(
                        "already_accepted", "Quote " + accept.quote() + " is accepted for " + holder.id() + ".");
            }
            return () -> repeat(station, accept.quote());
        }
        if (!context.controller().isInService(station.number)) {
            throw new Refusal(
                    "station_unavailable",
                    "Station " + station.id() + (station.retired ? " has left the list" : " is out of service")
                            + ". Take another offer, or ask for a new quote.");
        }
        Long quotedAt = accept.quotedAt();
        if (quotedAt != null
                && station.earlierPrices.stream()
                        .anyMatch(price -> price.until() >= quotedAt
                                && !price.denomination().equals(context.denomination(station)))) {
            throw new Refusal(
                    "quote_outdated",
                    "The currency or the unit at " + station.id()
                            + " has changed since this quote. Ask for a new one.");
        }
        if (station.locks.size() >= MOST_LOCKS) {
            throw new Refusal(
                    "too_many_bookings",
                    "Station " + station.id() + " has " + MOST_LOCKS + " recent bookings, which is the limit.");
        }
        StateSizeLimits.checkVisits(station);
        return () -> accept(accept, nearest, station);
    }

    Runnable prepare(Event.Arrival arrival) {
        LiveStation station = holderOf(arrival.quote());
        if (station == null) {
            throw new Refusal(
                    "unknown_quote", "Quote " + arrival.quote() + " was not accepted, or its lock ended long ago.");
        }
        Status status = requireNonNull(station.locks.get(arrival.quote())).status();
        if (status == (arrival.served() ? Status.BLOCKED : Status.SERVED)) {
            throw new Refusal(
                    "already_reported",
                    "The driver of quote " + arrival.quote() + " is already known as "
                            + status.name().toLowerCase(Locale.ROOT) + ".");
        }
        if (arrival.charger() != null) {
            StateSizeLimits.checkVisits(station);
        }
        return () -> report(station, arrival);
    }

    /**
     * Settles the lock that a starting session is tied to, or else takes it for a booked driver's.
     *
     * @param uncounted false for a session that has an outcome already, and so stands for no further driver
     */
    Match match(LiveStation station, @Nullable String quote, String charger, long startedAt, boolean uncounted) {
        Predicate<Lock> tied = lock -> quote == null
                ? charger.equals(lock.charger()) && covers(lock, startedAt, startedAt)
                : quote.equals(lock.quote());
        Lock lock = station.locks.values().stream()
                .filter(tied.and(one -> !one.settled() && startedAt <= one.lockedUntil()))
                .findFirst()
                .orElse(null);
        if (lock != null) {
            change(station, lock.with(Status.SERVED, true, true, charger));
        } else {
            // Where the app said in time that the driver was served, the lock holds whenever the start is reported.
            GuessState ended = guesses.locksAt(station).stream()
                    .filter(guess -> tied.test(requireNonNull(guess.lock()))
                            && (guess.lock().settled()
                                    || startedAt <= guess.lock().lockedUntil()))
                    .findFirst()
                    .orElse(null);
            if (ended != null) {
                lock = requireNonNull(ended.lock());
                if (ended.inferredBecause() == null) {
                    guesses.remove(ended);
                } else if (uncounted) {
                    guesses.remove(ended);
                    return new Match(lock.bill(), true, lock.quote());
                }
            }
        }
        Bill bill = lock == null ? null : lock.bill();
        if (!uncounted || (lock != null && !lock.claimed())) {
            return new Match(bill, true, null);
        }
        // If another session was taken for this driver's, it was somebody else's, who may have booked too.
        Match other = claim(station, charger, startedAt, startedAt);
        return new Match(bill, other.requested(), other.replaces());
    }

    /** Takes a session that started between two times for the oldest booking that has none. */
    Match claim(LiveStation station, String charger, long earliest, long latest) {
        if (claimLock(station, earliest, latest)) {
            return new Match(null, true, null);
        }
        GuessState nearest = guesses.locksAt(station).stream()
                .filter(guess -> guess.inferredBecause() != null
                        && mayClaim(requireNonNull(guess.lock()), earliest, latest)
                        && (guess.lock().charger() == null
                                || guess.lock().charger().equals(charger)))
                .min(Comparator.<GuessState, Boolean>comparing(
                                guess -> requireNonNull(guess.lock()).charger() == null)
                        .thenComparingLong(guess ->
                                Math.abs(latest - requireNonNull(guess.lock()).acceptedAt())))
                .orElse(null);
        if (nearest == null) {
            return new Match(null, false, null);
        }
        Lock lock = requireNonNull(nearest.lock());
        guesses.remove(nearest);
        guesses.add(station, context.now(), null, lock.with(lock.status(), true, true, lock.charger()), null);
        return new Match(null, true, lock.quote());
    }

    /** While pricing is off, a lock loses its surcharge for good. It holds across a pilot's switch. */
    void dropSurcharges(LiveStation station) {
        if (station.locks.isEmpty() || context.isPricing(station) || context.isInPilot(station)) {
            return;
        }
        for (Lock lock : List.copyOf(station.locks.values())) {
            Bill bill = lock.bill();
            if (!lock.settled() && context.now() <= lock.lockedUntil() && bill.price() > bill.normalPrice()) {
                keep(station, lock.billed(bill.at(bill.normalPrice(), bill.denomination())));
            }
        }
    }

    /** Any session may be that of a driver with a lock, so none costs more than the lowest lock that still holds. */
    double ceiling(LiveStation station, long startedAt) {
        return station.locks.values().stream()
                .filter(lock -> !lock.settled() && context.now() <= lock.lockedUntil())
                .mapToDouble(lock -> lock.bill().startingAt(startedAt).price())
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    void expire(LiveStation station) {
        for (Lock lock : List.copyOf(station.locks.values())) {
            if (context.now() <= lock.lockedUntil()) {
                continue;
            }
            if (lock.status() == Status.ACCEPTED) {
                change(station, lock.with(Status.EXPIRED, false, false, null));
            } else if (lock.status() == Status.SERVED && !lock.claimed() && !lock.settled()) {
                serveWithoutSession(station, lock);
            }
        }
        for (Lock lock : List.copyOf(station.locks.values())) {
            if (context.now() > lock.lockedUntil() + KEPT) {
                station.locks.remove(lock.quote());
                if (!lock.settled()) {
                    guesses.add(station, context.now(), null, lock, null);
                }
            }
        }
    }

    private boolean claimLock(LiveStation station, long earliest, long latest) {
        for (Lock lock : station.locks.values()) {
            if (!lock.claimed()
                    && !lock.settled()
                    && lock.status() != Status.EXPIRED
                    && mayClaim(lock, earliest, latest)) {
                Status status = lock.status() == Status.ACCEPTED ? Status.ARRIVED : lock.status();
                change(station, lock.with(status, true, false, lock.charger()));
                return true;
            }
        }
        return false;
    }

    /** A session that was taken for a driver of whom the app has said nothing is more likely this one's. */
    private void serveWithoutSession(LiveStation station, Lock lock) {
        for (Lock other : station.locks.values()) {
            if (other.status() == Status.ARRIVED
                    && other.claimed()
                    && covers(lock, other.acceptedAt(), other.lockedUntil())) {
                station.locks.put(other.quote(), other.with(Status.ARRIVED, false, false, null));
                station.locks.put(lock.quote(), lock.with(Status.SERVED, true, false, lock.charger()));
                return;
            }
        }
        Lock served = lock.with(Status.SERVED, false, true, lock.charger());
        station.served++;
        context.controller().served(station.number);
        rows.reported(station, lock, Result.SERVED);
        guesses.add(station, context.now(), null, served, Guesses.NO_SESSION);
        change(station, served);
    }

    /**
     * A driver who was served had a session for sure. If another booking has claimed that, then that booking's session is
     * left over, and may have started a little outside this lock.
     */
    private static boolean mayClaim(Lock lock, long earliest, long latest) {
        long slack = lock.status() == Status.SERVED ? KEPT : 0;
        return covers(lock, earliest - slack, latest + slack);
    }

    /** Whether a session that started between two times can have started under the lock, by a clock that is off. */
    private static boolean covers(Lock lock, long earliest, long latest) {
        return latest >= lock.acceptedAt() - DeviceTimes.LATE && earliest <= lock.lockedUntil();
    }

    private void accept(Event.Accept accept, LiveStation nearest, LiveStation station) {
        long now = context.now();
        // A tariff's price may have changed since the quote, and that is no part of the surcharge.
        Bill quoted = context.normalBill(station, Objects.requireNonNullElse(accept.quotedAt(), now));
        ChargingTariff tariff = quoted.tariff();
        double normal = tariff == null ? context.normalPrice(station) : quoted.normalPrice();
        double price = context.isPricing(station) ? accept.price() : Math.min(accept.price(), normal);
        Origin origin = new Origin(now, null, nearest.number, accept.nearestMiles());
        SetOff setOff = new SetOff(accept.quote(), 1, true, origin, station.number, accept.miles(), price);
        context.controller().requestedFromAfar(nearest.number);
        context.controller().setOff(setOff);
        station.routedIn += setOff.routed() ? 1 : 0;
        Bill bill = new Bill(
                price,
                normal,
                context.inBand(station, station.posted.price(), normal),
                context.inBand(station, station.posted.shadow(), normal),
                accept.quote(),
                setOff.routed(),
                setOff.detourMiles(),
                context.denomination(station),
                tariff);
        long lockedUntil = now + context.rules().lockMillis();
        keep(station, new Lock(accept.quote(), Status.ACCEPTED, now, lockedUntil, bill, false, false, null));
    }

    private void report(LiveStation station, Event.Arrival arrival) {
        Lock lock = station.locks.get(arrival.quote());
        if (lock == null || lock.settled()) {
            repeat(station, arrival.quote());
        } else if (arrival.served()) {
            change(station, served(station, lock, arrival.charger()));
        } else {
            station.blocked++;
            context.controller().blocked(station.number);
            rows.reported(station, lock, Result.BLOCKED);
            change(station, lock.with(Status.BLOCKED, lock.claimed(), true, null));
            // The session that was taken for this driver's was somebody else's.
            if (lock.claimed() && !claimLock(station, lock.acceptedAt(), context.now())) {
                context.controller().requested(station.number);
            }
        }
    }

    private Lock served(LiveStation station, Lock lock, @Nullable String charger) {
        // A driver who is reported after the lock's end has a session of their own, like any other.
        boolean claimed = lock.claimed() || context.now() > lock.lockedUntil();
        if (charger == null) {
            return lock.with(Status.SERVED, claimed, false, null);
        }
        boolean pluggedIn = beganJustBefore(station, lock, charger);
        long candidates = candidates(station, lock, charger);
        boolean tied = candidates <= 1 && tie(station, lock, charger);
        // Once the driver may have had a session there, the next may be somebody else's.
        boolean spent = !tied && (pluggedIn || candidates > 0);
        return lock.with(Status.SERVED, claimed || pluggedIn, tied, spent ? null : charger);
    }

    /** A driver who plugged in first and accepted then has a session, at the price of its start. */
    private static boolean beganJustBefore(LiveStation station, Lock lock, String charger) {
        return running(station, lock, charger, lock.acceptedAt() - DeviceTimes.LATE)
                .anyMatch(stay -> requireNonNull(stay.startedAt()) < lock.acceptedAt());
    }

    /** Gives the locked price to the session at this charger, if just one that started under the lock runs there. */
    private boolean tie(LiveStation station, Lock lock, String charger) {
        List<Stay> there = running(station, lock, charger, firstSecond(lock))
                .filter(stay -> stay.bill().quote() == null)
                .toList();
        if (there.size() != 1) {
            return false;
        }
        Stay stay = there.get(0);
        station.replace(stay, stay.billed(stay.handle(), lock.bill().startingAt(requireNonNull(stay.startedAt()))));
        return true;
    }

    /** How many sessions have started at a charger under the lock, less those that run on other locks. */
    private long candidates(LiveStation station, Lock lock, String charger) {
        long since = firstSecond(lock);
        long started = marks.of(charger)
                .map(bits -> new SessionMark(bits).time())
                .filter(time -> since <= time && time <= lock.lockedUntil())
                .count();
        return started
                - running(station, lock, charger, since)
                        .filter(stay -> stay.bill().quote() != null)
                        .count();
    }

    /** A start may be dated to the second. */
    private static long firstSecond(Lock lock) {
        return lock.acceptedAt() / Times.SECOND * Times.SECOND;
    }

    private static Stream<Stay> running(LiveStation station, Lock lock, String charger, long since) {
        return station.sessions.stream()
                .filter(stay -> stay.charger().equals(charger) && stay.endedAt() == null)
                .filter(stay -> since <= requireNonNull(stay.startedAt()) && stay.startedAt() <= lock.lockedUntil());
    }

    private void change(LiveStation station, Lock after) {
        if (requireNonNull(station.locks.get(after.quote())).status() == Status.ACCEPTED) {
            context.controller().arrived(station.number);
        }
        keep(station, after);
    }

    private void keep(LiveStation station, Lock lock) {
        station.locks.put(lock.quote(), lock);
        station.statusChanged = true;
        rows.booking(station, lock);
    }

    /** Whoever asked again is waiting for an answer. */
    private void repeat(LiveStation station, String quote) {
        Lock lock = station.locks.get(quote);
        if (lock != null) {
            keep(station, lock);
        }
    }

    private @Nullable LiveStation holderOf(String quote) {
        return context.stations().stream()
                .filter(station -> station.locks.containsKey(quote))
                .findFirst()
                .orElse(null);
    }
}
