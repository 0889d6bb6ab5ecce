package dev.evac.gateway.roster;

import dev.evac.model.network.ChargePoint;
import dev.evac.model.network.Station;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A station as the operator lists it.
 *
 * @param timeZone of times that name none
 * @param pinnedZone the zone that the list asks for
 * @param idListed whether the list gives its id, and evac did not make it
 * @param priceGuessed whether its price is the median, an index, or the first of several that its rows give
 * @param supply null for a station that load control leaves alone
 * @param rows its chargers as evac's own list has them, each with its cells by column; the gateway only carries them
 */
public record RosterEntry(
        Station station,
        List<ChargePoint> chargers,
        ZoneId timeZone,
        @Nullable String pinnedZone,
        boolean idListed,
        boolean priceGuessed,
        @Nullable ListedSupply supply,
        List<Map<String, String>> rows) {
    public RosterEntry {
        chargers = List.copyOf(chargers);
    }

    public RosterEntry(
            Station station,
            List<ChargePoint> chargers,
            ZoneId timeZone,
            @Nullable String pinnedZone,
            boolean idListed,
            boolean priceGuessed) {
        this(station, chargers, timeZone, pinnedZone, idListed, priceGuessed, null, List.of());
    }

    public String id() {
        return station.id();
    }

    public int placesOf(String charger) {
        return chargers.stream()
                .filter(point -> point.id().equals(charger))
                .mapToInt(ChargePoint::places)
                .sum();
    }

    /** The same station under another id. A charger that the list does not name goes by its station's. */
    RosterEntry withId(String newId) {
        Station renamed = new Station(
                newId,
                station.name(),
                station.position(),
                station.speedClass(),
                station.capacity(),
                station.service(),
                station.terms(),
                station.access(),
                station.openingHours(),
                station.supply());
        List<ChargePoint> points = chargers.stream()
                .map(point -> point.id().equals(id()) ? new ChargePoint(newId, point.places()) : point)
                .toList();
        return new RosterEntry(
                renamed,
                points,
                timeZone,
                pinnedZone,
                idListed,
                priceGuessed,
                supply == null ? null : supply.renamed(id(), newId),
                rows);
    }
}
