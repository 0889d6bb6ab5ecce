package dev.evac.runtime.live;

import dev.evac.gateway.link.Dispatcher;
import dev.evac.model.event.Event;
import dev.evac.model.fault.RunFailedException;
import dev.evac.model.row.StationStatus;
import dev.evac.model.text.Text;
import dev.evac.producers.session.RecordedLog;
import dev.evac.producers.session.SessionCounts;
import dev.evac.producers.survey.LoggedHistory;
import dev.evac.producers.survey.StationInForce;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Tells the zones what a session log shows of their stations. It keeps the log, for stations that are listed later. */
final class HistorySender {
    private static final int NAMED = 10;

    private final RecordedLog log;
    private final Dispatcher dispatcher;
    private final Consumer<String> notes;
    private final Set<String> seen = new HashSet<>();
    private final Map<String, Long> sentAt = new ConcurrentHashMap<>();

    HistorySender(RecordedLog log, Dispatcher dispatcher, Consumer<String> notes) {
        this.log = log;
        this.dispatcher = dispatcher;
        this.notes = notes;
    }

    /** Returns once Kafka has the history of each station that is new to it. */
    void send(List<StationInForce> stations) {
        List<String> ids = stations.stream().map(StationInForce::id).toList();
        if (seen.containsAll(ids)) {
            return;
        }
        long now = dispatcher.now();
        LoggedHistory history = LoggedHistory.of(log, stations, now);
        List<Event.History> news = history.stations().stream()
                .filter(station -> !seen.contains(station.station()))
                .toList();
        try {
            Dispatcher.all(news.stream()
                            .map(station -> dispatcher.send(station.station(), now, station))
                            .toList())
                    .join();
        } catch (CompletionException e) {
            throw new RunFailedException(
                    "Kafka did not take the history (" + e.getCause()
                            + "). Check the brokers, and the right to write to evac.events.",
                    e);
        }
        news.forEach(station -> sentAt.put(station.station(), now));
        if (seen.isEmpty() || !news.isEmpty()) {
            describe(history, ids);
        }
        seen.addAll(ids);
    }

    /** Whether the zones have answered. One that knew more already says nothing, but its station has a rate. */
    boolean isTaken() {
        return sentAt.entrySet().stream().allMatch(sent -> {
            StationStatus status = dispatcher.rowCache().status(sent.getKey());
            return status != null && (status.postedAt() >= sent.getValue() || status.ratePerHour() > 0);
        });
    }

    private void describe(LoggedHistory history, List<String> ids) {
        SessionCounts counts = log.counts();
        String skipped = counts.skipped().entrySet().stream()
                .map(reason -> Text.count(reason.getValue()) + " " + reason.getKey())
                .collect(Collectors.joining(", "));
        notes.accept("History: " + Text.counted(counts.usable() - history.unlisted(), "session") + " at "
                + Text.count(history.stations().size()) + " of " + Text.counted(ids.size(), "station") + ", from "
                + Text.counted(counts.rows(), "row") + "." + (skipped.isEmpty() ? "" : " Skipped: " + skipped + "."));
        Set<String> with =
                history.stations().stream().map(Event.History::station).collect(Collectors.toSet());
        List<String> without = ids.stream().filter(id -> !with.contains(id)).toList();
        if (!without.isEmpty()) {
            notes.accept("No history for " + Text.counted(without.size(), "station") + ": " + some(without));
        }
        if (!history.misfits().isEmpty()) {
            notes.accept(
                    "Warning: The history shows more places than are listed, or another class, at "
                            + Text.counted(history.misfits().size(), "station") + ": " + some(history.misfits())
                            + " Prices go by the list. To go by the log, serve the list that evac stations SESSIONS --stations FILE --out writes.");
        }
        if (history.unlisted() > 0) {
            notes.accept("Warning: Not used, since they are at no listed station: "
                    + Text.counted(history.unlisted(), "session") + " of the history, at "
                    + some(history.unlistedSites())
                    + " To see how a log and a list match, run evac stations SESSIONS --stations FILE.");
        }
    }

    private static String some(List<String> names) {
        return String.join(", ", names.subList(0, Math.min(NAMED, names.size())))
                + (names.size() > NAMED ? " and " + Text.count(names.size() - NAMED) + " more." : ".");
    }
}
