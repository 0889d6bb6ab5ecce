package dev.evac.producers.session;

import java.util.Locale;

/** Why a row of a log is not replayed. */
public enum SkipReason {
    NOT_A_SESSION("a row of totals, units, column names or formula errors"),
    OTHER_RUN("belongs to another run of evac's results"),
    NOT_SERVED("a driver in evac's results who was blocked or declined"),
    GUESSED_STAY("a live bill whose start or end was never reported"),
    TOO_MANY_CELLS("more cells than the header has, so the columns cannot be trusted"),
    NO_STATION("no site or charger"),
    NO_START("no start"),
    UNREADABLE_START("the start is not a date and time"),
    NO_END("no end or duration"),
    UNREADABLE_END("the end or duration cannot be read"),
    ZERO_LENGTH("ends when it starts"),
    ENDS_BEFORE_START("ends before it starts"),
    IMPOSSIBLE_TIME("starts before 2000 or lasts over ten years, as placeholder dates do"),
    OUTSIDE_PERIOD("starts outside --from and --to"),
    DUPLICATE("repeats another row's charger, connector, start, end and energy");

    private final String meaning;

    SkipReason(String meaning) {
        this.meaning = meaning;
    }

    /** The name in results, which does not change. */
    public String code() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String meaning() {
        return meaning;
    }
}
