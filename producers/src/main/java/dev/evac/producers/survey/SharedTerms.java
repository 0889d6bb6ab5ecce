package dev.evac.producers.survey;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.network.Access;
import dev.evac.producers.cell.CellText;
import dev.evac.producers.column.Notes;
import dev.evac.producers.list.ListedCharger;
import dev.evac.producers.list.ListedPower;
import dev.evac.producers.list.ListedTerms;
import dev.evac.producers.list.MeasuredUse;
import dev.evac.producers.list.StationList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes one set of terms from a station's rows. Any row may give a value; in evac's own list, no two may differ. */
final class SharedTerms {
    private final ChargerGroup station;
    private final StationList list;
    private final Notes notes;

    private SharedTerms(ChargerGroup station, StationList list, Notes notes) {
        this.station = station;
        this.list = list;
        this.notes = notes;
    }

    static ListedTerms of(ChargerGroup station, StationList list, Notes notes) {
        if (station.rows().size() == 1) {
            return station.rows().get(0).terms();
        }
        SharedTerms rows = new SharedTerms(station, list, notes);
        Access access = rows.one("access", terms -> terms.access() == Access.UNKNOWN ? null : terms.access());
        boolean restricted = station.rows().stream().anyMatch(row -> row.terms().access() == Access.RESTRICTED);
        return new ListedTerms(
                restricted ? Access.RESTRICTED : Objects.requireNonNullElse(access, Access.UNKNOWN),
                rows.one("hours", ListedTerms::hours),
                rows.one("time_zone", ListedTerms::timeZone),
                new ListedPower(
                        rows.one("connection", terms -> terms.power().connection()),
                        rows.one("grid_kw", terms -> terms.power().gridKw()),
                        rows.one("battery_kwh", terms -> terms.power().batteryKwh()),
                        rows.one("battery_kw", terms -> terms.power().batteryKw()),
                        rows.one("other_load_kw", terms -> terms.power().otherLoadKw()),
                        rows.one("feeder", terms -> terms.power().feeder()),
                        rows.one("feeder_kw", terms -> terms.power().feederKw()),
                        rows.one("grid_amps", terms -> terms.power().gridAmps()),
                        rows.one("feeder_amps", terms -> terms.power().feederAmps()),
                        rows.one("volts", terms -> terms.power().volts())),
                rows.one("price", ListedTerms::price),
                rows.one("currency", ListedTerms::currency),
                rows.one("target", ListedTerms::target),
                rows.one("zone", ListedTerms::zone),
                // Rows may be copied or moved between stations, and their figures need not be cleared for that.
                firstLines(station, terms -> terms.use().equals(MeasuredUse.NONE) ? null : terms.use())
                        .keySet()
                        .stream()
                        .findFirst()
                        .orElse(MeasuredUse.NONE));
    }

    static boolean pricesDiffer(ChargerGroup station) {
        return firstLines(station, ListedTerms::price).size() > 1;
    }

    private static <T> Map<T, Long> firstLines(ChargerGroup station, Function<ListedTerms, @Nullable T> value) {
        Map<T, Long> lines = new LinkedHashMap<>();
        for (ListedCharger row : station.rows()) {
            T each = value.apply(row.terms());
            if (each != null) {
                lines.putIfAbsent(each, row.line());
            }
        }
        return lines;
    }

    private <T> @Nullable T one(String column, Function<ListedTerms, @Nullable T> value) {
        Map<T, Long> lines = firstLines(station, value);
        if (lines.size() > 1) {
            List<Long> where = List.copyOf(lines.values());
            if (list.own() && (list.forControl() || !column.equals("volts"))) {
                throw new BadInputException(list.file() + " lines " + where.get(0) + " and " + where.get(1)
                        + ": the rows of station " + CellText.quote(station.id()) + " differ in " + column
                        + ", which holds for the whole station. Make them the same, or leave all but one empty.");
            }
            notes.warn(
                    column.equals("access")
                            ? "Stations with both public and restricted chargers are taken as restricted"
                            : "Rows of one station differ in " + column
                                    + ", and the first is taken. Make them the same, or part them in evac's own list",
                    station.id() + ", lines " + where.get(0) + " and " + where.get(1));
        }
        return lines.keySet().stream().findFirst().orElse(null);
    }
}
