package dev.evac.gateway.webhook;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.access.Secrets;
import dev.evac.gateway.link.Dispatcher;
import dev.evac.gateway.roster.RosterEntry;
import dev.evac.gateway.session.SessionJson;
import dev.evac.gateway.telemetry.BoundedJson;
import dev.evac.model.billing.Charges;
import dev.evac.model.row.Correction;
import dev.evac.model.row.CurrentPrice;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.PlaceLimit;
import dev.evac.model.row.Result;
import dev.evac.model.row.Row;
import dev.evac.model.time.Times;
import dev.evac.schemas.avro.SchemaNames;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Turns rows into one receiver's messages, and passes over those with no news. Which rows those are follows from the
 * rows before them alone, so a gateway that reads them again makes the same messages. For one thread.
 */
public final class WebhookMessages {
    /** Zones renew after a third of a price's validity, and also write it whenever a car comes or goes. */
    private static final int MOST_RENEWALS_PER_VALIDITY = 4;

    private record Place(String charger, int number) {}

    private final Dispatcher dispatcher;
    private final Map<String, CurrentPrice> prices = new HashMap<>();
    private final Map<Place, Long> limits = new HashMap<>();

    public WebhookMessages(Dispatcher dispatcher) {
        this.dispatcher = dispatcher;
    }

    /** {@code offset} is the row's in its partition. */
    public Optional<WebhookMessage> of(Row row, long offset) {
        if (row instanceof CurrentPrice price) {
            return price(price, offset);
        } else if (row instanceof PlaceLimit limit) {
            return limit(limit);
        } else if (row instanceof Correction correction) {
            return bill("session.corrected", correction.outcome());
        }
        return row instanceof Outcome outcome ? bill("session.finished", outcome) : Optional.empty();
    }

    private Optional<WebhookMessage> price(CurrentPrice row, long offset) {
        CurrentPrice told = prices.get(row.station());
        boolean surcharge = row.price() > row.normalPrice();
        boolean same = told != null
                && told.price() == row.price()
                && told.normalPrice() == row.normalPrice()
                && told.unit() == row.unit()
                && Objects.equals(told.currency(), row.currency());
        if (told != null && same && !(surcharge && isDueForRenewal(told, row))) {
            return Optional.empty();
        }
        prices.put(row.station(), row);
        ObjectNode data = BoundedJson.object()
                .put("station", row.station())
                .put("price", row.price())
                .put("normal_price", row.normalPrice())
                .put("surcharge", Charges.surchargeIn(row.price(), row.normalPrice()))
                .put("currency", row.currency())
                .put("unit", SchemaNames.symbol(row.unit()))
                .put("valid_until", surcharge ? Times.format(row.validUntil()) : null);
        // A price can go and come back within a millisecond.
        String identity = offset + " " + row.postedAt() + " " + data;
        ArrayNode chargers = data.putArray("chargers");
        RosterEntry entry = dispatcher.roster().station(row.station());
        if (entry != null) {
            entry.chargers().forEach(charger -> chargers.add(charger.id()));
        }
        long uselessAt = same ? row.validUntil() : Times.NEVER;
        return Optional.of(new WebhookMessage(
                id(identity),
                WebhookKind.PRICES,
                row.station(),
                "a price of " + row.station(),
                body("price.posted", row.postedAt(), data),
                () -> dispatcher.now() > uselessAt));
    }

    private static boolean isDueForRenewal(CurrentPrice told, CurrentPrice row) {
        long validity = Math.min(told.validUntil() - told.postedAt(), row.validUntil() - row.postedAt());
        return row.postedAt() - told.postedAt() >= validity / MOST_RENEWALS_PER_VALIDITY;
    }

    /** A fallback has no end, so one that has been replaced must not be sent at all. */
    private Optional<WebhookMessage> limit(PlaceLimit row) {
        Long told = limits.put(new Place(row.charger(), row.place()), row.sequence());
        if ((told != null && told == row.sequence()) || row.isGone()) {
            return Optional.empty();
        }
        ObjectNode data = BoundedJson.object()
                .put("station", row.station())
                .put("connection", row.connection())
                .put("charger", row.charger())
                .put("connector", row.connector())
                .put("sequence", row.sequence())
                .put("kw", row.kw())
                .put("amps", row.amps())
                .put("phases", row.phases())
                .put("valid_until", row.validUntil() == null ? null : Times.format(row.validUntil()))
                .put("fallback_kw", row.fallbackKw())
                .put("fallback_amps", row.fallbackAmps());
        return Optional.of(new WebhookMessage(
                id(row.charger() + " " + row.place() + " " + row.sequence()),
                WebhookKind.LIMITS,
                row.station(),
                "a limit of " + row.charger(),
                body("limit.set", row.issuedAt(), data),
                () -> dispatcher.rowCache().power().limits(row.charger()).stream()
                        .anyMatch(newest -> newest.place() == row.place() && newest.sequence() > row.sequence())));
    }

    private static Optional<WebhookMessage> bill(String type, Outcome bill) {
        if (bill.result() != Result.SERVED) {
            return Optional.empty();
        }
        return Optional.of(new WebhookMessage(
                id(bill.zone() + "\n" + bill.driver() + "\n" + bill.arrivedAt() + "\n" + bill.revision()),
                WebhookKind.SESSIONS,
                bill.station(),
                "the bill of " + bill.driver(),
                body(type, Objects.requireNonNullElse(bill.revisedAt(), bill.leftAt()), SessionJson.finished(bill)),
                () -> false));
    }

    private static String id(String identity) {
        return "msg_" + HexFormat.of().formatHex(Secrets.sha256(identity.getBytes(StandardCharsets.UTF_8)), 0, 16);
    }

    private static String body(String type, long time, JsonNode data) {
        return BoundedJson.object()
                .put("type", type)
                .put("timestamp", Times.format(time))
                .set("data", data)
                .toString();
    }
}
