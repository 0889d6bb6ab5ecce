package dev.evac.planning.backtest;

import static java.util.Objects.requireNonNull;

import dev.evac.model.census.Census;
import dev.evac.model.census.Observed;
import dev.evac.model.demand.SessionLog;
import dev.evac.model.network.CapacityChange;
import dev.evac.model.network.Station;
import dev.evac.model.time.Times;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Gathers what is known at a split: the weeks before it, and the places that will be in service until the end. */
final class Forecaster {
    private final Map<String, List<CapacityChange>> service;
    private final long split;
    private final long end;
    private final double keptShare;
    private final Map<String, Double> meanStayHours;
    private final Map<String, List<FittedWeek>> weeks = new HashMap<>();

    /** {@code tested} are those of the {@code stations} that are of one speed class. */
    Forecaster(
            SessionLog log,
            List<Station> stations,
            List<Station> tested,
            List<CapacityChange> changes,
            long split,
            long end) {
        this.service = changes.stream().collect(Collectors.groupingBy(CapacityChange::station));
        this.split = split;
        this.end = end;
        keptShare = keptShare(tested);
        meanStayHours = meanStayHours(log, split);
        for (long to = split; to > log.start(0); to -= Times.WEEK) {
            long from = Math.max(log.start(0), to - Times.WEEK);
            Census census = Census.between(log, stations, changes, from, to);
            for (Station station : tested) {
                Observed week = census.station(station.id());
                if (week.serviceHours() > 0) {
                    weeks.computeIfAbsent(station.id(), id -> new ArrayList<>())
                            .add(FittedWeek.of(week, places(station, from, to), meanStayHours(station)));
                }
            }
        }
    }

    /** For a station that is in service on both sides of the split. */
    Forecast forecast(Station station) {
        return Forecast.of(
                requireNonNull(weeks.get(station.id())),
                places(station, split, end),
                meanStayHours(station),
                keptShare);
    }

    /** New places may take drivers from the old or bring their own. The low end of an interval allows for the first. */
    private double keptShare(List<Station> tested) {
        double now = meanPlaces(tested, split - 1, split);
        // A split within a gap in the log has no places to compare with.
        return now == 0 ? 1 : Math.min(1, now / meanPlaces(tested, split, end));
    }

    private double meanPlaces(List<Station> tested, long from, long to) {
        return tested.stream()
                        .mapToDouble(station -> places(station, from, to).placeHours())
                        .sum()
                / Times.toHours(to - from);
    }

    private PlacesInService places(Station station, long from, long to) {
        return PlacesInService.between(requireNonNull(service.get(station.id())), from, to);
    }

    private double meanStayHours(Station station) {
        return meanStayHours.getOrDefault(station.id(), 0.0);
    }

    /** Stays are cut at the split, when nobody knows how long a parked car will stay. */
    private static Map<String, Double> meanStayHours(SessionLog log, long split) {
        return IntStream.range(0, log.size())
                .takeWhile(session -> log.start(session) < split)
                .boxed()
                .collect(Collectors.groupingBy(
                        session -> log.stationIds().get(log.station(session)),
                        Collectors.averagingDouble(session ->
                                Times.toHours(Math.min(log.stayMillis(session), split - log.start(session))))));
    }
}
