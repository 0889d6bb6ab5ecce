package dev.evac.producers.session;

import dev.evac.model.time.Times;
import dev.evac.producers.cell.DateOrder;
import dev.evac.producers.cell.DateTimeParser;
import dev.evac.producers.cell.ParsedDateTime;
import dev.evac.producers.column.Column;
import dev.evac.producers.column.Columns;
import dev.evac.producers.column.Field;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The start or the end of a session: a date with a time, in one column or two. An end may be a time alone. */
record DateTimeColumns(@Nullable Column date, @Nullable Column time) {
    private enum Shape {
        DATE_AND_TIME,
        DATE,
        TIME,
        OTHER
    }

    /** The columns of a moment, or null if no column with a fitting name holds dates or times. */
    static @Nullable DateTimeColumns find(Columns columns, Field field, Field timeField) {
        Column chosenTime = columns.first(timeField);
        Map<Column, DateTimeColumns> dated = new LinkedHashMap<>();
        for (Column column : columns.candidates(field)) {
            Shape shape = shape(columns, column);
            if (shape == Shape.DATE || shape == Shape.DATE_AND_TIME) {
                Column time = chosenTime != null || shape != Shape.DATE ? chosenTime : timeOf(columns, field, column);
                dated.put(column, new DateTimeColumns(column, time));
            }
        }
        // "Date" with "Start time" comes before a timestamp that is only called "Created".
        Comparator<DateTimeColumns> order = Comparator.<DateTimeColumns, Boolean>comparing(
                        each -> !each.hasTimes(columns))
                .thenComparingInt(each -> each.columns().stream()
                        .mapToInt(field::rank)
                        .filter(rank -> rank >= 0)
                        .min()
                        .orElse(0))
                .thenComparing(each -> each.time != null);
        DateTimeColumns best = dated.values().stream().min(order).orElse(null);
        if (best != null) {
            return dated.get(only(
                    columns,
                    field,
                    column -> dated.containsKey(column) && order.compare(dated.get(column), best) == 0));
        }
        Column time =
                chosenTime != null ? chosenTime : only(columns, field, column -> shape(columns, column) == Shape.TIME);
        // Where the user named only the time, the date may still be found by its name.
        Column date = columns.all().stream()
                .filter(column ->
                        columns.isChosen(field) && field.rank(column) >= 0 && shape(columns, column) == Shape.DATE)
                .min(Comparator.comparingInt(field::rank))
                .orElse(null);
        return time == null ? null : new DateTimeColumns(date, time);
    }

    /** A column of an unknown name as a moment, with any times beside it, or null if it holds none. */
    static @Nullable DateTimeColumns at(Columns columns, Column column) {
        Shape shape = isNumeric(columns, column) ? Shape.OTHER : shape(columns, column);
        Column time = shape == Shape.DATE ? beside(columns, column, each -> true) : null;
        return time != null || shape == Shape.DATE_AND_TIME ? new DateTimeColumns(column, time) : null;
    }

    /** Any id could pass for a Unix time, or for a serial number without a time of day. */
    private static boolean isNumeric(Columns columns, Column column) {
        return columns.mostly(
                column, cell -> cell.matches("\\d+([.,]\\d+)?") && !cell.matches("[45]\\d{4}[.,]\\d{3,}"));
    }

    /** The times of a column of dates: those named like it, else those named for the event, else those beside it. */
    private static @Nullable Column timeOf(Columns columns, Field field, Column date) {
        Field opposite = field.equals(SessionFields.START) ? SessionFields.END : SessionFields.START;
        List<Column> named = columns.all().stream()
                .filter(column -> field.rank(column) >= 0 && shape(columns, column) == Shape.TIME)
                // "Connection time" is a length, but for beside a "Connection date" or a "Disconnection time".
                .filter(column -> SessionFields.DURATION.rank(column) < 0
                        || field.rank(column) == field.rank(date)
                        || columns.all().stream()
                                .anyMatch(other -> opposite.rank(other) == field.rank(column)
                                        && shape(columns, other) == Shape.TIME))
                .sorted(Comparator.<Column, Boolean>comparing(
                                column -> field.rank(column) != field.rank(date) || !namesEvent(field, date))
                        .thenComparingInt(field::rank)
                        .thenComparing(column -> isInUtc(column) != isInUtc(date))
                        .thenComparingInt(column -> Math.abs(column.index() - date.index() - 1)))
                .toList();
        Column beside = beside(columns, date, column -> !namesEvent(opposite, column));
        return named.isEmpty() || (beside != null && !namesEvent(field, named.get(0))) ? beside : named.get(0);
    }

    private static boolean namesEvent(Field field, Column column) {
        return field.rank(column) >= 0 && field.rank(column) < SessionFields.NAMED_EVENT;
    }

    /** Dates and their times stand in turn, or all dates and then all times. Times may also come first. */
    private static @Nullable Column beside(Columns columns, Column date, Predicate<Column> free) {
        List<Column> all = columns.all();
        IntPredicate isDate = i -> i == date.index()
                || (i >= 0
                        && i < all.size()
                        && !isNumeric(columns, all.get(i))
                        && shape(columns, all.get(i)) == Shape.DATE);
        IntPredicate isTime = i -> i >= 0
                && i < all.size()
                && SessionFields.DURATION.rank(all.get(i)) < 0
                && SessionFields.ENERGY.rank(all.get(i)) < 0
                && columns.mostly(all.get(i), cell -> cell.contains(":") || cell.matches("\\d\\d\\.\\d\\d"))
                && shape(columns, all.get(i)) == Shape.TIME;
        int run = 1;
        for (int step : new int[] {-1, 1}) {
            for (int i = date.index() + step; isDate.test(i); i += step) {
                run++;
            }
        }
        int firstDate = IntStream.rangeClosed(0, date.index())
                .filter(isDate)
                .findFirst()
                .orElseThrow();
        int index = date.index() + (isTime.test(firstDate - 1) ? -run : run);
        return isTime.test(index) && free.test(all.get(index)) ? all.get(index) : null;
    }

    /** Twins are no dilemma: columns that agree, or one in UTC beside one in local time. */
    private static @Nullable Column only(Columns columns, Field field, Predicate<Column> fit) {
        List<Column> likely = columns.likeliest(field, fit);
        List<Column> absolute = likely.stream()
                .filter(column -> isInUtc(column)
                        || stamps(columns, column).stream().allMatch(stamp -> stamp.offsetSeconds() != null))
                .toList();
        for (Column other : likely) {
            Column best = absolute.isEmpty() ? likely.get(0) : absolute.get(0);
            long step = absolute.isEmpty() ? Times.DAY * 2 : Times.WINDOW;
            if (!columns.table().sample().stream().allMatch(row -> agree(best.in(row), other.in(row), step))) {
                // The longer stay is the likelier one, since a car takes its place whether or not it charges.
                boolean earlier = MomentOrder.precedes(
                        new DateTimeColumns(other, null), new DateTimeColumns(best, null), columns);
                boolean swap = earlier == field.equals(SessionFields.START);
                throw columns.ambiguous(field, swap ? other : best, swap ? best : other);
            }
        }
        return Stream.concat(absolute.stream(), likely.stream()).findFirst().orElse(null);
    }

    private static boolean agree(String one, String other, long step) {
        ParsedDateTime a = DateTimeParser.parse(one);
        ParsedDateTime b = DateTimeParser.parse(other);
        if (a == null || b == null) {
            return true;
        }
        boolean sameDay = a.epochDay(DateOrder.DMY) == b.epochDay(DateOrder.DMY)
                || a.epochDay(DateOrder.MDY) == b.epochDay(DateOrder.MDY);
        long minutesApart = a.millisOfDay() / Times.MINUTE - b.millisOfDay() / Times.MINUTE;
        return (sameDay || step < Times.DAY) && minutesApart * Times.MINUTE % step == 0;
    }

    static boolean isInUtc(Column column) {
        return column.words().contains("utc") || column.words().contains("gmt");
    }

    private static List<ParsedDateTime> stamps(Columns columns, Column column) {
        return columns.sample(column).stream()
                .map(DateTimeParser::parse)
                .filter(Objects::nonNull)
                .toList();
    }

    private static Shape shape(Columns columns, Column column) {
        List<ParsedDateTime> stamps = stamps(columns, column);
        if (stamps.isEmpty() || 2 * stamps.size() < columns.sample(column).size()) {
            return Shape.OTHER;
        }
        List<ParsedDateTime> dated =
                stamps.stream().filter(ParsedDateTime::hasDate).toList();
        if (2 * dated.size() < stamps.size()) {
            // A column of whole hours or flags is all zeros where it parses at all.
            return columns.mostly(column, cell -> cell.matches("\\d+")) ? Shape.OTHER : Shape.TIME;
        }
        if (dated.stream().anyMatch(stamp -> stamp.millisOfDay() > 0)) {
            return Shape.DATE_AND_TIME;
        }
        // Dates are often saved with a time of midnight beside the column that has the real one.
        boolean timesBeside = columns.table().sample().stream()
                .limit(5)
                .flatMap(row -> row.cells().stream())
                .map(DateTimeParser::parse)
                .anyMatch(stamp -> stamp != null && !stamp.hasDate() && stamp.millisOfDay() > 0);
        return !timesBeside && columns.mostly(column, cell -> cell.contains(":")) ? Shape.DATE_AND_TIME : Shape.DATE;
    }

    /**
     * Whether most of a column's first cells have a time of day.
     *
     * @param numbersToo whether Unix times and serial numbers count; in an unknown column, any id could pass for one
     */
    static boolean showsTimes(Columns columns, Column column, boolean numbersToo) {
        return columns.isFilled(column)
                && columns.mostly(column, cell -> {
                    ParsedDateTime stamp = numbersToo || cell.contains(":") ? DateTimeParser.parse(cell) : null;
                    return stamp != null && stamp.millisOfDay() > 0;
                });
    }

    /** Whether the columns say what time of day it was. */
    boolean hasTimes(Columns columns) {
        return time != null || (date != null && shape(columns, date) == Shape.DATE_AND_TIME);
    }

    List<Column> columns() {
        return Stream.of(date, time).filter(Objects::nonNull).toList();
    }

    String quoted() {
        return columns().stream().map(Column::quoted).collect(Collectors.joining(" with "));
    }
}
