package dev.evac.sink.query;

import java.util.List;

/**
 * Which rows of a table are wanted.
 *
 * @param condition SQL of evac's own that both databases take, with a {@code ?} for each value
 * @param values text, numbers, or an {@link OffsetDateTime} for a time
 */
public record RowFilter(String condition, List<Object> values) {
    public static final RowFilter ALL = of("true");

    public static RowFilter of(String condition, Object... values) {
        return new RowFilter(condition, List.of(values));
    }
}
