package dev.evac.model.network;

/**
 * A position in space, in miles, so that one cheap formula gives distances on either surface. On the globe that is
 * the chord, which is shorter than the great circle by 3 parts in 100,000 at 100 miles.
 */
public record Spot(double x, double y, double z) {
    public double milesTo(Spot other) {
        return Math.sqrt(squareMilesTo(other));
    }

    public double squareMilesTo(Spot other) {
        double dx = x - other.x;
        double dy = y - other.y;
        double dz = z - other.z;
        return dx * dx + dy * dy + dz * dz;
    }

    /** The coordinate on axis 0, 1 or 2. */
    public double on(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }
}
