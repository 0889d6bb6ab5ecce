package dev.evac.planning.report;

import static java.util.Objects.requireNonNull;

import dev.evac.model.demand.Demand;
import dev.evac.model.network.Network;
import dev.evac.model.network.Point;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.Station;
import dev.evac.model.pricing.Policies;
import dev.evac.model.run.Study;
import dev.evac.model.settings.Preferences;
import dev.evac.model.settings.Retries;
import dev.evac.model.tally.HourTotals;
import dev.evac.model.text.Text;
import dev.evac.model.time.Times;
import dev.evac.planning.compare.Comparison;
import dev.evac.sink.report.Chart;
import dev.evac.sink.report.Page;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The sections that the reports of simulations and replays share. None writes a heading, so the caller may put each under one or in a fold. */
final class ReportBuilder {

    static final int WORST_LISTED = 15;

    /** With fewer tries, one blocked driver moves a share by over five points. */
    static final int LEAST_TRIES = 20;

    private static final int LABELLED = 6;
    private static final int MOST_POINTS = 400;
    static final List<String> DAYS = List.of("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun");

    private final Page page;

    ReportBuilder(String title, String subtitle) {
        page = new Page(title);
        page.note(subtitle);
    }

    Page page() {
        return page;
    }

    void policies(ComparisonTable table) {
        table.withDetours().sheet().addTo(page);
        table.notes().forEach(page::note);
        page.note(
                "Served is the share of drivers who got a charge in the end, and blocking the share of tries that found no room."
                        + " flat is today's prices with no guidance. steer shows drivers which stations have room, for free. myopic raises a price after"
                        + " busy spells, and dynamic only while a neighbour has clearly more room."
                        + (table.canRoute()
                                ? " Over steer is what a price adds to steering, in points of drivers served."
                                : ""));
    }

    /** A map of the stations that have a position, if any has. Those that turn the most drivers away are numbered, and {@code counted} follows that count. */
    void map(
            String title,
            Network network,
            Function<Station, OptionalDouble> timeFull,
            ToDoubleFunction<Station> turnedAway,
            String counted) {
        List<Station> shown = network.stations().stream()
                .filter(station ->
                        station.position() != null && timeFull.apply(station).isPresent())
                .sorted(Comparator.comparingDouble(station -> -turnedAway.applyAsDouble(station)))
                .toList();
        if (shown.isEmpty()) {
            page.note("There is no map, because no station has a position.");
            return;
        }
        List<Chart.Mark> marks = new ArrayList<>();
        for (Station station : shown) {
            double share = timeFull.apply(station).orElseThrow();
            double away = turnedAway.applyAsDouble(station);
            marks.add(new Chart.Mark(
                    StationSheets.label(station),
                    Text.counted(station.capacity().places(), "place") + ", full " + Text.percent(share)
                            + " of the time" + (away >= 1 ? "; about " + Text.fixed(away, 0) + " " + counted : ""),
                    requireNonNull(station.position()),
                    share,
                    station.speedClass() == SpeedClass.AC,
                    away >= 1 && marks.size() < LABELLED));
        }
        page.charts(Chart.map(title, "time full", network.surface(), marks, List.of()));
        long unplaced = network.stations().stream()
                .filter(station ->
                        station.position() == null && timeFull.apply(station).isPresent())
                .count();
        page.note(
                (marks.get(0).labelled()
                                ? "Of the stations on the map, the numbered ones turn the most drivers away."
                                : "No station on the map turns a driver away.")
                        + (unplaced == 0 ? "" : " It lacks " + Text.counted(unplaced, "station") + " with no position.")
                        + " Larger and darker is fuller. Circles are DC and squares AC. The stations span "
                        + Text.fixed(network.surface().miles(corner(marks, Math::min), corner(marks, Math::max)), 1)
                        + " miles from corner to corner. Point at or tap a station for its figures; pinch, or scroll with Ctrl, to zoom.");
    }

    /** {@code value} is given the hour of the week, from Monday 00:00. */
    static Chart byHourOfWeek(String title, ZoneId zone, Chart.Unit unit, IntToDoubleFunction value) {
        List<String> hours = IntStream.range(0, 24).mapToObj(Integer::toString).toList();
        return Chart.heat(
                title,
                "hour, " + new WallClock(zone).name(),
                hours,
                "",
                DAYS,
                unit,
                (hour, day) -> value.applyAsDouble(24 * day + hour));
    }

    void week(Comparison.Entry entry, ZoneId zone) {
        LongUnaryOperator hourOfWeek = start -> {
            ZonedDateTime local = Instant.ofEpochMilli(start).atZone(zone);
            return (local.getDayOfWeek().getValue() - 1) * 24L + local.getHour();
        };
        Map<Long, HourTotals> totals = entry.tally().hours(hourOfWeek);
        Demand demand = entry.variant().study().demand();
        double[] times = new double[Times.HOURS_PER_WEEK];
        // Days on which nobody came anywhere are gaps in the log, and would dilute the means.
        for (long day : entry.tally().hours(start -> start - start % Times.DAY).keySet()) {
            LongStream.range(0, 24)
                    .map(hour -> day + hour * Times.HOUR)
                    .filter(start -> start + Times.HOUR > demand.start() && start < demand.end())
                    .forEach(start -> times[(int) hourOfWeek.applyAsLong(start)]++);
        }
        IntFunction<HourTotals> at = hour -> totals.getOrDefault((long) hour, new HourTotals());
        page.charts(
                byHourOfWeek(
                        "Tries an hour",
                        zone,
                        Chart.Unit.NUMBER,
                        hour -> (double) at.apply(hour).tries() / times[hour]),
                byHourOfWeek(
                        "Blocking",
                        zone,
                        Chart.Unit.PERCENT,
                        hour -> at.apply(hour).tries() < LEAST_TRIES
                                ? Double.NaN
                                : at.apply(hour).blocking()));
        page.note("Blocking is left blank for an hour of the week with fewer than " + LEAST_TRIES
                + " tries in all, which are too few to give a share.");
    }

    void prices(List<Comparison.Entry> entries, ZoneId zone) {
        List<Comparison.Entry> priced = entries.stream()
                .filter(entry -> Policies.setsPrices(entry.variant().policy()))
                .toList();
        if (priced.isEmpty()) {
            page.paragraph("None of these policies changes a price.");
            return;
        }
        Demand demand = priced.get(0).variant().study().demand();
        long length = demand.end() - demand.start();
        long step =
                length <= MOST_POINTS * Times.HOUR ? Times.HOUR : Times.DAY * (1 + length / (MOST_POINTS * Times.DAY));
        WallClock clock = new WallClock(zone);
        LongUnaryOperator stepOf = time -> Math.floorDiv(clock.local(time), step) * step;
        page.charts(Chart.lines(
                "The mean price paid in each "
                        + (step == Times.HOUR ? "hour" : step == Times.DAY ? "day" : step / Times.DAY + " days")
                        + ", where 1 is the normal price",
                new Chart.Axis(clock.name(), Chart.Unit.TIME),
                LongStream.iterate(
                                stepOf.applyAsLong(demand.start()),
                                start -> start < clock.local(demand.end()),
                                start -> start + step)
                        .asDoubleStream()
                        .toArray(),
                new Chart.Axis("price index", Chart.Unit.PRICE),
                priced.stream()
                        .map(entry -> {
                            Map<Long, HourTotals> totals = entry.tally().hours(stepOf);
                            return new Chart.Line(
                                    entry.variant().label(),
                                    start -> totals.getOrDefault((long) start, new HourTotals())
                                            .priceIndex());
                        })
                        .toList()));
    }

    void assumptions(Study study) {
        Retries retries = study.behaviour().retries();
        Preferences preferences = study.preferences();
        DoubleFunction<String> amount =
                value -> preferences.sharesOfBill() ? Text.plain(100 * value) + "%" : Text.plain(value);
        page.list(List.of(
                Assumptions.sentence(study),
                "An informed driver passes the nearest station for a saving of "
                        + amount.apply(preferences.incentive().least()) + " to "
                        + amount.apply(preferences.incentive().most())
                        + (preferences.sharesOfBill() ? " of the normal bill" : "") + ", beyond the cost of driving at "
                        + Text.plain(study.travel().milesPerHour()) + " mph in a straight line.",
                "A blocked driver tries again with a chance of " + Text.percent(retries.chance()) + ", after "
                        + Text.plain(retries.meanWaitMinutes()) + " minutes on average, and makes at most "
                        + retries.mostTries() + " tries in all.",
                "No driver is routed to a restricted or closed station, to one of the other speed class, or out of their zone. The network has "
                        + Text.counted(study.network().zones().size(), "zone") + "."));
    }

    private static Point corner(List<Chart.Mark> marks, DoubleBinaryOperator pick) {
        return marks.stream()
                .map(Chart.Mark::position)
                .reduce((a, b) -> new Point(pick.applyAsDouble(a.x(), b.x()), pick.applyAsDouble(a.y(), b.y())))
                .orElseThrow();
    }
}
