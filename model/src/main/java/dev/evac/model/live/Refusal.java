package dev.evac.model.live;

import dev.evac.model.api.Internal;
import dev.evac.model.fault.BadInputException;

/** An event does not fit its live zone or power tree. It is thrown before anything is changed. */
public final class Refusal extends BadInputException {
    private static final long serialVersionUID = 1L;

    private final String reason;

    @Internal
    public Refusal(String reason, String message) {
        super(message);
        this.reason = reason;
    }

    public String reason() {
        return reason;
    }
}
