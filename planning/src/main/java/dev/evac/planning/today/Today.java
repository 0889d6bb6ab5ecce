package dev.evac.planning.today;

import dev.evac.model.census.Census;
import dev.evac.model.census.Observed;
import dev.evac.model.census.PatienceFit;
import dev.evac.model.network.Station;
import dev.evac.producers.recent.RecentNetwork;
import dev.evac.producers.recent.RecentPeriod;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyedStation;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a network stands, which is what all advice starts from.
 *
 * @param whole the survey of the whole log
 * @param census of the recent network
 * @param patienceMinutes how long its drivers seem to queue
 */
public record Today(Survey whole, RecentNetwork recent, Census census, int patienceMinutes) {
    /** It bounds the time and memory that advice takes. Only the largest networks have more in the usual weeks. */
    public static final int MOST_SESSIONS = 500_000;

    /** {@code weeks} is the length of the recent period; null lets the log decide. */
    public static Today of(Survey whole, @Nullable Integer weeks) {
        RecentNetwork recent = RecentNetwork.of(whole, weeks, MOST_SESSIONS);
        PatienceFit patience = new PatienceFit();
        Census census =
                recent.survey().census(recent.period().from(), recent.period().to(), patience::watch);
        return new Today(whole, recent, census, patience.minutes(census));
    }

    /** The network as it last stood, with its recent sessions. */
    public Survey survey() {
        return recent.survey();
    }

    public RecentPeriod period() {
        return recent.period();
    }

    /** Those in service, first those where the most drivers find no room. */
    public List<Station> stations() {
        return survey().stations().stream()
                .filter(SurveyedStation::isEverInService)
                .map(SurveyedStation::station)
                .sorted(Comparator.comparingDouble(station -> -seenAt(station).foundFull()))
                .toList();
    }

    /** The stations in service at which the list has a charger come or go after the log's end. */
    public List<Station> datedLater() {
        return IntStream.range(0, whole.stations().size())
                .filter(index -> survey().stations().get(index).isEverInService())
                .mapToObj(whole.stations()::get)
                .filter(surveyed -> surveyed.chargers().stream()
                        .flatMap(charger -> Stream.of(
                                charger.listed().from(), charger.listed().to()))
                        .anyMatch(time -> time != null && time > whole.counts().lastEnd()))
                .map(SurveyedStation::station)
                .toList();
    }

    public Observed seenAt(Station station) {
        return census.station(station.id());
    }

    /** The station where the most drivers find no room, if that is at least one. */
    public Optional<Station> worst() {
        return stations().stream().findFirst().filter(station -> seenAt(station).foundFull() >= 1);
    }

    /** The estimated share of drivers who find a station full. */
    public double shareFindingFull() {
        return shareFindingFull(survey().stations().stream()
                        .map(surveyed -> seenAt(surveyed.station()))
                        .toList())
                .orElse(0);
    }

    /** The same at some stations; absent if they had no driver. */
    public static OptionalDouble shareFindingFull(List<Observed> stations) {
        double found = stations.stream().mapToDouble(Observed::foundFull).sum();
        double all = found
                + stations.stream()
                        .mapToDouble(seen -> seen.sessions() - seen.queued())
                        .sum();
        return all == 0 ? OptionalDouble.empty() : OptionalDouble.of(found / all);
    }

    public double sessionsPerWeek(Station station) {
        return 7 * seenAt(station).sessions() / Math.max(1, period().days());
    }
}
