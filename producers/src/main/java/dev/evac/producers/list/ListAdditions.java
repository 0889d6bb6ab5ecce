package dev.evac.producers.list;

import dev.evac.model.network.Access;
import dev.evac.model.network.ChargerControl;
import dev.evac.model.network.SpeedClass;
import dev.evac.producers.cell.CellText;
import dev.evac.producers.column.Notes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Adds to one list what another says of the same chargers and sites: power, prices, zones and the like. The first list
 * alone says which stations and chargers there are.
 */
public final class ListAdditions {

    private static final Pattern WITH_CLASS = Pattern.compile("(.+)-(ac|dc)");

    private final List<ListedCharger> rows;
    private final Map<String, List<Integer>> byCharger = new HashMap<>();
    private final Map<String, List<Integer>> bySite = new HashMap<>();
    private final Notes notes = new Notes();

    private ListAdditions(StationList base) {
        rows = new ArrayList<>(base.chargers());
        for (int index = 0; index < rows.size(); index++) {
            ListedCharger row = rows.get(index);
            ListedSite site = row.site();
            file(byCharger, row.ids().stream().map(id -> id.toUpperCase(Locale.ROOT)), index);
            file(
                    bySite,
                    Stream.of(site.id(), site.name(), site.operator() + " " + site.id())
                            .map(CellText::key),
                    index);
        }
    }

    /** A row of {@code additions} is matched by its charger's id, or else by its site's id or name. */
    public static StationList apply(StationList base, StationList additions) {
        ListAdditions merged = new ListAdditions(base);
        merged.notes.addAll(base.readings(), base.warnings());
        merged.notes.addAll(List.of(), additions.warnings());
        additions.chargers().forEach(added -> merged.add(added, additions.file()));
        return new StationList(
                additions.file(),
                base.own(),
                additions.forControl(),
                base.rows(),
                List.copyOf(merged.rows),
                merged.notes.readings(),
                merged.notes.warnings());
    }

    private static void file(Map<String, List<Integer>> index, Stream<String> keys, int row) {
        keys.filter(key -> !key.isEmpty())
                .distinct()
                .forEach(key ->
                        index.computeIfAbsent(key, unused -> new ArrayList<>(1)).add(row));
    }

    private void add(ListedCharger added, String file) {
        List<Integer> own = byCharger.getOrDefault(added.id().toUpperCase(Locale.ROOT), List.of());
        List<Integer> site = Stream.concat(added.site().names().stream(), added.ids().stream())
                .map(this::rowsOfSite)
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
        // A charger's id may be another's at a site of another operator, and then the site that the row names counts.
        boolean byId = own.size() == 1 && (site.isEmpty() || site.containsAll(own));
        List<Integer> matched = byId ? own : site;
        if (matched.isEmpty()) {
            notes.warn(
                    "Rows of " + file + " that name no one Location or EVSE of the OCPI partner's are not used",
                    "line " + added.line() + " "
                            + CellText.quote(
                                    added.site().name().isEmpty()
                                            ? added.id()
                                            : added.site().name()));
        }
        boolean bothClasses = matched.stream()
                        .map(index -> rows.get(index).equipment().speedClass())
                        .distinct()
                        .count()
                > 1;
        for (int index : matched) {
            ListedCharger row = rows.get(index);
            ListedPower power = added.terms().power();
            // A limit that is given for a whole site is shared by its AC and its DC station.
            String connection = bothClasses && power.connection() == null && !power.equals(ListedPower.NONE)
                    ? row.site().operator() + " " + row.site().id()
                    : power.connection();
            boolean ofCharger = byId || added.id().isEmpty();
            rows.set(
                    index,
                    new ListedCharger(
                            added.line(),
                            row.id(),
                            row.ids(),
                            row.site(),
                            row.equipment(),
                            row.sharedKw(),
                            ofCharger && !added.control().equals(ChargerControl.USUAL)
                                    ? added.control()
                                    : row.control(),
                            row.service(),
                            over(row.terms(), added.terms(), connection)));
        }
    }

    /** Empty unless the name is that of one site. One that ends as evac's ids do names the station of that class. */
    private List<Integer> rowsOfSite(String name) {
        List<Integer> found = bySite.getOrDefault(CellText.key(name), List.of());
        Matcher parts = WITH_CLASS.matcher(name);
        if (found.isEmpty() && parts.matches()) {
            found = bySite.getOrDefault(CellText.key(parts.group(1)), List.of()).stream()
                    .filter(index -> (rows.get(index).equipment().speedClass() == SpeedClass.DC)
                            == parts.group(2).equals("dc"))
                    .toList();
        }
        long sites = found.stream()
                .map(index -> List.of(
                        rows.get(index).site().operator(),
                        rows.get(index).site().id()))
                .distinct()
                .count();
        return sites == 1 ? found : List.of();
    }

    private static ListedTerms over(ListedTerms known, ListedTerms added, @Nullable String connection) {
        ListedPower old = known.power();
        ListedPower power = added.power();
        return new ListedTerms(
                added.access() == Access.UNKNOWN ? known.access() : added.access(),
                either(added.hours(), known.hours()),
                either(added.timeZone(), known.timeZone()),
                new ListedPower(
                        either(connection, old.connection()),
                        either(power.gridKw(), old.gridKw()),
                        either(power.batteryKwh(), old.batteryKwh()),
                        either(power.batteryKw(), old.batteryKw()),
                        either(power.otherLoadKw(), old.otherLoadKw()),
                        either(power.feeder(), old.feeder()),
                        either(power.feederKw(), old.feederKw()),
                        either(power.gridAmps(), old.gridAmps()),
                        either(power.feederAmps(), old.feederAmps()),
                        either(power.volts(), old.volts())),
                either(added.price(), known.price()),
                either(added.currency(), known.currency()),
                either(added.target(), known.target()),
                either(added.zone(), known.zone()),
                added.use().equals(MeasuredUse.NONE) ? known.use() : added.use());
    }

    private static <T> @Nullable T either(@Nullable T first, @Nullable T second) {
        return first != null ? first : second;
    }
}
