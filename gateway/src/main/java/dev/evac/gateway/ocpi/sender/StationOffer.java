package dev.evac.gateway.ocpi.sender;

import static java.util.Objects.requireNonNull;

import dev.evac.gateway.link.RowCache;
import dev.evac.gateway.link.ShownPrice;
import dev.evac.gateway.roster.Roster;
import dev.evac.gateway.roster.RosterEntry;
import dev.evac.model.billing.Charges;
import dev.evac.model.network.Terms;
import dev.evac.model.row.StationStatus;
import dev.evac.model.settings.PriceUnit;
import dev.evac.model.settings.Tariff;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * What a station asks now.
 *
 * @param pricing whether it may post a surcharge
 * @param surcharge 0 for none
 * @param validUntil that surcharge's end, unless it is renewed
 */
record StationOffer(String station, PublishedPrice normal, boolean pricing, double surcharge, long validUntil) {
    /** Null if its prices are no money, which OCPI cannot carry. */
    static @Nullable StationOffer of(RosterEntry entry, Roster roster, RowCache rows) {
        Tariff money = roster.settings().zone().tariff();
        if (money.unit() == PriceUnit.INDEX || money.currency() == null) {
            return null;
        }
        Terms terms = entry.station().terms();
        StationStatus status = rows.status(entry.id());
        ShownPrice shown = rows.price(entry.station());
        return new StationOffer(
                entry.id(),
                new PublishedPrice(
                        terms.tariff(), terms.normalPrice(), money.unit(), money.currency(), entry.timeZone()),
                status != null && status.pricing(),
                shown.isSurcharge() ? Charges.surchargeIn(shown.price(), shown.normalPrice()) : 0,
                shown.isSurcharge() ? requireNonNull(shown.validUntil()) : 0);
    }

    StationOffer in(ZoneId zone) {
        return new StationOffer(
                station,
                new PublishedPrice(normal.tariff(), normal.price(), normal.unit(), normal.currency(), zone),
                pricing,
                surcharge,
                validUntil);
    }
}
