package dev.evac.producers.session;

import dev.evac.model.network.Point;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.time.Times;
import dev.evac.producers.cell.ChargerLabels;
import dev.evac.producers.column.Column;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One spelling of a site, charger and connector in a log, and a summary of its sessions, inside the period or not. */
final class LoggedConnector {
    /** What the row has in each column that may name a site or a charger. */
    final Map<Column, String> cells;

    final @Nullable SpeedClass labelledClass;
    final @Nullable Double kw;
    final @Nullable Point position;
    final PowerRatings ratings = new PowerRatings();
    long sessions;
    long firstStart = Times.NEVER;
    long lastEnd;

    // PlaceRoles gives these once the whole log is read.
    String site = "";
    String charger = "";
    String connector = "";
    String address = "";
    List<String> siteNames = List.of();
    List<String> chargerNames = List.of();
    boolean siteIsSure;

    /** The connector's number, which all spellings of it share. {@link ConnectorGrouper} gives it. */
    int plug;

    LoggedConnector(Map<Column, String> cells, String label, @Nullable Double kw, @Nullable Point position) {
        this.cells = cells;
        SpeedClass named = ChargerLabels.speedClass(label);
        this.labelledClass = named != null ? named : ChargerLabels.speedClassAt(kw);
        this.kw = kw;
        this.position = position;
    }

    String in(@Nullable Column column) {
        return column == null ? "" : cells.getOrDefault(column, "");
    }

    void add(long start, long end, double kwh) {
        sessions++;
        firstStart = Math.min(firstStart, start);
        lastEnd = Math.max(lastEnd, end);
        ratings.add(kwh, end - start);
    }
}
