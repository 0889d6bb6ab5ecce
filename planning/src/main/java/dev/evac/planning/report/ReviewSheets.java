package dev.evac.planning.report;

import dev.evac.model.network.SupplyLevel;
import dev.evac.model.text.Text;
import dev.evac.planning.review.Review;
import dev.evac.planning.review.SessionTally;
import dev.evac.planning.review.Takings;
import dev.evac.planning.review.TelemetryFlaw;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The tables that a review prints and reports. */
public final class ReviewSheets {
    private ReviewSheets() {}

    /** The longest surcharged first. */
    public static Sheet stations(Review review, int most) {
        return new Sheet(
                1,
                List.of("Station", "Sessions", "Touched", "Time full", "Surcharged", "Mean rise", "Drivers, est."),
                review.stations().stream()
                        .limit(most)
                        .map(station -> List.of(
                                ReviewText.label(station),
                                Text.count(station.sessions().count()),
                                Text.count(station.sessions().touched()),
                                Text.percent(station.hours().timeFull()),
                                Text.percent(station.timeSurcharged()),
                                Text.percent(station.surcharges().meanRise()),
                                Text.fixed(station.surcharges().drivers(), 0)))
                        .toList());
    }

    static Sheet takings(Review review) {
        return new Sheet(
                1,
                List.of("Billed in", "Sessions", "As billed", "At shadow prices, at most", "At stake"),
                review.sessions().takings().stream()
                        .filter(Takings::isMoney)
                        .map(takings -> List.of(
                                takings.denomination(),
                                Text.count(takings.sessions()),
                                ReviewText.money(takings, takings.billed()),
                                ReviewText.money(takings, takings.atShadowPrices()),
                                ReviewText.money(takings, takings.atStake())))
                        .toList());
    }

    static Sheet loads(Review review, int most) {
        return new Sheet(
                1,
                List.of("Connection", "Peak, kW", "Limit, kW", "Of limit", "Hours slowed", "Breaches", "Minutes over"),
                review.loads().stream()
                        .limit(most)
                        .map(load -> List.of(
                                (load.level() == SupplyLevel.FEEDER ? "Feeder " : "") + load.name(),
                                kw(load.peakKw()),
                                kw(load.limitKw()),
                                Text.percent(load.peakShare()),
                                Text.fixed(load.limitedHours(), 1),
                                Text.count(load.breaches()),
                                Text.fixed(60 * load.breachHours(), 1)))
                        .toList());
    }

    static Sheet telemetry(Review review) {
        SessionTally sessions = review.sessions();
        List<List<String>> rows = new ArrayList<>();
        BiConsumer<String, Long> ofSessions = (name, count) -> rows.add(List.of(
                name,
                Text.count(count),
                sessions.count() == 0 ? Text.ABSENT : Text.percent((double) count / sessions.count())));
        ofSessions.accept("Inferred bills", sessions.inferredCount());
        sessions.inferred().forEach((reason, count) -> ofSessions.accept("Inferred bills: " + reason, count));
        ofSessions.accept("Late sessions", sessions.late());
        ofSessions.accept("Corrected sessions", sessions.corrected());
        ofSessions.accept("Sessions without energy", sessions.withoutEnergy());
        rows.add(List.of(
                "Station-hours stale",
                Text.fixed(review.hours().stale(), 0),
                Text.percent(review.hours().timeStale())));
        rows.add(List.of(
                "Station-hours stale while full",
                Text.fixed(review.hours().staleFull(), 0),
                Text.percent(TelemetryFlaw.STALE_WHILE_FULL.shareOf(review))));
        rows.add(List.of(
                "Stations never heard from",
                Text.count(review.unheard().size()),
                Text.percent(TelemetryFlaw.UNHEARD.shareOf(review))));
        rows.add(List.of(
                "Long silences of the whole network",
                Text.count(review.silences().size()),
                Text.percent(TelemetryFlaw.SILENT.shareOf(review))));
        rows.add(List.of("Rejects", Text.count(review.rejectCount()), Text.ABSENT));
        review.rejects()
                .forEach((reason, count) -> rows.add(List.of("Rejects: " + reason, Text.count(count), Text.ABSENT)));
        return new Sheet(1, List.of("Flaw", "Count", "Share"), rows);
    }

    private static String kw(@Nullable Double kw) {
        return kw == null ? Text.ABSENT : Text.fixed(kw, 1);
    }
}
