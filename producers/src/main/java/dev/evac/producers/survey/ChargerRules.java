package dev.evac.producers.survey;

import static java.util.Objects.requireNonNull;

import dev.evac.model.network.SpeedClass;
import dev.evac.model.time.Times;
import dev.evac.producers.cell.CellText;
import dev.evac.producers.column.Notes;
import dev.evac.producers.list.Equipment;
import dev.evac.producers.list.ListedService;
import dev.evac.producers.session.LoggedCharger;
import dev.evac.producers.session.RecordedLog;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out a charger's places, power and time in service, from the list where it speaks and else from the log. */
final class ChargerRules {
    private static final double NEARLY_ALL_SESSIONS = 0.98;

    /** CCS, CHAdeMO and AC. An id with more connectors than that stands for several bays. */
    private static final int MOST_PLUG_TYPES = 3;

    private final RecordedLog log;
    private final boolean own;
    private final Usage usage;
    private final Notes notes;

    private record Places(int count, Evidence source) {}

    private record Span(long from, long to) {
        static final Span NEVER = new Span(0, 0);
    }

    ChargerRules(RecordedLog log, boolean own, Usage usage, Notes notes) {
        this.log = log;
        this.own = own;
        this.usage = usage;
        this.notes = notes;
    }

    private Places places(Draft station, Unit unit) {
        Integer listed = unit.equipment().places();
        if (listed != null) {
            return new Places(listed, Evidence.LIST);
        }
        if (unit.logged.isEmpty()) {
            boolean alone = station.units().size() == 1
                    && !unit.pooled.isEmpty()
                    && requireNonNull(unit.listed).id().isEmpty();
            return alone ? new Places(usage.peak(unit.pooled), Evidence.PEAK) : new Places(1, Evidence.ASSUMED);
        }
        List<LoggedCharger> seen = seen(unit.logged);
        int connectors = seen.stream().mapToInt(LoggedCharger::connectors).sum();
        if (seen.get(0).id().isEmpty()) {
            // Rows that lack their charger's id, among rows that have it, are no charger of their own.
            boolean strays = seen(station.logged()).stream()
                    .anyMatch(other -> !other.id().isEmpty());
            int peak = strays ? 0 : usage.peak(unit.logged);
            boolean byConnector = !strays && unit.speedClass == SpeedClass.AC && connectors >= peak && connectors <= 2;
            return byConnector ? new Places(connectors, Evidence.CONNECTORS) : new Places(peak, Evidence.PEAK);
        }
        if (unit.speedClass == SpeedClass.DC && connectors <= MOST_PLUG_TYPES * seen.size()) {
            int regular = Math.min(usage.regularPeak(unit.logged), connectors == 0 ? Integer.MAX_VALUE : connectors);
            return regular > seen.size()
                    ? new Places(regular, Evidence.REGULAR_PEAK)
                    : new Places(seen.size(), Evidence.DC_CHARGER);
        }
        // More than two connectors on a post are often plug types.
        if (unit.speedClass == SpeedClass.DC
                || connectors == 0
                || (connectors > 2 && usage.peak(unit.logged) < connectors)) {
            return new Places(usage.peak(unit.logged), Evidence.PEAK);
        }
        return new Places(connectors, Evidence.CONNECTORS);
    }

    Charger charger(Draft station, Unit unit) {
        List<LoggedCharger> seen = seen(unit.logged);
        ListedService listed = unit.listed == null ? ListedService.UNKNOWN : unit.listed.service();
        if (!own && !seen.isEmpty()) {
            listed = reconcile(listed, span(unit.logged), seen.get(0).label());
        }
        if (!own
                && !unit.pooled.isEmpty()
                && opensAfter(station, span(unit.pooled).from())) {
            listed = reconcile(listed, span(unit.pooled), station.id());
        }
        Span span = service(station, unit, listed);
        if (!own && span.equals(Span.NEVER)) {
            listed = new ListedService(false, listed.from(), listed.to());
        }
        if (!log.chargers().isEmpty()) {
            span = new Span(
                    Math.max(span.from(), log.counts().firstStart()),
                    Math.min(span.to(), log.counts().lastEnd()));
        }
        Places places = places(station, unit);
        String id = id(unit, seen);
        return new Charger(
                id,
                places.count(),
                places.source(),
                unit.classSource,
                kw(unit),
                listed,
                span.from(),
                span.to(),
                knownAs(station, unit, id));
    }

    /** The log's spelling comes before that of someone else's list, since it is what a later survey has to find. */
    private String id(Unit unit, List<LoggedCharger> seen) {
        if (unit.listed == null || (!own && !seen.isEmpty())) {
            return seen.get(0).id();
        }
        return own ? unit.listed.id() : unit.listed.ids().stream().findFirst().orElse("");
    }

    private static boolean opensAfter(Draft station, long time) {
        return station.rows().stream().map(row -> row.service().from()).allMatch(from -> from != null && from > time);
    }

    /** A session is proof of service, whatever someone else's list says. */
    private ListedService reconcile(ListedService listed, Span seen, String label) {
        boolean early = listed.from() != null && seen.from() < listed.from();
        boolean late = listed.to() != null && seen.to() > listed.to();
        if (early || late) {
            notes.warn(
                    "Chargers have sessions outside the dates that the list gives them, and the sessions are believed",
                    label);
        }
        return new ListedService(null, early ? null : listed.from(), late ? null : listed.to());
    }

    private Span service(Draft station, Unit unit, ListedService listed) {
        if (listed.isRuledOut()) {
            return Span.NEVER;
        }
        if (log.chargers().isEmpty()) {
            return listed.to() == null || own ? new Span(0, Times.NEVER) : Span.NEVER;
        }
        boolean pooling = station.units().stream().anyMatch(other -> !other.pooled.isEmpty());
        boolean promised = own && listed.from() != null && station.logged().isEmpty();
        Span seen;
        if (promised || Boolean.TRUE.equals(listed.working())) {
            seen = new Span(0, Times.NEVER);
        } else if (!unit.logged.isEmpty()) {
            seen = span(unit.seen());
        } else if (!station.logged().isEmpty() && (own || pooling || listed.from() != null)) {
            seen = span(station.logged());
        } else {
            return Span.NEVER;
        }
        return new Span(
                Objects.requireNonNullElse(listed.from(), seen.from()),
                Objects.requireNonNullElse(listed.to(), seen.to()));
    }

    private @Nullable Double kw(Unit unit) {
        Equipment listed = unit.equipment();
        if (listed.kw() != null && (listed.speedClass() == null || listed.speedClass() == unit.speedClass)) {
            return listed.kw();
        }
        List<LoggedCharger> seen = seen(unit.seen());
        return seen.stream()
                .filter(charger -> charger.labelledClass() == unit.speedClass)
                .map(LoggedCharger::labelledKw)
                .filter(Objects::nonNull)
                .max(Comparator.naturalOrder())
                .or(() -> seen.stream()
                        .map(charger -> charger.ratings().covering(NEARLY_ALL_SESSIONS))
                        .filter(Objects::nonNull)
                        .max(Comparator.naturalOrder()))
                .orElse(null);
    }

    /** The names that evac's own list needs, beyond its station, name and charger, to find the same sessions again. */
    private List<String> knownAs(Draft station, Unit unit, String id) {
        Stream<String> matched = seen(unit.logged).stream()
                .flatMap(charger ->
                        Stream.of(charger.id(), charger.id().isEmpty() || charger.idIsShared() ? charger.site() : ""));
        Stream<String> pooled =
                seen(unit.pooled).stream().map(charger -> charger.site().isEmpty() ? charger.id() : charger.site());
        Stream<String> listed =
                unit.listed == null || !log.chargers().isEmpty() ? Stream.empty() : unit.listed.site().names().stream();
        Set<String> needless =
                new HashSet<>(List.of("", CellText.key(id), CellText.key(station.name()), CellText.key(station.id())));
        return Stream.of(matched, pooled, listed)
                .flatMap(Function.identity())
                .filter(name -> needless.add(CellText.key(name)))
                .toList();
    }

    private Span span(List<Integer> chargers) {
        return new Span(
                seen(chargers).stream()
                        .mapToLong(LoggedCharger::firstStart)
                        .min()
                        .orElseThrow(),
                seen(chargers).stream().mapToLong(LoggedCharger::lastEnd).max().orElseThrow());
    }

    private List<LoggedCharger> seen(List<Integer> chargers) {
        return chargers.stream().map(log.chargers()::get).toList();
    }
}
