package dev.evac.model.network;

import dev.evac.model.fault.Require;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * The chargers of one speed class at one site.
 *
 * @param position null where it is not known; no driver is then routed to or from the station
 * @param capacity with every charger in service
 * @param openingHours null for a station that is always open
 */
public record Station(
        String id,
        String name,
        @Nullable Point position,
        SpeedClass speedClass,
        Capacity capacity,
        Service service,
        Terms terms,
        Access access,
        @Nullable OpeningHours openingHours) {

    /** The order that breaks ties: ids that are whole numbers by value, then all others by their text. */
    public static final Comparator<String> ID_ORDER =
            Comparator.comparingInt(Station::digitsOrMost).thenComparing(Comparator.naturalOrder());

    public Station {
        Require.text("id", id);
        Require.text("name", name);
    }

    /** A public DC station that is always open, named by its id. */
    public static Station of(String id, Point position, Capacity capacity, Service service, Terms terms) {
        return new Station(id, id, position, SpeedClass.DC, capacity, service, terms, Access.PUBLIC, null);
    }

    public Station withCapacity(Capacity newCapacity) {
        return new Station(id, name, position, speedClass, newCapacity, service, terms, access, openingHours);
    }

    public Station withTerms(Terms newTerms) {
        return new Station(id, name, position, speedClass, capacity, service, newTerms, access, openingHours);
    }

    private static int digitsOrMost(String id) {
        return id.chars().allMatch(c -> c >= '0' && c <= '9') ? id.length() : Integer.MAX_VALUE;
    }
}
