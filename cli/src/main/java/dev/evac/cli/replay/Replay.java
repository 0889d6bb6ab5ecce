package dev.evac.cli.replay;

import dev.evac.cli.compare.Comparison;
import dev.evac.cli.compare.ComparisonTable;
import dev.evac.cli.output.Text;
import dev.evac.cli.report.Finding;
import dev.evac.cli.report.Stations;
import dev.evac.model.census.Census;
import dev.evac.model.census.Observed;
import dev.evac.model.network.Network;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.Station;
import dev.evac.model.network.Zone;
import dev.evac.model.run.Estimate;
import dev.evac.model.run.Study;
import dev.evac.model.run.Summary;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyedStation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * All that a replay found.
 *
 * @param comparison the runs that were asked for, which are the ones stored
 * @param demand those runs' demand, in words
 */
record Replay(Survey survey, Census census, Comparison comparison, String demand, Finding finding) {
    /** The setting of runs on the stations as they are, and on an edited list. */
    static final String TODAY = "today";

    static final String EDITED = "edited";

    Study study() {
        return comparison.entries().get(0).variant().study();
    }

    /** Whether the finding rests on further runs than those that were asked for. */
    boolean hasSensitivity() {
        return !finding.basis().comparison().equals(comparison);
    }

    /** What the edited list adds to the drivers served, under an entry's policy. */
    Optional<Estimate> gainOverToday(Comparison.Entry entry) {
        return comparison
                .find(entry.variant().policy(), TODAY)
                .filter(today -> entry.variant().setting().equals(EDITED))
                .flatMap(today -> Estimate.ofGain(
                        entry.bySeed(), today.bySeed(), summary -> OptionalDouble.of((double) summary.served())));
    }

    /** The finding's parts, after what the edited list gains if there is one. */
    Map<String, String> summary() {
        Map<String, String> parts = new LinkedHashMap<>();
        comparison.entries().stream()
                .filter(entry -> gainOverToday(entry).isPresent())
                .findFirst()
                .ifPresent(entry -> parts.put(
                        "Edited list",
                        differences(entry.variant().study().network()) + " At " + demand + " under "
                                + entry.variant().policy() + ", it changes the drivers served by "
                                + Text.fixed(gainOverToday(entry).orElseThrow(), 0)
                                + ". The rest of this is about today's list."));
        parts.putAll(finding.parts());
        return parts;
    }

    private String differences(Network edited) {
        Map<String, Station> today =
                study().network().stations().stream().collect(Collectors.toMap(Station::id, station -> station));
        List<String> changed = new ArrayList<>();
        for (Station station : edited.stations()) {
            Station before = today.get(station.id());
            int places = before == null ? 0 : before.capacity().places();
            if (!station.equals(before)) {
                changed.add(Stations.label(station)
                        + (places == station.capacity().places()
                                ? ""
                                : ", from " + places + " to "
                                        + station.capacity().places() + " places"));
            }
        }
        return changed.isEmpty()
                ? "It has the same stations as today's."
                : "It differs at " + Text.counted(changed.size(), "station") + ": "
                        + changed.stream().limit(3).collect(Collectors.joining("; "))
                        + (changed.size() > 3 ? "; and others." : ".");
    }

    ComparisonTable table() {
        ComparisonTable table = new ComparisonTable(comparison);
        table.column("Drivers gained", this::gainOverToday, estimate -> Text.fixed(estimate, 0));
        return table;
    }

    /** The classes of the stations that have sessions. */
    List<SpeedClass> classes() {
        return Stream.of(SpeedClass.DC, SpeedClass.AC)
                .filter(speedClass -> sum(speedClass, Observed::sessions) > 0)
                .toList();
    }

    double sum(SpeedClass speedClass, ToDoubleFunction<Observed> figure) {
        return survey.stations().stream()
                .map(SurveyedStation::station)
                .filter(station -> station.speedClass() == speedClass)
                .mapToDouble(station -> figure.applyAsDouble(census.station(station.id())))
                .sum();
    }

    /** Absent if no station of the class has a known power. */
    OptionalDouble overstayHours(SpeedClass speedClass) {
        return sum(speedClass, observed -> observed.overstayHours().isPresent() ? observed.sessions() : 0) == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(
                        sum(speedClass, observed -> observed.overstayHours().orElse(0)));
    }

    /** Each seed's figures for one class. A zone that the user has given both counts under its first station's. */
    static List<Summary> ofClass(Comparison.Entry entry, SpeedClass speedClass) {
        Set<String> zones = entry.variant().study().network().zones().stream()
                .filter(zone -> zone.stations().get(0).speedClass() == speedClass)
                .map(Zone::id)
                .collect(Collectors.toSet());
        return entry.bySeed().stream()
                .map(all -> Summary.of(all.zones().stream()
                        .filter(zone -> zones.contains(zone.zone()))
                        .toList()))
                .toList();
    }
}
