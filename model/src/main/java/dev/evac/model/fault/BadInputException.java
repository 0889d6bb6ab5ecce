package dev.evac.model.fault;

import static java.util.Objects.requireNonNull;

/** The user's input cannot be used. The message names the place, the cause and the remedy; commands exit with 2. */
public class BadInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String message, Throwable cause) {
        super(message, cause);
    }

    @Override
    public String getMessage() {
        return requireNonNull(super.getMessage());
    }
}
