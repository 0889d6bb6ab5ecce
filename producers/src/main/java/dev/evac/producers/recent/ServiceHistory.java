package dev.evac.producers.recent;

import static java.util.Objects.requireNonNull;

import dev.evac.model.demand.SessionLog;
import dev.evac.model.time.Times;
import dev.evac.producers.survey.Charger;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyedStation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.LongStream;

/**
 * When one station's chargers came and went. A survey dates a charger from its first session to its last. Here such a
 * date counts only if the silence beyond it is too long to be chance, or if the list gives it.
 */
final class ServiceHistory {
    /** Also the time within which several chargers' dates are one change. */
    private static final long SHORTEST_SILENCE = Times.WEEK;

    /** Sessions come in bursts, so this is far more than Poisson arrivals would need. */
    private static final double FEWEST_MISSING = 20;

    private static final long EDGE = 4 * Times.WEEK;
    private static final long ALWAYS = 0;

    private record Dated(Charger charger, long from, long to) {}

    /** The sessions of a station or a charger in its first weeks and in its last, which say what a silence lacks. */
    private final class Edges {
        final long first;
        final long last;
        int early;
        int late;

        Edges(long first, long last) {
            this.first = first;
            this.last = Math.min(last, coverage.to());
        }

        void count(long start) {
            early += start < first + EDGE ? 1 : 0;
            late += start >= last - EDGE ? 1 : 0;
        }

        double earlyRate() {
            return rate(early, first, Math.min(last, first + EDGE));
        }

        double lateRate() {
            return rate(late, Math.max(first, last - EDGE), last);
        }
    }

    private final LogCoverage coverage;
    private final List<Charger> serving;
    private final Edges station;
    private final Map<String, Edges> byCharger = new HashMap<>();
    private final List<Dated> chargers = new ArrayList<>();

    private ServiceHistory(SurveyedStation surveyed, LogCoverage coverage) {
        this.coverage = coverage;
        serving = surveyed.chargers().stream()
                .filter(charger -> charger.isEverInService() && charger.from() < coverage.to())
                .toList();
        station = new Edges(
                serving.stream().mapToLong(Charger::from).min().orElse(0),
                serving.stream().mapToLong(Charger::to).max().orElse(0));
        serving.forEach(charger -> byCharger.putIfAbsent(charger.id(), new Edges(charger.from(), charger.to())));
    }

    /** In the order of the survey's stations. */
    static List<ServiceHistory> of(Survey survey, LogCoverage coverage) {
        SessionLog log = survey.sessions();
        List<ServiceHistory> histories = survey.stations().stream()
                .map(station -> new ServiceHistory(station, coverage))
                .toList();
        for (int session = 0; session < log.size(); session++) {
            ServiceHistory history = histories.get(log.station(session));
            history.station.count(log.start(session));
            Edges charger = history.byCharger.get(
                    requireNonNull(log.charge(session, false)).charger());
            if (charger != null) {
                charger.count(log.start(session));
            }
        }
        histories.forEach(ServiceHistory::date);
        return histories;
    }

    /** The same, with every charger gone that has had no session since {@code time}, however quiet it was. */
    ServiceHistory withoutUnusedSince(long time) {
        chargers.replaceAll(dated -> dated.charger().to() < time
                ? new Dated(dated.charger(), dated.from(), dated.charger().to())
                : dated);
        return this;
    }

    /** The chargers that were there at the end. */
    List<Charger> standing() {
        return chargers.stream()
                .filter(dated -> dated.to() == Times.NEVER)
                .map(Dated::charger)
                .toList();
    }

    /** In order of time. */
    List<StationChange> changes() {
        List<StationChange> changes = new ArrayList<>();
        long[] times = chargers.stream()
                .flatMapToLong(dated -> LongStream.of(dated.from(), dated.to()))
                .filter(time -> time != ALWAYS && time != Times.NEVER)
                .sorted()
                .toArray();
        for (int first = 0, last = 0; first < times.length; first = ++last) {
            while (last + 1 < times.length && times[last + 1] - times[first] < SHORTEST_SILENCE) {
                last++;
            }
            int before = placesAt(times[first] - 1);
            int after = placesAt(times[last]);
            if (before + after > 0) {
                changes.add(new StationChange(times[first], times[last], before, after, isListed(times[first])));
            }
        }
        return changes;
    }

    /** The sessions in a week that belong to the places that a change adds or takes away. */
    double weeklySessionsMovedBy(StationChange change) {
        return (change.opens() ? station.earlyRate() : station.lateRate())
                * Times.WEEK
                * Math.abs(change.placesAfter() - change.placesBefore())
                / Math.max(change.placesAfter(), change.placesBefore());
    }

    private void date() {
        long opened = isSilent(coverage.from(), station.first, station.earlyRate()) ? station.first : ALWAYS;
        long closed = isSilent(station.last, coverage.to(), station.lateRate()) ? station.last : Times.NEVER;
        for (Charger charger : serving) {
            Edges own = requireNonNull(byCharger.get(charger.id()));
            boolean came = charger.listed().from() != null
                    ? charger.from() > coverage.from()
                    : isSilent(station.first, charger.from(), own.earlyRate());
            boolean went = charger.listed().to() != null
                    ? charger.to() < coverage.to()
                    : isSilent(charger.to(), station.last, own.lateRate());
            chargers.add(new Dated(charger, came ? charger.from() : opened, went ? charger.to() : closed));
        }
    }

    private int placesAt(long time) {
        return chargers.stream()
                .filter(dated -> dated.from() <= time && time < dated.to())
                .mapToInt(dated -> dated.charger().places())
                .sum();
    }

    private boolean isListed(long time) {
        return chargers.stream()
                .map(dated -> dated.charger().listed())
                .anyMatch(listed -> Objects.equals(listed.from(), time) || Objects.equals(listed.to(), time));
    }

    private double rate(int sessions, long from, long to) {
        return sessions / (double) Math.max(Times.DAY, coverage.millisBetween(from, to));
    }

    private boolean isSilent(long from, long to, double rate) {
        long millis = coverage.millisBetween(from, to);
        return millis >= SHORTEST_SILENCE && rate * (double) millis >= FEWEST_MISSING;
    }
}
