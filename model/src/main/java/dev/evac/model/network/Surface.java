package dev.evac.model.network;

/** What a network's positions mean. */
public enum Surface {
    PLANE,
    GLOBE;

    public static final double EARTH_RADIUS_MILES = 3958.7613;

    public Spot spot(Point point) {
        if (this == PLANE) {
            return new Spot(point.x(), point.y(), 0);
        }
        double lon = StrictMath.toRadians(point.x());
        double lat = StrictMath.toRadians(point.y());
        double ring = EARTH_RADIUS_MILES * StrictMath.cos(lat);
        return new Spot(
                ring * StrictMath.cos(lon), ring * StrictMath.sin(lon), EARTH_RADIUS_MILES * StrictMath.sin(lat));
    }

    public double miles(Point from, Point to) {
        return spot(from).milesTo(spot(to));
    }
}
