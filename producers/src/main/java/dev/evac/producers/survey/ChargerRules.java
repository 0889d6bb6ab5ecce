package dev.evac.producers.survey;

import static java.util.Objects.requireNonNull;

import dev.evac.model.network.ChargerControl;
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

/**
 * Works out a charger's places, power and time in service: from the station list where it gives them, and otherwise
 * from the session log.
 */
final class ChargerRules {
    private static final double NEARLY_ALL_SESSIONS = 0.98;

    /** CCS, CHAdeMO and AC. An id with more connectors than that stands for several bays. */
    private static final int MOST_PLUG_TYPES = 3;

    private static final int FEWEST_TO_DOUBT_AN_ID = 10;

    /** A shorter id may well be another charger's in the log. */
    private static final int LONGEST_ROW_NUMBER = 3;

    private final RecordedLog log;
    private final boolean own;
    private final ChargerUsage usage;
    private final Notes notes;

    private record Places(int count, Evidence source) {}

    private record Span(long from, long to) {
        static final Span NEVER = new Span(0, 0);
    }

    ChargerRules(RecordedLog log, boolean own, ChargerUsage usage, Notes notes) {
        this.log = log;
        this.own = own;
        this.usage = usage;
        this.notes = notes;
    }

    private Places places(ChargerGroup station, MatchedCharger matched) {
        Integer listed = matched.equipment().places();
        if (listed != null) {
            return new Places(listed, Evidence.LIST);
        }
        if (matched.logged.isEmpty()) {
            boolean alone = station.matchedChargers().size() == 1
                    && !matched.pooled.isEmpty()
                    && requireNonNull(matched.listed).id().isEmpty();
            return alone ? new Places(usage.peak(matched.pooled), Evidence.PEAK) : new Places(1, Evidence.ASSUMED);
        }
        List<LoggedCharger> seen = matched.logged;
        int connectors = seen.stream().mapToInt(LoggedCharger::connectors).sum();
        if (matched.listed == null && isMistyped(station, seen.get(0))) {
            notes.warn(
                    "Charger ids that one row alone gives, at a station with room for that session, add no place",
                    seen.get(0).label());
            return new Places(0, Evidence.PEAK);
        }
        if (seen.get(0).id().isEmpty()) {
            // Rows that lack their charger's id, among rows that have it, are no charger of their own.
            boolean strays =
                    station.logged().stream().anyMatch(other -> !other.id().isEmpty());
            int peak = strays ? 0 : usage.peak(matched.logged);
            boolean byConnector =
                    !strays && matched.speedClass == SpeedClass.AC && connectors >= peak && connectors <= 2;
            return byConnector ? new Places(connectors, Evidence.CONNECTORS) : new Places(peak, Evidence.PEAK);
        }
        if (matched.speedClass == SpeedClass.DC && connectors <= MOST_PLUG_TYPES * seen.size()) {
            int regular = Math.min(usage.regularPeak(matched.logged), connectors == 0 ? Integer.MAX_VALUE : connectors);
            return regular > seen.size()
                    ? new Places(regular, Evidence.REGULAR_PEAK)
                    : new Places(seen.size(), Evidence.DC_CHARGER);
        }
        // More than two connectors on a post are often plug types.
        int peak = connectors == 0 ? usage.peakButForOneRow(matched.logged) : usage.peak(matched.logged);
        if (matched.speedClass == SpeedClass.DC || connectors == 0 || (connectors > 2 && peak < connectors)) {
            return new Places(peak, Evidence.PEAK);
        }
        return new Places(connectors, Evidence.CONNECTORS);
    }

    /** An id of one session, among chargers that all have many and were never all busy beside it. */
    private boolean isMistyped(ChargerGroup station, LoggedCharger charger) {
        if (charger.sessions() > 1 || charger.id().isEmpty()) {
            return false;
        }
        List<LoggedCharger> others = station.logged().stream()
                .filter(other -> !other.equals(charger))
                .toList();
        return !others.isEmpty()
                && others.stream().allMatch(other -> other.sessions() >= FEWEST_TO_DOUBT_AN_ID)
                && usage.peak(station.logged()) == usage.peak(others);
    }

    Charger charger(ChargerGroup station, MatchedCharger matched, Replacements replacements) {
        List<LoggedCharger> seen = matched.logged;
        ListedService listed = matched.listed == null ? ListedService.UNKNOWN : matched.listed.service();
        if (!own && !seen.isEmpty()) {
            listed = reconcile(listed, span(matched.logged), seen.get(0).label());
        }
        if (!own
                && !matched.pooled.isEmpty()
                && opensAfter(station, span(matched.pooled).from())) {
            listed = reconcile(listed, span(matched.pooled), station.id());
        }
        listed = replacements.dated(matched, listed);
        Span span = service(station, matched, listed);
        if (!own && span.equals(Span.NEVER)) {
            listed = new ListedService(false, listed.from(), listed.to());
        }
        if (!log.chargers().isEmpty()) {
            span = new Span(
                    Math.max(span.from(), log.counts().firstStart()),
                    Math.min(span.to(), log.counts().lastEnd()));
        }
        Places places = places(station, matched);
        String id = id(matched, seen);
        return new Charger(
                id,
                places.count(),
                places.source(),
                matched.classSource,
                kw(matched),
                matched.listed == null ? null : matched.listed.sharedKw(),
                listed,
                span.from(),
                span.to(),
                knownAs(station, matched, id),
                matched.listed == null ? ChargerControl.USUAL : matched.listed.control());
    }

    /** The log's spelling comes before that of someone else's list, since it is what a later survey has to find. */
    private String id(MatchedCharger matched, List<LoggedCharger> seen) {
        if (matched.listed == null || (!own && !seen.isEmpty())) {
            return seen.get(0).id();
        }
        return own
                ? matched.listed.id()
                : matched.listed.ids().stream().findFirst().orElse("");
    }

    private static boolean opensAfter(ChargerGroup station, long time) {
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

    private Span service(ChargerGroup station, MatchedCharger matched, ListedService listed) {
        if (listed.isRuledOut()) {
            return Span.NEVER;
        }
        if (log.chargers().isEmpty()) {
            return listed.to() == null || own ? new Span(0, Times.NEVER) : Span.NEVER;
        }
        boolean pooling = station.matchedChargers().stream().anyMatch(other -> !other.pooled.isEmpty());
        boolean promised = own && listed.from() != null && station.logged().isEmpty();
        Span seen;
        if (promised || Boolean.TRUE.equals(listed.working())) {
            seen = new Span(0, Times.NEVER);
        } else if (!matched.logged.isEmpty()) {
            seen = span(matched.seen());
        } else if (!station.logged().isEmpty() && (own || pooling || listed.from() != null)) {
            seen = span(station.logged());
        } else {
            return Span.NEVER;
        }
        return new Span(
                Objects.requireNonNullElse(listed.from(), seen.from()),
                Objects.requireNonNullElse(listed.to(), seen.to()));
    }

    private @Nullable Double kw(MatchedCharger matched) {
        Equipment listed = matched.equipment();
        if (listed.kw() != null && (listed.speedClass() == null || listed.speedClass() == matched.speedClass)) {
            return listed.kw();
        }
        List<LoggedCharger> seen = matched.seen();
        return seen.stream()
                .filter(charger -> charger.labelledClass() == matched.speedClass)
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
    private List<String> knownAs(ChargerGroup station, MatchedCharger matched, String id) {
        Stream<String> logged = matched.logged.stream()
                .flatMap(charger ->
                        Stream.of(charger.id(), charger.id().isEmpty() || charger.idIsShared() ? charger.site() : ""));
        Stream<String> pooled =
                matched.pooled.stream().map(charger -> charger.site().isEmpty() ? charger.id() : charger.site());
        Stream<String> listed = matched.listed == null || !log.chargers().isEmpty()
                ? Stream.empty()
                : Stream.concat(
                        matched.listed.site().names().stream(),
                        matched.listed.ids().stream().filter(other -> other.length() > LONGEST_ROW_NUMBER));
        List<String> names = Stream.of(logged, pooled, listed)
                .flatMap(Function.identity())
                .filter(name -> !name.equals(station.name()))
                .toList();
        if (names.isEmpty()) {
            return names;
        }
        Set<String> needless =
                new HashSet<>(List.of("", CellText.key(id), CellText.key(station.name()), CellText.key(station.id())));
        return names.stream().filter(name -> needless.add(CellText.key(name))).toList();
    }

    private static Span span(List<LoggedCharger> chargers) {
        return new Span(
                chargers.stream().mapToLong(LoggedCharger::firstStart).min().orElseThrow(),
                chargers.stream().mapToLong(LoggedCharger::lastEnd).max().orElseThrow());
    }
}
