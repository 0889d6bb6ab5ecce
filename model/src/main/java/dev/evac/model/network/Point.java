package dev.evac.model.network;

import dev.evac.model.fault.Require;

/** A position: miles east and north on a plane, or longitude ({@code x}) and latitude ({@code y}) on the globe. */
public record Point(double x, double y) {
    private static final double FARTHEST = 1e6;

    public Point {
        Require.between("x", x, -FARTHEST, FARTHEST);
        Require.between("y", y, -FARTHEST, FARTHEST);
    }

    public static Point ofLatLon(double lat, double lon) {
        return new Point(Require.between("lon", lon, -180, 180), Require.between("lat", lat, -90, 90));
    }
}
