package dev.evac.producers.list;

import org.jspecify.annotations.Nullable;

/**
 * What a list says of when a charger is in service.
 *
 * @param working false for a charger that is planned or removed; true only where evac's own list says yes
 * @param from milliseconds since 1970, as is {@code to}, which is the first moment out of service
 */
public record ListedService(
        @Nullable Boolean working,
        @Nullable Long from,
        @Nullable Long to) {
    public static final ListedService UNKNOWN = new ListedService(null, null, null);

    public boolean isRuledOut() {
        return Boolean.FALSE.equals(working);
    }
}
