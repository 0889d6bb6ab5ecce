package dev.evac.producers.column;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Something that a column can hold, and the names under which it goes.
 *
 * @param name as the user spells it in a flag
 * @param spellings patterns for {@link Column#keys}, the most trusted first
 * @param content what the cells of a column must be for it to hold the field whatever its name
 */
public record Field(
        String name, List<Pattern> spellings, @Nullable Predicate<String> content) {
    public static Field of(String name, String... spellings) {
        return new Field(name, Stream.of(spellings).map(Pattern::compile).toList(), null);
    }

    public Field orHolding(Predicate<String> cells) {
        return new Field(name, spellings, cells);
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
