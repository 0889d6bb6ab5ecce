package dev.evac.model.engine;

import dev.evac.model.demand.Area;
import dev.evac.model.demand.Profile;
import dev.evac.model.demand.SyntheticDemand;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.Point;
import dev.evac.model.network.Service;
import dev.evac.model.network.Station;
import dev.evac.model.network.Surface;
import dev.evac.model.network.Terms;
import dev.evac.model.row.Row;
import dev.evac.model.run.DirectRunner;
import dev.evac.model.run.Study;
import dev.evac.model.settings.Behaviour;
import dev.evac.model.settings.Preferences;
import dev.evac.model.settings.PriceUnit;
import dev.evac.model.settings.Pricing;
import dev.evac.model.settings.Tariff;
import dev.evac.model.settings.Travel;
import dev.evac.model.zoning.Zoning;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Made-up networks for tests: square towns of five stations, each town a zone. */
public final class Towns {
    public static final long START = Instant.parse("2026-01-05T00:00:00Z").toEpochMilli();

    private Towns() {}

    /** Each town is loaded a little past what its busiest stations can serve. */
    public static Study study(int towns, double hours) {
        List<Station> stations = new ArrayList<>();
        List<Area> areas = new ArrayList<>();
        for (int town = 0; town < towns; town++) {
            double west = 100.0 * town;
            for (int i = 0; i < 5; i++) {
                stations.add(Station.of(
                        Integer.toString(5 * town + i + 1),
                        new Point(west + 1 + 2 * i, 2 + 6 * (i % 2)),
                        new Capacity(2 + i % 2, i % 3, null),
                        Service.of(2, 3),
                        Terms.at(4)));
            }
            areas.add(new Area(
                    1, new Area.Box(west, west + 10, 0, 10), new Area.Spread(4, 1), Area.Spread.UNIFORM, null));
        }
        Travel travel = new Travel(40, 20.0, 20.0);
        return new Study(
                new Zoning(travel, 50).apply(Surface.PLANE, stations, Map.of()),
                new SyntheticDemand(START, hours, new Profile.Steady(14.0 * towns), areas),
                List.of(),
                new Tariff(PriceUnit.SESSION, null, 6),
                Pricing.PAPER,
                Preferences.PAPER,
                travel,
                Behaviour.PAPER);
    }

    public static List<Row> rows(Study study, long seed) {
        List<Row> rows = new ArrayList<>();
        DirectRunner.runAlone(study.run("test", "test", seed), rows::add, events -> {});
        return rows;
    }

    public static <T extends Row> List<T> only(Class<T> kind, List<Row> rows) {
        return rows.stream().filter(kind::isInstance).map(kind::cast).toList();
    }
}
