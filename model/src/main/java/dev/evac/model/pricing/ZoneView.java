package dev.evac.model.pricing;

import dev.evac.model.api.Internal;
import java.util.List;

/** A zone as the controller knows it, now. Stations are numbered from 0. */
public interface ZoneView {
    /** A station to which another's drivers could be routed. */
    record Neighbour(int station, double miles) {}

    int size();

    StationView station(int number);

    /** The closest few stations of the same class within the longest detour, closest first. */
    List<Neighbour> neighbours(int station);

    /** Whether a station is in service and may be recommended in this window. */
    boolean isOpenToAll(int station);

    /** The share of recent tries that took an offer. */
    double informedShare();

    /** Changes whenever anything in the zone does. */
    long version();

    /** Changes whenever a rate, a station's capacity or the list of stations may have. */
    long ratesVersion();

    /** The one station whose change raised {@link #version} to this, or -1 if any may have changed. */
    @Internal
    default int changedIn(long version) {
        return -1;
    }
}
