package dev.evac.producers.cell;

import ch.poole.openinghoursparser.DateRange;
import ch.poole.openinghoursparser.DateWithOffset;
import ch.poole.openinghoursparser.Event;
import ch.poole.openinghoursparser.Month;
import ch.poole.openinghoursparser.OpeningHoursParseException;
import ch.poole.openinghoursparser.OpeningHoursParser;
import ch.poole.openinghoursparser.Rule;
import ch.poole.openinghoursparser.RuleModifier;
import ch.poole.openinghoursparser.TimeSpan;
import ch.poole.openinghoursparser.TokenMgrError;
import ch.poole.openinghoursparser.VariableTime;
import ch.poole.openinghoursparser.WeekDay;
import ch.poole.openinghoursparser.WeekDayRange;
import dev.evac.model.network.OpeningHours;
import java.io.StringReader;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The usual week under rules in OpenStreetMap's syntax. A rule after a semicolon replaces earlier ones on its days, and
 * one after a comma adds to them. Rules for holidays, years, week numbers or a month's nth day hold in no usual week.
 * Of seasons, the week has what holds in at least half of the months that are open at all.
 */
final class OsmHours {
    private static final int DAY = OpeningHours.MINUTES_PER_DAY;
    private static final int WEEK = OpeningHours.MINUTES_PER_WEEK;
    private static final int MID_MONTH = 15;
    private static final List<WeekDay> WEEKDAYS = List.of(WeekDay.values());
    private static final List<Month> MONTHS = List.of(Month.values());

    private static final Pattern CLOCK_OF_24_HOURS = Pattern.compile("(?is)(?!.*\\d ?[ap]\\.?m).*\\d\\d:\\d\\d");

    private OsmHours() {}

    /** Null for a text in another syntax. The parser's strict mode refuses a night, and its other takes "9-5" for one. */
    static @Nullable List<Rule> rules(String text) {
        try {
            return new OpeningHoursParser(new StringReader(text))
                    .rules(!CLOCK_OF_24_HOURS.matcher(text).lookingAt());
        } catch (OpeningHoursParseException | TokenMgrError | IllegalArgumentException e) {
            return null;
        }
    }

    /** The open minutes from Monday on. Null where the rules only close holidays or only comment. */
    static @Nullable BitSet week(List<Rule> rules) {
        if (rules.stream()
                .allMatch(
                        rule -> isComment(rule) || (isClosed(rule) && days(rule).isEmpty()))) {
            return null;
        }
        List<BitSet> months = IntStream.range(0, rules.stream().anyMatch(rule -> rule.getDates() != null) ? 12 : 1)
                .mapToObj(month -> weekIn(month, rules))
                .filter(open -> !open.isEmpty())
                .toList();
        if (months.size() < 2) {
            return months.isEmpty() ? new BitSet() : months.get(0);
        }
        BitSet usual = new BitSet();
        IntStream.range(0, WEEK)
                .filter(minute ->
                        2 * months.stream().filter(open -> open.get(minute)).count() >= months.size())
                .forEach(usual::set);
        return usual;
    }

    private static BitSet weekIn(int month, List<Rule> rules) {
        BitSet open = new BitSet();
        boolean afterAnyDay = false;
        for (Rule rule : rules) {
            boolean anyDay = Stream.<Object>of(
                            rule.getDays(), rule.getDates(), rule.getHolidays(), rule.getWeeks(), rule.getYears())
                    .allMatch(Objects::isNull);
            boolean inSeason =
                    rule.getDates() == null || rule.getDates().stream().anyMatch(range -> covers(range, month));
            List<Integer> days = inSeason && !isComment(rule) ? days(rule) : List.of();
            if (!isClosed(rule) && !rule.isAdditive() && !rule.isFallBack() && (!anyDay || afterAnyDay)) {
                days.forEach(day -> open.clear(day * DAY, (day + 1) * DAY));
            }
            if (!isClosed(rule) || !rule.isFallBack()) {
                days.forEach(day -> mark(open, day, rule));
            }
            afterAnyDay = anyDay;
        }
        return open;
    }

    private static void mark(BitSet open, int day, Rule rule) {
        if (rule.getTimes() == null) {
            open.set(day * DAY, (day + 1) * DAY, !isClosed(rule));
            return;
        }
        for (TimeSpan span : rule.getTimes()) {
            int from = minute(span.getStart(), span.getStartEvent(), 0);
            int to = minute(span.getEnd(), span.getEndEvent(), DAY);
            // A closing time of 22:59 means the whole of that minute.
            int end = day * DAY + to + (to % 60 == 59 ? 1 : 0) + (to > from ? 0 : DAY);
            open.set(Math.min(day * DAY + from, Math.min(end, WEEK)), Math.min(end, WEEK), !isClosed(rule));
            open.set(0, Math.max(0, end - WEEK), !isClosed(rule));
        }
    }

    /** The sun is taken to rise at six and to set at six. */
    private static int minute(int stated, @Nullable VariableTime sun, int otherwise) {
        if (sun != null) {
            return sun.getEvent() == Event.DAWN || sun.getEvent() == Event.SUNRISE ? DAY / 4 : 3 * DAY / 4;
        }
        return stated == TimeSpan.UNDEFINED_TIME ? otherwise : stated;
    }

    private static List<Integer> days(Rule rule) {
        boolean onlyHolidays = rule.getHolidays() != null
                && (rule.getDays() == null
                        || rule.getHolidays().stream().anyMatch(holiday -> !holiday.getUseAsWeekDay()));
        if (onlyHolidays || rule.getYears() != null || rule.getWeeks() != null) {
            return List.of();
        }
        return IntStream.range(0, 7)
                .filter(day -> rule.getDays() == null || rule.getDays().stream().anyMatch(range -> covers(range, day)))
                .boxed()
                .toList();
    }

    private static boolean covers(WeekDayRange range, int day) {
        WeekDay last = Objects.requireNonNullElse(range.getEndDay(), range.getStartDay());
        return (range.getNths() == null || range.getNths().isEmpty())
                && isWithin(WEEKDAYS.indexOf(range.getStartDay()), day, WEEKDAYS.indexOf(last));
    }

    /** Whether a season has the middle of the month. A few days, or dates with a year, are no season. */
    private static boolean covers(DateRange range, int month) {
        DateWithOffset first = range.getStartDate();
        DateWithOffset last = Objects.requireNonNullElse(range.getEndDate(), first);
        return first.getMonth() != null
                && last.getMonth() != null
                && first.undefinedYear()
                && isWithin(
                        100 * MONTHS.indexOf(first.getMonth()) + (first.undefinedDay() ? 1 : first.getDay()),
                        100 * month + MID_MONTH,
                        100 * MONTHS.indexOf(last.getMonth()) + (last.undefinedDay() ? 31 : last.getDay()));
    }

    private static boolean isWithin(int first, int value, int last) {
        return first <= last ? first <= value && value <= last : first <= value || value <= last;
    }

    private static boolean isClosed(Rule rule) {
        RuleModifier.Modifier says =
                rule.getModifier() == null ? null : rule.getModifier().getModifier();
        return says == RuleModifier.Modifier.CLOSED || says == RuleModifier.Modifier.OFF;
    }

    /** Such as "by appointment", which leaves open when the place is. */
    private static boolean isComment(Rule rule) {
        RuleModifier says = rule.getModifier();
        return rule.isEmpty()
                || (rule.getTimes() == null
                        && !rule.isTwentyfourseven()
                        && says != null
                        && (says.getModifier() == null || says.getModifier() == RuleModifier.Modifier.UNKNOWN));
    }
}
