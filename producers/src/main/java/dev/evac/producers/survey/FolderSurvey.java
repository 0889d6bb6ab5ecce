package dev.evac.producers.survey;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.network.SpeedClass;
import dev.evac.producers.column.ReadOptions;
import dev.evac.producers.list.ListedCharger;
import dev.evac.producers.list.StationList;
import dev.evac.producers.list.StationListReader;
import dev.evac.producers.session.RecordedLog;
import dev.evac.producers.table.DataFolderTable;
import dev.evac.producers.table.InputTable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Surveys the sessions of a live service's data folder, which also knows the stations that they were at. */
final class FolderSurvey {
    private FolderSurvey() {}

    /** A list that is {@code given} overrules the service's. Its rows are then known by the ids that they had there. */
    static Survey of(RecordedLog log, StationList given, SurveyOptions options) {
        boolean overruled = !given.chargers().isEmpty();
        StationList own;
        try {
            own = read(log.folders());
        } catch (BadInputException e) {
            if (!overruled) {
                throw new BadInputException(e.getMessage() + " Or pass a station list with --stations.", e);
            }
            own = StationList.NONE;
        }
        List<ZoneId> zones = own.chargers().stream()
                .map(row -> row.terms().timeZone())
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        RecordedLog local = log.counts().timeZone() == null && zones.size() == 1 ? log.shownIn(zones.get(0)) : log;
        return new Surveyor(local, overruled ? given : own, options).survey(overruled ? served(own) : List.of());
    }

    private static StationList read(List<Path> folders) {
        for (Path folder : folders) {
            if (Files.exists(folder.resolve(ServedList.FILE))) {
                return StationListReader.read(folder.resolve(ServedList.FILE), ReadOptions.DEFAULTS);
            }
        }
        InputTable table = DataFolderTable.stations(folders.get(0));
        StationList list =
                table.sample().isEmpty() ? StationList.NONE : StationListReader.read(table, ReadOptions.DEFAULTS);
        String missing = table.name() + " has no " + ServedList.FILE + ", which a service with a gateway writes. "
                + (list.chargers().isEmpty()
                        ? "The stations are only what the sessions show."
                        : "Its table of stations stands in, with no prices, limits, opening hours, zones or single chargers.")
                + " Pass the service's list with --stations.";
        return new StationList(
                list.file(),
                list.own(),
                list.forControl(),
                list.rows(),
                list.chargers(),
                list.readings(),
                Stream.concat(Stream.of(missing), list.warnings().stream()).toList());
    }

    private static List<ServedStation> served(StationList list) {
        return list.chargers().stream()
                .filter(row -> row.service().to() == null)
                .collect(Collectors.groupingBy(row -> row.site().id(), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(rows -> new ServedStation(
                        rows.get(0).site().id(),
                        rows.get(0).site().name(),
                        Objects.requireNonNullElse(rows.get(0).equipment().speedClass(), SpeedClass.AC),
                        rows.get(0).site().position(),
                        rows.stream()
                                .map(ListedCharger::id)
                                .filter(id -> !id.isEmpty())
                                .collect(Collectors.toSet())))
                .toList();
    }
}
