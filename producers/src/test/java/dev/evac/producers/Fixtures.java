package dev.evac.producers;

import dev.evac.model.demand.SessionLog;
import dev.evac.model.network.Supply;
import dev.evac.producers.cell.CellText;
import dev.evac.producers.column.ReadOptions;
import dev.evac.producers.session.SessionReader;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyOptions;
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
import java.util.stream.Collectors;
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

    /** A log or a list, told apart as {@code evac stations} does. */
    public static Survey survey(Path file, ReadOptions reading) {
        SurveyOptions options = new SurveyOptions(reading, null, null, null);
        return SessionReader.isLog(file, reading)
                ? Survey.read(List.of(file), null, options, null)
                : Survey.ofList(file, options);
    }

    /** Each station's id, places and kW, such as "quay-dc 2 x 50". One that is out of service is in brackets. */
    public static String stations(Survey survey) {
        return survey.stations().stream()
                .map(each -> {
                    Double kw = each.station().service().chargerKw();
                    String text = each.station().id().replaceFirst("-[0-9a-f]{6}$", "-*") + " "
                            + each.station().capacity().places() + (kw == null ? "" : " x " + CellText.plain(kw));
                    return each.isEverInService() ? text : "(" + text + ")";
                })
                .sorted()
                .collect(Collectors.joining(", "));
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
