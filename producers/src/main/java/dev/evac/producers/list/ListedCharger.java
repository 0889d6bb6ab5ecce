package dev.evac.producers.list;

import dev.evac.model.network.ChargerControl;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row of a station list, or the part of it that is of one speed class.
 *
 * @param id empty where the row names no charger
 * @param ids all that a log might call the charger
 * @param sharedKw what its places can draw together, where the row says so
 */
public record ListedCharger(
        long line,
        String id,
        List<String> ids,
        ListedSite site,
        Equipment equipment,
        @Nullable Double sharedKw,
        ChargerControl control,
        ListedService service,
        ListedTerms terms) {}
