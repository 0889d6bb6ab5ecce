package dev.evac.producers.cell;

import dev.evac.model.network.OpeningHours;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Opening hours as lists write them: "Mo-Fr 08:00-18:00; Sa 09:00-13:00", "8am-7pm M-F, 9am-5pm Sun" or "24/7".
 *
 * @param spans ascending, and apart from each other
 */
public record WeeklyHours(List<OpeningHours.Span> spans) {
    public static final WeeklyHours ALWAYS =
            new WeeklyHours(List.of(new OpeningHours.Span(0, OpeningHours.MINUTES_PER_WEEK)));

    private static final int DAY = OpeningHours.MINUTES_PER_DAY;
    private static final int EVERY_DAY = 0b111_1111;
    private static final int MOST_SPANS = 70;
    private static final List<String> SHORT_NAMES = List.of("Mo", "Tu", "We", "Th", "Fr", "Sa", "Su");
    private static final List<String> NAMES = List.of(
            "m|mo|mon|mondays?|montag|lun|lundi|man|mandag",
            "t|tu|tues?|tuesdays?|di|dienstag|mar|mardi|tirs?|ti[r]?sdag",
            "w|we|wed|wednesdays?|mi|mittwoch|mer|mercredi|ons|onsdag",
            "th|thu|thurs?|thursdays?|do|donnerstag|jeu|jeudi|tors?|torsdag",
            "f|fr|fri|fridays?|freitag|ven|vendredi|fre|fredag",
            "sa|sat|saturdays?|samstag|sam|samedi|lor|lordag",
            "su|sun|sundays?|so|sonntag|dim|dimanche|son|sondag");
    private static final String NAME = "(?:" + String.join("|", NAMES) + ")";
    private static final String TO = " ?(?:-|–|to|bis|a|au|til) ?";
    private static final String CLOCK = "(\\d\\d?)(?:[:.h](\\d\\d)?)?(?::00)? ?([ap]m)?";
    private static final Pattern TOKEN = Pattern.compile("(?<![\\d:.])" + CLOCK + TO + CLOCK + "(?!\\d)"
            + "|(?<all>\\b24 ?(?:/ ?7|x7|h(?:ou)?rs?\\b|h\\b|stunden|timer)|^247$)"
            + "|\\b(?<closed>closed|off|ferme|geschlossen|stengt)\\b"
            + "|\\b(?<group>daily|weekdays|weekends?|taglich|werktags)\\b"
            + "|(?<![\\w'])(?<from>" + NAME + ")\\b\\.?(?:" + TO + "(?<to>" + NAME + ")\\b)?");

    /** Days as bits from Monday on or, with no days, minutes of a day. */
    private record Token(int days, int from, int to) {}

    public WeeklyHours {
        spans = List.copyOf(spans);
    }

    /** The hours in a text, or null where it gives none. */
    public static @Nullable WeeklyHours parse(String text) {
        List<Token> tokens = tokens(CellText.fold(text)
                .replace("noon", "12pm")
                .replace("midnight", "12am")
                .replaceAll("([ap])\\.m\\.?", "$1m"));
        if (tokens.stream().allMatch(token -> token.days() != 0)) {
            return null;
        }
        if (tokens.get(0).days() == 0 && tokens.get(tokens.size() - 1).days() != 0) {
            Collections.reverse(tokens);
        }
        // Hours that come before any day hold on the days that are not named.
        int days = EVERY_DAY & ~tokens.stream().mapToInt(Token::days).reduce(0, (a, b) -> a | b);
        boolean afterDays = false;
        BitSet open = new BitSet();
        for (Token token : tokens) {
            if (token.days() != 0) {
                days = afterDays ? days | token.days() : token.days();
            } else {
                mark(open, days, token);
            }
            afterDays = token.days() != 0;
        }
        List<OpeningHours.Span> spans = new ArrayList<>();
        for (int from = open.nextSetBit(0); from >= 0; from = open.nextSetBit(open.nextClearBit(from))) {
            spans.add(new OpeningHours.Span(from, open.nextClearBit(from)));
        }
        return spans.size() > MOST_SPANS ? null : new WeeklyHours(spans);
    }

    private static void mark(BitSet open, int days, Token hours) {
        for (int day = 0; day < 7; day++) {
            if ((days >> day & 1) == 1) {
                int end = day * DAY + hours.to();
                open.set(day * DAY + hours.from(), Math.min(end, OpeningHours.MINUTES_PER_WEEK));
                open.set(0, Math.max(0, end - OpeningHours.MINUTES_PER_WEEK));
            }
        }
    }

    private static List<Token> tokens(String text) {
        List<Token> tokens = new ArrayList<>();
        Matcher found = TOKEN.matcher(text);
        while (found.find()) {
            if (found.group("all") != null) {
                tokens.add(new Token(0, 0, DAY));
            } else if (found.group("closed") != null) {
                tokens.add(new Token(0, 0, 0));
            } else if (found.group("group") != null) {
                String group = found.group("group");
                tokens.add(new Token(
                        group.startsWith("weekend") ? days(5, 6) : group.startsWith("w") ? days(0, 4) : EVERY_DAY,
                        0,
                        0));
            } else if (found.group("from") != null) {
                String last = Objects.requireNonNullElse(found.group("to"), found.group("from"));
                tokens.add(new Token(days(day(found.group("from")), day(last)), 0, 0));
            } else if (!text.substring(found.end()).matches(" ?(hours?|hrs?|min|kw).*")) {
                int from = minute(found, 1);
                int to = minute(found, 4);
                // A closing time of 22:59 means the whole of that minute.
                to += to % 60 == 59 ? 1 : 0;
                if (from < DAY && to <= DAY) {
                    boolean bareAfternoon =
                            found.group(5) == null && found.group(6) == null && to < from && from <= DAY / 2;
                    tokens.add(new Token(0, from, to > from ? to : to + (bareAfternoon ? DAY / 2 : DAY)));
                }
            }
        }
        return tokens;
    }

    private static int minute(Matcher found, int group) {
        int hour = Integer.parseInt(found.group(group));
        String half = found.group(group + 2);
        if (half != null) {
            hour = hour % 12 + (half.equals("pm") ? 12 : 0);
        }
        return hour * 60 + Integer.parseInt(Objects.requireNonNullElse(found.group(group + 1), "0"));
    }

    private static int day(String name) {
        return IntStream.range(0, 7)
                .filter(day -> name.matches(NAMES.get(day)))
                .findFirst()
                .orElseThrow();
    }

    private static int days(int first, int last) {
        int days = 1 << last;
        for (int day = first; day != last; day = (day + 1) % 7) {
            days |= 1 << day;
        }
        return days;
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
                    text.add(SHORT_NAMES.get(first) + (day > first ? "-" + SHORT_NAMES.get(day) : "") + " " + hours);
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
                text.add(String.format(Locale.ROOT, "%02d:%02d-%02d:%02d", from / 60, from % 60, to / 60, to % 60));
            }
        }
        return text.toString();
    }
}
