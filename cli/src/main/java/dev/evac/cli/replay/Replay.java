package dev.evac.cli.replay;

import dev.evac.cli.compare.Comparison;
import dev.evac.cli.compare.ComparisonTable;
import dev.evac.cli.output.Text;
import dev.evac.cli.report.Finding;
import dev.evac.model.census.Census;
import dev.evac.model.census.Observed;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.Zone;
import dev.evac.model.run.Estimate;
import dev.evac.model.run.Study;
import dev.evac.model.run.Summary;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyedStation;
import java.util.List;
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
        return !finding.comparison().equals(comparison);
    }

    /** What the edited list adds to the drivers served, under an entry's policy. */
    Optional<Estimate> gainOverToday(Comparison.Entry entry) {
        return comparison
                .find(entry.variant().policy(), TODAY)
                .filter(today -> entry.variant().setting().equals(EDITED))
                .flatMap(today -> Estimate.ofGain(
                        entry.bySeed(), today.bySeed(), summary -> OptionalDouble.of((double) summary.served())));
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

    /** The first seed's figures for one class. A zone that the user has given both counts under its first station's. */
    static Summary ofClass(Comparison.Entry entry, SpeedClass speedClass) {
        Set<String> zones = entry.variant().study().network().zones().stream()
                .filter(zone -> zone.stations().get(0).speedClass() == speedClass)
                .map(Zone::id)
                .collect(Collectors.toSet());
        return Summary.of(entry.first().zones().stream()
                .filter(zone -> zones.contains(zone.zone()))
                .toList());
    }
}
