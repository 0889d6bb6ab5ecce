package dev.evac.model.fault;

/** Something outside the input failed, and the message says what and what to do; commands exit with 1. */
public final class RunFailedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public RunFailedException(String message) {
        super(message);
    }

    public RunFailedException(String message, Throwable cause) {
        super(message, cause);
    }
}
