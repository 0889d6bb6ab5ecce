package dev.evac.planning.report;

import static java.util.Objects.requireNonNull;

import dev.evac.model.census.Observed;
import dev.evac.model.network.Station;
import dev.evac.model.text.Text;
import dev.evac.planning.today.Today;
import dev.evac.planning.today.Trend;
import dev.evac.planning.today.WeekPattern;
import dev.evac.producers.recent.StationChange;
import dev.evac.producers.survey.SurveyedStation;
import dev.evac.sink.report.Chart;
import dev.evac.sink.report.Page;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Today's stations as a table, with the charts of each. */
public final class TodaySheets {
    /** It keeps a country's page to a few megabytes. */
    static final int CHARTED = 1000;

    private static final List<String> HEADINGS =
            List.of("Station", "Time full", "Found full (est.)", "Trend", "Sessions a week", "Places", "Last change");
    private static final int WORD_COLUMNS = 1;

    private final Today today;
    private final Map<String, Trend> trends;
    private final WallClock clock;

    public TodaySheets(Today today) {
        this.today = today;
        trends = Trend.of(today);
        clock = new WallClock(today.whole().counts().zone());
    }

    public Trend trendAt(Station station) {
        return requireNonNull(trends.get(station.id()));
    }

    /** The stations where the most drivers find no room. */
    public Sheet worst(int most) {
        return new Sheet(
                WORD_COLUMNS,
                HEADINGS,
                today.stations().stream()
                        .limit(most)
                        .map(station ->
                                cells(station).stream().map(Page.Cell::text).toList())
                        .toList());
    }

    /** What the columns mean. */
    public String note() {
        int weeks = Trend.comparedWeeks(today.period());
        return (weeks == 0
                        ? ""
                        : "Trend is the change in sessions, in the last "
                                + (weeks == 1 ? "week against the one" : weeks + " weeks against as many")
                                + " before. ")
                + "Time full is measured. The drivers who found a station full are in no log, so their share is estimated; some of them queue, come back, or charge next door.";
    }

    /** Every station that was ever in service, with those that have closed at the end. */
    void addTo(Page page) {
        List<Station> open = today.stations();
        Map<String, WeekPattern> patterns = WeekPattern.of(today, open.subList(0, Math.min(CHARTED, open.size())));
        Stream<Station> closed = today.survey().stations().stream()
                .filter(surveyed -> !surveyed.isEverInService()
                        && !today.recent().changesAt(surveyed.station().id()).isEmpty())
                .map(SurveyedStation::station);
        page.explorer(
                Page.Column.of(WORD_COLUMNS, HEADINGS),
                Stream.concat(open.stream(), closed)
                        .map(station -> entry(station, patterns.get(station.id()), open.size() <= CHARTED))
                        .toList());
    }

    private Page.Entry entry(Station station, @Nullable WeekPattern pattern, boolean allCharted) {
        List<String> sentences = new ArrayList<>();
        List<Chart> charts = new ArrayList<>();
        if (pattern != null) {
            int hour = pattern.fullestHour();
            sentences.add(
                    pattern.timeFull(hour) > 0
                            ? String.format(
                                    Locale.ROOT,
                                    "It is fullest on %s from %02d:00, for %s of that hour.",
                                    ReportBuilder.DAYS.get(hour / 24),
                                    hour % 24,
                                    Text.percent(pattern.timeFull(hour)))
                            : "It was never full in the recent period.");
            charts.add(ReportBuilder.byHourOfWeek(
                    "Time full, measured", clock.zone(), Chart.Unit.PERCENT, pattern::timeFull));
            charts.add(ReportBuilder.byHourOfWeek("Mean load, kW", clock.zone(), Chart.Unit.NUMBER, pattern::meanKw));
        }
        Trend trend = trendAt(station);
        if ((pattern != null || allCharted) && Trend.comparedWeeks(today.period()) > 0) {
            charts.add(byWeek(
                    "Sessions in each week", new Chart.Axis("sessions", Chart.Unit.NUMBER), trend, trend::sessions));
            charts.add(byWeek(
                    "Time full in each week", new Chart.Axis("time full", Chart.Unit.PERCENT), trend, trend::timeFull));
        }
        today.recent()
                .changesAt(station.id())
                .forEach(change -> sentences.add("It " + TodayText.change(change, today) + "."));
        if (pattern == null && !allCharted) {
            sentences.add("Only the " + Text.count(CHARTED) + " stations that turn the most drivers away have charts.");
        }
        return new Page.Entry(cells(station), String.join(" ", sentences), charts);
    }

    private List<Page.Cell> cells(Station station) {
        Observed seen = today.seenAt(station);
        List<StationChange> changes = today.recent().changesAt(station.id());
        OptionalDouble places = seen.serviceHours() == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(station.capacity().places());
        return List.of(
                new Page.Cell(StationSheets.label(station), Double.NaN),
                cell(seen.timeFull(), Text::percent),
                cell(Today.shareFindingFull(List.of(seen)), Text::percent),
                cell(
                        trendAt(station).growth(),
                        growth -> String.format(Locale.ROOT, "%+d%%", Math.round(100 * growth))),
                cell(OptionalDouble.of(today.sessionsPerWeek(station)), count -> Text.fixed(count, 0)),
                cell(places, count -> Text.fixed(count, 0)),
                changes.stream()
                        .reduce((earlier, later) -> later)
                        .map(last -> new Page.Cell(shortly(last), (double) last.time()))
                        .orElse(new Page.Cell("", Double.NaN)));
    }

    private String shortly(StationChange change) {
        return (change.opens()
                        ? "opened"
                        : change.closes()
                                ? "closed"
                                : change.placesAfter() == change.placesBefore()
                                        ? "renewed"
                                        : change.placesBefore() + " to " + change.placesAfter() + " places,")
                + " " + TodayText.day(change.time(), today);
    }

    private static Page.Cell cell(OptionalDouble value, DoubleFunction<String> format) {
        return new Page.Cell(
                value.isPresent() ? format.apply(value.getAsDouble()) : Text.ABSENT, value.orElse(Double.NaN));
    }

    private static Chart byWeek(String title, Chart.Axis axis, Trend trend, LongToDoubleFunction value) {
        return Chart.lines(
                title,
                new Chart.Axis("week", Chart.Unit.TIME),
                trend.weekStarts().asDoubleStream().toArray(),
                axis,
                List.of(new Chart.Line(axis.name(), time -> value.applyAsDouble((long) time))));
    }
}
