package dev.evac.cli.study;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.cli.output.Json;
import dev.evac.cli.output.Terminal;
import dev.evac.cli.output.TextTable;
import dev.evac.model.settings.Denomination;
import dev.evac.model.time.Times;
import dev.evac.planning.report.ReviewSheets;
import dev.evac.planning.report.ReviewTables;
import dev.evac.planning.report.ReviewText;
import dev.evac.planning.review.Review;
import dev.evac.planning.review.SessionTally;
import dev.evac.planning.review.StationHours;
import dev.evac.planning.review.StationReview;
import dev.evac.planning.review.Surcharges;
import dev.evac.planning.review.Takings;
import dev.evac.planning.review.TimeRange;
import dev.evac.schemas.avro.SchemaNames;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.ZoneOffset;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A review for the terminal, and for programs. */
final class ReviewOutput {
    private static final int SHOWN = 10;

    private ReviewOutput() {}

    static void print(Review review, PrintWriter out) {
        Terminal.printWrapped(ReviewText.scope(review), out);
        out.println();
        if (review.pilot() != null) {
            PilotOutput.print(review.pilot(), review, out);
        }
        TextTable.print(ReviewSheets.stations(review, SHOWN), out);
        if (review.stations().size() > SHOWN) {
            out.println("These are the first " + SHOWN
                    + ", by time surcharged. --json and the CSV file have every station.");
        }
        out.println();
        ReviewText.summary(review).forEach((label, text) -> Terminal.printWrapped(label + ": " + text, out));
    }

    static ObjectNode json(Review review) {
        ObjectNode document = Json.object();
        put(document, review.period())
                .put(
                        "time_zone",
                        review.zone().equals(ZoneOffset.UTC)
                                ? "UTC"
                                : review.zone().getId())
                .put("played", review.source().played());
        review.policies().forEach(document.putArray("policies")::add);
        document.set("pilot", review.pilot() == null ? null : PilotOutput.json(review.pilot(), review.zone()));
        put(document, review.surcharges(), review.hours(), review.sessions());
        putTelemetry(document.putObject("telemetry"), review);
        ArrayNode stations = document.putArray("stations");
        for (StationReview station : review.stations()) {
            ObjectNode node = stations.addObject()
                    .put("station", station.listing().station())
                    .put("name", station.listing().name())
                    .put("zone", station.listing().zone());
            put(node, station.surcharges(), station.hours(), station.sessions());
        }
        ArrayNode week = document.putArray("stations_surcharged_by_hour_of_week");
        IntStream.range(0, Times.HOURS_PER_WEEK)
                .mapToDouble(review.week()::stationsSurcharged)
                .forEach(mean -> week.add(Double.isNaN(mean) ? null : Double.valueOf(mean)));
        ArrayNode loads = document.put("load_modelled", review.loadsModelled()).putArray("load");
        review.loads()
                .forEach(load -> loads.addObject()
                        .put("level", SchemaNames.symbol(load.level()))
                        .put("id", load.name())
                        .put("peak_kw", load.peakKw())
                        .put("limit_kw", load.limitKw())
                        .put("limited_hours", load.limitedHours())
                        .put("breaches", load.breaches())
                        .put("breach_hours", load.breachHours()));
        ComparisonOutput.putFinding(document, ReviewText.summary(review));
        return document;
    }

    private static void put(ObjectNode node, Surcharges surcharges, StationHours hours, SessionTally sessions) {
        ReviewTables.counts(surcharges, sessions).forEach(node::put);
        ReviewTables.figures(surcharges, hours).forEach((name, figure) -> Json.put(node, name, figure));
        ArrayNode all = node.putArray("takings");
        sessions.takings()
                .forEach(takings -> all.addObject()
                        .put("currency", takings.currency())
                        .put("unit", takings.unit() == null ? null : SchemaNames.symbol(takings.unit()))
                        .put("sessions", takings.sessions())
                        .put("billed", amount(takings, takings.billed()))
                        .put("at_shadow_prices", amount(takings, takings.atShadowPrices())));
    }

    private static @Nullable BigDecimal amount(Takings takings, double amount) {
        return takings.isMoney()
                ? BigDecimal.valueOf(amount).setScale(Denomination.decimalsOf(takings.currency()), RoundingMode.HALF_UP)
                : null;
    }

    private static void putTelemetry(ObjectNode node, Review review) {
        review.doubts().stream().map(SchemaNames::symbol).forEach(node.putArray("doubts")::add);
        review.sessions().inferred().forEach(node.putObject("inferred")::put);
        review.rejects().forEach(node.putObject("rejects")::put);
        review.unheard().stream()
                .map(station -> station.listing().station())
                .forEach(node.putArray("unheard_stations")::add);
        ArrayNode silences = node.putArray("silences");
        review.silences().forEach(silence -> put(silences.addObject(), silence));
    }

    private static ObjectNode put(ObjectNode node, TimeRange stretch) {
        return node.put("from", Times.format(stretch.from())).put("to", Times.format(stretch.to()));
    }
}
