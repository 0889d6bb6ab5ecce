package dev.evac.gateway.ocpi.wire;

/** A message of the partner's that evac refuses, with the codes that say so. */
public final class OcpiException extends RuntimeException {

    public static final int CLIENT_ERROR = 2000;
    public static final int BAD_PARAMETERS = 2001;
    public static final int UNKNOWN_LOCATION = 2003;
    public static final int SERVER_ERROR = 3000;
    public static final int CANNOT_CALL_BACK = 3001;
    public static final int UNSUPPORTED_VERSION = 3002;

    private static final long serialVersionUID = 1L;

    private final int httpStatus;
    private final int code;
    private final String reason;

    /** OCPI wants {@code httpStatus} to be 200 for any valid JSON that was sent to something that exists. */
    public OcpiException(int httpStatus, int code, String reason, String detail) {
        super(detail, null, false, false);
        this.httpStatus = httpStatus;
        this.code = code;
        this.reason = reason;
    }

    public static OcpiException noRoute() {
        return new OcpiException(404, CLIENT_ERROR, "no_route", "evac has no such OCPI URL. See /ocpi/versions.");
    }

    public static OcpiException notAllowed(String detail) {
        return new OcpiException(405, CLIENT_ERROR, "not_allowed", detail);
    }

    int httpStatus() {
        return httpStatus;
    }

    int code() {
        return code;
    }

    public String reason() {
        return reason;
    }
}
