package dev.evac.planning.report;

import static java.util.Objects.requireNonNull;

import dev.evac.model.text.Text;
import dev.evac.model.time.Times;
import dev.evac.planning.grid.ConnectionPlan;
import dev.evac.planning.grid.DriverCost;
import dev.evac.planning.grid.FeederPlan;
import dev.evac.planning.grid.GridStudy;
import dev.evac.sink.report.Chart;
import dev.evac.sink.report.Page;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The page of a study of the grid. */
public final class GridReport {
    private static final int LISTED = 200;
    private static final int CHARTED = 12;

    /** Fewer months read better as a table. */
    private static final int MONTHS_CHARTED = 6;

    private static final Chart.Axis KW = new Chart.Axis("kW", Chart.Unit.NUMBER);
    private static final Chart.Axis LIMIT = new Chart.Axis("the connection's limit, kW", Chart.Unit.NUMBER);

    private GridReport() {}

    /** {@code files} names the log. */
    public static String html(GridStudy grid, String files) {
        Page page = new ReportBuilder(
                        "How much grid each site needs",
                        files + ": " + Text.counted(grid.survey().counts().usable(), "session") + " on "
                                + Text.counted(grid.connections().size(), "connection"))
                .page();
        Map<String, String> summary = new LinkedHashMap<>(GridText.summary(grid));
        Optional.ofNullable(summary.remove("Finding")).ifPresent(page::lead);
        page.figures(figures(grid));
        Optional.ofNullable(summary.remove("Check")).ifPresent(page::warning);
        page.summary(summary);
        if (grid.connections().size() > CHARTED) {
            page.fold("Connections side by side", () -> connections(page, grid));
        } else {
            connections(page, grid);
        }
        grid.feeders().stream()
                .limit(CHARTED)
                .forEach(feeder -> page.fold("Feeder " + feeder.id(), () -> section(page, feeder)));
        WallClock clock = new WallClock(grid.survey().counts().zone());
        grid.connections().stream()
                .filter(plan -> !plan.months().isEmpty())
                .limit(CHARTED)
                .forEach(plan -> page.fold(plan.id(), () -> section(page, plan, clock)));
        page.fold(
                "What was read",
                () -> page.list(Stream.concat(
                                grid.survey().readings().stream(),
                                Stream.of(ReplayText.rowsSentence(grid.survey().counts())))
                        .toList()));
        if (!grid.survey().warnings().isEmpty()) {
            page.fold("What was inferred", () -> page.list(grid.survey().warnings()));
        }
        return page.html();
    }

    private static List<Page.Figure> figures(GridStudy grid) {
        String where = grid.connections().size() == 1
                ? ""
                : "summed over " + Text.counted(grid.connections().size(), "connection");
        BiFunction<String, ToDoubleFunction<ConnectionPlan>, Page.Figure> total =
                (label, kw) -> new Page.Figure(Text.fixed(grid.total(kw), 0) + " kW", label, where);
        return List.of(
                total.apply("of chargers", ConnectionPlan::nameplateKw),
                total.apply("at the peak", plan -> plan.listed().peakKw()),
                total.apply("needed with load control", plan -> plan.needed().kw()),
                total.apply(
                        "needed with a battery on each connection",
                        plan -> plan.neededWithBattery().kw()));
    }

    private static void connections(Page page, GridStudy grid) {
        GridSheets.connections(grid, LISTED).addTo(page);
        page.note(
                "A peak is the highest mean of 15 minutes. Its range runs from every car charging evenly to every car charging at full power from its arrival."
                        + (grid.connections().size() > CHARTED
                                ? " The first " + CHARTED
                                        + " are charted below, and the CSV files beside this page have every connection."
                                : ""));
    }

    private static void section(Page page, FeederPlan feeder) {
        page.paragraph(GridText.sentence(feeder) + " Shared, it peaks at " + Text.fixed(feeder.peakKw(), 0) + " kW.");
        GridSheets.split(feeder).addTo(page);
        GridSheets.ways(feeder).addTo(page);
        page.note(
                "Phase I is the best split if no connection had a limit of its own. Phase II cuts each to its limit, and passes the excess to those nearby. Splits are in steps of "
                        + Text.fixed(feeder.stepKw(), 1)
                        + " kW. Late energy is what delayed cars would have taken in their delay.");
    }

    private static void section(Page page, ConnectionPlan plan, WallClock clock) {
        page.paragraph(GridText.sentence(plan));
        GridSheets.choices(plan).addTo(page);
        if (plan.months().size() < MONTHS_CHARTED) {
            page.charts(week(plan, clock));
            GridSheets.months(plan).addTo(page);
        } else {
            page.charts(week(plan, clock), months(plan));
        }
        page.note("The log may cover only part of its first and last month.");
        Chart lost = bySize(
                "Energy lost, to blocked drivers and to cars that leave short",
                "kWh",
                plan,
                cost -> cost.lostKwh(plan.unlimited().cost()));
        page.charts(
                plan.unlimited().cost().dcServed() == 0
                        ? new Chart[] {lost}
                        : new Chart[] {
                            bySize("A DC car's mean delay", "minutes", plan, DriverCost::meanDelayMinutes), lost
                        });
        page.note(
                "On it: " + plan.stations().stream().map(StationSheets::label).collect(Collectors.joining("; ")) + ".");
    }

    private static Chart week(ConnectionPlan plan, WallClock clock) {
        long peakDay = clock.local(plan.load().peakAt()) / Times.DAY;
        long first = (peakDay - 3) * Times.DAY;
        List<Chart.Line> lines = new ArrayList<>(List.of(
                new Chart.Line("load", time -> plan.load().kwAt(clock.time((long) time))),
                new Chart.Line("needed", time -> plan.needed().kw())));
        Double limit = plan.connection().limitKw();
        if (limit != null) {
            lines.add(new Chart.Line("limit", time -> limit));
        }
        return Chart.lines(
                "Load by quarter hour, around the peak on " + LocalDate.ofEpochDay(peakDay),
                new Chart.Axis(clock.name(), Chart.Unit.TIME),
                LongStream.iterate(first, time -> time < first + Times.WEEK, time -> time + Times.WINDOW)
                        .asDoubleStream()
                        .toArray(),
                KW,
                lines);
    }

    private static Chart months(ConnectionPlan plan) {
        Map<Double, ConnectionPlan.MonthPeak> months = new TreeMap<>();
        plan.months().forEach(peak -> months.put((double) peak.month().atDay(1).toEpochDay() * Times.DAY, peak));
        return Chart.lines(
                "Each month's peak, and its range",
                new Chart.Axis("month", Chart.Unit.TIME),
                months.keySet().stream().mapToDouble(Double::doubleValue).toArray(),
                KW,
                List.of(
                        line("peak", months, ConnectionPlan.MonthPeak::kw),
                        line("at most", months, ConnectionPlan.MonthPeak::highKw),
                        line("at least", months, ConnectionPlan.MonthPeak::lowKw)));
    }

    /** The smallest sizes would dwarf those that anyone would choose between. */
    private static Chart bySize(String title, String unit, ConnectionPlan plan, ToDoubleFunction<DriverCost> figure) {
        Function<List<ConnectionPlan.Size>, Map<Double, DriverCost>> byKw =
                sizes -> sizes.stream().collect(Collectors.toMap(ConnectionPlan.Size::kw, ConnectionPlan.Size::cost));
        double least = Math.min(plan.neededWithBattery().kw(), plan.needed().kw() / 2);
        return Chart.lines(
                title,
                LIMIT,
                plan.sizes().stream()
                        .mapToDouble(ConnectionPlan.Size::kw)
                        .filter(kw -> kw >= least)
                        .toArray(),
                new Chart.Axis(unit, Chart.Unit.NUMBER),
                List.of(
                        line("no battery", byKw.apply(plan.sizes()), figure),
                        line("with battery", byKw.apply(plan.sizesWithBattery()), figure)));
    }

    private static <T> Chart.Line line(String name, Map<Double, T> points, ToDoubleFunction<T> figure) {
        return new Chart.Line(name, x -> figure.applyAsDouble(requireNonNull(points.get(x))));
    }
}
