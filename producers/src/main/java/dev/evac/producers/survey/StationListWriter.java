package dev.evac.producers.survey;

import dev.evac.model.network.ChargerControl;
import dev.evac.model.network.Point;
import dev.evac.model.network.Station;
import dev.evac.producers.cell.CellText;
import dev.evac.producers.cell.Numbers;
import dev.evac.producers.cell.WiringText;
import dev.evac.producers.list.ListedPower;
import dev.evac.producers.list.ListedService;
import dev.evac.producers.list.ListedTerms;
import dev.evac.producers.list.MeasuredUse;
import dev.evac.producers.list.StationListReader;
import dev.evac.producers.table.CsvFile;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes evac's own station list: one row a charger. Read with the same sessions and options, it gives the same
 * stations, but with one connection for each site. It holds no default, and no date taken from the log but that of a
 * replacement, so it serves for other periods too.
 */
public final class StationListWriter {
    private static final List<String> HEADER = List.of(
            "station",
            "charger",
            "lat",
            "lon",
            "places",
            "kw",
            "class",
            "name",
            "access",
            "hours",
            "time_zone",
            "grid_kw",
            "battery_kwh",
            "price",
            "currency",
            "target",
            "zone",
            "in_service",
            "in_service_from",
            "in_service_to",
            "known_as",
            "connection",
            "battery_kw",
            "other_load_kw",
            "feeder",
            "feeder_kw",
            "shared_kw",
            "grid_amps",
            "feeder_amps",
            "volts",
            "phases",
            "fallback_kw",
            "limit_unit",
            "stack_level",
            "settle_seconds",
            "mean_stay_minutes",
            "typical_kwh",
            "mean_kwh",
            "mean_charging_kw");

    private StationListWriter() {}

    public static void write(Survey survey, Path file) {
        CsvFile.write(
                file,
                table(survey.stations().stream()
                        .flatMap(station -> station.chargers().stream().map(charger -> cells(station, charger)))));
    }

    /** The header, and each of these rows' cells in its order. */
    static Stream<List<String>> table(Stream<Map<String, String>> rows) {
        return Stream.concat(
                Stream.of(HEADER),
                rows.map(row -> HEADER.stream()
                        .map(column -> row.getOrDefault(column, ""))
                        .toList()));
    }

    /** A charger's cells by their columns, without the empty ones. */
    static Map<String, String> cells(SurveyedStation surveyed, Charger charger) {
        List<String> row = row(surveyed, charger);
        Map<String, String> cells = new HashMap<>();
        for (int column = 0; column < HEADER.size(); column++) {
            if (!row.get(column).isEmpty()) {
                cells.put(HEADER.get(column), row.get(column));
            }
        }
        return cells;
    }

    private static List<String> row(SurveyedStation surveyed, Charger charger) {
        Station station = surveyed.station();
        Point position = station.position();
        ListedTerms terms = surveyed.terms();
        ListedPower power = terms.power();
        ListedService service = charger.listed();
        ChargerControl control = charger.control();
        MeasuredUse use = surveyed.use();
        return List.of(
                text(station.id()),
                text(charger.id()),
                number(position == null ? null : position.y()),
                number(position == null ? null : position.x()),
                charger.placesFrom() == Evidence.ASSUMED ? "" : Integer.toString(charger.places()),
                number(charger.kw()),
                charger.classFrom() == Evidence.ASSUMED
                        ? ""
                        : station.speedClass().name(),
                text(station.name()),
                station.access().name().toLowerCase(Locale.ROOT),
                terms.hours() == null ? "" : terms.hours().format(),
                text(terms.timeZone() == null ? null : terms.timeZone().getId()),
                number(power.gridKw()),
                number(power.batteryKwh()),
                number(terms.price()),
                text(terms.currency()),
                number(terms.target()),
                text(terms.zone()),
                service.working() == null ? "" : service.working() ? "yes" : "no",
                moment(service.from()),
                moment(service.to()),
                text(String.join(StationListReader.BETWEEN_NAMES, charger.knownAs())),
                text(surveyed.proposedConnection()),
                number(power.batteryKw()),
                number(power.otherLoadKw()),
                text(power.feeder()),
                number(power.feederKw()),
                number(charger.sharedKw()),
                number(power.gridAmps()),
                number(power.feederAmps()),
                number(power.volts()),
                control.wiring() == null ? "" : WiringText.format(control.wiring()),
                number(control.fallbackKw()),
                Objects.toString(control.limitUnit(), ""),
                Objects.toString(control.stackLevel(), ""),
                number(control.settleSeconds()),
                measure(use.meanStayHours(), 60),
                measure(use.typicalKwh(), 1),
                measure(use.meanKwh(), 1),
                measure(use.chargingKw(), 1));
    }

    /** To four decimals, which is all that the median of energies in Wh has. */
    private static String measure(@Nullable Double value, int factor) {
        return value == null ? "" : Numbers.spell(Math.max(0.01, Math.rint(value * factor * 1e4) / 1e4));
    }

    private static String text(@Nullable String text) {
        return text == null ? "" : CellText.defuse(text);
    }

    private static String number(@Nullable Double number) {
        return number == null ? "" : Numbers.spell(number);
    }

    private static String moment(@Nullable Long time) {
        return time == null ? "" : Instant.ofEpochMilli(time).toString();
    }
}
