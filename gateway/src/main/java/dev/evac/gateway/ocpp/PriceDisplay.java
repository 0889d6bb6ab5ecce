package dev.evac.gateway.ocpp;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.link.ShownPrice;
import dev.evac.gateway.telemetry.BoundedJson;
import dev.evac.model.network.ChargingTariff;
import dev.evac.model.settings.PriceUnit;
import dev.evac.model.settings.Tariff;
import dev.evac.model.time.Times;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Keeps one charger's display in step with the posted price, with one call outstanding at a time. */
final class PriceDisplay {
    private static final long TIME_TO_ANSWER = 30 * Times.SECOND;

    /** A price, and for a surcharge on a charger that can drop one by itself, when it does so. */
    private record Content(
            double price, double normalPrice, @Nullable Long until, String beyond) {}

    private final OcppVersion version;
    private @Nullable Content confirmed;
    private @Nullable Content asked;
    private String askedId = "";
    private long askedAt;
    private boolean unsupported;

    PriceDisplay(OcppVersion version) {
        this.version = version;
    }

    /** The price that the charger has said that it shows. */
    synchronized @Nullable Double price(long now) {
        return confirmed == null || (confirmed.until() != null && now > confirmed.until()) ? null : confirmed.price();
    }

    synchronized boolean isBusy(long now) {
        return asked != null && now - askedAt < TIME_TO_ANSWER;
    }

    /** The call that brings the display up to date, if one is needed and may be sent. */
    synchronized @Nullable String update(
            ShownPrice price, @Nullable ChargingTariff terms, Tariff tariff, int decimals, long now) {
        Content wanted = new Content(
                price.price(),
                price.normalPrice(),
                version == OcppVersion.V201 && price.isSurcharge() ? price.validUntil() : null,
                beyond(terms));
        if (unsupported || isBusy(now) || (asked == null && wanted.equals(confirmed))) {
            return null;
        }
        asked = wanted;
        askedId = UUID.randomUUID().toString();
        askedAt = now;
        ObjectNode payload = BoundedJson.object();
        if (version == OcppVersion.V16) {
            // 1.6 has no message for this. The key is from the Open Charge Alliance's note on California's rules.
            ObjectNode value = BoundedJson.object()
                    .put("priceText", text(wanted.price(), tariff, decimals) + wanted.beyond())
                    .put("priceTextOffline", text(wanted.normalPrice(), tariff, decimals) + wanted.beyond());
            return Frame.call(
                    askedId,
                    "ChangeConfiguration",
                    payload.put("key", "DefaultPrice").put("value", value.toString()));
        }
        ObjectNode message = payload.putObject("message")
                .put("id", 1)
                .put("priority", "NormalCycle")
                .put("state", "Idle");
        if (wanted.until() != null) {
            message.put("endDateTime", Times.format(wanted.until()));
        }
        message.putObject("message")
                .put("format", "ASCII")
                .put("content", text(wanted.price(), tariff, decimals) + wanted.beyond());
        return Frame.call(askedId, "SetDisplayMessage", payload);
    }

    /** A charger that refuses is not asked again on this connection, and is taken to show nothing. */
    synchronized void answered(Frame answer) {
        if (asked != null && answer.id().asText().equals(askedId)) {
            unsupported = !(answer.type() == Frame.RESULT
                    && answer.payload().path("status").asText().equals("Accepted"));
            confirmed = unsupported ? null : asked;
            asked = null;
        }
    }

    /** A display has no room for a whole tariff, but must not pass its price off as all that is owed. */
    private static String beyond(@Nullable ChargingTariff tariff) {
        return tariff == null
                ? ""
                : (tariff.bands().isEmpty() ? "" : " now")
                        + (tariff.sessionFee() > 0 || tariff.idleFee() != null ? " + fees" : "")
                        + (tariff.taxPercent() > 0 && !tariff.taxIncluded() ? " + tax" : "");
    }

    private static String text(double price, Tariff tariff, int decimals) {
        BigDecimal amount = BigDecimal.valueOf(price).stripTrailingZeros();
        String number = amount.setScale(Math.max(decimals, amount.scale()), RoundingMode.UNNECESSARY)
                .toPlainString();
        return number
                + (tariff.currency() == null ? "" : " " + tariff.currency())
                + (tariff.unit() == PriceUnit.SESSION ? " per session" : " per kWh");
    }
}
