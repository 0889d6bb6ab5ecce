package dev.evac.producers.survey;

import static java.util.Objects.requireNonNull;

import dev.evac.model.demand.ChargeColumns;
import dev.evac.model.demand.SessionLog;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.OpeningHours;
import dev.evac.model.network.PhaseLimits;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.Station;
import dev.evac.model.network.Supply;
import dev.evac.model.network.Terms;
import dev.evac.model.time.Times;
import dev.evac.producers.cell.WeeklyHours;
import dev.evac.producers.column.Notes;
import dev.evac.producers.list.ConnectionBuilder;
import dev.evac.producers.list.ListedPower;
import dev.evac.producers.list.ListedTerms;
import dev.evac.producers.list.MeasuredUse;
import dev.evac.producers.list.StationList;
import dev.evac.producers.session.LoggedCharger;
import dev.evac.producers.session.RecordedLog;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds a {@link Survey}: matches the log's chargers with the list, groups them into stations, and finds each
 * station's capacity and price.
 */
final class Surveyor {
    private final RecordedLog log;
    private final StationList list;
    private final SurveyOptions options;
    private final Notes notes = new Notes();
    private final ChargerUsage usage;
    private final ChargerRules rules;

    /** {@code sources} are the log's chargers that are here, by their index, and {@code byLine} the list's. */
    private record Equipped(
            ChargerGroup group,
            List<Charger> chargers,
            ListedTerms terms,
            StationSizing sizing,
            Map<Integer, ChargeColumns.Source> sources,
            Map<Long, Charger> byLine) {
        /** The most at one time, by the dates at which chargers are known to have come and gone. */
        int places() {
            Map<Long, Integer> steps = new TreeMap<>();
            for (Charger charger : SurveyedStation.counted(chargers)) {
                steps.merge(Objects.requireNonNullElse(charger.listed().from(), 0L), charger.places(), Integer::sum);
                steps.merge(
                        Objects.requireNonNullElse(charger.listed().to(), Times.NEVER),
                        -charger.places(),
                        Integer::sum);
            }
            int now = 0;
            int most = 0;
            for (int step : steps.values()) {
                now += step;
                most = Math.max(most, now);
            }
            return most;
        }

        boolean isEverInService() {
            return chargers.stream().anyMatch(Charger::isEverInService);
        }
    }

    Surveyor(RecordedLog log, StationList list, SurveyOptions options) {
        this(log, list, options, list.own());
    }

    /** Unless the list {@code tellsThePast}, the sessions alone say which of its chargers were in service. */
    Surveyor(RecordedLog log, StationList list, SurveyOptions options, boolean tellsThePast) {
        this.log = log;
        this.list = list;
        this.options = options;
        usage = new ChargerUsage(log);
        rules = new ChargerRules(log, tellsThePast, usage, notes);
    }

    Survey survey(Collection<ServedStation> served) {
        notes.addAll(log.readings(), log.warnings());
        notes.addAll(list.readings(), list.warnings());
        List<ChargerGroup> groups =
                SiteSplitter.of(new ChargerMatcher(log.chargers(), list, notes).sites(served), list, notes);
        if (!log.chargers().isEmpty()) {
            notes.read("A charger is in service from its first session to its last, unless the list says otherwise.");
        }
        List<Equipped> equipped = groups.stream().map(this::equip).toList();
        PriceDefaults prices = PriceDefaults.of(
                equipped.stream()
                        .filter(Equipped::isEverInService)
                        .map(Equipped::terms)
                        .toList(),
                options,
                list.file(),
                notes);
        SessionLog sessions = sessions(equipped);
        List<SurveyedStation> stations = stations(
                equipped,
                prices,
                new RecordedPower(sessions, groups, options.sharing() == Sharing.EQUAL ? notes : new Notes()));
        stations.forEach(new StationWarnings(!log.chargers().isEmpty(), list.own(), notes)::noteAbout);
        PlausibilityChecks.noteEscapedLimits(stations, notes);
        PlausibilityChecks.noteGaps(sessions, log.counts().zone(), notes);
        PlausibilityChecks.noteUngrouped(stations, notes);
        PlausibilityChecks.noteGarbledNames(stations, notes);
        PlausibilityChecks.noteSwappedPositions(stations, notes);
        return new Survey(stations, sessions, log.counts(), notes.readings(), notes.warnings(), prices.tariff());
    }

    private Equipped equip(ChargerGroup group) {
        List<Charger> chargers = new ArrayList<>();

        Set<String> ids = new HashSet<>();
        Map<Integer, Charger> own = new HashMap<>();
        Map<Long, Charger> byLine = new TreeMap<>();
        Replacements replacements = new Replacements(group, notes);
        for (MatchedCharger matched : group.matchedChargers()) {
            Charger charger = rules.charger(group, matched, replacements);
            chargers.add(charger);
            if (matched.listed != null) {
                byLine.put(matched.listed.line(), charger);
            }
            matched.logged.forEach(logged -> own.put(logged.index(), charger));

            if (!charger.id().isEmpty() && !ids.add(charger.id())) {
                notes.warn(
                        "A charger id is listed twice at one station, and each row counts as a charger",
                        charger.id() + " at " + group.id());
            }
        }
        chargers.sort(Comparator.comparing(Charger::id, Station.ID_ORDER));
        List<Charger> counted = SurveyedStation.counted(chargers);
        ListedTerms terms = SharedTerms.of(group, list, notes);
        StationSizing sizing = StationSizing.of(group.speedClass(), counted, usage.use(group.logged(), terms.use()));
        // A session whose own charger is not known may have been at the fastest.
        Charger fastest = Collections.max(counted, Comparator.comparingDouble(sizing::kwOf));
        Map<Integer, ChargeColumns.Source> sources = new HashMap<>();
        for (LoggedCharger logged : group.logged()) {
            Charger charger = own.get(logged.index());
            Charger source = charger == null || charger.places() == 0 ? fastest : charger;
            sources.put(logged.index(), new ChargeColumns.Source(source.id(), sizing.kwOf(source)));
        }
        return new Equipped(group, List.copyOf(chargers), terms, sizing, sources, byLine);
    }

    private SessionLog sessions(List<Equipped> equipped) {
        int[] stationOfCharger = new int[log.chargers().size()];
        Map<Integer, ChargeColumns.Source> sources = new TreeMap<>();
        for (int i = 0; i < equipped.size(); i++) {
            for (int charger : equipped.get(i).sources().keySet()) {
                stationOfCharger[charger] = i;
            }
            sources.putAll(equipped.get(i).sources());
        }
        return log.sessions()
                .at(
                        equipped.stream().map(station -> station.group().id()).toList(),
                        stationOfCharger,
                        List.copyOf(sources.values()));
    }

    private List<SurveyedStation> stations(List<Equipped> equipped, PriceDefaults prices, RecordedPower recorded) {
        Map<String, ConnectionBuilder.Connected> connections = ConnectionBuilder.build(
                equipped.stream().map(this::declared).toList(),
                options.sharing() == Sharing.SLOTS,
                list.forControl() ? null : notes);
        Map<String, Station> built = new HashMap<>();
        Map<String, ListedPower> listed = new HashMap<>();
        for (int i = 0; i < equipped.size(); i++) {
            Equipped station = equipped.get(i);
            String id = station.group().id();
            ConnectionBuilder.Connected connected = requireNonNull(connections.get(id));
            if (station.group().speedClass() == SpeedClass.AC) {
                station.byLine()
                        .forEach((line, charger) -> FallbackCheck.require(
                                list.file() + " line " + line,
                                charger.control(),
                                station.sizing().kwOf(charger),
                                connected.phases().volts()));
            }
            Supply supply = new Supply(
                    connected.connection(),
                    station.sizing().ratings(SurveyedStation.counted(station.chargers())),
                    recorded.carKw(i).orElse(station.sizing().assumedCarKw()));
            built.put(id, build(station, prices, supply));
            listed.put(id, station.terms().power());
        }
        Supply.withShares(equipped.stream()
                        .filter(Equipped::isEverInService)
                        .map(station -> requireNonNull(built.get(station.group().id())))
                        .toList())
                .forEach(station -> built.put(station.id(), station));
        Map<String, String> proposed = SiteConnections.propose(
                equipped.stream().map(Equipped::group).toList(), id -> requireNonNull(listed.get(id)));
        return equipped.stream()
                .map(station -> surveyed(
                        station,
                        requireNonNull(built.get(station.group().id())),
                        requireNonNull(proposed.get(station.group().id())),
                        requireNonNull(connections.get(station.group().id())).phases()))
                .toList();
    }

    private ConnectionBuilder.Declared declared(Equipped station) {
        return new ConnectionBuilder.Declared(
                station.group().id(),
                station.terms().power(),
                column -> list.file() + " line "
                        + station.group().rows().stream()
                                .filter(row -> row.terms().power().byColumn().containsKey(column))
                                .findFirst()
                                .orElseThrow()
                                .line());
    }

    private SurveyedStation surveyed(
            Equipped equipped, Station station, String proposedConnection, PhaseLimits phases) {
        Supply supply = requireNonNull(station.supply());
        StationSizing sizing = equipped.sizing();
        MeasuredUse use = sizing.usage();
        int sessions = usage.count(equipped.group().logged());
        Capacity inSlots = sizing.capacity(equipped.places(), supply, Sharing.SLOTS);
        return new SurveyedStation(
                options.sharing() == Sharing.EQUAL
                        ? station
                        : station.withSupply(null).withCapacity(inSlots),
                sizing.changes(station.id(), equipped.chargers(), supply, options.sharing()),
                equipped.chargers(),
                equipped.terms(),
                sessions,
                inSlots,
                supply.connection(),
                proposedConnection,
                equipped.group().idListed(),
                SharedTerms.pricesDiffer(equipped.group()),
                phases,
                station,
                new MeasuredUse(
                        use.meanStayHours(),
                        use.typicalKwh(),
                        use.meanKwh(),
                        sessions == 0 || use.meanKwh() == null ? use.chargingKw() : Double.valueOf(supply.carKw())));
    }

    private Station build(Equipped equipped, PriceDefaults prices, Supply supply) {
        ChargerGroup group = equipped.group();
        ListedTerms listed = equipped.terms();
        double price = prices.at(listed);
        double target = Objects.requireNonNullElse(
                listed.target(), Objects.requireNonNullElse(options.target(), Terms.DEFAULT_TARGET));
        return new Station(
                group.id(),
                group.name(),
                group.position(),
                group.speedClass(),
                equipped.sizing().capacity(equipped.places(), supply, Sharing.EQUAL),
                equipped.sizing().service(),
                new Terms(price, Terms.DEFAULT_CAP_FACTOR * price, Terms.DEFAULT_THETA, target),
                listed.access(),
                openingHours(group.id(), listed),
                supply);
    }

    private @Nullable OpeningHours openingHours(String station, ListedTerms listed) {
        if (listed.hours() == null || listed.hours().equals(WeeklyHours.ALWAYS)) {
            return null;
        }
        ZoneId zone = Stream.of(
                        listed.timeZone(),
                        options.reading().timeZone(),
                        log.counts().timeZone())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        if (zone == null) {
            notes.warn("Opening hours are read in UTC. Pass --time-zone if they are local", station);
        }
        return new OpeningHours(
                Objects.requireNonNullElse(zone, ZoneOffset.UTC).getId(),
                listed.hours().spans());
    }
}
