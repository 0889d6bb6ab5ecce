package dev.evac.gateway.ocpi.wire;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.ocpi.wire.Registration.Stage;
import dev.evac.gateway.ocpi.wire.Registration.Tokens;
import dev.evac.gateway.telemetry.BoundedJson;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says which tokens the partner may call with, and answers its calls of the credentials module, which change them. */
public final class PartnerGuard {

    private final Partner partner;
    private final OcpiOptions options;
    private final OcpiClient client;
    private final Consumer<String> notes;
    private final Runnable onChange;

    /** Whether a kill may have kept the partner from hearing of its new token. */
    private volatile boolean takesReplaced = true;

    /** {@code onChange} hears when the partner has changed or deleted its credentials. */
    public PartnerGuard(Partner partner, OcpiClient client, Consumer<String> notes, Runnable onChange) {
        this.partner = partner;
        this.options = partner.options();
        this.client = client;
        this.notes = notes;
        this.onChange = onChange;
    }

    /** The token of an {@code Authorization} header, in Base64 or raw, if evac knows it. */
    @Nullable
    String admit(@Nullable String authorization) {
        String[] parts = String.valueOf(authorization).strip().split(" +", 2);
        if (parts.length != 2 || !parts[0].equalsIgnoreCase("Token")) {
            return null;
        }
        Tokens tokens = partner.registration().tokens();
        String token = Stream.of(tokens.incoming(), partner.invitation(), takesReplaced ? tokens.replaced() : null)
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
                return OcpiAnswer.of(OcpiCredentials.own(partner, token));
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
                partner.update(last -> last.with(Stage.ENDED, new Tokens(null, null, null, partner.spentToken())));
                onChange.run();
                return OcpiAnswer.taken(false);
            }
            default -> throw OcpiException.notAllowed("Credentials take GET, POST, PUT and DELETE.");
        }
    }

    private OcpiAnswer accept(ObjectNode theirs, String cameWith) {
        String outgoing = OcpiCredentials.tokenIn(theirs);
        List<OcpiParty> parties = OcpiCredentials.partiesIn(theirs);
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
        String incoming = OcpiCredentials.newToken();
        takesReplaced = false;
        partner.update(now -> new Registration(
                Stage.REGISTERED,
                requireNonNull(versions),
                new Tokens(outgoing, incoming, cameWith, partner.spentToken()),
                endpoints,
                parties,
                partner.ownUrl("versions")));
        notes.accept("The OCPI partner has registered its credentials at evac.");
        onChange.run();
        return OcpiAnswer.of(OcpiCredentials.own(partner, incoming));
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
