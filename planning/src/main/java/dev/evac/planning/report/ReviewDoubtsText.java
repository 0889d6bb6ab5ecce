package dev.evac.planning.report;

import dev.evac.model.text.Text;
import dev.evac.model.time.Times;
import dev.evac.planning.review.Review;
import dev.evac.planning.review.TelemetryFlaw;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says how far a review can be trusted. */
final class ReviewDoubtsText {
    private ReviewDoubtsText() {}

    static List<String> cautions(Review review) {
        List<String> cautions = new ArrayList<>();
        if (review.source().isUnfinished()) {
            cautions.add(
                    "This play is still running or was stopped, so it has only a part of its log. A stopped one cannot go on.");
        }
        if (review.stations().stream().allMatch(station -> station.listing().lat() == null)
                && review.policies().contains("dynamic")) {
            cautions.add(
                    "No station has a position, and the policy dynamic surcharges only where it knows of a neighbour. Add lat and lon to the station list.");
        }
        if (review.sessions().count() == 0) {
            cautions.add(
                    "No session has ended in this period, so there is little to review. Check that telemetry reaches evac.");
        }
        if (!review.doubts().isEmpty()) {
            cautions.add("The telemetry is poor enough to doubt the rest of this report: "
                    + review.doubts().stream().map(flaw -> flaw(flaw, review)).collect(Collectors.joining("; ")) + ".");
        }
        if (review.period().millis() < Times.WEEK) {
            cautions.add("The period is under a week, so some hours of the week are missing.");
        }
        return cautions;
    }

    static String telemetry(Review review) {
        List<String> flaws = Stream.of(TelemetryFlaw.values())
                .filter(flaw -> flaw.shareOf(review) > 0 && !review.doubts().contains(flaw))
                .map(flaw -> flaw(flaw, review))
                .toList();
        String verdict = review.doubts().isEmpty() && review.sessions().count() > 0
                ? "It gives no reason to doubt these figures."
                : "See the check above.";
        String stale = review.hours().stale() == 0
                ? ""
                : " Stations were stale for " + Text.percent(review.hours().timeStale()) + " of the time"
                        + (review.hours().staleFull() == 0
                                ? ", as one is that nobody uses, but never while full."
                                : ".");
        return verdict
                + stale
                + (flaws.isEmpty() ? "" : " Lesser flaws: " + String.join("; ", flaws) + ".")
                + (review.silences().isEmpty()
                        ? ""
                        : " No station has a row "
                                + StationSheets.few(review.silences().stream()
                                        .map(silence -> ReviewText.between(silence, review.zone()))
                                        .toList())
                                + ". Either nobody came or evac was not running, and each station counts as it last stood.");
    }

    private static String flaw(TelemetryFlaw flaw, Review review) {
        String share = Text.percent(flaw.shareOf(review));
        return switch (flaw) {
            case INFERRED -> share + " of bills rest on a guess";
            case LATE -> share + " of sessions were reported too late to move a price";
            case WITHOUT_ENERGY -> share + " of sessions have no energy";
            case STALE_WHILE_FULL ->
                "stations were stale, and so had no surcharge, for " + share + " of their time full";
            case UNHEARD -> share + " of stations were never heard from";
            case REJECTED ->
                Text.counted(review.rejectCount(), "record") + " could not be used, against "
                        + Text.counted(review.sessions().count(), "session");
            case SILENT -> "the whole network was silent for " + share + " of the period";
        };
    }
}
