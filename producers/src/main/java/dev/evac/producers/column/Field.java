package dev.evac.producers.column;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Something that a column can hold, and the names under which it goes.
 *
 * @param name as the user spells it in a flag
 * @param spellings patterns for {@link Column#keys}, the most trusted first
 */
public record Field(String name, List<Pattern> spellings) {
    public static Field of(String name, String... spellings) {
        return new Field(name, Stream.of(spellings).map(Pattern::compile).toList());
    }

    /** The place of the column's name among the spellings, or -1. */
    public int rank(Column column) {
        for (int i = 0; i < spellings.size(); i++) {
            if (column.matches(spellings.get(i))) {
                return i;
            }
        }
        return -1;
    }
}
