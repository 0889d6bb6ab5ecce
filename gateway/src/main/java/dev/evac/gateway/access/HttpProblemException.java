package dev.evac.gateway.access;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;

/** A refusal of an HTTP request, which becomes a problem+json document (RFC 9457). */
public final class HttpProblemException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;
    private final String reason;
    private final transient Map<String, String> headers = new LinkedHashMap<>();
    private final ObjectNode extra = JsonNodeFactory.instance.objectNode();

    /** {@code reason} is a short fixed code, and {@code detail} gives the cause and the remedy. */
    public HttpProblemException(int status, String reason, String detail) {
        super(detail, null, false, false);
        this.status = status;
        this.reason = reason;
    }

    public int status() {
        return status;
    }

    public String reason() {
        return reason;
    }

    public HttpProblemException withHeader(String name, String value) {
        headers.put(name, value);
        return this;
    }

    public HttpProblemException withMembers(ObjectNode members) {
        extra.setAll(members);
        return this;
    }

    public void writeTo(Context context) {
        ObjectNode document = JsonNodeFactory.instance
                .objectNode()
                .put("title", HttpStatus.forStatus(status).getMessage())
                .put("status", status)
                .put("reason", reason)
                .put("detail", getMessage());
        headers.forEach(context::header);
        context.status(status)
                .contentType("application/problem+json")
                .result(document.setAll(extra).toString().getBytes(StandardCharsets.UTF_8));
    }
}
