package dev.evac.producers.cell;

import ch.poole.openinghoursparser.Rule;
import dev.evac.model.network.OpeningHours;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Opening hours as lists write them: "Mo-Fr 08:00-18:00; Sa 09:00-13:00", "8am-7pm M-F, 9am-5pm Sun" or "24/7".
 *
 * @param spans ascending, and apart from each other
 */
public record WeeklyHours(List<OpeningHours.Span> spans) {
    public static final WeeklyHours ALWAYS =
            new WeeklyHours(List.of(new OpeningHours.Span(0, OpeningHours.MINUTES_PER_WEEK)));

    static final List<String> DAYS = List.of("Mo", "Tu", "We", "Th", "Fr", "Sa", "Su");

    private static final int DAY = OpeningHours.MINUTES_PER_DAY;
    private static final int MOST_SPANS = 70;
    private static final int LONGEST = 2000;

    public WeeklyHours {
        spans = List.copyOf(spans);
    }

    /** The hours in a text, or null where it gives none. */
    public static @Nullable WeeklyHours parse(String text) {
        if (text.length() > LONGEST) {
            return null;
        }
        List<Rule> rules = OsmHours.rules(text);
        rules = rules != null ? rules : OsmHours.rules(ProseHours.rewrite(text));
        BitSet open = rules == null ? null : OsmHours.week(rules);
        if (open == null) {
            return null;
        }
        List<OpeningHours.Span> spans = new ArrayList<>();
        for (int from = open.nextSetBit(0); from >= 0; from = open.nextSetBit(open.nextClearBit(from))) {
            spans.add(new OpeningHours.Span(from, open.nextClearBit(from)));
        }
        return spans.size() > MOST_SPANS ? null : new WeeklyHours(spans);
    }

    /** The hours in OpenStreetMap's spelling, which {@link #parse} reads back. */
    public String format() {
        if (equals(ALWAYS)) {
            return "24/7";
        }
        StringJoiner text = new StringJoiner("; ").setEmptyValue("closed");
        int first = 0;
        for (int day = 0; day < 7; day++) {
            String hours = on(day);
            if (day == 6 || !hours.equals(on(day + 1))) {
                if (!hours.isEmpty()) {
                    text.add(DAYS.get(first) + (day > first ? "-" + DAYS.get(day) : "") + " " + hours);
                }
                first = day + 1;
            }
        }
        return text.toString();
    }

    private String on(int day) {
        StringJoiner text = new StringJoiner(",");
        for (OpeningHours.Span span : spans) {
            int from = Math.max(span.fromMinute() - day * DAY, 0);
            int to = Math.min(span.toMinute() - day * DAY, DAY);
            if (from < to) {
                text.add(period(from, to));
            }
        }
        return text.toString();
    }

    static String period(int from, int to) {
        return String.format(Locale.ROOT, "%02d:%02d-%02d:%02d", from / 60, from % 60, to / 60, to % 60);
    }
}
