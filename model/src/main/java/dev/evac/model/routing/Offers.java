package dev.evac.model.routing;

/** What drivers can see of a zone's stations, each by its number. */
public interface Offers {
    double price(int station);

    /** Whether the station has any place in service. */
    boolean isInService(int station);

    boolean takesRouted(int station);

    /** The factor, 1 or more, by which a station's expected blocking makes it seem dearer (the paper's h). */
    double crowding(int station);

    default Offer offer(int station) {
        return new Offer(price(station), isInService(station), takesRouted(station), crowding(station));
    }
}
