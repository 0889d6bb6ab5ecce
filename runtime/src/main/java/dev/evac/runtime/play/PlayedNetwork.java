package dev.evac.runtime.play;

import static java.util.Objects.requireNonNull;

import dev.evac.model.event.RecordedCharge;
import dev.evac.model.time.Times;
import dev.evac.producers.survey.Charger;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyedStation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A log's stations as a live service needs them: every charger has an id of its own, and is listed for good. Its dates
 * of service become reports.
 */
final class PlayedNetwork {
    /** A charger, and the cars that the log has at it by now. */
    static final class Unit {
        final String id;
        final Charger logged;
        final BitSet taken = new BitSet();
        boolean inService = true;

        private Unit(String id, Charger logged) {
            this.id = id;
            this.logged = logged;
        }

        private boolean hasRoom() {
            return inService && taken.cardinality() < logged.places();
        }
    }

    private final Survey survey;
    private final List<List<Unit>> units = new ArrayList<>();

    PlayedNetwork(Survey logged) {
        Map<String, Long> uses = logged.stations().stream()
                .flatMap(station -> station.chargers().stream().map(charger -> plainId(station, charger)))
                .collect(Collectors.groupingBy(id -> id, Collectors.counting()));
        List<SurveyedStation> stations = new ArrayList<>();
        for (SurveyedStation station : logged.stations()) {
            List<Unit> here = new ArrayList<>();
            for (Charger charger : station.chargers()) {
                String id = plainId(station, charger);
                boolean shared = requireNonNull(uses.get(id)) > 1;
                here.add(new Unit(shared ? station.station().id() + "/" + (here.size() + 1) : id, charger));
            }
            units.add(here);
            stations.add(station.listedWith(
                    here.stream().map(PlayedNetwork::listed).toList(),
                    station.terms().power()));
        }
        // The log's own warnings have been given.
        survey = new Survey(stations, logged.sessions(), logged.counts(), List.of(), List.of(), logged.tariff());
    }

    Survey survey() {
        return survey;
    }

    Stream<Unit> units() {
        return units.stream().flatMap(List::stream);
    }

    /**
     * Where a session goes: to its own charger, or as in a replay to another of the station if that is taken. At a full
     * station it is one car too many at its own.
     */
    Unit unitFor(int session) {
        List<Unit> here = units.get(survey.sessions().station(session));
        RecordedCharge charge = survey.sessions().charge(session, true);
        String own = charge == null ? null : charge.charger();
        return Collections.min(
                here,
                Comparator.comparing((Unit unit) -> !unit.hasRoom())
                        .thenComparing(unit -> !unit.logged.id().equals(own)));
    }

    private static String plainId(SurveyedStation station, Charger charger) {
        return charger.id().isEmpty() ? station.station().id() : charger.id();
    }

    private static Charger listed(Unit unit) {
        Charger charger = unit.logged;
        return new Charger(
                unit.id,
                charger.places(),
                charger.placesFrom(),
                charger.classFrom(),
                charger.kw(),
                charger.sharedKw(),
                charger.listed(),
                0,
                charger.isEverInService() ? Times.NEVER : 0,
                charger.knownAs(),
                charger.control());
    }
}
