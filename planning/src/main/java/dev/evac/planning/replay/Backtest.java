package dev.evac.planning.replay;

import static java.util.Objects.requireNonNull;

import dev.evac.model.census.Census;
import dev.evac.model.census.Observed;
import dev.evac.model.demand.SessionLog;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.CapacityChange;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.Station;
import dev.evac.model.time.Times;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyedStation;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Each station's time full, predicted from the part of a log before {@code split} and measured in the rest. */
public record Backtest(Instant split, List<Line> lines) {

    private static final int FEWEST_SESSIONS = 20;

    /** One station. {@code earlier} is the naive prediction: that nothing changes. */
    public record Line(Station station, double earlier, double predicted, double later) {}

    /** {@code day} is the first that is predicted, in the log's local time; null splits the log after half of its sessions. */
    public static Backtest run(Survey survey, SpeedClass speedClass, @Nullable LocalDate day) {
        SessionLog log = survey.sessions();
        long start = log.start(0);
        long end = log.start(log.size() - 1) + 1;
        long split = day == null
                ? log.start(log.size() / 2)
                : day.atStartOfDay(survey.counts().zone()).toInstant().toEpochMilli();
        if (end - start < 2 * Times.DAY) {
            throw new BadInputException("The log is too short to split. Export a few weeks.");
        }
        if (day == null && split <= start) {
            throw new BadInputException("Over half of the sessions start at "
                    + survey.counts().show(start) + ", so the log has no middle. Pass a later day as --split.");
        }
        if (split <= start || split >= end) {
            throw new BadInputException("--split " + day + " is outside the log, which runs from "
                    + survey.counts().show(start) + " to " + survey.counts().show(end - 1)
                    + ". Choose a day within it.");
        }
        return of(survey, speedClass, start, split, end);
    }

    private static Backtest of(Survey survey, SpeedClass speedClass, long start, long split, long end) {
        List<Station> stations =
                survey.stations().stream().map(SurveyedStation::station).toList();
        List<CapacityChange> changes = survey.changes();
        Census earlier = Census.between(survey.sessions(), stations, changes, start, split);
        Census later = Census.between(survey.sessions(), stations, changes, split, end);

        Map<String, List<CapacityChange>> service =
                changes.stream().collect(Collectors.groupingBy(CapacityChange::station));
        List<Line> lines = new ArrayList<>();
        for (Station station : stations) {
            Observed before = earlier.station(station.id());
            Observed after = later.station(station.id());
            if (station.speedClass() == speedClass
                    && before.sessions() >= FEWEST_SESSIONS
                    && before.serviceHours() > 0
                    && after.serviceHours() > 0) {
                double predicted = expected(before, requireNonNull(service.get(station.id())), split, end);
                lines.add(new Line(
                        station,
                        before.timeFull().orElseThrow(),
                        predicted,
                        after.timeFull().orElseThrow()));
            }
        }
        if (lines.isEmpty()) {
            throw new BadInputException("No " + speedClass + " station has " + FEWEST_SESSIONS
                    + " sessions before the split and is in service after it. Try another --class or --split.");
        }
        return new Backtest(Instant.ofEpochMilli(split), lines);
    }

    public double meanError() {
        return meanErrorOf(Line::predicted);
    }

    public double naiveMeanError() {
        return meanErrorOf(Line::earlier);
    }

    private double meanErrorOf(ToDoubleFunction<Line> prediction) {
        return lines.stream()
                .mapToDouble(line -> Math.abs(prediction.applyAsDouble(line) - line.later()))
                .average()
                .orElseThrow();
    }

    /** An operator knows which chargers will be in service, so the prediction may. */
    private static double expected(Observed before, List<CapacityChange> service, long from, long to) {
        double full = 0;
        double all = 0;
        for (int i = 0; i < service.size(); i++) {
            Capacity capacity = service.get(i).capacity();
            long until =
                    i + 1 < service.size() ? Math.min(to, service.get(i + 1).time()) : to;
            double millis = capacity.places() == 0
                    ? 0
                    : (double) Math.max(0, until - Math.max(from, service.get(i).time()));
            full += millis * before.expectedTimeFull(capacity).orElseThrow();
            all += millis;
        }
        return full / all;
    }
}
