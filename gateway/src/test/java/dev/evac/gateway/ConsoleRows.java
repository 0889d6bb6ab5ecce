package dev.evac.gateway;

import dev.evac.model.network.LimitChange;
import dev.evac.model.network.LoadControl;
import dev.evac.model.network.SupplyLevel;
import dev.evac.model.row.Breach;
import dev.evac.model.row.PriceChange;
import dev.evac.model.row.StationWindow;
import dev.evac.model.row.SupplyStatus;
import dev.evac.model.row.SupplyStatus.PlacePower;
import dev.evac.model.row.SupplyStatus.StationPower;
import dev.evac.model.time.Times;
import dev.evac.schemas.topic.Reject;
import java.util.List;

/** Rows about the fixture's station a that would take hours, or a faulty charger, to come about. */
final class ConsoleRows {
    private ConsoleRows() {}

    /** A connection that is curtailed to 60 kW, will be to 40, and is in breach because A2 overdraws. */
    static SupplyStatus overdrawn(long now) {
        return new SupplyStatus(
                "live",
                "tree",
                SupplyLevel.CONNECTION,
                "yard",
                null,
                now,
                now + Times.MINUTE,
                false,
                LoadControl.ON,
                60.0,
                null,
                72.5,
                0,
                true,
                0,
                80,
                0,
                now - Times.MINUTE,
                60,
                false,
                List.of(
                        new LimitChange(40.0, null, now + Times.HOUR, now + 2 * Times.HOUR),
                        new LimitChange(90.0, null, now - Times.HOUR, now - Times.MINUTE),
                        new LimitChange(60.0, null, now - Times.MINUTE, now + 10 * Times.MINUTE)),
                List.of(new StationPower("a", 20.0, 0, 0)),
                List.of(
                        new PlacePower("A1", 1, "a", true, 30.0, 28.0, 30, null),
                        new PlacePower("A2", 1, "a", true, 30.0, 44.5, 50, "overdraws")));
    }

    static Breach breach(long startedAt, Long endedAt) {
        return new Breach(
                "live",
                "tree",
                SupplyLevel.CONNECTION,
                "yard",
                startedAt,
                endedAt,
                60.0,
                null,
                72.5,
                0,
                "charger",
                true);
    }

    static PriceChange price(long sequence, long time, double price) {
        return new PriceChange("live", "zone", "a", sequence, time, "dynamic", price, 0.5, 0, 0, 2, 0, 0, price, false);
    }

    /** A window that follows {@code quiet} unwritten ones, in which one car stood there. */
    static StationWindow window(long start, double meanCars, int carsAtEnd, int quiet) {
        return new StationWindow(
                "live",
                "zone",
                "a",
                start,
                1,
                1,
                0,
                0,
                0,
                900,
                0,
                900 * meanCars,
                900.0 * quiet,
                0,
                900.0 * quiet,
                0,
                0,
                0.5,
                carsAtEnd,
                0,
                2);
    }

    static Reject reject(long time, String reason, String detail) {
        return new Reject("http", -1, time, time, "live", null, reason, detail, null, null, 0);
    }
}
