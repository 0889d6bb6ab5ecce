package dev.evac.planning.tariff;

import dev.evac.model.network.ChargingTariff;
import dev.evac.model.network.Station;
import dev.evac.model.run.Study;
import dev.evac.model.settings.Tariff;
import dev.evac.producers.session.SessionCounts;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.survey.SurveyedStation;
import dev.evac.producers.tariff.TariffBook;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A tariff file, for the stations of a log, and by that log's clock. */
public final class LogTariffs {
    private final TariffBook book;
    private final Survey survey;
    private final Map<String, Optional<ChargingTariff>> byStation = new HashMap<>();

    /** {@code otherwise} is what the prices of stations with no tariff here mean; null if they have none. */
    public LogTariffs(TariffBook book, Survey survey, @Nullable Tariff otherwise, Consumer<String> warnings) {
        this.book = book;
        this.survey = survey;
        book.check(survey.stations().stream().map(SurveyedStation::station).toList(), otherwise)
                .forEach(warnings);
        survey.stations()
                .forEach(each -> byStation.put(
                        each.station().id(), find(each.station(), each.terms().timeZone())));
    }

    /** Null for a station that keeps its listed price. */
    public @Nullable ChargingTariff at(Station station) {
        Optional<ChargingTariff> known = byStation.get(station.id());
        return (known != null ? known : find(station, null)).orElse(null);
    }

    /** A station whose drivers are used to its tariff. */
    public Station applyTo(Station station) {
        return station.withTerms(station.terms().withTariff(at(station), null));
    }

    /** The same study, with its prices in this file's currency. */
    public Study inCurrency(Study study) {
        return study.withTariff(book.meaning(study.tariff()));
    }

    public String currency() {
        return book.currency();
    }

    /** The network's local time. */
    public ZoneId zone() {
        SessionCounts log = survey.counts();
        return log.wallClock() || log.timeZone() != null || book.timeZone() == null ? log.zone() : book.timeZone();
    }

    /** Times that name no zone are local ones, and a band must not be shifted against them. */
    private Optional<ChargingTariff> find(Station station, @Nullable ZoneId own) {
        SessionCounts log = survey.counts();
        return Optional.ofNullable(book.at(station, log.wallClock() ? log.zone() : own != null ? own : log.timeZone()));
    }
}
