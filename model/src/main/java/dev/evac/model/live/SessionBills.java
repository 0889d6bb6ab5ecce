package dev.evac.model.live;

import static java.util.Objects.requireNonNull;

import dev.evac.model.billing.Charges;
import dev.evac.model.billing.Usage;
import dev.evac.model.controller.SetOff;
import dev.evac.model.event.Event;
import dev.evac.model.routing.Origin;
import dev.evac.model.settings.LiveRules;
import dev.evac.model.settings.PriceUnit;
import dev.evac.model.settings.SurchargeRule;
import dev.evac.model.state.LiveStationState.Bill;
import dev.evac.model.state.LiveStationState.Connector;
import dev.evac.model.state.LiveStationState.Stay;
import dev.evac.model.state.Sighting;
import dev.evac.model.time.Times;
import java.math.BigDecimal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Fixes a session's price at its start, and writes its outcome and any corrections of that. */
final class SessionBills {
    private final LiveZoneContext context;
    private final LiveRows rows;
    private final BookingHandler bookings;
    private final SessionBook book;

    SessionBills(LiveZoneContext context, LiveRows rows, BookingHandler bookings, SessionBook book) {
        this.context = context;
        this.rows = rows;
        this.bookings = bookings;
        this.book = book;
    }

    /**
     * Counts the driver, and gives the session its key and its price.
     *
     * @param written what stands as its outcome, if its end came long before its start
     */
    Stay admit(
            LiveStation station,
            LiveCharger charger,
            Event.SessionStart start,
            Sighting sighting,
            @Nullable Stay written) {
        SessionMark mark = SessionMark.of(start.session(), start.envelope(), sighting.receivedAt());
        String ownKey = book.begin(charger.id(), start.session(), mark);
        long startedAt =
                written == null ? sighting.time() : Math.min(sighting.time(), requireNonNull(written.endedAt()));
        boolean late = written != null || DeviceTimes.isLate(sighting, context.now());
        BookingHandler.Match match = bookings.match(station, start.quote(), charger.id(), startedAt, written == null);
        Bill bill = match.bill() != null
                ? match.bill().startingAt(startedAt)
                : late ? context.normalBill(station, startedAt) : postedBill(station, charger, start, startedAt);
        Stay stay = new Stay(
                        charger.id(),
                        start.connector(),
                        start.session(),
                        start.handle(),
                        startedAt,
                        null,
                        null,
                        late,
                        start.meterKwh(),
                        null,
                        bill)
                .using(Usage.under(bill.tariff()));
        if (written != null) {
            return stay.keyed(written.driver(), mark.bits(), written.revision());
        }
        stay = counted(station, stay, ownKey, mark, match);
        if (!late && match.replaces() == null) {
            context.controller().served(station.number);
        }
        if (!late && !match.requested()) {
            context.controller().requested(station.number);
            if (match.bill() == null) {
                Origin origin = new Origin(context.now(), null, station.number, 0);
                context.controller()
                        .setOff(new SetOff(LiveRows.driverOf(stay), 1, false, origin, station.number, 0, bill.price()));
            }
        }
        return stay;
    }

    /** Writes the outcome of a session whose other half has not come in time. */
    void infer(LiveStation station, Stay stay) {
        if (stay.startedAt() != null) {
            write(station, stay, Guesses.NO_END);
            return;
        }
        long endedAt = requireNonNull(stay.endedAt());
        if (!book.hasEnded(stay.charger(), stay.handle(), endedAt, context.now())) {
            SessionMark mark = SessionMark.undated(stay.session(), endedAt);
            String ownKey = book.begin(stay.charger(), stay.session(), mark);
            BookingHandler.Match match = bookings.claim(station, stay.charger(), endedAt - Times.DAY, endedAt);
            write(station, counted(station, stay, ownKey, mark, match), Guesses.NO_START);
        } else if (book.guesses.hasRoomToSpare(context.stations().size())) {
            // It was counted as a repeat, but a start can still show that its id was used again.
            book.guesses.add(station, context.now(), stay, null, null);
        }
    }

    /**
     * Writes a session's outcome, or corrects it, and keeps it as a guess unless it is certain.
     *
     * @param doubt why it is inferred, whatever is known of its energy
     */
    void write(LiveStation station, Stay stay, @Nullable String doubt) {
        Double kwh = stay.kwh() != null ? stay.kwh() : soFar(stay);
        String because = doubt == null && stay.kwh() == null && kwh != null ? Guesses.NO_FINAL_READING : doubt;
        rows.served(station, stay, kwh, because);
        if (doubt == null && stay.revision() == 0) {
            long stayMillis = requireNonNull(stay.endedAt()) - requireNonNull(stay.startedAt());
            station.use.add(stayMillis, stay.kwh(), context.rules().learnSessions());
            station.useChanged = true;
        }
        if (!Guesses.NO_END.equals(because)) {
            book.ended(stay);
        }
        if (because != null
                || stay.usage().provisional()
                || (kwh == null && requireNonNull(stay.bill().denomination()).unit() == PriceUnit.KWH)) {
            book.guesses.add(
                    station, context.now(), stay.keyed(stay.driver(), stay.mark(), stay.revision() + 1), null, because);
        }
    }

    /** Takes newer figures of a session whose end was provisional, and corrects its outcome if they change it. */
    void settle(LiveStation station, Stay written, Stay settled) {
        if (settled.kwh() != null
                && rows.outcomeOf(station, written, written.kwh(), null)
                        .equals(rows.outcomeOf(station, settled, settled.kwh(), null))) {
            book.ended(settled);
            if (settled.usage().provisional()) {
                book.guesses.add(station, context.now(), settled, null, null);
            }
        } else {
            write(station, settled, null);
        }
    }

    /** The energy that an end gives. After a power cut, a charger may give none though its meter had moved. */
    static @Nullable Double energy(Stay stay, Event.SessionEnd end) {
        Double kwh = end.kwh() != null ? believed(end.kwh()) : sinceStart(stay, end.meterKwh());
        boolean moved = Objects.requireNonNullElse(soFar(stay), 0.0) > 0;
        return moved && end.envelope().direct() && kwh != null && kwh == 0 ? null : kwh;
    }

    /** The energy by its highest reading. Where only a back office has told of it, its meter starts at 0. */
    private static @Nullable Double soFar(Stay stay) {
        return stay.meterKwh() == null ? stay.lastMeterKwh() : sinceStart(stay, stay.lastMeterKwh());
    }

    /** Null for a reading that is missing, or cannot be of this session's meter. */
    static @Nullable Double sinceStart(Stay stay, @Nullable Double meterKwh) {
        return stay.meterKwh() == null || meterKwh == null
                ? null
                : believed(BigDecimal.valueOf(meterKwh)
                        .subtract(BigDecimal.valueOf(stay.meterKwh()))
                        .doubleValue());
    }

    private static @Nullable Double believed(double kwh) {
        return kwh < 0 || kwh > LiveRules.MOST_SESSION_KWH ? null : kwh;
    }

    /** A session that replaces the outcome of a driver of whom only the app had spoken takes its key, and its count. */
    private static Stay counted(
            LiveStation station, Stay stay, @Nullable String ownKey, SessionMark mark, BookingHandler.Match match) {
        station.statusChanged = true;
        if (match.replaces() != null) {
            return stay.keyed(match.replaces(), mark.bits(), 1);
        }
        station.served++;
        return stay.keyed(ownKey, mark.bits(), 0);
    }

    /** The price by the zone's rule: never more than was posted on arrival. */
    private Bill postedBill(LiveStation station, LiveCharger charger, Event.SessionStart start, long startedAt) {
        Bill bill = context.normalBill(station, startedAt);
        if (station.earlierPriceAt(startedAt) != null) {
            return bill;
        }
        double normal = bill.normalPrice();
        Connector connector = charger.connector(start.connector());
        double posted = connector == null || connector.arrivalPrice() == null
                ? station.posted.since(startedAt, normal)
                : Math.min(onArrival(connector, connector.arrivalPrice(), normal), station.posted.price());
        if (connector != null && connector.arrivalShadowPrice() != null) {
            double shadow = onArrival(connector, connector.arrivalShadowPrice(), normal);
            bill = bill.shadowed(Math.max(normal, Math.min(shadow, bill.shadowPrice())));
        }
        double shown = Objects.requireNonNullElse(start.shownPrice(), normal);
        double normalBefore = context.normalPrice(station, startedAt - DeviceTimes.LATE);
        if (shown > station.posted.price() && shown >= normalBefore) {
            // That is not the present price, and may be one of a dearer band that has just ended.
            shown = surchargedAsThen(shown, normalBefore, normal);
        }
        SurchargeRule rule = context.controller().rules().surcharge();
        return bill.at(
                rule.priceOwed(normal, Math.min(posted, bookings.ceiling(station, startedAt)), shown),
                bill.denomination());
    }

    private static double onArrival(Connector connector, double price, double normal) {
        return surchargedAsThen(price, Objects.requireNonNullElse(connector.arrivalNormalPrice(), normal), normal);
    }

    /** The most that an earlier price allows now. A fall in the normal price since then makes no room for a surcharge. */
    private static double surchargedAsThen(double price, double normalThen, double normal) {
        return normalThen <= normal
                ? price
                : LiveRules.meant(normal + Charges.surchargeIn(price, normalThen))
                        .doubleValue();
    }
}
