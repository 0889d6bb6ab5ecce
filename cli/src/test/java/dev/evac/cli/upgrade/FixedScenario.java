package dev.evac.cli.upgrade;

import dev.evac.model.demand.Area;
import dev.evac.model.demand.Profile;
import dev.evac.model.demand.SyntheticDemand;
import dev.evac.model.event.ZoneEvent;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.CapacityChange;
import dev.evac.model.network.Network;
import dev.evac.model.network.Point;
import dev.evac.model.network.Service;
import dev.evac.model.network.Station;
import dev.evac.model.network.Surface;
import dev.evac.model.network.Terms;
import dev.evac.model.network.Zone;
import dev.evac.model.run.DirectRunner;
import dev.evac.model.run.Run;
import dev.evac.model.run.Study;
import dev.evac.model.settings.Behaviour;
import dev.evac.model.settings.Preferences;
import dev.evac.model.settings.PriceUnit;
import dev.evac.model.settings.Pricing;
import dev.evac.model.settings.Retries;
import dev.evac.model.settings.Signals;
import dev.evac.model.settings.Tariff;
import dev.evac.model.settings.Travel;
import dev.evac.model.time.Times;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A zone that uses every behaviour, over the turn of a week. Every release's digests are of it, so it never changes. */
final class FixedScenario {
    static final String RUN = "fixed";
    static final String ZONE = "town";

    /** The state of this policy's run is kept, as it was after this many events. */
    static final String SAVED_POLICY = "dynamic";

    static final int SAVED_AFTER = 500;

    private FixedScenario() {}

    static Run run(String policy) {
        List<Station> stations = IntStream.rangeClosed(1, 3)
                .mapToObj(n -> Station.of(
                        Integer.toString(n),
                        new Point(2 * n, n % 2),
                        new Capacity(1 + n, n - 1, null),
                        Service.of(2, 3),
                        new Terms(4, 8, 0.5, 0.05)))
                .toList();
        long start = Instant.parse("2026-01-07T12:00:00Z").toEpochMilli();
        Area area = new Area(1, new Area.Box(0, 7, 0, 1), Area.Spread.UNIFORM, Area.Spread.UNIFORM, null);
        return new Study(
                        new Network(Surface.PLANE, List.of(new Zone(ZONE, stations))),
                        new SyntheticDemand(start, 36, new Profile.Steady(20), List.of(area)),
                        List.of(new CapacityChange(start + 9 * Times.HOUR, "2", new Capacity(1, 1, null))),
                        new Tariff(PriceUnit.SESSION, "EUR", 6),
                        Pricing.REAL.withPolicy(policy),
                        Preferences.PAPER,
                        Travel.PAPER,
                        new Behaviour(0.6, new Retries(0.5, 10, 4, true), 10, 0.5, 1.0, new Signals(5, 0.2)))
                .run(RUN, policy, 1);
    }

    static List<ZoneEvent> log() {
        List<ZoneEvent> log = new ArrayList<>();
        run(SAVED_POLICY).forEachEvent(log::add);
        return log;
    }

    static String digest(String policy) {
        return DirectRunner.summarise(run(policy)).digest().toString();
    }
}
