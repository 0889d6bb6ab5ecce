package dev.evac.producers.session;

import dev.evac.model.network.Point;
import dev.evac.model.network.SpeedClass;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A charger as a log shows it. Where the log names no chargers, it is all that stands at a site under one label of
 * speed class.
 *
 * @param index its place in {@link RecordedLog#chargers}
 * @param id empty where the log names no charger
 * @param site the name that most of its sessions give, or empty
 * @param idIsShared whether chargers at other sites have the same id
 * @param ids every id and name of the charger, {@code id} first
 * @param siteNames every name, id and address of its site, {@code site} first
 * @param address empty where the log gives none that tells sites apart
 * @param connectors how many connector ids it has, without plug types and ids that only an odd row gives
 * @param labelledClass what its model or plug type says
 * @param firstStart of all its sessions, also those outside the period, as is {@code sessions}
 */
public record LoggedCharger(
        int index,
        String id,
        String site,
        boolean idIsShared,
        List<String> ids,
        List<String> siteNames,
        String address,
        long sessions,
        int connectors,
        @Nullable SpeedClass labelledClass,
        @Nullable Double labelledKw,
        PowerRatings ratings,
        @Nullable Point position,
        long firstStart,
        long lastEnd) {

    /** For messages. */
    public String label() {
        return id.isEmpty() || site.isEmpty() ? id + site : id + " at " + site;
    }
}
