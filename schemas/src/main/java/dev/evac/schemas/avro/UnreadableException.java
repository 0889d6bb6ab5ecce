package dev.evac.schemas.avro;

/** These bytes are not a usable record, and no later attempt will make them one. */
public final class UnreadableException extends Exception {
    private static final long serialVersionUID = 1L;

    /** Why, in a form to group rejects by. */
    public enum Reason {
        NO_VALUE,
        OVERSIZED,
        UNKNOWN_SCHEMA,
        MALFORMED,
        BAD_VALUE
    }

    private final Reason reason;

    public UnreadableException(Reason reason, String detail) {
        super(detail);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }
}
