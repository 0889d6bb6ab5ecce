package dev.evac.producers.survey;

import dev.evac.model.demand.SessionLog;
import dev.evac.model.network.OpeningHours;
import dev.evac.model.network.Station;
import dev.evac.model.network.Terms;
import dev.evac.producers.cell.WeeklyHours;
import dev.evac.producers.column.Notes;
import dev.evac.producers.list.ListedTerms;
import dev.evac.producers.list.StationList;
import dev.evac.producers.session.RecordedLog;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Carries out one survey: joins, groups, sizes and prices the stations. */
final class Surveyor {
    private final RecordedLog log;
    private final StationList list;
    private final SurveyOptions options;
    private final Notes notes = new Notes();
    private final Usage usage;
    private final ChargerRules rules;

    private record Equipped(Draft draft, List<Charger> chargers, ListedTerms terms) {
        boolean isEverInService() {
            return chargers.stream().anyMatch(Charger::isEverInService);
        }
    }

    Surveyor(RecordedLog log, StationList list, SurveyOptions options) {
        this.log = log;
        this.list = list;
        this.options = options;
        usage = new Usage(log);
        rules = new ChargerRules(log, list.own(), usage, notes);
    }

    Survey survey() {
        notes.addAll(log.readings(), log.warnings());
        notes.addAll(list.readings(), list.warnings());
        List<Draft> drafts = Drafts.of(Join.sites(log, list, notes), log.chargers(), list, notes);
        if (!log.chargers().isEmpty()) {
            notes.read("A charger is in service from its first session to its last, unless the list says otherwise.");
        }
        List<Equipped> equipped = drafts.stream().map(this::equip).toList();
        Prices prices = Prices.of(
                equipped.stream()
                        .filter(Equipped::isEverInService)
                        .map(Equipped::terms)
                        .toList(),
                options,
                list.file(),
                notes);
        List<SurveyedStation> stations =
                equipped.stream().map(station -> build(station, prices)).toList();
        stations.forEach(new Doubts(!log.chargers().isEmpty(), list.own(), notes)::noteAbout);
        int[] stationOfCharger = new int[log.chargers().size()];
        for (int i = 0; i < drafts.size(); i++) {
            for (int charger : drafts.get(i).logged()) {
                stationOfCharger[charger] = i;
            }
        }
        SessionLog sessions = log.sessions().at(drafts.stream().map(Draft::id).toList(), stationOfCharger);
        Oddities.noteGaps(sessions, notes);
        Oddities.noteSwappedPositions(stations, notes);
        return new Survey(stations, sessions, log.counts(), notes.readings(), notes.warnings(), prices.tariff());
    }

    private Equipped equip(Draft draft) {
        List<Charger> chargers = new ArrayList<>();

        Set<String> ids = new HashSet<>();
        for (Unit unit : draft.units()) {
            Charger charger = rules.charger(draft, unit);
            chargers.add(charger);

            if (!charger.id().isEmpty() && !ids.add(charger.id())) {
                notes.warn(
                        "A charger id is listed twice at one station, and each row counts as a charger",
                        charger.id() + " at " + draft.id());
            }
        }
        chargers.sort(Comparator.comparing(Charger::id, Station.ID_ORDER));
        return new Equipped(draft, List.copyOf(chargers), SharedTerms.of(draft, list, notes));
    }

    private SurveyedStation build(Equipped equipped, Prices prices) {
        Draft draft = equipped.draft();
        ListedTerms listed = equipped.terms();
        List<Charger> counted = SurveyedStation.counted(equipped.chargers());
        Usage.Summary summary = usage.summary(draft.logged());
        Sizing sizing = Sizing.of(draft.speedClass(), counted, summary, listed);
        double price = prices.at(listed);
        double target = Objects.requireNonNullElse(
                listed.target(), Objects.requireNonNullElse(options.target(), Terms.DEFAULT_TARGET));
        Station station = new Station(
                draft.id(),
                draft.name(),
                draft.position(),
                draft.speedClass(),
                sizing.capacity(counted.stream().mapToInt(Charger::places).sum()),
                sizing.service(),
                new Terms(price, Terms.DEFAULT_CAP_FACTOR * price, Terms.DEFAULT_THETA, target),
                listed.access(),
                openingHours(draft.id(), listed));
        return new SurveyedStation(
                station,
                sizing.changes(draft.id(), equipped.chargers()),
                equipped.chargers(),
                listed,
                summary.sessions());
    }

    private @Nullable OpeningHours openingHours(String station, ListedTerms listed) {
        if (listed.hours() == null || listed.hours().equals(WeeklyHours.ALWAYS)) {
            return null;
        }
        if (listed.timeZone() == null && options.reading().timeZone() == null) {
            notes.warn("Opening hours are read in UTC. Pass --time-zone if they are local", station);
        }
        return new OpeningHours(
                Objects.requireNonNullElse(listed.timeZone(), options.reading().zone())
                        .getId(),
                listed.hours().spans());
    }
}
