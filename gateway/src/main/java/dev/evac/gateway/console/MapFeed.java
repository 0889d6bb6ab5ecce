package dev.evac.gateway.console;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.telemetry.BoundedJson;
import dev.evac.model.network.Point;
import dev.evac.model.row.StationStatus;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The map's data. The <em>layout</em>, which is the stations' names and positions, is sent only to a caller who has
 * another. After that a station takes a letter and a number.
 */
final class MapFeed {
    private MapFeed() {}

    static ObjectNode of(List<StationLine> lines, StationQuery query, @Nullable String knownLayout) {
        ObjectNode node = BoundedJson.object();
        ArrayNode free = node.putArray("free");
        StringBuilder marks = new StringBuilder();
        long hash = 0;
        for (StationLine line : lines) {
            hash = hash * 1_000_003
                    + Objects.hash(
                            line.entry().id(),
                            line.name(),
                            line.entry().station().position());
            boolean shown = query.matches(line);
            char mark = line.hasSurcharge() ? Character.toUpperCase(line.condition().mark) : line.condition().mark;
            marks.append(shown ? mark : '-');
            free.add(shown ? line.count(StationStatus::free) : 0);
        }
        String layout = Long.toHexString(hash);
        node.put("marks", marks.toString()).put("layout", layout);
        if (!layout.equals(knownLayout)) {
            ArrayNode stations = node.putArray("stations");
            for (StationLine line : lines) {
                Point position = line.entry().station().position();
                stations.addArray()
                        .add(line.entry().id())
                        .add(line.name())
                        .add(position == null ? null : toMetre(position.y()))
                        .add(position == null ? null : toMetre(position.x()));
            }
        }
        return node;
    }

    private static Double toMetre(double degrees) {
        return Math.rint(degrees * 1e5) / 1e5;
    }
}
