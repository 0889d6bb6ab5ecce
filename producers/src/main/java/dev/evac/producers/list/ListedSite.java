package dev.evac.producers.list;

import dev.evac.model.network.Point;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one row of a list says of its site. Text that the row does not give is empty.
 *
 * @param id the list's own id for the site; in evac's format, the station's id
 * @param town only in a list with no positions, where nothing else tells two High Streets apart
 * @param names all that a log might call the site
 */
public record ListedSite(
        String id,
        String name,
        String address,
        String town,
        String operator,
        List<String> names,
        @Nullable Point position) {}
