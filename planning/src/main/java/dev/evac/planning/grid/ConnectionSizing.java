package dev.evac.planning.grid;

import dev.evac.model.network.GridConnection;
import dev.evac.model.network.SiteBattery;
import dev.evac.model.network.Station;
import dev.evac.model.run.Study;
import dev.evac.model.time.Times;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Replays one connection by itself, with no feeder, on the same drivers at one limit after another. */
final class ConnectionSizing {
    private static final int SIZES_SHOWN = 10;

    final GridConnection connection;

    private final Study study;
    private final GridSettings settings;
    private final ZoneId zone;
    private final ConnectionPlan.Size unlimited;

    /** At this limit, no car is ever slowed. */
    private final int ampleKw;

    private final int leastKw;

    /** {@code study} has that connection's stations alone, as they are listed. */
    /** Months begin in {@code zone}. */
    ConnectionSizing(Study study, GridSettings settings, ZoneId zone) {
        this.zone = zone;
        this.settings = settings;
        connection = GridStudy.connectionOf(study.network().stations().get(0));
        this.study = with(study, connection.withFeeder(null));
        ConnectionRun free = run(null, null);
        unlimited = free.asSize(null);
        leastKw = (int) Math.ceil(connection.otherLoadKw() + GridConnection.LEAST_KW);
        ampleKw = (int) Math.min(GridConnection.MOST_KW, Math.max(leastKw, Math.ceil(free.highestKw())));
    }

    /** {@code listed} is the connection's part of the run of the whole network. */
    ConnectionPlan plan(ConnectionRun listed, List<Station> stations) {
        SiteBattery battery = Objects.requireNonNullElse(connection.battery(), settings.battery());
        ConnectionPlan.Size needed = smallest(leastKw, null);
        // A battery starts full, which on a quiet site or a short log would stand in for the grid for good.
        double hours = Times.toHours(study.demand().end() - study.demand().start());
        double sustained = connection.otherLoadKw() + unlimited.cost().kwh() / battery.efficiency() / hours;
        ConnectionPlan.Size withBattery =
                smallest((int) Math.max(leastKw, Math.min(needed.kw(), Math.ceil(sustained))), battery);
        List<Double> limits = DoubleStream.concat(
                        IntStream.rangeClosed(1, SIZES_SHOWN)
                                .mapToDouble(
                                        step -> Math.rint(leastKw + (double) (ampleKw - leastKw) * step / SIZES_SHOWN)),
                        DoubleStream.of(
                                needed.kw(),
                                withBattery.kw(),
                                Math.min(ampleKw, Objects.requireNonNullElse(connection.limitKw(), needed.kw()))))
                .sorted()
                .distinct()
                .boxed()
                .toList();
        return new ConnectionPlan(
                connection,
                stations,
                listed.load,
                months(listed.load),
                listed.asSize(connection.limitKw()),
                unlimited,
                battery,
                needed,
                withBattery,
                limits.stream().map(kw -> at(kw, null)).toList(),
                limits.stream().map(kw -> at(kw, battery)).toList());
    }

    DriverCost unlimitedCost() {
        return unlimited.cost();
    }

    /** With its listed battery, if it has one. */
    DriverCost costAt(double limitKw) {
        return limitKw >= ampleKw
                ? unlimited.cost()
                : run(limitKw, connection.battery()).cost();
    }

    /** Drivers fare better on more power, but for chance, so bisection finds a limit that holds where one kW less does not. */
    static int smallest(int leastKw, int ampleKw, IntPredicate holds) {
        int tooSmall = leastKw - 1;
        int enough = ampleKw;
        while (enough - tooSmall > 1) {
            int middle = (tooSmall + enough) / 2;
            if (holds.test(middle)) {
                enough = middle;
            } else {
                tooSmall = middle;
            }
        }
        return enough;
    }

    private ConnectionPlan.Size smallest(int least, @Nullable SiteBattery battery) {
        return at(
                smallest(
                        least,
                        ampleKw,
                        kw -> run((double) kw, battery).cost().isWithin(settings.bounds(), unlimited.cost())),
                battery);
    }

    private List<ConnectionPlan.MonthPeak> months(LoadProfile listed) {
        List<Map<YearMonth, Double>> shapes = Stream.of(CurveShape.values())
                .<Map<YearMonth, Double>>map(
                        shape -> run(shape.applyTo(study)).load.peaksByMonth(zone))
                .toList();
        List<ConnectionPlan.MonthPeak> months = new ArrayList<>();
        listed.peaksByMonth(zone).forEach((month, kw) -> {
            DoubleSummaryStatistics peaks = shapes.stream()
                    .mapToDouble(shape -> shape.getOrDefault(month, kw))
                    .summaryStatistics();
            months.add(new ConnectionPlan.MonthPeak(
                    month,
                    kw,
                    Math.min(kw, peaks.getMin()),
                    Math.max(kw, Math.min(connection.feederKw(), peaks.getMax()))));
        });
        return months;
    }

    private ConnectionPlan.Size at(double limitKw, @Nullable SiteBattery battery) {
        return run(limitKw, battery).asSize(limitKw);
    }

    private ConnectionRun run(@Nullable Double limitKw, @Nullable SiteBattery battery) {
        return run(with(study, connection.withFeeder(null).withLimitKw(limitKw).withBattery(battery)));
    }

    private ConnectionRun run(Study variant) {
        return ConnectionRuns.of(variant, settings.seed()).get(connection.id());
    }

    private static Study with(Study study, GridConnection connection) {
        return study.withNetwork(study.network().mapConnections(listed -> connection), study.changes());
    }
}
