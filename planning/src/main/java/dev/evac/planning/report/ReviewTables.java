package dev.evac.planning.report;

import dev.evac.model.row.ListedStation;
import dev.evac.planning.review.Review;
import dev.evac.planning.review.SessionTally;
import dev.evac.planning.review.StationHours;
import dev.evac.planning.review.StationReview;
import dev.evac.planning.review.Surcharges;
import dev.evac.planning.review.Takings;
import dev.evac.producers.cell.CellText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A review's figures under the names that programs read, in its CSV file and its JSON alike. */
public final class ReviewTables {
    private static final List<String> NAMES = List.of("station", "name", "zone");
    private static final List<String> MONEY = List.of("denomination", "takings", "takings_at_shadow_prices");

    private ReviewTables() {}

    /** Of one station or of all. A share of nothing is absent. */
    public static Map<String, OptionalDouble> figures(Surcharges surcharges, StationHours hours) {
        Map<String, OptionalDouble> figures = new LinkedHashMap<>();
        figures.put("surcharge_hours", OptionalDouble.of(surcharges.hours()));
        figures.put("posted_hours", OptionalDouble.of(surcharges.postedHours()));
        figures.put("surcharge_hours_full", OptionalDouble.of(hours.surchargedFull()));
        figures.put("mean_rise", surcharges.meanRise());
        figures.put(
                "highest_rise",
                surcharges.count() == 0 ? OptionalDouble.empty() : OptionalDouble.of(surcharges.highestRise()));
        figures.put("estimated_drivers", OptionalDouble.of(surcharges.drivers()));
        figures.put("service_hours", OptionalDouble.of(hours.inService()));
        figures.put("time_full", hours.timeFull());
        figures.put("time_stale", hours.timeStale());
        return figures;
    }

    public static Map<String, Long> counts(Surcharges surcharges, SessionTally sessions) {
        Map<String, Long> counts = new LinkedHashMap<>();
        counts.put("sessions", sessions.count());
        counts.put("surcharged_sessions", sessions.touched());
        counts.put("sessions_that_paid_a_surcharge", sessions.paidSurcharge());
        counts.put("inferred_sessions", sessions.inferredCount());
        counts.put("late_sessions", sessions.late());
        counts.put("corrected_sessions", sessions.corrected());
        counts.put("sessions_without_energy", sessions.withoutEnergy());
        counts.put("surcharges", surcharges.count());
        return counts;
    }

    /** The header, and a row for each station. */
    public static Stream<List<String>> stations(Review review) {
        List<String> header = Stream.of(
                        NAMES,
                        counts(review.surcharges(), review.sessions()).keySet(),
                        figures(review.surcharges(), review.hours()).keySet(),
                        MONEY)
                .<String>flatMap(Collection::stream)
                .toList();
        return Stream.concat(Stream.of(header), review.stations().stream().map(ReviewTables::row));
    }

    /** A station that billed in several currencies or units has them all named, and no sum. */
    private static List<String> row(StationReview station) {
        ListedStation listing = station.listing();
        List<String> row = new ArrayList<>();
        Stream.of(listing.station(), listing.name(), listing.zone())
                .map(CellText::defuse)
                .forEach(row::add);
        counts(station.surcharges(), station.sessions()).values().forEach(count -> row.add(count.toString()));
        figures(station.surcharges(), station.hours())
                .values()
                .forEach(figure -> row.add(figure.isPresent() ? GridTables.number(figure.getAsDouble()) : ""));
        List<Takings> takings = station.sessions().takings();
        row.add(CellText.defuse(takings.stream().map(Takings::denomination).collect(Collectors.joining("; "))));
        boolean hasSum = takings.size() == 1 && takings.get(0).isMoney();
        row.add(hasSum ? GridTables.number(takings.get(0).billed()) : "");
        row.add(hasSum ? GridTables.number(takings.get(0).atShadowPrices()) : "");
        return row;
    }
}
