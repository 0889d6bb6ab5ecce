package dev.evac.planning.report;

import dev.evac.model.demand.Demand;
import dev.evac.model.demand.LogGap;
import dev.evac.model.time.Times;
import dev.evac.planning.grid.ConnectionPlan;
import dev.evac.planning.grid.DriverCost;
import dev.evac.planning.grid.GridStudy;
import dev.evac.planning.grid.LoadProfile;
import dev.evac.producers.cell.CellText;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A study of the grid as rows for CSV files, the header first. Powers are in kW. */
public final class GridTables {
    private GridTables() {}

    /** A row for each quarter hour, and a column for each connection. The log's gaps are left out. */
    public static Stream<List<String>> load(GridStudy grid) {
        Demand demand = grid.study().demand();
        List<LogGap> gaps = LogGap.in(grid.survey().sessions());
        List<LoadProfile> loads =
                grid.connections().stream().map(ConnectionPlan::load).toList();
        BitSet drawn = new BitSet();
        loads.forEach(load -> load.starts().forEach(start -> drawn.set((int) Times.windowOf(start))));
        Stream<List<String>> rows = LongStream.range(
                        Times.windowOf(demand.start()), Math.max(Times.windowOf(demand.end()) + 1, drawn.length()))
                .filter(window -> drawn.get((int) window)
                        || gaps.stream()
                                .noneMatch(gap ->
                                        gap.from() <= window * Times.WINDOW && (window + 1) * Times.WINDOW <= gap.to()))
                .map(window -> window * Times.WINDOW)
                .mapToObj(start -> row(
                        Instant.ofEpochMilli(start).toString(), loads.stream().map(load -> number(load.kwAt(start)))));
        return Stream.concat(
                Stream.of(row("window_start", grid.connections().stream().map(plan -> CellText.defuse(plan.id())))),
                rows);
    }

    public static Stream<List<String>> peaks(GridStudy grid) {
        return Stream.concat(
                Stream.of(List.of("connection", "month", "peak_kw", "low_kw", "high_kw")),
                grid.connections().stream()
                        .flatMap(plan -> plan.months().stream()
                                .map(peak -> List.of(
                                        CellText.defuse(plan.id()),
                                        peak.month().toString(),
                                        number(peak.kw()),
                                        number(peak.lowKw()),
                                        number(peak.highKw())))));
    }

    public static Stream<List<String>> sizes(GridStudy grid) {
        return Stream.concat(
                Stream.of(List.of(
                        "connection",
                        "limit_kw",
                        "battery_kwh",
                        "battery_kw",
                        "peak_kw",
                        "blocking",
                        "mean_delay_minutes",
                        "p95_delay_minutes",
                        "undelivered_kwh",
                        "lost_kwh")),
                grid.connections().stream()
                        .flatMap(plan -> Stream.concat(
                                plan.sizes().stream().map(size -> row(plan, size, 0, 0)),
                                plan.sizesWithBattery().stream()
                                        .map(size -> row(
                                                plan,
                                                size,
                                                plan.battery().kwh(),
                                                plan.battery().kw())))));
    }

    private static List<String> row(
            ConnectionPlan plan, ConnectionPlan.Size size, double batteryKwh, double batteryKw) {
        DriverCost cost = size.cost();
        return row(
                CellText.defuse(plan.id()),
                DoubleStream.of(
                                size.kw(),
                                batteryKwh,
                                batteryKw,
                                size.peakKw(),
                                cost.blocking(),
                                cost.meanDelayMinutes(),
                                size.longDelayMinutes(),
                                cost.undeliveredKwh(),
                                cost.lostKwh(plan.unlimited().cost()))
                        .mapToObj(GridTables::number));
    }

    private static List<String> row(String first, Stream<String> rest) {
        return Stream.concat(Stream.of(first), rest).toList();
    }

    static String number(double value) {
        return value == 0
                ? "0"
                : BigDecimal.valueOf(Math.round(value * 1e5), 5)
                        .stripTrailingZeros()
                        .toPlainString();
    }
}
