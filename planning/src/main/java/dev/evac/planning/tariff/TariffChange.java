package dev.evac.planning.tariff;

import static java.util.Objects.requireNonNull;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.network.ChargingTariff;
import dev.evac.model.network.Station;
import dev.evac.model.network.Terms;
import dev.evac.model.run.Study;
import dev.evac.model.settings.Tariff;
import dev.evac.producers.survey.Survey;
import dev.evac.producers.tariff.TariffBook;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a replay's stations charge today, and what they would.
 *
 * @param current null where today's prices are the list's
 * @param proposed null where no new tariff is tried
 */
public record TariffChange(
        @Nullable LogTariffs current, @Nullable LogTariffs proposed) {
    /** The id of a listed price, taken as a tariff. */
    static final String LISTED = "listed price";

    public static final TariffChange NONE = new TariffChange(null, null);

    /** Checks that the two can be set against each other. */
    public static TariffChange of(
            @Nullable TariffBook current, @Nullable TariffBook proposed, Survey survey, Consumer<String> warnings) {
        Tariff today = current != null ? current.meaning(survey.tariff()) : survey.tariff();
        if (proposed != null && today == null) {
            throw new BadInputException("Nothing says what drivers pay today, so there is nothing to set "
                    + proposed.file() + " against. Pass --price, or --today-tariffs FILE, in which a price may be 0.");
        }
        if (proposed != null
                && today != null
                && today.currency() != null
                && !today.currency().equals(proposed.currency())) {
            throw new BadInputException(
                    proposed.file() + " is in " + proposed.currency() + ", and today's prices are in "
                            + today.currency() + ". evac converts no money, so give both one currency.");
        }
        return new TariffChange(
                current == null ? null : new LogTariffs(current, survey, survey.tariff(), warnings),
                proposed == null ? null : new LogTariffs(proposed, survey, today, warnings));
    }

    /** The study under today's tariffs. */
    public Study today(Study study) {
        LogTariffs any = current != null ? current : proposed;
        return any == null
                ? study
                : priced(any.inCurrency(study), station -> station.terms().withTariff(todayAt(station), null));
    }

    /** A study under today's tariffs, with the new ones in their place. */
    public Study changed(Study today) {
        LogTariffs next = requireNonNull(proposed);
        return priced(today, station -> {
            ChargingTariff tariff = next.at(station);
            return tariff == null
                    ? station.terms()
                    : station.terms().withTariff(tariff, station.terms().tariff());
        });
    }

    /** A study of an edited list, whose drivers are used to the prices of today's. */
    public Study edited(Study edited, Study today) {
        Map<String, Terms> before =
                today.network().stations().stream().collect(Collectors.toMap(Station::id, Station::terms));
        boolean comparable = edited.tariff().unit() == today.tariff().unit();
        return priced(today(edited), station -> {
            Terms terms = station.terms();
            Terms was = before.get(station.id());
            return !comparable || was == null || was.normalPrice() == terms.normalPrice()
                    ? terms
                    : terms.withTariff(terms.tariff(), Objects.requireNonNullElseGet(was.tariff(), () -> listed(was)));
        });
    }

    /** A listed price is taken to include tax if the new tariff's prices do, so that like is set against like. */
    private ChargingTariff todayAt(Station station) {
        ChargingTariff own = current == null ? null : current.at(station);
        ChargingTariff next = proposed == null ? null : proposed.at(station);
        return own != null
                ? own
                : next == null
                        ? listed(station.terms())
                        : listed(station.terms()).taxedLike(next);
    }

    private static ChargingTariff listed(Terms terms) {
        return ChargingTariff.flat(LISTED, terms.normalPrice());
    }

    private static Study priced(Study study, Function<Station, Terms> terms) {
        return study.withNetwork(
                study.network().map(station -> station.withTerms(terms.apply(station))), study.changes());
    }
}
