package dev.evac.gateway.link;

import dev.evac.model.time.Times;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Tells the operator of a trouble that lasts, at most once in ten minutes. Any thread may use it. */
public final class SeldomWarnings {
    private static final long BETWEEN_WARNINGS = 10 * Times.MINUTE;

    private final Map<String, Long> warnedAt = new HashMap<>();
    private final Consumer<String> warnings;

    public SeldomWarnings(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    /** {@code trouble} is one of a few names, each of which has its own ten minutes. */
    public synchronized void warn(String trouble, String warning) {
        Long last = warnedAt.get(trouble);
        if (last == null || RepeatingTask.millis() - last >= BETWEEN_WARNINGS) {
            warnedAt.put(trouble, RepeatingTask.millis());
            warnings.accept(warning);
        }
    }

    /** Has the next of each trouble told at once. */
    public synchronized void reset() {
        warnedAt.clear();
    }
}
