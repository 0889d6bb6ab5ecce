package dev.evac.producers.survey;

import static java.util.Objects.requireNonNull;

import dev.evac.model.network.SpeedClass;
import dev.evac.model.time.Times;
import dev.evac.producers.cell.CellText;
import dev.evac.producers.column.Notes;
import dev.evac.producers.list.Equipment;
import dev.evac.producers.list.ListedService;
import dev.evac.producers.list.StationListReader;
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

    private final RecordedLog log;
    private final boolean own;
    private final Usage usage;
    private final Notes notes;

    /** A number of places, and where it came from. */
    record Places(int count, String source) {}

    private record Span(long from, long to) {
        static final Span NEVER = new Span(0, 0);
    }

    ChargerRules(RecordedLog log, boolean own, Usage usage, Notes notes) {
        this.log = log;
        this.own = own;
        this.usage = usage;
        this.notes = notes;
    }

    Places places(Draft station, Unit unit) {
        Integer listed = unit.equipment().places();
        if (listed != null) {
            return new Places(listed, "list");
        }
        if (unit.logged.isEmpty()) {
            boolean alone = station.units().size() == 1
                    && !unit.pooled.isEmpty()
                    && requireNonNull(unit.listed).id().isEmpty();
            return alone
                    ? new Places(usage.peak(unit.pooled), "most sessions at once")
                    : new Places(1, "one per listed charger");
        }
        List<LoggedCharger> seen = seen(unit.logged);
        int connectors = seen.stream().mapToInt(LoggedCharger::connectors).sum();
        if (seen.get(0).id().isEmpty()) {
            // Rows that lack their charger's id, among rows that have it, are no charger of their own.
            boolean strays = seen(station.logged()).stream()
                    .anyMatch(other -> !other.id().isEmpty());
            int peak = strays ? 0 : usage.peak(unit.logged);
            boolean byConnector = !strays && unit.speedClass == SpeedClass.AC && connectors >= peak && connectors <= 2;
            return byConnector
                    ? new Places(connectors, "one per connector")
                    : new Places(peak, "most sessions at once");
        }
        if (unit.speedClass == SpeedClass.DC) {
            int regular = Math.min(usage.regularPeak(unit.logged), connectors == 0 ? Integer.MAX_VALUE : connectors);
            return regular > seen.size()
                    ? new Places(regular, "sessions often at once")
                    : new Places(seen.size(), "one per DC charger");
        }
        // More than two connectors on a post are often plug types.
        if (connectors == 0 || (connectors > 2 && usage.peak(unit.logged) < connectors)) {
            return new Places(usage.peak(unit.logged), "most sessions at once");
        }
        return new Places(connectors, "one per connector");
    }

    Charger charger(Draft station, Unit unit, int places) {
        List<LoggedCharger> seen = seen(unit.logged);
        String listedId = unit.listed == null ? "" : unit.listed.id();
        String id = own || seen.isEmpty() ? listedId : seen.get(0).id();
        ListedService listed = unit.listed == null ? ListedService.UNKNOWN : unit.listed.service();
        if (!own && !seen.isEmpty()) {
            listed = reconcile(listed, span(unit.logged), seen.get(0).label());
        }
        Span span = service(station, unit, listed);
        boolean hasSessions = !log.chargers().isEmpty();
        if (hasSessions && !own && span.equals(Span.NEVER)) {
            listed = new ListedService(false, listed.from(), listed.to());
        }
        long from = hasSessions ? Math.max(span.from(), log.counts().firstStart()) : span.from();
        long to = hasSessions ? Math.min(span.to(), log.counts().lastEnd()) : span.to();
        return new Charger(
                id.isEmpty() && !own && unit.listed != null && seen.isEmpty()
                        ? String.join("", unit.listed.ids().stream().limit(1).toList())
                        : id,
                places,
                kw(unit),
                listed,
                from,
                to,
                knownAs(station, unit, id));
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
        boolean stated = Boolean.TRUE.equals(listed.working()) || (own && listed.from() != null);
        Span seen;
        if (Boolean.TRUE.equals(listed.working())) {
            seen = new Span(0, Times.NEVER);
        } else if (!unit.logged.isEmpty()) {
            seen = span(unit.seen());
        } else if (!station.logged().isEmpty() && (own || pooling || listed.from() != null)) {
            seen = span(station.logged());
        } else if (stated) {
            seen = new Span(0, Times.NEVER);
        } else {
            return Span.NEVER;
        }
        long from = listed.from() == null ? seen.from() : listed.from();
        // Where sessions are only known by site, a register's date may be that of its latest entry.
        boolean onlyLater = !own
                && pooling
                && station.units().stream()
                        .noneMatch(other -> other.listed == null
                                || other.listed.service().from() == null
                                || other.listed.service().from()
                                        <= span(station.logged()).from());
        return new Span(onlyLater ? seen.from() : from, listed.to() == null ? seen.to() : listed.to());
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
                .filter(name -> !name.contains(StationListReader.BETWEEN_NAMES)
                        || !log.chargers().isEmpty())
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
