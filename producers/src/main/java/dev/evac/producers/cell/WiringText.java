package dev.evac.producers.cell;

import dev.evac.model.network.Wiring;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A charger's phases in a cell: a count, or its lines in the order in which they are wired. */
public final class WiringText {
    private static final Pattern COUNT = Pattern.compile("(?i)([123])([.,]0+)?([- ]?(ph?|phases?))?");
    private static final Pattern LINES = Pattern.compile("(?i)(L[123][-+,;/& ]*){1,3}");

    private WiringText() {}

    /** Null if the text is neither, or names a line twice. */
    public static @Nullable Wiring parse(String text) {
        Matcher count = COUNT.matcher(text);
        if (count.matches()) {
            return new Wiring(Integer.parseInt(count.group(1)), List.of());
        }
        if (!LINES.matcher(text).matches()) {
            return null;
        }
        List<Integer> lines =
                text.chars().filter(Character::isDigit).mapToObj(c -> c - '0').toList();
        return Set.copyOf(lines).size() == lines.size() ? new Wiring(lines.size(), lines) : null;
    }

    public static String format(Wiring wiring) {
        return wiring.lines().isEmpty()
                ? Integer.toString(wiring.phases())
                : wiring.lines().stream().map(line -> "L" + line).collect(Collectors.joining());
    }
}
