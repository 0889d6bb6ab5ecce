package dev.evac.planning.report;

import static java.util.Objects.requireNonNull;

import dev.evac.model.row.ListedStation;
import dev.evac.model.settings.Denomination;
import dev.evac.model.text.Text;
import dev.evac.model.time.Times;
import dev.evac.planning.review.Review;
import dev.evac.planning.review.SessionTally;
import dev.evac.planning.review.StationReview;
import dev.evac.planning.review.SupplyLoad;
import dev.evac.planning.review.Surcharges;
import dev.evac.planning.review.Takings;
import dev.evac.planning.review.TimeRange;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A review in words. */
public final class ReviewText {
    static final String FINDING = "Finding";
    static final String CHECK = "Check";

    private static final DateTimeFormatter MOMENT = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);

    private ReviewText() {}

    /** Paragraphs by their labels, the finding first. */
    public static Map<String, String> summary(Review review) {
        Map<String, String> summary = new LinkedHashMap<>();
        summary.put(FINDING, finding(review));
        List<String> cautions = ReviewDoubtsText.cautions(review);
        if (!cautions.isEmpty()) {
            summary.put(CHECK, String.join(" ", cautions));
        }
        if (review.source().played()) {
            summary.put(
                    "Played",
                    "This is a recorded log that was played through the live service. Its drivers never saw these prices, and its telemetry is as complete as the log.");
        }
        if (review.surcharges().count() > 0) {
            summary.put("Surcharges", surcharges(review));
            summary.put("Drivers", drivers(review));
        }
        if (review.sessions().count() > 0) {
            summary.put("Takings", takings(review));
        }
        summary.put("Time full", timeFull(review));
        summary.put("Load", load(review));
        summary.put("Telemetry", ReviewDoubtsText.telemetry(review));
        return summary;
    }

    /** What was reviewed, in a line. */
    public static String scope(Review review) {
        return review.source().name() + (review.source().played() ? ", a played log: " : ": ")
                + Text.counted(review.sessions().count(), "session") + " at "
                + Text.counted(review.stations().size(), "station")
                + ", " + between(review.period(), review.zone()) + " " + new WallClock(review.zone()).name();
    }

    static String label(StationReview station) {
        ListedStation listing = station.listing();
        return StationSheets.label(listing.station(), listing.name(), listing.speedClass(), listing.access());
    }

    static String between(TimeRange stretch, ZoneId zone) {
        return "from " + MOMENT.format(Instant.ofEpochMilli(stretch.from()).atZone(zone)) + " to "
                + MOMENT.format(Instant.ofEpochMilli(stretch.to()).atZone(zone));
    }

    static String money(Takings takings, double amount) {
        String currency = takings.currency();
        return (currency == null ? "" : new MoneyText(currency).symbol())
                + Text.fixed(amount, Denomination.decimalsOf(currency));
    }

    private static String length(double hours) {
        if (hours < 2) {
            return hours * 60 < 1 ? "under a minute" : Text.counted(Math.round(hours * 60), "minute");
        }
        return Text.counted(Math.round(hours), "hour");
    }

    private static String days(TimeRange stretch) {
        return stretch.millis() < 2 * Times.DAY
                ? length(stretch.hours())
                : Text.counted(Math.round(stretch.hours() / 24), "day");
    }

    private static String finding(Review review) {
        Surcharges all = review.surcharges();
        long stations = review.stations().stream()
                .filter(station -> station.surcharges().count() > 0)
                .count();
        String start = "In " + days(review.period()) + ", evac ";
        String touched = Text.count(review.sessions().touched()) + " of "
                + Text.counted(review.sessions().count(), "session") + " began under one.";
        if (all.count() == 0) {
            return start + "would have posted no surcharge"
                    + (review.sessions().touched() == 0 ? "." : " that stood for any time. " + touched);
        }
        return start + (all.postedHours() == all.hours() ? "posted " : "would have posted ")
                + Text.counted(all.count(), "surcharge")
                + " at " + Text.count(stations) + " of "
                + Text.counted(review.stations().size(), "station") + ", for "
                + length(all.hours()) + " in all. " + touched;
    }

    private static String surcharges(Review review) {
        Surcharges all = review.surcharges();
        StationReview first = review.stations().get(0);
        int hour = review.week().peakHour();
        String posted = all.postedHours() == 0
                ? "They were only recorded: drivers saw the normal price."
                : "Pricing was on for " + Text.percent(all.postedHours() / all.hours()) + " of their time, and "
                        + Text.counted(review.sessions().paidSurcharge(), "session") + " paid one.";
        return "They added " + Text.percent(all.meanRise()) + " to the normal price on average, and at most "
                + Text.percent(all.highestRise())
                + ". " + label(first) + " had the most: "
                + length(first.surcharges().hours()) + " in all. The hour of the week with the most is "
                + DayOfWeek.of(1 + hour / 24).getDisplayName(TextStyle.FULL, Locale.ENGLISH) + " from "
                + String.format(Locale.ROOT, "%02d:00", hour % 24) + ". " + posted;
    }

    private static String drivers(Review review) {
        String estimate = "About " + Text.counted(Math.round(review.surcharges().drivers()), "driver")
                + " probably came while a surcharge stood. That is an estimate from each station's rate, since a driver who finds no room leaves no record.";
        if (review.hours().inService() == 0) {
            return estimate;
        }
        if (!review.surchargesOnlyWhenFull()) {
            return estimate + " The station was full for up to " + Text.percent(review.fullWhileSurcharged())
                    + " of that time.";
        }
        return estimate
                + " For nearly all of that time the station was full, so hardly a session could begin under a surcharge."
                + (review.policies().contains("dynamic")
                        ? " The policy dynamic surcharges a station with room only once enough drivers accept quotes in an app."
                        : "")
                + (review.sessions().touched() > 0
                        ? " Those that did may show that a station has more places than are listed."
                        : "");
    }

    private static String takings(Review review) {
        SessionTally sessions = review.sessions();
        List<Takings> money =
                sessions.takings().stream().filter(Takings::isMoney).toList();
        List<String> sentences = new ArrayList<>();
        for (Takings takings : money) {
            sentences.add(money(takings, takings.billed()) + " was billed, without tax"
                    + (sessions.takings().size() > 1 || takings.currency() == null
                            ? " (" + takings.denomination() + ")"
                            : "")
                    + (takings.atStake() == 0
                            ? ", and shadow prices would have added nothing."
                            : ". At shadow prices it would have been " + money(takings, takings.atShadowPrices())
                                    + ", or " + money(takings, takings.atStake()) + " more."));
        }
        if (money.stream().anyMatch(takings -> takings.atStake() > 0)) {
            sentences.add(
                    "That is an upper bound: it assumes that every session touched had paid, and that nobody had moved.");
        }
        if (!money.isEmpty() && sessions.touchedWithoutEnergy() > 0) {
            sentences.add("A price by the kWh adds nothing for the "
                    + Text.counted(sessions.touchedWithoutEnergy(), "touched session") + " with no energy.");
        }
        if (money.stream().anyMatch(takings -> takings.unit() == null)) {
            sentences.add(
                    "Sessions from an earlier release name no currency or unit, so their sum is money only if they had one real price list.");
        }
        sessions.takings().stream()
                .filter(takings -> !takings.isMoney())
                .forEach(index -> sentences.add("The prices of " + Text.counted(index.sessions(), "session")
                        + " are an index, which is not money. For takings, give the service --price or --tariffs."));
        return String.join(" ", sentences);
    }

    private static String timeFull(Review review) {
        List<String> fullest = review.stations().stream()
                .filter(station -> station.hours().full() > 0)
                .sorted(Comparator.comparingDouble(
                        station -> -station.hours().timeFull().orElse(0)))
                .map(station ->
                        label(station) + ", " + Text.percent(station.hours().timeFull()))
                .toList();
        if (fullest.isEmpty()) {
            return review.hours().inService() > 0
                    ? "No station was ever full."
                    : "It is not known until a 15-minute window has closed.";
        }
        return "Stations were full for " + Text.percent(review.hours().timeFull())
                + " of their time in service. The fullest: " + StationSheets.few(fullest) + ".";
    }

    private static String load(Review review) {
        if (review.loads().isEmpty()) {
            return "No load was recorded, since load control did not run or no connection has a limit. evac grid "
                    + (review.source().name().startsWith("jdbc:")
                            ? "DATA_FOLDER"
                            : review.source().name()) + " works it out from the sessions.";
        }
        long breaches = review.loads().stream().mapToLong(SupplyLoad::breaches).sum();
        String nearest = review.loads().stream()
                .filter(load -> load.peakShare().isPresent())
                .max(Comparator.comparingDouble(load -> load.peakShare().orElseThrow()))
                .map(load -> "The highest peak against its limit was at " + load.name() + ": "
                        + Text.fixed(requireNonNull(load.peakKw()), 0) + " kW, or " + Text.percent(load.peakShare())
                        + ". ")
                .orElse("");
        if (review.loadsModelled()) {
            double slowed = review.loads().stream()
                    .mapToDouble(SupplyLoad::limitedHours)
                    .sum();
            return "No load was recorded, so this is modelled from the sessions, with cars sharing each limit. "
                    + nearest
                    + (slowed == 0
                            ? "No limit would have slowed a car."
                            : "Limits would have slowed cars for " + length(slowed) + " in all.");
        }
        return nearest
                + (breaches == 0
                        ? "No breach of a limit was recorded."
                        : "A limit was breached " + Text.counted(breaches, "time") + ", for "
                                + length(review.loads().stream()
                                        .mapToDouble(SupplyLoad::breachHours)
                                        .sum()) + " in all.");
    }
}
