package dev.evac.producers.toml;

import dev.evac.model.network.OpeningHours;
import dev.evac.model.network.TimeOfUse;
import dev.evac.producers.cell.WeeklyHours;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Reads a price by time of day and week: a table's {@code price}, and its {@code band}s with theirs. */
public final class ScheduleTable {
    private static final int MOST_BANDS = 336;
    private static final double MOST_PRICE = 1e6;

    /** Opening hours may name holidays, seasons and the like, which a usual week passes over, but a price must not. */
    private static final Pattern WEEKLY = Pattern.compile(
            "(?i)(?:[\\s\\p{Pd},:./]|\\d{1,2}(?!\\d)|(?:mon?|tue?|wed?|thu?|fri?|sat?|sun?|(?:mon|tues|wednes|thurs|fri|satur|sun)day|weekdays|weekends?|daily|to|and|am|pm)\\b)++");

    private ScheduleTable() {}

    /** The hours are those of {@code zone}. */
    public static TimeOfUse read(Section table, ZoneId zone) {
        List<Section> entries = table.sections("band");
        if (entries.size() > MOST_BANDS) {
            throw table.error("band", "there are over " + MOST_BANDS + " bands. Join those of one price");
        }
        List<TimeOfUse.Band> bands = new ArrayList<>();
        for (Section entry : entries) {
            TimeOfUse.Band band = new TimeOfUse.Band(
                    spansOf(entry.allowing(List.of("hours", "price"))), entry.number("price", 0, MOST_PRICE));
            for (int earlier = 0; earlier < bands.size(); earlier++) {
                if (bands.get(earlier).overlaps(band)) {
                    throw entry.error(
                            "hours",
                            "these hours overlap those at "
                                    + entries.get(earlier).at("hours") + ". Give each hour to one band");
                }
            }
            bands.add(band);
        }
        return new TimeOfUse(zone, table.number("price", 0, MOST_PRICE), bands);
    }

    /** Rules add to each other here, where in opening hours a later one replaces an earlier. */
    private static List<OpeningHours.Span> spansOf(Section band) {
        List<OpeningHours.Span> spans = new ArrayList<>();
        for (String rule : band.text("hours").replaceFirst(";\\s*$", "").split(";", -1)) {
            WeeklyHours hours = WEEKLY.matcher(rule).matches() ? WeeklyHours.parse(rule) : null;
            if (hours == null || hours.spans().isEmpty()) {
                throw band.error(
                        "hours",
                        "hours must be days and times, such as \"Mo-Fr 16:00-19:00\", with no holidays or dates");
            }
            spans.addAll(hours.spans());
        }
        return spans;
    }
}
