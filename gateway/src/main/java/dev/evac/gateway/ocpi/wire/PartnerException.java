package dev.evac.gateway.ocpi.wire;

import java.net.URI;

/** A call to the partner has failed. Its message holds no token, and none of the partner's own words. */
public final class PartnerException extends Exception {

    public static final String STOPPING = "stopping";
    public static final String TOO_LARGE = "too_large";
    public static final String TOKEN_REFUSED = "token_refused";

    private static final long serialVersionUID = 1L;

    private final String reason;
    private final int httpStatus;

    /** {@code httpStatus} is 0 where there was no answer. */
    public PartnerException(String reason, int httpStatus, String detail) {
        super(detail, null, false, false);
        this.reason = reason;
        this.httpStatus = httpStatus;
    }

    /** {@code problem} ends a sentence whose subject is the partner. */
    static PartnerException at(String reason, int httpStatus, URI url, String problem) {
        return new PartnerException(
                reason, httpStatus, "The OCPI partner at " + OcpiEndpoint.withoutQuery(url) + " " + problem);
    }

    /** A short fixed code. */
    public String reason() {
        return reason;
    }

    public int httpStatus() {
        return httpStatus;
    }

    public String detail() {
        return String.valueOf(getMessage());
    }
}
