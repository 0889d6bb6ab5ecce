package dev.evac.gateway.link;

import org.jspecify.annotations.Nullable;

/**
 * The price that apps and displays get for a station now.
 *
 * @param validUntil null for the normal price of a station whose zone has not been heard from in time
 */
public record ShownPrice(
        double price,
        double normalPrice,
        boolean stale,
        @Nullable Long validUntil) {
    public boolean isSurcharge() {
        return price > normalPrice;
    }
}
