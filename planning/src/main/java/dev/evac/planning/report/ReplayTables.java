package dev.evac.planning.report;

import dev.evac.planning.replay.Replay;
import dev.evac.planning.today.Today;
import dev.evac.sink.duckdb.StudyTable;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a replay's page shows beyond its stored runs, as tables for the results file. */
public final class ReplayTables {
    private ReplayTables() {}

    public static List<StudyTable> of(Replay replay, TodaySheets sheets) {
        Today today = replay.today();
        double perYear = today.period().perYear();
        return List.of(
                new StudyTable(
                        "figures",
                        List.of("name TEXT", "value FLOAT8", "station TEXT", "description TEXT"),
                        Headline.of(replay).stream()
                                .map(figure -> row(
                                        figure.name(),
                                        figure.value(),
                                        figure.station(),
                                        figure.shown().value() + " "
                                                + figure.shown().label() + ". "
                                                + figure.shown().note()))
                                .toList()),
                new StudyTable(
                        "stations_today",
                        List.of(
                                "station TEXT",
                                "name TEXT",
                                "recent_from TIMESTAMPTZ",
                                "recent_to TIMESTAMPTZ",
                                "places INTEGER",
                                "sessions INTEGER",
                                "trend FLOAT8",
                                "time_full FLOAT8",
                                "found_full FLOAT8",
                                "queued FLOAT8"),
                        today.stations().stream()
                                .map(station -> row(
                                        station.id(),
                                        station.name(),
                                        moment(today.period().from()),
                                        moment(today.period().to()),
                                        station.capacity().places(),
                                        today.seenAt(station).sessions(),
                                        orNull(sheets.trendAt(station).growth()),
                                        orNull(today.seenAt(station).timeFull()),
                                        today.seenAt(station).foundFull(),
                                        today.seenAt(station).queued()))
                                .toList()),
                new StudyTable(
                        "upgrades",
                        List.of(
                                "station TEXT",
                                "upgrade TEXT",
                                "drivers_per_year FLOAT8",
                                "kwh_per_year FLOAT8",
                                "blocking_before FLOAT8",
                                "blocking_after FLOAT8"),
                        replay.finding().upgrades().stream()
                                .map(gain -> row(
                                        gain.upgrade().station().id(),
                                        gain.upgrade().description(),
                                        gain.drivers().mean() * perYear,
                                        gain.kwh().mean() * perYear,
                                        gain.blockingBefore(),
                                        gain.blockingAfter()))
                                .toList()),
                new StudyTable(
                        "tariff_cases",
                        List.of(
                                "elasticity FLOAT8",
                                "shift_share FLOAT8",
                                "leave_share FLOAT8",
                                "figure TEXT",
                                "today FLOAT8",
                                "new_tariff FLOAT8"),
                        Stream.ofNullable(replay.tariffTrial())
                                .flatMap(trial -> trial.results().stream())
                                .flatMap(result -> result.today().keySet().stream()
                                        .map(figure -> row(
                                                result.assumed().elasticity(),
                                                result.assumed().response().shiftShare(),
                                                result.assumed().response().leaveShare(),
                                                figure.name().toLowerCase(Locale.ROOT),
                                                result.today().get(figure),
                                                result.changed().get(figure))))
                                .toList()));
    }

    private static List<@Nullable Object> row(@Nullable Object... cells) {
        return Arrays.asList(cells);
    }

    private static OffsetDateTime moment(long time) {
        return Instant.ofEpochMilli(time).atOffset(ZoneOffset.UTC);
    }

    private static @Nullable Double orNull(OptionalDouble value) {
        return value.isPresent() ? value.getAsDouble() : null;
    }
}
