package dev.evac.model.engine;

import dev.evac.model.fault.BadInputException;

/** An event does not fit its zone. Nothing was changed, so the zone can carry on. */
public final class RefusedEventException extends BadInputException {
    private static final long serialVersionUID = 1L;

    private final String reason;

    RefusedEventException(String reason, String message) {
        super(message);
        this.reason = reason;
    }

    /** A short fixed code, such as {@code unknown_station}. */
    public String reason() {
        return reason;
    }
}
