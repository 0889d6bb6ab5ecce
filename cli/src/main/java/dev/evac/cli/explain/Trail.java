package dev.evac.cli.explain;

import dev.evac.model.row.Booking;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.QuotedOffer;
import dev.evac.model.row.Row;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The rows about one quote. Of two with one key, the later stands. */
final class Trail {
    private final String quote;
    private final Map<Integer, QuotedOffer> offers = new TreeMap<>();
    private @Nullable Booking booking;
    private @Nullable Outcome outcome;

    Trail(String quote) {
        this.quote = quote;
    }

    /** Passes over the rows of other quotes. */
    void take(Row row) {
        if (row instanceof QuotedOffer offer && offer.quote().equals(quote)) {
            offers.put(offer.rank(), offer);
        } else if (row instanceof Booking change && change.quote().equals(quote)) {
            booking = change;
        } else if (row instanceof Outcome end && quote.equals(end.quote())) {
            outcome = end;
        }
    }

    String quote() {
        return quote;
    }

    /** Nearest first. Empty until all of them are there. */
    List<QuotedOffer> offers() {
        return offers.values().stream()
                .filter(offer -> offer.offers() == offers.size())
                .toList();
    }

    @Nullable
    Booking booking() {
        return booking;
    }

    @Nullable
    Outcome outcome() {
        return outcome;
    }
}
