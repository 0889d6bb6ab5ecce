package dev.evac.model.live;

import static java.util.Objects.requireNonNull;

import dev.evac.model.api.Internal;
import dev.evac.model.event.Envelope;
import dev.evac.model.event.Event;
import dev.evac.model.event.Report;
import dev.evac.model.event.SessionNews;
import dev.evac.model.row.ChargerPlacement;
import dev.evac.model.state.LiveStationState.Stay;
import dev.evac.model.state.MarksState;
import dev.evac.model.time.Times;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Tells gateways where a zone has its chargers. A session stays in the zone where it began, so the row of a charger that
 * has left names its sessions, and {@link #owns} tells a gateway by that row which reports belong there.
 */
@Internal
public final class Placements {
    // These keep a row within what its readers take.
    private static final int MOST_MARKS = 2000;
    private static final int MOST_UNFINISHED = 200;

    private final LiveZoneContext context;
    private final SessionBook book;
    private final LiveRows rows;

    /** The chargers whose rows the event in hand has changed, each with a station that has or had it. */
    private final Map<String, LiveStation> changed = new LinkedHashMap<>();

    Placements(LiveZoneContext context, SessionBook book, LiveRows rows) {
        this.context = context;
        this.book = book;
        this.rows = rows;
    }

    /** Whether a report is about one of the sessions in this row. */
    public static boolean owns(ChargerPlacement row, Report report, long receivedAt) {
        Envelope envelope = report.envelope();
        Long claimed = DeviceTimes.claimed(envelope, receivedAt);
        long time = Objects.requireNonNullElse(claimed, receivedAt);
        if (report instanceof Event.SessionStart start) {
            return marksOf(row, start.session())
                            .anyMatch(mark ->
                                    claimed == null ? time - mark.time() <= Times.WEEK : mark.couldStartAt(time))
                    || row.unfinished().stream()
                            .filter(known -> known.session().equals(start.session()))
                            .anyMatch(known -> known.started()
                                    ? known.endedAt() == null && (claimed == null || envelope.direct())
                                    : claimed == null || time <= requireNonNull(known.endedAt()));
        }
        String handle = report instanceof Event.SessionEnd end
                ? end.handle()
                : report instanceof SessionNews news ? news.handle() : null;
        if (handle == null) {
            return false;
        }
        if (envelope.direct() && handle.equals(Event.SessionEnd.NO_HANDLE)) {
            return row.unfinished().stream().anyMatch(known -> known.endedAt() == null);
        }
        return marksOf(row, handle)
                        .anyMatch(mark -> mark.couldEndAt(time) && (claimed == null || time <= row.finishedBy()))
                || row.unfinished().stream()
                        .filter(known -> known.handle().equals(handle))
                        .anyMatch(known -> claimed == null || envelope.direct() || couldEnd(row, known, time));
    }

    private static boolean couldEnd(ChargerPlacement row, ChargerPlacement.Unfinished known, long time) {
        if (!known.started()) {
            return time == requireNonNull(known.endedAt());
        }
        return (known.endedAt() == null || time <= known.endedAt() + Times.DAY)
                && marksOf(row, known.session()).anyMatch(mark -> mark.time() <= time || mark.couldEndAt(time));
    }

    /** A station has gained, kept or lost this charger. */
    void relisted(String charger, LiveStation station) {
        if (!station.chargers.containsKey(charger)) {
            book.marks.left(charger, station.number, context.now());
        }
        changed.put(charger, station);
    }

    void sessionsChanged(String charger, LiveStation station) {
        if (!station.chargers.containsKey(charger) && context.stationOf(charger) == null) {
            changed.put(charger, station);
        }
    }

    void write() {
        changed.forEach((charger, last) -> {
            LiveStation listing = last.chargers.containsKey(charger) ? last : context.stationOf(charger);
            if (listing != null) {
                rows.placement(charger, listing, true, 0, List.of(), List.of());
                return;
            }

            List<ChargerPlacement.Unfinished> unfinished =
                    book.at(charger).stream().map(Placements::describe).toList();
            MarksState page = book.marks.lastPage(charger);
            rows.placement(
                    charger,
                    page.station() == null ? last : context.stations().get(page.station()),
                    false,
                    Objects.requireNonNullElse(page.until(), context.now()),
                    newest(book.marks.of(charger).boxed().toList(), MOST_MARKS),
                    newest(unfinished, MOST_UNFINISHED));
        });
        changed.clear();
    }

    private static ChargerPlacement.Unfinished describe(SessionBook.Unfinished known) {
        Stay stay = known.stay();
        Long endedAt = stay.endedAt() == null && known.guess() != null
                ? Long.valueOf(known.guess().madeAt())
                : stay.endedAt();
        return new ChargerPlacement.Unfinished(stay.session(), stay.handle(), known.isStarted(), endedAt);
    }

    private static Stream<SessionMark> marksOf(ChargerPlacement row, String session) {
        return row.sessions().stream().filter(SessionMark.hasId(session)::test).map(SessionMark::new);
    }

    private static <T> List<T> newest(List<T> all, int most) {
        return List.copyOf(all.subList(Math.max(0, all.size() - most), all.size()));
    }
}
