package dev.evac.producers.survey;

import static java.util.Objects.requireNonNull;

import dev.evac.model.network.CapacityChange;
import dev.evac.model.network.GridConnection;
import dev.evac.model.network.Station;
import dev.evac.model.network.Supply;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/** Builds stations again from some of their chargers, which are then in service for good. */
public final class StandingStations {
    private StandingStations() {}

    /** {@code chargers} has a list for each station. One that has none is never in service. */
    public static List<SurveyedStation> of(List<SurveyedStation> stations, List<List<Charger>> chargers, long from) {
        List<Station> built = IntStream.range(0, stations.size())
                .filter(i -> !chargers.get(i).isEmpty())
                .mapToObj(i -> sharing(
                        stations.get(i), chargers.get(i), stations.get(i).connection()))
                .toList();
        Iterator<Station> shared = Supply.withShares(built).iterator();
        List<SurveyedStation> standing = new ArrayList<>();
        for (int i = 0; i < stations.size(); i++) {
            SurveyedStation old = stations.get(i);
            List<Charger> own = chargers.get(i);
            if (own.isEmpty()) {
                standing.add(old.standing(old.station(), old.sharing(), List.of(), old.chargers()));
                continue;
            }
            Station sharing = shared.next();
            Station station = old.station().supply() != null
                    ? sharing
                    : sharing.withSupply(null)
                            .withCapacity(sizing(old, own)
                                    .capacity(
                                            sharing.capacity().places(),
                                            requireNonNull(sharing.supply()),
                                            Sharing.SLOTS));
            standing.add(old.standing(
                    station, sharing, List.of(new CapacityChange(from, station.id(), station.capacity())), own));
        }
        return standing;
    }

    /** A station whose cars share power, with these chargers on this connection. */
    public static Station sharing(SurveyedStation surveyed, List<Charger> chargers, GridConnection connection) {
        Station old = surveyed.sharing();
        StationSizing sizing = sizing(surveyed, chargers);
        Supply supply = new Supply(
                connection,
                sizing.ratings(chargers.stream().map(Charger::forGood).toList()),
                requireNonNull(old.supply()).carKw());
        return new Station(
                old.id(),
                old.name(),
                old.position(),
                old.speedClass(),
                sizing.capacity(chargers.stream().mapToInt(Charger::places).sum(), supply, Sharing.EQUAL),
                sizing.service(),
                old.terms(),
                old.access(),
                old.openingHours(),
                supply);
    }

    /** The power of a place that a station takes for one of its chargers, whether or not that is known. */
    public static double kwOf(SurveyedStation surveyed, Charger charger) {
        return sizing(surveyed, SurveyedStation.counted(surveyed.chargers())).kwOf(charger);
    }

    private static StationSizing sizing(SurveyedStation surveyed, List<Charger> chargers) {
        return StationSizing.of(surveyed.station().speedClass(), chargers, surveyed.use());
    }
}
