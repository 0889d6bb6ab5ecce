package dev.evac.producers;

import dev.evac.model.demand.SessionLog;
import dev.evac.model.network.Supply;
import dev.evac.producers.column.ReadOptions;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyedStation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes made-up files into a test's folder. */
public final class Fixtures {
    public static final Path EXAMPLES = Path.of(System.getProperty("evac.root"), "examples");

    private Fixtures() {}

    public static Path write(Path folder, String name, String... lines) {
        return write(folder, name, (String.join("\n", lines) + "\n").getBytes(StandardCharsets.UTF_8));
    }

    public static Path write(Path folder, String name, byte[] bytes) {
        try {
            return Files.write(folder.resolve(name), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static long at(String instant) {
        return Instant.parse(instant).toEpochMilli();
    }

    public static ReadOptions inZone(String zone) {
        return new ReadOptions(
                ZoneId.of(zone), null, null, Map.of(), Map.of(), null, null, null, null, null, List.of());
    }

    public static ReadOptions withColumns(Map<String, String> columns) {
        return new ReadOptions(null, null, null, columns, Map.of(), null, null, null, null, null, List.of());
    }

    public static SurveyedStation station(Survey survey, String id) {
        return survey.stations().stream()
                .filter(each -> each.station().id().equals(id))
                .findFirst()
                .orElseThrow(() -> new AssertionError(
                        id + " is not among " + survey.sessions().stationIds()));
    }

    /** All that a replay takes from a survey, in a form that can be compared. */
    public static List<String> replayed(Survey survey) {
        SessionLog log = survey.sessions();
        return Stream.of(
                        Stream.of(String.valueOf(survey.tariff())),
                        survey.stations().stream()
                                .map(each -> replayed(each) + " " + each.service() + " "
                                        + each.terms().zone()),
                        IntStream.range(0, log.size())
                                .mapToObj(i -> log.station(i) + " " + log.start(i) + " " + log.stayMillis(i) + " "
                                        + log.kwh(i) + " " + log.charge(i, true)))
                .flatMap(Function.identity())
                .toList();
    }

    /** A written list names the connection that was only proposed. */
    private static String replayed(SurveyedStation surveyed) {
        Supply supply = surveyed.station().supply();
        return surveyed.station().withSupply(null) + " " + surveyed.inSlots() + " "
                + surveyed.connection().withId(surveyed.proposedConnection()) + " " + supply.chargers() + " "
                + supply.carKw();
    }
}
