package dev.evac.planning.backtest;

import dev.evac.model.census.Census;
import dev.evac.model.census.Observed;
import dev.evac.model.demand.SessionLog;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.fault.Require;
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
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Each station's time full, predicted from the part of a log before {@code split} and measured in the rest. */
public record Backtest(Instant split, List<Line> lines) {

    private static final int FEWEST_SESSIONS = 20;
    private static final int MOST_SPLITS = 50;

    /** One station. {@code earlier} is the naive prediction: that nothing changes. */
    public record Line(Station station, double earlier, Forecast forecast, double later) {
        public double error() {
            return forecast.predicted() - later;
        }

        public boolean covered() {
            return forecast.covers(later);
        }
    }

    /** DC, unless no DC station has a session. */
    public static SpeedClass usualClass(Survey survey) {
        return survey.stations().stream()
                        .anyMatch(surveyed ->
                                surveyed.sessions() > 0 && surveyed.station().speedClass() == SpeedClass.DC)
                ? SpeedClass.DC
                : SpeedClass.AC;
    }

    /** {@code day} is the first that is predicted, in the log's local time; null splits the log after half of its sessions. */
    public static Backtest run(Survey survey, SpeedClass speedClass, @Nullable LocalDate day) {
        SessionLog log = survey.sessions();
        long start = log.start(0);
        long end = end(log);
        long split = day == null
                ? log.start(log.size() / 2)
                : day.atStartOfDay(survey.counts().zone()).toInstant().toEpochMilli();
        if (day == null && split <= start) {
            throw new BadInputException("Over half of the sessions start at "
                    + survey.counts().show(start) + ", so the log has no middle. Pass a later day as --split.");
        }
        if (split <= start || split >= end) {
            throw new BadInputException("--split " + day + " is outside the log, which runs from "
                    + survey.counts().show(start) + " to " + survey.counts().show(end - 1)
                    + ". Choose a day within it.");
        }
        return atEach(survey, speedClass, LongStream.of(split), end).get(0);
    }

    /**
     * At each of the {@code count} times that cut the sessions into equal parts. Times that coincide count once, and one
     * with no station to test is left out.
     */
    public static List<Backtest> atSplits(Survey survey, SpeedClass speedClass, int count) {
        Require.between("--splits", count, 1, MOST_SPLITS);
        SessionLog log = survey.sessions();
        LongStream splits = LongStream.rangeClosed(1, count)
                .map(part -> log.start((int) (part * log.size() / (count + 1))))
                .distinct();
        return atEach(survey, speedClass, splits, end(log));
    }

    public BacktestScore score() {
        return new BacktestScore(List.of(this));
    }

    private static long end(SessionLog log) {
        long end = log.start(log.size() - 1) + 1;
        if (end - log.start(0) < 2 * Times.DAY) {
            throw new BadInputException("The log is too short to split. Export a few weeks.");
        }
        return end;
    }

    private static List<Backtest> atEach(Survey survey, SpeedClass speedClass, LongStream splits, long end) {
        List<Backtest> backtests = splits.mapToObj(split -> at(survey, speedClass, split, end))
                .filter(backtest -> !backtest.lines().isEmpty())
                .toList();
        if (backtests.isEmpty()) {
            throw new BadInputException("No " + speedClass + " station has " + FEWEST_SESSIONS
                    + " sessions before the split and is in service after it. Try another --class or --split.");
        }
        return backtests;
    }

    private static Backtest at(Survey survey, SpeedClass speedClass, long split, long end) {
        SessionLog log = survey.sessions();
        List<Station> stations =
                survey.stations().stream().map(SurveyedStation::station).toList();
        List<Station> tested = stations.stream()
                .filter(station -> station.speedClass() == speedClass)
                .toList();
        List<CapacityChange> changes = survey.changes();
        Census earlier = Census.between(log, stations, changes, log.start(0), split);
        Census later = Census.between(log, stations, changes, split, end);
        Forecaster forecaster = new Forecaster(log, stations, tested, changes, split, end);

        List<Line> lines = new ArrayList<>();
        for (Station station : tested) {
            Observed before = earlier.station(station.id());
            Observed after = later.station(station.id());
            if (before.sessions() >= FEWEST_SESSIONS && before.serviceHours() > 0 && after.serviceHours() > 0) {
                lines.add(new Line(
                        station,
                        before.timeFull().orElseThrow(),
                        forecaster.forecast(station),
                        after.timeFull().orElseThrow()));
            }
        }
        return new Backtest(Instant.ofEpochMilli(split), lines);
    }
}
