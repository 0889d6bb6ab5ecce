package dev.evac.cli.serve;

import dev.evac.gateway.roster.Facility;
import dev.evac.gateway.roster.Roster;
import dev.evac.model.controller.Controller;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.network.ChargePoint;
import dev.evac.model.network.Station;
import dev.evac.model.pricing.Policies;
import dev.evac.model.settings.LiveSettings;
import dev.evac.model.settings.PriceUnit;
import dev.evac.model.settings.Tariff;
import dev.evac.producers.column.ReadOptions;
import dev.evac.producers.survey.Charger;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyOptions;
import dev.evac.producers.survey.SurveyedStation;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what the stations are and how they are priced. */
final class PriceFlags {
    private static final int USUAL_DECIMALS = 2;

    @Option(
            names = "--stations",
            paramLabel = "FILE",
            description = "The station list. It is read again whenever it changes.")
    @Nullable
    Path stations;

    @Option(
            names = "--pricing",
            paramLabel = "on|off",
            description = "Post surcharges. Default: off, which only records them (shadow mode).")
    @Nullable
    String pricing;

    @Option(names = "--policy", paramLabel = "NAME", description = "The pricing policy. Default: dynamic.")
    @Nullable
    String policy;

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description =
                    "price_step (0.025 of the normal price), rise_seconds (60), lock_seconds (1200), stale_seconds (1800) or valid_seconds (60).")
    Map<String, String> settings = new LinkedHashMap<>();

    @Option(
            names = "--price",
            paramLabel = "PRICE",
            description = "The normal price, where the list gives none. Without prices, evac posts an index.")
    @Nullable
    Double price;

    @Option(names = "--currency", paramLabel = "CODE", description = "The currency of prices, such as EUR.")
    @Nullable
    String currency;

    @Option(names = "--unit", paramLabel = "kwh|session", description = "What a price is for. Default: kwh.")
    PriceUnit unit = PriceUnit.KWH;

    @Option(
            names = "--time-zone",
            paramLabel = "ZONE",
            description =
                    "The zone of times and opening hours that name none, where the list gives none. Default: UTC.")
    @Nullable
    ZoneId timeZone;

    /** Reads the list. Chargers that it rules out, or dates out of service at {@code now}, have no places. */
    Roster read(Path file, long now, Consumer<String> warnings) {
        ReadOptions reading =
                new ReadOptions(timeZone, null, null, Map.of(), Map.of(), null, null, null, null, null, List.of());
        Survey survey = Survey.ofList(
                file,
                new SurveyOptions(reading, price, currency == null ? null : currency.toUpperCase(Locale.ROOT), null));
        survey.warnings().forEach(warnings);
        LiveSettings live = settings(survey.tariff());
        try {
            return new Roster(
                    survey.stations().stream()
                            .map(station -> facility(station, now))
                            .toList(),
                    live);
        } catch (BadInputException e) {
            throw new BadInputException(file + ": " + e.getMessage(), e);
        }
    }

    private Facility facility(SurveyedStation surveyed, long now) {
        Station station = surveyed.station();
        Map<String, Integer> places = new LinkedHashMap<>();
        for (Charger charger : surveyed.chargers()) {
            boolean inService = charger.from() <= now && now < charger.to();
            places.merge(
                    charger.id().isEmpty() ? station.id() : charger.id(),
                    inService ? charger.places() : 0,
                    Integer::sum);
        }
        return new Facility(
                station,
                places.entrySet().stream()
                        .map(entry -> new ChargePoint(entry.getKey(), entry.getValue()))
                        .toList(),
                Objects.requireNonNullElse(
                        surveyed.terms().timeZone(), Objects.requireNonNullElse(timeZone, ZoneOffset.UTC)),
                surveyed.zone());
    }

    private LiveSettings settings(@Nullable Tariff listed) {
        Tariff tariff = listed == null ? Tariff.INDEX : new Tariff(unit, listed.currency(), listed.penalty());
        Map<String, String> changes = new LinkedHashMap<>(settings);
        if (pricing != null) {
            changes.put(LiveSettings.PRICING, pricing);
        }
        if (policy != null) {
            changes.put(LiveSettings.POLICY, Policies.parse(policy));
        }
        LiveSettings live =
                LiveSettings.usual(tariff, decimalsOf(tariff.currency())).with(changes);
        Controller.check(live.zone());
        return live;
    }

    private static int decimalsOf(@Nullable String code) {
        return Currency.getAvailableCurrencies().stream()
                .filter(known -> known.getCurrencyCode().equals(code) && known.getDefaultFractionDigits() >= 0)
                .mapToInt(Currency::getDefaultFractionDigits)
                .findFirst()
                .orElse(USUAL_DECIMALS);
    }
}
