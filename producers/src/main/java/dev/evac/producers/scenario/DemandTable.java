package dev.evac.producers.scenario;

import static java.util.Objects.requireNonNull;

import dev.evac.model.demand.Area;
import dev.evac.model.demand.Profile;
import dev.evac.model.demand.SyntheticDemand;
import dev.evac.model.fault.Require;
import dev.evac.model.network.Point;
import dev.evac.model.network.Surface;
import dev.evac.producers.toml.Section;
import java.util.List;

/** Reads a scenario's {@code [demand]}. */
final class DemandTable {
    private static final double FARTHEST_MILES = 300;

    private DemandTable() {}

    static SyntheticDemand read(Section root, StationTables stations) {
        Section table = root.section("demand").allowing(List.of("start", "hours", "rate", "sine", "by_hour", "area"));
        List<Area> areas = table.sections("area").stream()
                .map(area -> nearStations(area, area(area, stations.surface()), stations))
                .toList();
        return table.checked(() -> new SyntheticDemand(
                table.time("start", Scenario.USUAL_START),
                table.number("hours", Scenario.USUAL_HOURS),
                profile(table),
                areas.isEmpty() ? Area.atStations(stations.stations()) : areas));
    }

    private static Profile profile(Section table) {
        if (table.has("by_hour")) {
            if (table.has("rate") || table.has("sine")) {
                throw table.error("by_hour", "by_hour cannot go with rate or sine. Keep one");
            }
            return new Profile.Hourly(table.numbers("by_hour"));
        }
        Profile steady = new Profile.Steady(table.number("rate"));
        if (!table.has("sine")) {
            return steady;
        }
        Section sine = table.section("sine").allowing(List.of("amplitude", "period_hours", "peak_hour"));
        double period = sine.number("period_hours", 24);
        return sine.checked(() -> new Profile.Sine(
                steady.mean(), sine.number("amplitude"), period, sine.number("peak_hour", period / 4)));
    }

    private static Area area(Section table, Surface surface) {
        String x = surface == Surface.GLOBE ? "lon" : "x";
        String y = surface == Surface.GLOBE ? "lat" : "y";
        table.allowing(List.of("share", x, y, "beta_" + x, "beta_" + y, "outside"));
        return table.checked(() -> new Area(
                table.number("share", 1),
                box(table, x, y),
                spread(table, "beta_" + x),
                spread(table, "beta_" + y),
                table.has("outside") ? box(table.section("outside").allowing(List.of(x, y)), x, y) : null));
    }

    private static Area nearStations(Section table, Area area, StationTables stations) {
        Area.Box box = area.box();
        double miles = stations.stations().stream()
                .map(station -> requireNonNull(station.position()))
                .mapToDouble(at -> stations.surface()
                        .miles(
                                at,
                                new Point(
                                        Math.max(box.west(), Math.min(box.east(), at.x())),
                                        Math.max(box.south(), Math.min(box.north(), at.y())))))
                .min()
                .orElseThrow();
        if (stations.surface() == Surface.GLOBE && miles > FARTHEST_MILES) {
            throw table.error(
                    "lat",
                    "this area is " + Math.round(miles)
                            + " miles from the nearest station, further than a car can drive. Check that lat and lon are not swapped");
        }
        return area;
    }

    private static Area.Box box(Section table, String x, String y) {
        double[] across = side(table, x);
        double[] along = side(table, y);
        return new Area.Box(across[0], across[1], along[0], along[1]);
    }

    private static double[] side(Section table, String key) {
        double farthest = key.equals("lat") ? 90 : key.equals("lon") ? 180 : 1e6;
        return table.pair(key, (from, to) -> new double[] {
            Require.between("the lower end", from, -farthest, farthest),
            Require.between("the upper end", to, from, farthest)
        });
    }

    private static Area.Spread spread(Section table, String key) {
        return table.has(key) ? table.pair(key, Area.Spread::new) : Area.Spread.UNIFORM;
    }
}
