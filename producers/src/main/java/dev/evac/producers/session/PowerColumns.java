package dev.evac.producers.session;

import dev.evac.model.event.RecordedCharge;
import dev.evac.model.time.Times;
import dev.evac.producers.cell.CellText;
import dev.evac.producers.cell.DurationUnit;
import dev.evac.producers.cell.Numbers;
import dev.evac.producers.column.Column;
import dev.evac.producers.column.Columns;
import dev.evac.producers.column.Notes;
import dev.evac.producers.column.NumberColumn;
import dev.evac.producers.table.InputRow;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A session's charging time and peak power, where the log has them. A cell that makes no sense counts as empty. */
final class PowerColumns {
    /** Starts and ends that are rounded to the minute can make a stay this much shorter than its charging. */
    private static final long ROUNDING = 2 * Times.MINUTE;

    /** A typical peak above this is in watts. */
    private static final double MOST_TYPICAL_KW = 1000;

    private final Notes notes;
    private final String file;
    private final @Nullable DurationColumn charging;
    private final @Nullable NumberColumn peak;
    private final boolean inWatts;

    /** {@code taken} are the columns of the start and the end. */
    PowerColumns(Columns columns, List<Column> taken, Notes notes) {
        this.notes = notes;
        file = columns.table().name();
        charging = charging(columns, taken);
        Column column = columns.first(SessionFields.PEAK);
        boolean saysWatts = column != null
                && (column.words().contains("w") || columns.unitBelow(column).equals("w"));
        NumberColumn numbers = column == null
                ? null
                : NumberColumn.of(columns, column, saysWatts ? NumberColumn.Size.LARGE : NumberColumn.Size.SMALL);
        peak = numbers;
        inWatts = saysWatts
                || (numbers != null
                        && 2
                                        * columns.table().sample().stream()
                                                .filter(row -> numbers.in(row) > MOST_TYPICAL_KW)
                                                .count()
                                > columns.table().sample().stream()
                                        .filter(row -> numbers.in(row) > 0)
                                        .count());
    }

    /** At most the stay; -1 where it is not known. */
    int chargingSeconds(InputRow row, int staySeconds, double kwh) {
        if (charging == null || CellText.isMissing(charging.column().in(row))) {
            return -1;
        }
        double millis = charging.in(row);
        if (!(millis >= 0) || (millis < Times.SECOND && kwh > 0)) {
            notes.warn(
                    "Charging times that cannot be read, or are zero beside some energy, are estimated instead",
                    at(row));
            return -1;
        }
        if (millis > (double) (staySeconds * Times.SECOND + ROUNDING)) {
            notes.warn("Charging times that are longer than their session are cut to it", at(row));
        }
        return (int) Math.min(staySeconds, Math.round(millis / Times.SECOND));
    }

    /** NaN where it is not known. */
    float peakKw(InputRow row) {
        if (peak == null || CellText.isMissing(peak.column().in(row))) {
            return Float.NaN;
        }
        String unit = Numbers.unit(peak.column().in(row));
        double kw = peak.in(row) / (unit.equals("w") || (unit.isEmpty() && inWatts) ? 1000 : 1);
        if (!(kw >= 0 && kw <= RecordedCharge.MOST_KW)
                || !List.of("", "w", "kw").contains(unit)) {
            notes.warn("Peak powers that are not from 0 to 4,000 kW are estimated instead", at(row));
            return Float.NaN;
        }
        return kw == 0 ? Float.NaN : (float) kw;
    }

    void describe() {
        if (charging != null) {
            notes.read("The charging time is " + charging.description() + ".");
        }
        if (peak != null) {
            notes.read("The peak power is " + peak.column().quoted() + ", in " + (inWatts ? "W." : "kW."));
        }
    }

    private @Nullable DurationColumn charging(Columns columns, List<Column> taken) {
        Column column = columns.first(
                SessionFields.CHARGING_TIME,
                each -> !taken.contains(each) && DurationColumn.holdsDurations(columns, each));
        if (column == null) {
            return null;
        }
        DurationUnit named = DurationColumn.unitByName(columns, column);
        DurationUnit unit = named != null ? named : columns.options().durationUnit();
        if (unit == null
                && DurationColumn.hasBareNumbers(columns, column)
                && !columns.isChosen(SessionFields.CHARGING_TIME)) {
            notes.warn(
                    column.quoted()
                            + " does not say what its numbers count, so charging times are estimated instead. Pass --duration-unit seconds, minutes or hours.");
            return null;
        }
        return DurationColumn.of(columns, column, unit);
    }

    private String at(InputRow row) {
        return file + " line " + row.line();
    }
}
