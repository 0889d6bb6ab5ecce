package dev.evac.gateway.ocpi.wire;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.ocpi.wire.Registration.Stage;
import dev.evac.gateway.ocpi.wire.Registration.Tokens;
import dev.evac.gateway.telemetry.BoundedJson;
import dev.evac.model.fault.BadValueException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The credentials module, from either side. Whichever side calls first with the operator's token registers at the
 * other. A token of evac's is on disk before the partner can learn it, and no lock is held during a call, since the
 * partner calls back within it.
 */
public final class Handshake {

    static final String VERSION = "2.2.1";
    static final String MODULE = "credentials";

    private static final SecureRandom RANDOM = new SecureRandom();

    private final Partner partner;
    private final OcpiOptions options;
    private final OcpiClient client;
    private final Consumer<String> notes;
    private final Runnable onChange;

    /** Whether a kill may have kept the partner from hearing of its new token. */
    private volatile boolean takesReplaced = true;

    /** {@code onChange} hears when the partner has changed or deleted its credentials. */
    public Handshake(Partner partner, OcpiClient client, Consumer<String> notes, Runnable onChange) {
        this.onChange = onChange;
        this.partner = partner;
        this.options = partner.options();
        this.client = client;
        this.notes = notes;
    }

    /** Finds the partner's endpoints, and registers if evac has yet to. */
    public void connect() throws PartnerException {
        Registration before = partner.registration();
        if (before.stage() == Stage.ENDED && invitation() == null) {
            throw new PartnerException(
                    "unregistered",
                    0,
                    "The OCPI partner has deleted its credentials. To register again, set " + OcpiOptions.TOKEN_VARIABLE
                            + " to a new token and start again.");
        }
        if (before.stage() == Stage.REGISTERED) {
            try {
                refresh(before);
                return;
            } catch (PartnerException e) {
                if (!e.reason().equals(PartnerException.TOKEN_REFUSED) || invitation() == null) {
                    throw e;
                }
            }
        }
        String token = options.token();
        List<OcpiEndpoint> endpoints = Discovery.endpoints(client, options.versions(), token);
        URI credentials = endpoints.stream()
                .filter(endpoint -> endpoint.module().equals(MODULE))
                .map(OcpiEndpoint::url)
                .findFirst()
                .orElse(null);
        boolean reachable = options.publicUrl() != null || options.isPartnerLocal();
        if (token == null || credentials == null || !reachable || !register(credentials, token, before)) {
            Registration next = partner.update(now -> hasRegisteredSince(before, now)
                    ? now
                    : new Registration(Stage.AS_GIVEN, options.versions(), Tokens.NONE, endpoints, List.of()));
            if (!next.equals(before) && token != null) {
                notes.accept("evac uses the OCPI token as it is, with no handshake"
                        + (reachable ? "." : ". To register and be pushed to, pass --public-url."));
            }
        }
    }

    /** The token of an {@code Authorization} header, in Base64 or raw, if evac knows it. */
    @Nullable
    String admit(@Nullable String authorization) {
        String[] parts = String.valueOf(authorization).strip().split(" +", 2);
        if (parts.length != 2 || !parts[0].equalsIgnoreCase("Token")) {
            return null;
        }
        Tokens tokens = partner.registration().tokens();
        String token = Stream.of(tokens.incoming(), invitation(), takesReplaced ? tokens.replaced() : null)
                .filter(Objects::nonNull)
                .filter(known -> isSame(known, parts[1]) || isSame(known, decoded(parts[1])))
                .findFirst()
                .orElse(null);
        if (token != null && token.equals(tokens.incoming()) && tokens.replaced() != null) {
            partner.update(now -> now.tokens().equals(tokens)
                    ? now.with(now.stage(), new Tokens(tokens.outgoing(), token, null, tokens.spent()))
                    : now);
        }
        return token;
    }

    /** Whether a token that was admitted is for more than the handshake. */
    boolean opensModules(String token) {
        Registration now = partner.registration();
        return now.stage() == Stage.AS_GIVEN || token.equals(now.tokens().incoming());
    }

    /** Answers the partner's call of the credentials module, which came with {@code token}. */
    OcpiAnswer answer(OcpiRequest request, String token) {
        Registration now = partner.registration();
        boolean current = token.equals(now.tokens().incoming());
        switch (request.method()) {
            case "GET" -> {
                return OcpiAnswer.of(ownCredentials(token));
            }
            case "POST" -> {
                if (current && now.stage() == Stage.REGISTERED) {
                    throw OcpiException.notAllowed("You are registered. Send a PUT to change your credentials.");
                }
                return accept(request.body(), token);
            }
            case "PUT", "DELETE" -> {
                if (!current && !token.equals(now.tokens().replaced())) {
                    throw OcpiException.notAllowed("You are not registered. Send a POST first.");
                }
                if (request.method().equals("PUT")) {
                    return accept(request.body(), token);
                }
                partner.update(last -> last.with(Stage.ENDED, new Tokens(null, null, null, spent(last))));
                onChange.run();
                return OcpiAnswer.taken(false);
            }
            default -> throw OcpiException.notAllowed("Credentials take GET, POST, PUT and DELETE.");
        }
    }

    private OcpiAnswer accept(ObjectNode theirs, String cameWith) {
        String outgoing = tokenIn(theirs);
        List<OcpiParty> parties = partiesIn(theirs);
        URI versions = OcpiClient.resolve(options.versions(), BoundedJson.text(theirs, "url"));
        List<OcpiEndpoint> endpoints;
        try {
            endpoints = Discovery.endpoints(client, BoundedJson.required("url", versions), outgoing);
        } catch (PartnerException e) {
            int code = e.reason().equals(Discovery.NO_VERSION)
                    ? OcpiException.UNSUPPORTED_VERSION
                    : OcpiException.CANNOT_CALL_BACK;
            notes.accept("Warning: The OCPI partner could not register. " + e.detail());
            throw new OcpiException(200, code, e.reason(), e.detail());
        }
        String incoming = newToken();
        takesReplaced = false;
        partner.update(now -> new Registration(
                Stage.REGISTERED,
                requireNonNull(versions),
                new Tokens(outgoing, incoming, cameWith, spent(now)),
                endpoints,
                parties));
        notes.accept("The OCPI partner has registered its credentials at evac.");
        onChange.run();
        return OcpiAnswer.of(ownCredentials(incoming));
    }

    /** False if the partner takes the token to be registered already. */
    private boolean register(URI url, String token, Registration before) throws PartnerException {
        // The partner may have the token of an attempt that was cut short, so that one is offered again.
        String earlier = before.stage() == Stage.NEW ? before.tokens().incoming() : null;
        String incoming = earlier != null ? earlier : newToken();
        Registration offered = partner.update(now -> hasRegisteredSince(before, now)
                ? now
                : new Registration(
                        Stage.NEW, options.versions(), new Tokens(null, incoming, null, null), List.of(), List.of()));
        if (offered.stage() == Stage.REGISTERED) {
            return true;
        }
        JsonNode theirs = offer("POST", url, token, incoming);
        if (theirs == null && earlier != null) {
            theirs = offer("PUT", url, token, incoming);
        }
        if (theirs == null) {
            return false;
        }
        URI named = OcpiClient.resolve(options.versions(), theirs.path("url").asText());
        Registration done;
        try {
            // The token comes first: it cannot be had again, so no other fault in the answer may lose it.
            done = new Registration(
                    Stage.REGISTERED,
                    named != null && options.trusts(named) ? named : options.versions(),
                    new Tokens(tokenIn(theirs), incoming, null, token),
                    List.of(),
                    List.of());
            partner.update(now -> done);
            List<OcpiParty> parties = partiesIn(theirs);
            partner.update(
                    now -> new Registration(now.stage(), now.versions(), now.tokens(), now.endpoints(), parties));
        } catch (BadValueException e) {
            throw OcpiClient.failure("malformed", 200, url, "answers with credentials whose " + e.getMessage() + ".");
        }
        notes.accept("evac has registered at the OCPI partner.");
        refresh(done);
        return true;
    }

    /** Null for a 405. */
    private @Nullable JsonNode offer(String method, URI url, String token, String incoming) throws PartnerException {
        try {
            return client.callWith(token, method, url, ownCredentials(incoming)).data();
        } catch (PartnerException e) {
            if (e.httpStatus() == 405) {
                return null;
            }
            throw e;
        }
    }

    private void refresh(Registration known) throws PartnerException {
        List<OcpiEndpoint> found =
                Discovery.endpoints(client, known.versions(), known.tokens().outgoing());
        partner.update(now -> hasRegisteredSince(known, now) ? now : now.withEndpoints(found));
    }

    private static boolean hasRegisteredSince(Registration before, Registration now) {
        return now.stage() == Stage.REGISTERED
                && !Objects.equals(now.tokens().incoming(), before.tokens().incoming());
    }

    /** The operator's token, unless a handshake has used it up. */
    private @Nullable String invitation() {
        return Objects.equals(options.token(), partner.registration().tokens().spent()) ? null : options.token();
    }

    private @Nullable String spent(Registration now) {
        return options.token() != null ? options.token() : now.tokens().spent();
    }

    /** evac receives what a provider does, and sends what an operator does. */
    private ObjectNode ownCredentials(String token) {
        ObjectNode credentials = BoundedJson.object()
                .put("token", token)
                .put("url", partner.ownUrl("versions").toString());
        ArrayNode roles = credentials.putArray("roles");
        for (String role : List.of("EMSP", "CPO")) {
            roles.addObject()
                    .put("role", role)
                    .put("country_code", options.party().country())
                    .put("party_id", options.party().id())
                    .putObject("business_details")
                    .put("name", "evac");
        }
        return credentials;
    }

    private static String tokenIn(JsonNode credentials) {
        String token = credentials.path("token").textValue();
        if (token == null || !OcpiOptions.isToken(token)) {
            throw new BadValueException("token", "must be printable ASCII with no spaces");
        }
        return token;
    }

    private static List<OcpiParty> partiesIn(JsonNode credentials) {
        return OcpiFields.objects(credentials, "roles").stream()
                .map(OcpiParty::of)
                .distinct()
                .toList();
    }

    private static String newToken() {
        byte[] bytes = new byte[24];
        RANDOM.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    /** The specification's own examples encode a line's end after the token. */
    private static String decoded(String text) {
        try {
            return new String(Base64.getDecoder().decode(text), StandardCharsets.UTF_8).strip();
        } catch (IllegalArgumentException e) {
            return text;
        }
    }

    private static boolean isSame(String known, String sent) {
        return MessageDigest.isEqual(sent.getBytes(StandardCharsets.UTF_8), known.getBytes(StandardCharsets.UTF_8));
    }
}
