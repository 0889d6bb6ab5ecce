package dev.evac.producers.session;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;

/**
 * The contents of the session files, before they are matched with a station list.
 *
 * @param folders those of the files that are live services' data folders
 */
public record RecordedLog(
        List<LoggedCharger> chargers,
        SessionColumns sessions,
        SessionCounts counts,
        List<String> readings,
        List<String> warnings,
        List<Path> folders) {
    /** Stands in where there is only a station list. */
    public static final RecordedLog NONE =
            new RecordedLog(List.of(), SessionColumns.NONE, SessionCounts.NONE, List.of(), List.of(), List.of());

    /** The same log, with its days and hours shown in this zone. */
    public RecordedLog shownIn(ZoneId zone) {
        return new RecordedLog(
                chargers,
                sessions,
                new SessionCounts(
                        counts.rows(),
                        counts.usable(),
                        counts.skipped(),
                        counts.kwh(),
                        counts.firstStart(),
                        counts.lastEnd(),
                        zone,
                        false),
                readings,
                warnings,
                folders);
    }
}
