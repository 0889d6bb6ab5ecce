package dev.evac.model.event;

import dev.evac.model.api.Internal;
import org.jspecify.annotations.Nullable;

/** A report about a session that is under way. */
@Internal
public interface SessionNews extends Report {
    int connector();

    /** The session's; null stands for the one that is running at the connector. */
    @Nullable
    String handle();
}
