package dev.evac.cli.study;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.cli.output.Json;
import dev.evac.model.census.Observed;
import dev.evac.model.network.Station;
import dev.evac.model.time.Times;
import dev.evac.planning.report.TodaySheets;
import dev.evac.planning.today.Today;
import java.util.List;

/** How a network stands today, for programs. */
final class TodayJson {
    private TodayJson() {}

    /** Puts {@code today} into a document, and returns it. */
    static ObjectNode put(ObjectNode document, Today today) {
        ObjectNode node = document.putObject("today")
                .put("from", Times.format(today.period().from()))
                .put("to", Times.format(today.period().to()))
                .put("days", today.period().days())
                .put("share_finding_full", today.shareFindingFull())
                .put("estimated_patience_minutes", today.patienceMinutes());
        ArrayNode changes = node.putArray("changes");
        today.recent()
                .changes()
                .forEach((station, own) -> own.forEach(change -> changes.addObject()
                        .put("station", station)
                        .put("kind", change.opens() ? "opened" : change.closes() ? "closed" : "changed")
                        .put("time", Times.format(change.time()))
                        .put("places_before", change.placesBefore())
                        .put("places_after", change.placesAfter())));
        return node;
    }

    static void putStations(ObjectNode node, Today today, TodaySheets sheets) {
        ArrayNode stations = node.putArray("stations");
        for (Station station : today.stations()) {
            Observed seen = today.seenAt(station);
            ObjectNode own = stations.addObject()
                    .put("id", station.id())
                    .put("places", station.capacity().places())
                    .put("sessions_per_week", today.sessionsPerWeek(station));
            Json.put(own, "trend", sheets.trendAt(station).growth());
            Json.put(own, "time_full", seen.timeFull());
            Json.put(own, "share_finding_full", Today.shareFindingFull(List.of(seen)));
        }
    }
}
