package dev.evac.runtime.live;

import static java.util.Objects.requireNonNull;

import dev.evac.gateway.roster.ControlSettings;
import dev.evac.gateway.roster.ListedSupply;
import dev.evac.gateway.roster.PilotRequest;
import dev.evac.gateway.roster.Roster;
import dev.evac.gateway.roster.RosterEntry;
import dev.evac.model.controller.Controller;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.network.ChargePoint;
import dev.evac.model.network.ChargerControl;
import dev.evac.model.network.ChargerRating;
import dev.evac.model.network.ChargingTariff;
import dev.evac.model.network.GridConnection;
import dev.evac.model.network.LoadControl;
import dev.evac.model.network.SpeedClass;
import dev.evac.model.network.Station;
import dev.evac.model.network.Supply;
import dev.evac.model.pricing.Policies;
import dev.evac.model.settings.Denomination;
import dev.evac.model.settings.LiveSettings;
import dev.evac.model.settings.PriceUnit;
import dev.evac.model.settings.Tariff;
import dev.evac.model.text.Text;
import dev.evac.model.time.Times;
import dev.evac.producers.column.ReadOptions;
import dev.evac.producers.list.StationList;
import dev.evac.producers.survey.Charger;
import dev.evac.producers.survey.ServedList;
import dev.evac.producers.survey.ServedStation;
import dev.evac.producers.survey.Sharing;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyOptions;
import dev.evac.producers.survey.SurveyedStation;
import dev.evac.producers.tariff.TariffBook;
import dev.evac.producers.tariff.TariffReader;
import dev.evac.schemas.avro.SchemaNames;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How the stations of a list are priced. Whatever is null takes the list's value, or the usual one.
 *
 * @param pricing on, off or pilot
 * @param settings further live settings, by name
 * @param price the normal price, where the list gives none
 * @param timeZone of times and opening hours that name none
 * @param tariffs the tariff file, which is read with the list
 * @param pilot counts while pricing is {@code pilot}
 */
public record PriceSettings(
        @Nullable String pricing,
        @Nullable String policy,
        Map<String, String> settings,
        @Nullable Double price,
        @Nullable String currency,
        PriceUnit unit,
        @Nullable ZoneId timeZone,
        @Nullable Path tariffs,
        PilotRequest pilot) {
    public static final PriceSettings USUAL =
            new PriceSettings(null, null, Map.of(), null, null, PriceUnit.KWH, null, null, PilotRequest.USUAL);

    /** The same, with these values wherever it has none. */
    public PriceSettings withDefaults(String usualPricing, Map<String, String> usualSettings) {
        Map<String, String> all = new LinkedHashMap<>(settings);
        usualSettings.forEach(all::putIfAbsent);
        return new PriceSettings(
                Objects.requireNonNullElse(pricing, usualPricing),
                policy,
                all,
                price,
                currency,
                unit,
                timeZone,
                tariffs,
                pilot);
    }

    public PriceSettings withPilot(PilotRequest newPilot) {
        return new PriceSettings(pricing, policy, settings, price, currency, unit, timeZone, tariffs, newPilot);
    }

    /** Reads the list. Chargers that it rules out, or dates out of service at {@code now}, have no places. */
    Roster read(Path file, ControlSettings control, long now, Consumer<String> warnings) {
        return read(file, options -> Survey.readList(file, options), control, now, warnings);
    }

    /** The same, for a list that takes more than reading {@code file}. */
    Roster read(
            Path file,
            Function<SurveyOptions, StationList> reader,
            ControlSettings control,
            long now,
            Consumer<String> warnings) {
        ReadOptions reading =
                new ReadOptions(timeZone, null, null, Map.of(), Map.of(), null, null, null, null, null, List.of());
        TariffBook book = readTariffs();
        Function<Sharing, SurveyOptions> options = sharing -> new SurveyOptions(
                reading,
                price,
                currency == null ? null : currency.toUpperCase(Locale.ROOT),
                null,
                sharing,
                book != null && book.coversAll());
        StationList list = reader.apply(options.apply(Sharing.SLOTS));
        Roster afresh = roster(
                file, sharing -> Survey.ofList(list, options.apply(sharing), List.of()), book, control, now, warnings);
        if (afresh.entries().stream().allMatch(RosterEntry::idListed)) {
            return afresh;
        }
        return new Roster(List.copyOf(afresh.entries()), afresh.settings(), control, known -> {
            List<ServedStation> served = known.stream()
                    .map(each -> new ServedStation(
                            each.id(), each.name(), each.speedClass(), each.position(), each.chargers()))
                    .toList();
            Roster kept = roster(
                    file, sharing -> Survey.ofList(list, options.apply(sharing), served), book, control, now, null);
            if (kept.entries().size() != afresh.entries().size()) {
                warnings.accept("evac keeps the " + Text.counted(kept.entries().size(), "station")
                        + " of its data folder, where a new folder would group this list into "
                        + Text.count(afresh.entries().size())
                        + ". To regroup them, serve the list that evac stations --out writes.");
            }
            return kept;
        });
    }

    /** The stations of a log, as its replay has them. No power tree runs, since a log has no readings or answers. */
    public Roster played(Survey survey, long now, Consumer<String> warnings) {
        ControlSettings usual = ControlSettings.USUAL;
        ControlSettings off = new ControlSettings(LoadControl.OFF, usual.leaseSeconds(), usual.settleSeconds());
        Roster roster = roster(Path.of("The log"), sharing -> survey, readTariffs(), off, now, warnings);
        return new Roster(List.copyOf(roster.entries()), roster.settings().validFor(Times.DAY), off);
    }

    /** {@code told} is null for a list whose warnings have been given. */
    private Roster roster(
            Path file,
            Function<Sharing, Survey> surveys,
            @Nullable TariffBook book,
            ControlSettings control,
            long now,
            @Nullable Consumer<String> told) {
        Consumer<String> warnings = told != null ? told : warning -> {};
        Survey survey = surveys.apply(Sharing.SLOTS);
        boolean shares = control.asked() == null
                ? survey.stations().stream()
                        .anyMatch(station -> station.connection().isLimited())
                : control.asked() != LoadControl.OFF;
        // What is wrong with a limit in slots need not be wrong when it is shared.
        boolean allShare = shares
                && survey.stations().stream()
                        .allMatch(station -> station.connection().availableKw() >= GridConnection.LEAST_KW);
        (allShare && told != null ? surveys.apply(Sharing.EQUAL) : survey)
                .warnings()
                .forEach(warnings);
        if (book != null) {
            book.check(survey.stations().stream().map(SurveyedStation::station).toList(), survey.tariff())
                    .forEach(warnings);
        }
        LiveSettings live = liveSettings(book == null ? survey.tariff() : book.meaning(survey.tariff()));
        Set<String> split = splitChargers(survey);
        if (!split.isEmpty()) {
            String example = Collections.min(split);
            warnings.accept(Text.counted(split.size(), "charger id") + " in the list "
                    + (split.size() == 1 ? "has" : "have")
                    + " both AC and DC places, which are two stations. Reports must name " + example + " as " + example
                    + "-ac or " + example + "-dc" + (split.size() == 1 ? "." : ", and the others likewise."));
        }
        try {
            Roster roster = new Roster(
                    survey.stations().stream()
                            .map(station -> entry(station, book, shares, split, survey.tariff() == null, now))
                            .toList(),
                    live,
                    control);
            ControlNotes.check(roster, survey).forEach(warnings);
            return roster;
        } catch (BadInputException e) {
            throw new BadInputException(file + ": " + e.getMessage(), e);
        }
    }

    /** The ids that are at one site's AC station and at its DC one, as those of a row with places of both classes are. */
    private static Set<String> splitChargers(Survey survey) {
        Map<List<String>, Set<SpeedClass>> classes = new HashMap<>();
        for (SurveyedStation surveyed : survey.stations()) {
            for (Charger charger : surveyed.chargers()) {
                classes.computeIfAbsent(List.of(charger.id(), surveyed.station().name()), key -> new HashSet<>())
                        .add(surveyed.station().speedClass());
            }
        }
        return classes.entrySet().stream()
                .filter(entry ->
                        entry.getValue().size() > 1 && !entry.getKey().get(0).isEmpty())
                .map(entry -> entry.getKey().get(0))
                .collect(Collectors.toSet());
    }

    private RosterEntry entry(
            SurveyedStation surveyed,
            @Nullable TariffBook book,
            boolean shares,
            Set<String> split,
            boolean index,
            long now) {
        Supply supply = requireNonNull(surveyed.sharing().supply());
        // A list that was made for slots may have a limit that leaves nothing to share.
        Station station = shares && supply.connection().availableKw() >= GridConnection.LEAST_KW
                ? surveyed.sharing()
                : surveyed.station();
        Map<String, ListedSupply.Rating> ratings = new HashMap<>();
        Map<String, Integer> places = new LinkedHashMap<>();
        List<Map<String, String>> rows = new ArrayList<>();
        for (Charger charger : surveyed.chargers()) {
            boolean inService = charger.from() <= now && now < charger.to();
            String id = split.contains(charger.id())
                    ? charger.id() + "-" + SchemaNames.symbol(station.speedClass())
                    : charger.id();
            rows.add(ServedList.row(surveyed, charger, id));
            places.merge(id.isEmpty() ? station.id() : id, inService ? charger.places() : 0, Integer::sum);
            double kw = charger.kw() != null
                    ? charger.kw()
                    : supply.chargers().stream()
                            .mapToDouble(ChargerRating::kw)
                            .max()
                            .orElseThrow();
            // Rows that go by one id are one charger, whose places may each be any of them.
            ratings.merge(
                    id.isEmpty() ? station.id() : id,
                    new ListedSupply.Rating(kw, charger.sharedKw(), charger.control()),
                    (one, other) -> new ListedSupply.Rating(
                            Math.max(one.kw(), other.kw()),
                            null,
                            one.control().equals(other.control()) ? one.control() : ChargerControl.USUAL));
        }
        ZoneId zone = Stream.of(surveyed.terms().timeZone(), timeZone, book == null ? null : book.timeZone())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        ChargingTariff tariff = book == null ? null : book.at(station, zone);
        return new RosterEntry(
                station.withTerms(station.terms().withTariff(tariff, null)),
                places.entrySet().stream()
                        .map(entry -> new ChargePoint(entry.getKey(), entry.getValue()))
                        .toList(),
                Objects.requireNonNullElse(zone, ZoneOffset.UTC),
                surveyed.terms().zone(),
                surveyed.idListed(),
                tariff == null
                        && (index
                                || surveyed.pricesDiffer()
                                || (price == null && surveyed.terms().price() == null)),
                new ListedSupply(supply.connection(), surveyed.phases(), supply.leastRoutedKw(), ratings),
                List.copyOf(rows));
    }

    private LiveSettings liveSettings(@Nullable Tariff listed) {
        Tariff tariff = listed == null ? Tariff.INDEX : new Tariff(unit, listed.currency(), listed.penalty());
        Map<String, String> changes = new LinkedHashMap<>(settings);
        if (pricing != null) {
            changes.put(LiveSettings.PRICING, pricing);
        }
        if (policy != null) {
            changes.put(LiveSettings.POLICY, Policies.parse(policy));
        }
        LiveSettings live = LiveSettings.usual(tariff, Denomination.decimalsOf(tariff.currency()))
                .with(changes);
        Controller.check(live.zone());
        return live;
    }

    private @Nullable TariffBook readTariffs() {
        TariffBook book = tariffs == null ? null : TariffReader.read(tariffs);
        if (book != null && unit != PriceUnit.KWH) {
            throw new BadInputException(
                    "A tariff's price is for a kWh. Leave --unit out, and give a session_fee in " + tariffs + ".");
        }
        if (book != null && currency != null && !currency.equalsIgnoreCase(book.currency())) {
            throw new BadInputException(tariffs + " is in " + book.currency() + ", and --currency says " + currency
                    + ". Leave --currency out.");
        }
        return book;
    }
}
