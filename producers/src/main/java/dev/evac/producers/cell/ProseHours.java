package dev.evac.producers.cell;

import dev.evac.model.network.OpeningHours;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rewrites opening hours in prose, such as "8am-7pm M-F, 9am-5pm Sun", in OpenStreetMap's syntax. */
final class ProseHours {
    private static final int DAY = OpeningHours.MINUTES_PER_DAY;
    private static final int EVERY_DAY = 0b111_1111;
    private static final int HOLIDAYS = 1 << 7;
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
            + "|\\b(?<holidays>ph|sh|holidays?|feiertags?e?n?|feries?|helligdager)\\b"
            + "|(?<![\\w'])(?<from>" + NAME + ")\\b\\.?(?:" + TO + "(?<to>" + NAME + ")\\b)?");

    private static final Pattern PARKING_RULE = Pattern.compile("permit required|enforce");

    /** Days as bits from Monday on or, with no days, minutes of a day. */
    private record Token(int days, int from, int to) {}

    private static final Token CLOSED = new Token(0, 0, 0);

    private ProseHours() {}

    /** Empty where the text gives no hours. Days that are named again, among others or alone, get the later hours. */
    static String rewrite(String text) {
        List<Token> tokens = Stream.of(CellText.fold(text)
                        .replace("noon", "12pm")
                        .replace("midnight", "12am")
                        .replaceAll("([ap])\\.m\\.?", "$1m")
                        .split(";", -1))
                .filter(clause -> !PARKING_RULE.matcher(clause).find())
                .flatMap(clause -> daysFirst(tokens(clause)).stream())
                .collect(Collectors.toCollection(ArrayList::new));
        if (tokens.stream().allMatch(token -> token.days() != 0)) {
            return "";
        }
        for (int i = 1; i + 1 < tokens.size(); i++) {
            // As in "daily 8-20, closed Sundays".
            if (tokens.get(i).equals(CLOSED)
                    && tokens.get(i - 1).days() == 0
                    && tokens.get(i + 1).days() != 0) {
                Collections.swap(tokens, i, i + 1);
            }
        }
        // Hours that come before any day hold on the days that are not named.
        int days = EVERY_DAY & ~tokens.stream().mapToInt(Token::days).reduce(0, (a, b) -> a | b);
        boolean afterDays = false;
        Set<Integer> ruled = new HashSet<>();
        StringBuilder rules = new StringBuilder();
        for (Token token : tokens) {
            int these = days & EVERY_DAY;
            if (token.days() != 0) {
                days = afterDays ? days | token.days() : token.days();
            } else if (these != 0 && (afterDays || !token.equals(CLOSED) || tokens.size() == 1)) {
                boolean replaces = ruled.add(these)
                        && ruled.stream().anyMatch(earlier -> earlier != these && (earlier & these) != 0);
                rules.append(rules.isEmpty() ? "" : replaces ? "; " : ", ")
                        .append(IntStream.range(0, 7)
                                .filter(day -> (these >> day & 1) == 1)
                                .mapToObj(WeeklyHours.DAYS::get)
                                .collect(Collectors.joining(",")))
                        .append(token.equals(CLOSED) ? " off" : " " + WeeklyHours.period(token.from(), token.to()));
            }
            afterDays = token.days() != 0;
        }
        return rules.toString();
    }

    private static List<Token> daysFirst(List<Token> tokens) {
        if (tokens.isEmpty()
                || tokens.get(0).days() != 0
                || tokens.get(tokens.size() - 1).days() == 0) {
            return tokens;
        }
        List<Token> turned = new ArrayList<>();
        int rule = 0;
        for (int i = 0; i < tokens.size(); i++) {
            rule = i > 0 && tokens.get(i).days() == 0 && tokens.get(i - 1).days() != 0 ? i : rule;
            turned.add(tokens.get(i).days() == 0 ? i : rule, tokens.get(i));
        }
        return turned;
    }

    private static List<Token> tokens(String text) {
        List<Token> tokens = new ArrayList<>();
        Matcher found = TOKEN.matcher(text);
        while (found.find()) {
            if (found.group("all") != null) {
                tokens.add(new Token(0, 0, DAY));
            } else if (found.group("closed") != null) {
                tokens.add(CLOSED);
            } else if (found.group("holidays") != null) {
                tokens.add(new Token(HOLIDAYS, 0, 0));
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
}
