package dev.evac.gateway.ocpi.wire;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.access.HttpProblemException;
import dev.evac.gateway.access.RateLimit;
import dev.evac.gateway.api.Api;
import dev.evac.gateway.api.BodyReader;
import dev.evac.gateway.link.Dispatcher;
import dev.evac.gateway.telemetry.BoundedJson;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.fault.BadValueException;
import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Every route below /ocpi: the token's check, the versions, the envelope, and the count of what is refused. */
public final class OcpiServer {

    /** The source of OCPI's rejects and counts. */
    public static final String SOURCE = "ocpi";

    static final int SUCCESS = 1000;

    private static final Logger LOG = LoggerFactory.getLogger(OcpiServer.class);
    private static final List<HandlerType> METHODS =
            List.of(HandlerType.GET, HandlerType.POST, HandlerType.PUT, HandlerType.PATCH, HandlerType.DELETE);
    /** A body that is too large by up to this much is still read, so that the partner gets the refusal. */
    private static final int MOST_DISCARDED_BYTES = 15 << 20;

    private static final Pattern ECHOED = Pattern.compile("[ -~]{1,255}");

    private record Offered(String identifier, InterfaceRole role, OcpiModule module) {

        String side() {
            return role == InterfaceRole.SENDER ? "cpo" : "emsp";
        }
    }

    private final List<Offered> modules = new CopyOnWriteArrayList<>();
    private final Partner partner;
    private final PartnerGuard guard;
    private final Dispatcher dispatcher;
    private final RateLimit rate;

    public OcpiServer(Partner partner, PartnerGuard guard, Dispatcher dispatcher, RateLimit rate) {
        this.partner = partner;
        this.guard = guard;
        this.dispatcher = dispatcher;
        this.rate = rate;
    }

    /** Lists a module in evac's version details. To be called before the port opens. */
    public void offer(String identifier, InterfaceRole role, OcpiModule module) {
        modules.add(new Offered(identifier, role, module));
    }

    public void addTo(JavalinConfig config, BodyReader bodies) {
        for (HandlerType method : METHODS) {
            config.routes.addHttpHandler(method, "/ocpi/*", context -> {
                context.attribute(Api.ROUTE, method.name() + " /ocpi");
                String token = admit(context);
                if (token != null && method.equals(HandlerType.GET)) {
                    serve(context, token, new byte[0], null);
                } else if (token != null) {
                    context.future(() -> bodies.read(context.req(), MOST_DISCARDED_BYTES)
                            .handle((bytes, failure) -> {
                                serve(context, token, bytes, failure);
                                return context;
                            }));
                }
            });
        }
    }

    /** Null once a refusal is written. Those of strangers are only counted, or they could fill the rejects. */
    private @Nullable String admit(Context context) {
        String token = guard.admit(context.header("Authorization"));
        boolean forModule = context.path().matches("/ocpi/(cpo|emsp)/.*");
        OcpiException refusal;
        if (!rate.allows(token == null ? "address " + context.ip() : "partner")) {
            context.header("Retry-After", "1");
            refusal = new OcpiException(
                    429,
                    OcpiException.CLIENT_ERROR,
                    "too_many_requests",
                    "This is past evac's --rate-limit. Slow down.");
        } else if (token == null || (forModule && !guard.opensModules(token))) {
            context.header("WWW-Authenticate", "Token");
            refusal = new OcpiException(
                    401,
                    OcpiException.CLIENT_ERROR,
                    "no_token",
                    "Send the token of your registration, as in: Authorization: Token BASE64");
        } else {
            return token;
        }
        dispatcher.count(SOURCE, refusal.reason());
        refuse(context, refusal);
        return null;
    }

    private void serve(Context context, String token, byte @Nullable [] bytes, @Nullable Throwable failure) {
        OcpiException refusal;
        try {
            OcpiAnswer answer = route(context, token, parse(bytes, failure));
            answer.headers().forEach(context::header);
            ObjectNode envelope = BoundedJson.object();
            if (answer.data() != null) {
                envelope.set("data", answer.data());
            }
            write(
                    context,
                    answer.httpStatus(),
                    envelope.put("status_code", SUCCESS).put("status_message", "Success"));
            return;
        } catch (OcpiException e) {
            refusal = e;
        } catch (BadInputException e) {
            refusal = new OcpiException(
                    200,
                    OcpiException.BAD_PARAMETERS,
                    "bad_value",
                    e.getMessage() + (e instanceof BadValueException ? "." : ""));
        } catch (RuntimeException e) {
            LOG.error("An OCPI request failed", e);
            refusal = new OcpiException(
                    500,
                    OcpiException.SERVER_ERROR,
                    "fault",
                    "evac could not do this, and its log says why. Send it again.");
        }
        // A URL of a module that evac lacks may end in a driver's token.
        String call = context.method().name() + (refusal.reason().equals("no_route") ? "" : " " + context.path());
        if (context.method().equals(HandlerType.GET) && refusal.httpStatus() == 404) {
            // That is how a sender finds out what evac lacks.
            dispatcher.count(SOURCE, refusal.reason());
        } else {
            dispatcher.reject(
                    SOURCE,
                    refusal.reason(),
                    call.substring(0, Math.min(call.length(), 200)) + ": " + refusal.getMessage());
        }
        refuse(context, refusal);
    }

    private static JsonNode parse(byte @Nullable [] bytes, @Nullable Throwable failure) {
        if (bytes == null) {
            HttpProblemException problem = (HttpProblemException) requireNonNull(failure);
            throw new OcpiException(
                    problem.status(),
                    problem.status() < 500 ? OcpiException.CLIENT_ERROR : OcpiException.SERVER_ERROR,
                    problem.reason(),
                    String.valueOf(problem.getMessage()));
        }
        try {
            return BoundedJson.parse(new String(bytes, StandardCharsets.UTF_8));
        } catch (BadInputException e) {
            throw new OcpiException(400, OcpiException.BAD_PARAMETERS, "malformed", String.valueOf(e.getMessage()));
        }
    }

    private OcpiAnswer route(Context context, String token, JsonNode body) {
        String method = context.method().name();
        List<String> path = Stream.of(context.path().split("/", -1))
                .filter(segment -> !segment.isEmpty())
                .skip(1)
                .map(segment -> URLDecoder.decode(segment.replace("+", "%2B"), StandardCharsets.UTF_8))
                .toList();
        if (path.equals(List.of(Discovery.VERSION, OcpiCredentials.MODULE))) {
            return guard.answer(new OcpiRequest(method, credentialsUrl(), List.of(), Map.of(), body), token);
        } else if (method.equals("GET") && path.equals(List.of("versions"))) {
            return OcpiAnswer.of(BoundedJson.array()
                    .add(BoundedJson.object()
                            .put("version", Discovery.VERSION)
                            .put("url", partner.ownUrl(Discovery.VERSION).toString())));
        } else if (method.equals("GET") && path.equals(List.of(Discovery.VERSION))) {
            return OcpiAnswer.of(details());
        }
        for (Offered offered : modules) {
            List<String> start = List.of(offered.side(), Discovery.VERSION, offered.identifier());
            if (path.size() >= start.size()
                    && path.subList(0, start.size()).equals(start)
                    && guard.opensModules(token)) {
                Map<String, String> query = new HashMap<>();
                context.queryParamMap()
                        .forEach((name, values) -> query.put(name, values.isEmpty() ? "" : values.get(0)));
                return offered.module()
                        .answer(new OcpiRequest(
                                method, urlOf(offered), path.subList(start.size(), path.size()), query, body));
            }
        }
        throw OcpiException.noRoute();
    }

    private ObjectNode details() {
        ObjectNode details = BoundedJson.object().put("version", Discovery.VERSION);
        ArrayNode endpoints = details.putArray("endpoints");
        Stream.concat(
                        Stream.of(new OcpiEndpoint(OcpiCredentials.MODULE, InterfaceRole.SENDER, credentialsUrl())),
                        modules.stream()
                                .map(offered -> new OcpiEndpoint(offered.identifier(), offered.role(), urlOf(offered))))
                .forEach(endpoint -> endpoints
                        .addObject()
                        .put("identifier", endpoint.module())
                        .put("role", endpoint.role().name())
                        .put("url", endpoint.url().toString()));
        return details;
    }

    private URI credentialsUrl() {
        return partner.ownUrl(Discovery.VERSION, OcpiCredentials.MODULE);
    }

    private URI urlOf(Offered offered) {
        return partner.ownUrl(offered.side(), Discovery.VERSION, offered.identifier());
    }

    private void refuse(Context context, OcpiException refusal) {
        write(
                context,
                refusal.httpStatus(),
                BoundedJson.object().put("status_code", refusal.code()).put("status_message", refusal.getMessage()));
    }

    private void write(Context context, int httpStatus, ObjectNode envelope) {
        for (String name : List.of("X-Request-ID", "X-Correlation-ID")) {
            context.header(
                    name, echo(context, name).orElseGet(() -> UUID.randomUUID().toString()));
        }
        for (String part : List.of("-country-code", "-party-id")) {
            echo(context, "OCPI-from" + part).ifPresent(value -> context.header("OCPI-to" + part, value));
            echo(context, "OCPI-to" + part).ifPresent(value -> context.header("OCPI-from" + part, value));
        }
        envelope.put("timestamp", OcpiFields.format(dispatcher.now()));
        context.status(httpStatus)
                .contentType("application/json")
                .result(envelope.toString().getBytes(StandardCharsets.UTF_8));
    }

    private static Optional<String> echo(Context context, String header) {
        return Optional.ofNullable(context.header(header)).filter(ECHOED.asMatchPredicate());
    }
}
