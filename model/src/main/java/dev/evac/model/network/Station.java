package dev.evac.model.network;

import dev.evac.model.api.Internal;
import dev.evac.model.fault.BadValueException;
import dev.evac.model.fault.Require;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * The chargers of one speed class at one site.
 *
 * @param position null where it is not known; no driver is then routed to or from the station
 * @param capacity with every charger in service
 * @param openingHours null for a station that is always open
 * @param supply null for a station of the paper's kind, where each car has a whole slot or is blocked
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
        @Nullable OpeningHours openingHours,
        @Nullable Supply supply) {

    /** The order that breaks ties: ids that are whole numbers by value, then all others by their text. */
    public static final Comparator<String> ID_ORDER =
            Comparator.comparingInt(Station::digitsOrMost).thenComparing(Comparator.naturalOrder());

    public Station {
        Require.text("id", id);
        Require.text("name", name);
        if (supply != null && (service.typicalKwh() == null || capacity.storage() > 0)) {
            throw new BadValueException(
                    "supply", "needs the kwh of a session, and has its battery in place of storage");
        }
    }

    /** A station with slots. */
    public Station(
            String id,
            String name,
            @Nullable Point position,
            SpeedClass speedClass,
            Capacity capacity,
            Service service,
            Terms terms,
            Access access,
            @Nullable OpeningHours openingHours) {
        this(id, name, position, speedClass, capacity, service, terms, access, openingHours, null);
    }

    /** A public DC station that is always open, named by its id. */
    public static Station of(String id, Point position, Capacity capacity, Service service, Terms terms) {
        return new Station(id, id, position, SpeedClass.DC, capacity, service, terms, Access.PUBLIC, null);
    }

    public Station withCapacity(Capacity newCapacity) {
        return new Station(id, name, position, speedClass, newCapacity, service, terms, access, openingHours, supply);
    }

    @Internal
    public Station withService(Service newService) {
        return new Station(id, name, position, speedClass, capacity, newService, terms, access, openingHours, supply);
    }

    public Station withTerms(Terms newTerms) {
        return new Station(id, name, position, speedClass, capacity, service, newTerms, access, openingHours, supply);
    }

    public Station withSupply(@Nullable Supply newSupply) {
        return new Station(id, name, position, speedClass, capacity, service, terms, access, openingHours, newSupply);
    }

    private static int digitsOrMost(String id) {
        return id.chars().allMatch(c -> c >= '0' && c <= '9') ? id.length() : Integer.MAX_VALUE;
    }
}
