package dev.evac.producers.session;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.time.Times;
import dev.evac.producers.cell.DateOrder;
import dev.evac.producers.cell.DateTimeParser;
import dev.evac.producers.cell.ParsedDateTime;
import dev.evac.producers.column.Column;
import dev.evac.producers.column.Columns;
import dev.evac.producers.column.Notes;
import dev.evac.producers.table.InputRow;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells a start from an end by which comes first, where their columns' names do not. */
final class MomentOrder {
    private static final int MOST_MOMENTS = 12;
    private static final Pattern BOOKKEEPING = Pattern.compile(".*(updat|modif|export|maj$).*");

    private MomentOrder() {}

    /** The moments in columns of unknown names. */
    static List<DateTimeColumns> unnamed(Columns columns) {
        return columns.unknown().stream()
                .filter(column -> !column.matches(BOOKKEEPING))
                .map(column -> DateTimeColumns.at(columns, column))
                .filter(Objects::nonNull)
                .limit(MOST_MOMENTS)
                .toList();
    }

    /**
     * The start and the end, where columns of unknown names stand in for what is null and one always comes first;
     * otherwise nothing. Stops to ask where there are more or fewer such columns than that.
     */
    static List<DateTimeColumns> startAndEnd(
            Columns columns, @Nullable DateTimeColumns knownStart, @Nullable DateTimeColumns knownEnd) {
        List<DateTimeColumns> unnamed = unnamed(columns);
        List<DateTimeColumns> all = Stream.of(
                        Stream.ofNullable(knownStart), unnamed.stream(), Stream.ofNullable(knownEnd))
                .flatMap(Function.identity())
                .toList();
        DateTimeColumns first = (knownStart == null ? unnamed.stream() : Stream.of(knownStart))
                .filter(one -> all.stream().noneMatch(other -> precedes(other, one, columns)))
                .findFirst()
                .orElse(null);
        if (first == null || first.date() == null) {
            return List.of();
        }
        DateTimeColumns last = all.stream()
                .filter(one -> precedes(first, one, columns))
                .reduce((one, other) -> precedes(one, other, columns) ? other : one)
                .orElse(null);
        if (last != null && all.size() == 2) {
            return List.of(first, last);
        }
        if (knownStart != null && last == null) {
            return List.of();
        }
        throw new BadInputException(columns.table().name() + " has no column that evac knows as a session's "
                + (knownStart == null ? "start" : "end") + ". If the likeliest is right, pass"
                + (knownStart == null ? " --column start=" + first.date().quoted() : "")
                + (knownEnd == null && last != null
                        ? " --column end=" + last.columns().get(0).quoted()
                        : "") + ".");
    }

    /** Moments of unknown names around the start and the end are probably plugging in and unplugging. */
    static void warnOfLongerStays(Columns columns, DateTimeColumns start, DateTimeColumns end, Notes notes) {
        List<DateTimeColumns> unnamed = unnamed(columns);
        unnamed.stream()
                .filter(each -> precedes(each, start, columns))
                .findFirst()
                .ifPresent(before -> unnamed.stream()
                        .filter(each -> precedes(end, each, columns))
                        .findFirst()
                        .ifPresent(after -> notes.warn(
                                "Each session lies between two moments of unknown names. If cars are plugged in for all that time, pass --column start="
                                        + before.columns().get(0).quoted() + " --column end="
                                        + after.columns().get(0).quoted() + ".")));
    }

    /** Whether one comes before the other in all of the first rows but an odd one, with days or months first. */
    static boolean precedes(DateTimeColumns one, DateTimeColumns other, Columns columns) {
        return Stream.of(DateOrder.DMY, DateOrder.MDY).anyMatch(order -> {
            double[] gaps = columns.table().sample().stream()
                    .mapToDouble(row -> millis(other, row, order) - millis(one, row, order))
                    .filter(gap -> gap != 0 && !Double.isNaN(gap))
                    .toArray();
            long late = Arrays.stream(gaps).filter(gap -> gap < 0).count();
            return gaps.length > 0 && (late == 0 || OddRows.are(late, gaps.length));
        });
    }

    private static double millis(DateTimeColumns moment, InputRow row, DateOrder order) {
        Column date = moment.date();
        Column time = moment.time();
        ParsedDateTime day = date == null ? null : DateTimeParser.parse(date.in(row));
        ParsedDateTime clock = time == null ? day : DateTimeParser.parse(time.in(row));
        return day == null || clock == null || !day.hasDate() || day.epochDay(order) == ParsedDateTime.INVALID
                ? Double.NaN
                : (double) day.epochDay(order) * Times.DAY + Math.max(0, clock.millisOfDay());
    }
}
