package dev.evac.producers.survey;

import dev.evac.model.fault.BadInputException;
import dev.evac.model.settings.PriceUnit;
import dev.evac.model.settings.Tariff;
import dev.evac.model.text.Text;
import dev.evac.producers.cell.CellText;
import dev.evac.producers.column.Notes;
import dev.evac.producers.list.ListedTerms;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The tariff, and the price of stations whose list gives none.
 *
 * @param tariff null where prices are an index
 */
record PriceDefaults(@Nullable Tariff tariff, double fallback) {
    /** A few listed prices are no tariff for a whole network, so at least half of the stations must have one. */
    static PriceDefaults of(List<ListedTerms> inService, SurveyOptions options, String listFile, Notes notes) {
        if (options.tariffed()) {
            return new PriceDefaults(null, 1);
        }
        double[] listed = inService.stream()
                .map(ListedTerms::price)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .sorted()
                .toArray();
        Double given = options.price();
        if (given == null && (listed.length == 0 || 2 * listed.length < inService.size())) {
            if (listed.length > 0) {
                notes.warn("Only " + listed.length + " of " + Text.counted(inService.size(), "station")
                        + " have a price, so prices are shown as an index. Pass --price for the others.");
            }
            return new PriceDefaults(null, 1);
        }
        if (given != null && listed.length > 0 && listed.length == inService.size()) {
            notes.warn(
                    "--price is not used, since the list gives every station a price. To try another, edit the list.");
        }
        double fallback = given != null ? given : listed[(listed.length - 1) / 2];
        if (given == null && listed.length < inService.size()) {
            notes.warn("The median price of " + CellText.plain(fallback) + " stands in at "
                    + Text.counted(inService.size() - listed.length, "station")
                    + " without one. Pass --price to set it.");
        }
        List<String> currencies = Stream.concat(
                        Stream.of(options.currency()), inService.stream().map(ListedTerms::currency))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        if (currencies.size() > 1) {
            throw new BadInputException(listFile + ": prices are in both " + currencies.get(0) + " and "
                    + currencies.get(1) + ", and evac converts no money. Give the list and --currency one currency.");
        }
        return new PriceDefaults(
                new Tariff(PriceUnit.KWH, currencies.isEmpty() ? null : currencies.get(0), 0), fallback);
    }

    double at(ListedTerms terms) {
        return tariff == null || terms.price() == null ? fallback : terms.price();
    }
}
