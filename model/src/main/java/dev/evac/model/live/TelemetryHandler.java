package dev.evac.model.live;

import static java.util.Objects.requireNonNull;

import dev.evac.model.event.Envelope;
import dev.evac.model.event.Event;
import dev.evac.model.event.Report;
import dev.evac.model.event.SessionNews;
import dev.evac.model.network.PlaceStatus;
import dev.evac.model.state.LiveStationState.Reading;
import dev.evac.model.state.Sighting;
import dev.evac.model.time.Times;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Applies telemetry to its station, once for each id. */
final class TelemetryHandler {
    /** A report that reaches its zone this long after its receipt has waited in a spool or a topic. */
    private static final long BACKLOG = 15 * Times.SECOND;

    private final LiveZoneContext context;
    private final SessionHandler sessions;
    private final SessionBook book;
    private final Placements placements;

    TelemetryHandler(LiveZoneContext context, SessionHandler sessions, SessionBook book, Placements placements) {
        this.context = context;
        this.sessions = sessions;
        this.book = book;
        this.placements = placements;
    }

    /** Checks the report, and returns the step that applies it at {@code now}. */
    Runnable prepare(Report report, long receivedAt, long now) {
        Envelope envelope = report.envelope();
        LiveStation station = stationOf(envelope);
        String id = envelope.charger();
        LiveCharger charger =
                id == null ? null : station.chargers.containsKey(id) ? station.chargers.get(id) : context.charger(id);
        // A sender may well count anew at each charger. Release 0.2.0 stored the plain key.
        String key = envelope.id() == null ? null : (id == null ? station.id() : id) + "\n" + plainKey(report);
        if (key != null && (book.seen.has(key, now) || book.seen.has(plainKey(report), now))) {
            return () -> station.repeats++;
        }
        String fault = envelope.direct() || envelope.deviceTime() == null
                ? null
                : DeviceTimes.faultOf(envelope.deviceTime(), receivedAt);
        if (fault != null) {
            throw new Refusal("bad_time", fault);
        }
        Sighting sighting = DeviceTimes.of(envelope, receivedAt);
        Runnable step = charger == null
                ? ofStation(report, station, sighting)
                : ofCharger(report, station, charger, sighting, now);
        return () -> {
            if (key != null) {
                book.seen.add(key, now);
            }
            if (id == null || station.chargers.containsKey(id)) {
                heard(station, charger, report, sighting);
            } else if (!(report instanceof Event.Heartbeat || report instanceof SessionNews)) {
                placements.sessionsChanged(id, station);
            }
            step.run();
            // Its power tree learns of cars from the status.
            station.statusChanged |= report instanceof Event.SessionStart
                    || report instanceof Event.SessionEnd
                    || report instanceof Event.Status;
            context.observe(station);
        };
    }

    /** The charger may have left the station since a gateway saw it there, and is then no longer followed. */
    Runnable prepare(Event.Presence presence, long now) {
        LiveStation station = context.station(presence.station());
        LiveCharger charger = presence.charger() == null ? null : station.chargers.get(presence.charger());
        return () -> {
            if (presence.charger() == null) {
                station.steady = presence.steady();
            } else if (charger != null) {
                charger.steady = presence.steady();
            }
            if (presence.heardAt() != null) {
                heard(station, charger, Math.min(now, presence.heardAt()), null);
            }
            station.statusChanged = true;
            if (charger != null) {
                charger.checkSilence(now);
            }
            context.observe(station);
        };
    }

    /** A sender may well use a transaction's id for both its start and its end. */
    private static String plainKey(Report report) {
        return report.getClass().getSimpleName() + "\n" + report.envelope().id();
    }

    /** The list may have changed since the report was received. A charger that has left it is heard where it was. */
    private LiveStation stationOf(Envelope envelope) {
        LiveStation named = context.station(envelope.station());
        String charger = envelope.charger();
        LiveStation listing =
                charger == null || named.chargers.containsKey(charger) ? named : context.stationOf(charger);
        if (listing == null && !book.marks.knows(requireNonNull(charger))) {
            throw new Refusal("unknown_charger", "Station " + named.id() + " has no charger " + charger + ".");
        }
        return listing == null ? named : listing;
    }

    private void heard(LiveStation station, @Nullable LiveCharger charger, Report report, Sighting sighting) {
        long receivedAt = sighting.receivedAt();
        station.sendsHeartbeats |= report instanceof Event.Heartbeat;
        heard(station, charger, receivedAt, report.envelope().silentAfterMillis());
        if (context.now() - receivedAt > BACKLOG
                || (report instanceof Event.Status && DeviceTimes.isLate(sighting, context.now()))) {
            station.posted.holdRisesUntil(context.now() + SessionHandler.SETTLING);
        }
    }

    private void heard(LiveStation station, @Nullable LiveCharger charger, long receivedAt, @Nullable Long promise) {
        station.heardAt = Math.max(receivedAt, Objects.requireNonNullElse(station.heardAt, 0L));
        if (charger != null) {
            // Gateways go by the promise in the status.
            station.statusChanged |= charger.steady && promise != null && promise != charger.promisedMillis();
            charger.heard(receivedAt, promise, context.rules().staleMillis());
            station.statusChanged |= charger.checkSilence(context.now());
        }
    }

    private Runnable ofCharger(Report report, LiveStation station, LiveCharger charger, Sighting sighting, long now) {
        if (report instanceof Event.SessionStart start) {
            checkConnector(station, charger, start.connector());
            StateSizeLimits.checkVisits(station);
            return () -> sessions.start(station, charger, start, sighting);
        }
        if (report instanceof Event.SessionEnd end) {
            sessions.check(station, charger, end, sighting, now);
            return () -> sessions.end(station, charger, end, sighting);
        }
        if (report instanceof Event.EnergyReading reading) {
            sessions.check(charger, reading, sighting);
            return () -> sessions.read(charger, reading, sighting);
        }
        if (report instanceof Event.Charging news) {
            sessions.check(charger, news, sighting);
            return () -> sessions.enter(book.sessionOf(charger.id(), news), news.phase(), sighting);
        }
        if (report instanceof Event.Status status) {
            checkConnector(station, charger, status.connector());
            return () -> {
                double normal = context.normalPrice(station, sighting.time());
                double price = station.posted.since(sighting.time(), normal);
                boolean direct = status.envelope().direct();
                boolean taken = charger.report(
                        status.connector(), status.status(), sighting, direct, price, normal, station.posted.shadow());
                if (taken && status.status() == PlaceStatus.FREE) {
                    sessions.supersede(charger, status.connector(), sighting.time());
                } else if (status.phase() != null) {
                    sessions.enter(book.runningAt(charger.id(), status.connector()), status.phase(), sighting);
                }
            };
        }
        return ofStation(report, station, sighting);
    }

    private static Runnable ofStation(Report report, LiveStation station, Sighting sighting) {
        if (report instanceof Event.Battery battery) {
            return () -> station.battery = newest(station.battery, new Reading(battery.kwh(), sighting));
        }
        if (report instanceof Event.GridLimit limit) {
            if (station.station.service().chargerKw() == null) {
                throw new Refusal(
                        "unknown_power",
                        "A grid limit needs the kw of the chargers at " + station.id()
                                + ". Add it to the station list.");
            }
            return () -> station.grid = newest(station.grid, new Reading(limit.kw(), sighting));
        }
        return () -> {};
    }

    private static Reading newest(@Nullable Reading before, Reading next) {
        return before != null && DeviceTimes.isBefore(next.sighting(), before.sighting()) ? before : next;
    }

    private static void checkConnector(LiveStation station, LiveCharger charger, int connector) {
        StateSizeLimits.checkConnector(station, charger, connector);
        if (!charger.hasRoomFor(connector)) {
            throw new Refusal(
                    "too_many_connectors",
                    "Charger " + charger.id()
                            + " names far more connectors than it has places. Correct its places in the station list.");
        }
    }
}
