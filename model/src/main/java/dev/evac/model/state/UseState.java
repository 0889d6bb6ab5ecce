package dev.evac.model.state;

import dev.evac.model.api.Internal;
import dev.evac.model.network.Service;
import org.jspecify.annotations.Nullable;

/**
 * What a live station's sessions have shown.
 *
 * @param listed what the station list says
 * @param historySessions how many sessions the history that it took had; 0 without one
 * @param stays how many sessions the mean stay rests on, as the two energies do on {@code energies}
 */
@Internal
public record UseState(
        Service listed,
        int historySessions,
        int stays,
        double meanStayHours,
        int energies,
        @Nullable Double typicalKwh,
        @Nullable Double meanKwh)
        implements StateRecord {}
