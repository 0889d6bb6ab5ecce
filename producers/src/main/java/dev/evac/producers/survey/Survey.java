package dev.evac.producers.survey;

import dev.evac.model.census.Census;
import dev.evac.model.census.StationWatcher;
import dev.evac.model.demand.LogGap;
import dev.evac.model.demand.SessionLog;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.CapacityChange;
import dev.evac.model.network.Station;
import dev.evac.model.settings.Tariff;
import dev.evac.producers.cell.CellText;
import dev.evac.producers.list.StationList;
import dev.evac.producers.list.StationListReader;
import dev.evac.producers.session.RecordedLog;
import dev.evac.producers.session.SessionCounts;
import dev.evac.producers.session.SessionReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An operator's stations and sessions, ready to replay.
 *
 * @param stations in id order, which is also the order of the log's station ids
 * @param readings what was taken for what, a sentence each
 * @param warnings what the user should check, a sentence for each kind
 * @param tariff null where there are no prices; every normal price is then 1
 */
public record Survey(
        List<SurveyedStation> stations,
        SessionLog sessions,
        SessionCounts counts,
        List<String> readings,
        List<String> warnings,
        @Nullable Tariff tariff) {

    /**
     * Surveys session files, with a station list if there is one.
     *
     * @param skippedRowsFile where to list the rows that are not used
     */
    public static Survey read(
            List<Path> sessionFiles,
            @Nullable Path stationList,
            SurveyOptions options,
            @Nullable Path skippedRowsFile) {
        StationList list = readList(stationList, options);
        return of(SessionReader.read(sessionFiles, options.reading(), skippedRowsFile), list, options);
    }

    /** Surveys a list alone. Its chargers are in service from time 0 on, unless it says that they are not there. */
    public static Survey ofList(Path stationList, SurveyOptions options) {
        return of(RecordedLog.NONE, readList(stationList, options), options);
    }

    /**
     * Surveys a log that is already read. Its sessions have the same order against any list. With none, a data folder has
     * its service's stations.
     */
    public static Survey of(RecordedLog log, StationList list, SurveyOptions options) {
        return log.folders().isEmpty()
                ? new Surveyor(log, list, options).survey(List.of())
                : FolderSurvey.of(log, list, options);
    }

    /** Surveys the list of a live service, whose stations stay as they are wherever the list still has their rows. */
    public static Survey ofList(StationList list, SurveyOptions options, Collection<ServedStation> served) {
        return new Surveyor(RecordedLog.NONE, list, options).survey(served);
    }

    /** Reads a station list, if there is one. */
    public static StationList readList(@Nullable Path file, SurveyOptions options) {
        if (file == null) {
            return StationList.NONE;
        }
        if (Files.isDirectory(file)) {
            throw new BadInputException(CellText.oneLine(file.toString())
                    + " is a folder. Name the station list in it, which in a data folder is " + ServedList.FILE + ".");
        }
        if (SessionReader.looksLikeLog(file, options.reading())) {
            throw new BadInputException(
                    CellText.oneLine(file.toString())
                            + " is a session log and not a station list. Check that the two are not swapped, or make a list from it with: evac stations FILE --out stations.csv");
        }
        return StationListReader.read(file, options.reading());
    }

    /** Other stations and sessions from the same files, whose counts and notes it keeps. */
    public Survey with(List<SurveyedStation> newStations, SessionLog newSessions) {
        return new Survey(newStations, newSessions, counts, readings, warnings, tariff);
    }

    /** What is in service when. Every station is out of service until the survey says otherwise, and in the log's gaps. */
    public List<CapacityChange> changes() {
        List<LogGap> gaps = LogGap.in(sessions);
        List<CapacityChange> changes = new ArrayList<>();
        for (SurveyedStation surveyed : stations) {
            List<CapacityChange> service = surveyed.service();
            for (LogGap gap : gaps) {
                service = gap.cutFrom(service);
            }
            changes.add(new CapacityChange(0, surveyed.station().id(), Capacity.NONE));
            changes.addAll(service);
        }
        return changes;
    }

    /** What the sessions show of a period. */
    public Census census(long from, long to, Function<Station, StationWatcher> watchers) {
        return Census.between(
                sessions, stations.stream().map(SurveyedStation::station).toList(), changes(), from, to, watchers);
    }
}
