package dev.evac.model.state;

import dev.evac.model.settings.LiveSettings;
import java.util.Map;

/**
 * A live zone's settings, and the numbers of its pages of remembered ids.
 *
 * @param overrides settings that were changed while it ran, which hold over {@code settings}
 */
public record LiveZoneState(LiveSettings settings, Map<String, String> overrides, int firstPage, int nextPage)
        implements StateRecord {}
