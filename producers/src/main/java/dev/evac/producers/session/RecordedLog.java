package dev.evac.producers.session;

import java.util.List;

/** All that session files say, before any station list is held against it. */
public record RecordedLog(
        List<LoggedCharger> chargers,
        SessionColumns sessions,
        SessionCounts counts,
        List<String> readings,
        List<String> warnings) {
    /** Stands in where there is only a station list. */
    public static final RecordedLog NONE =
            new RecordedLog(List.of(), SessionColumns.NONE, SessionCounts.NONE, List.of(), List.of());
}
