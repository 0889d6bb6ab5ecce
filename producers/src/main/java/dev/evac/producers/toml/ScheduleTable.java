package dev.evac.producers.toml;

import dev.evac.model.network.TimeOfUse;
import dev.evac.producers.cell.WeeklyHours;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;

/** Reads a price by time of day and week: a table's {@code price}, and its {@code band}s with theirs. */
public final class ScheduleTable {
    private static final int MOST_BANDS = 336;
    private static final double MOST_PRICE = 1e6;

    private ScheduleTable() {}

    /** The hours are those of {@code zone}. */
    public static TimeOfUse read(Section table, ZoneId zone) {
        List<Section> entries = table.sections("band");
        if (entries.size() > MOST_BANDS) {
            throw table.error("band", "there are over " + MOST_BANDS + " bands. Join those of one price");
        }
        List<TimeOfUse.Band> bands = new ArrayList<>();
        for (Section entry : entries) {
            WeeklyHours hours =
                    WeeklyHours.parse(entry.allowing(List.of("hours", "price")).text("hours"));
            if (hours == null || hours.spans().isEmpty()) {
                throw entry.error("hours", "hours must be days and times, such as \"Mo-Fr 16:00-19:00\"");
            }
            TimeOfUse.Band band = new TimeOfUse.Band(hours.spans(), entry.number("price", 0, MOST_PRICE));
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
}
