package dev.evac.planning.report;

import static java.util.Objects.requireNonNull;

import dev.evac.model.text.Text;
import dev.evac.planning.pilot.PilotResult;
import dev.evac.planning.review.Review;
import dev.evac.planning.review.Takings;
import dev.evac.sink.report.Chart;
import dev.evac.sink.report.Page;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The page of a review. */
public final class ReviewReport {
    private static final int LISTED = 200;

    private ReviewReport() {}

    public static String html(Review review) {
        PilotResult pilot = review.pilot();
        String title = pilot == null ? "What surcharges would have done" : "What the pilot shows";
        Page page = new ReportBuilder(title, ReviewText.scope(review)).page();
        if (pilot != null) {
            page.lead(PilotText.verdict(pilot, review.zone()));
            PilotText.effects(pilot).addTo(page);
            page.summary(PilotText.details(pilot, review.zone(), review.source().played()));
            page.heading("Surcharges");
        }
        Map<String, String> summary = new LinkedHashMap<>(ReviewText.summary(review));
        page.lead(requireNonNull(summary.remove(ReviewText.FINDING)));
        page.figures(figures(review));
        Optional.ofNullable(summary.remove(ReviewText.CHECK)).ifPresent(page::warning);
        page.summary(summary);
        week(page, review);
        stations(page, review);
        Sheet takings = ReviewSheets.takings(review);
        if (takings.rows().size() > 1) {
            page.fold("Takings by currency and unit", () -> takings.addTo(page));
        }
        if (!review.loads().isEmpty()) {
            page.fold(
                    review.loadsModelled() ? "Modelled load against limit" : "Load against limit",
                    () -> loads(page, review));
        }
        page.fold("The quality of the telemetry", () -> telemetry(page, review));
        return page.html();
    }

    private static List<Page.Figure> figures(Review review) {
        List<Page.Figure> figures = new ArrayList<>(List.of(
                new Page.Figure(
                        Text.percent(review.timeSurcharged()), "under a surcharge", "of all stations' time in service"),
                new Page.Figure(
                        Text.count(review.sessions().touched()),
                        "sessions touched",
                        "of " + Text.count(review.sessions().count())),
                new Page.Figure(
                        Text.fixed(review.surcharges().drivers(), 0), "drivers came while one stood", "an estimate")));
        List<Takings> takings = review.sessions().takings();
        if (takings.size() == 1 && takings.get(0).isMoney()) {
            Takings only = takings.get(0);
            figures.add(new Page.Figure(
                    ReviewText.money(only, only.atStake()),
                    "more takings, at most",
                    "on " + ReviewText.money(only, only.billed()) + " billed"));
        }
        return figures;
    }

    private static void week(Page page, Review review) {
        page.heading("When");
        page.charts(
                ReportBuilder.byHourOfWeek(
                        "Stations under a surcharge, on average",
                        review.zone(),
                        Chart.Unit.NUMBER,
                        review.week()::stationsSurcharged),
                ReportBuilder.byHourOfWeek(
                        "Full stations, on average", review.zone(), Chart.Unit.NUMBER, review.week()::stationsFull));
    }

    private static void stations(Page page, Review review) {
        page.heading("Where");
        ReviewSheets.stations(review, ReportBuilder.WORST_LISTED).addTo(page);
        page.note(
                "The longest surcharged come first. A session is touched if it began under a shadow surcharge. Surcharged is a share of the time in service,"
                        + " and the rise a share of the normal price. Drivers are the station's rate times the time under a surcharge."
                        + " The CSV file beside this page has every station, with its takings.");
        if (review.stations().size() > ReportBuilder.WORST_LISTED) {
            page.fold(
                    review.stations().size() > LISTED ? "The first " + LISTED + " stations" : "All stations",
                    () -> ReviewSheets.stations(review, LISTED).addTo(page));
        }
    }

    private static void loads(Page page, Review review) {
        ReviewSheets.loads(review, LISTED).addTo(page);
        page.note(
                "A peak is the highest mean of 15 minutes, beside the lowest limit of that time. A breach may be far shorter. Slowed is the time in which a limit held a car back."
                        + (review.loads().size() > LISTED
                                ? " These are the first " + LISTED + ", and --json has all."
                                : ""));
    }

    private static void telemetry(Page page, Review review) {
        ReviewSheets.telemetry(review).addTo(page);
        page.note(
                "A stale station has its normal price. One that sends no heartbeats goes stale whenever it stands empty, which does little harm.");
        List<String> items = Stream.concat(
                        review.silences().stream()
                                .map(silence ->
                                        "No station has a row " + ReviewText.between(silence, review.zone()) + "."),
                        review.unheard().stream().map(station -> ReviewText.label(station) + " was never heard from."))
                .limit(LISTED)
                .toList();
        if (!items.isEmpty()) {
            page.list(items);
        }
    }
}
