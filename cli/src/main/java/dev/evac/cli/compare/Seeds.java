package dev.evac.cli.compare;

import dev.evac.model.fault.Require;
import java.util.List;
import java.util.stream.IntStream;

/** A command's seeds, which count up from the first. */
public final class Seeds {

    private static final int MOST = 1000;

    private Seeds() {}

    public static List<Long> from(long first, int count) {
        return IntStream.range(0, count).mapToObj(offset -> first + offset).toList();
    }

    /** For a count that the user gave as {@code --seeds}. */
    public static List<Long> asked(long first, int count) {
        return from(first, (int) Require.between("--seeds", count, 1, MOST));
    }
}
