package dev.evac.gateway.ocpi.wire;

import com.fasterxml.jackson.databind.JsonNode;
import dev.evac.gateway.ocpi.wire.Registration.Stage;
import dev.evac.gateway.ocpi.wire.Registration.Tokens;
import dev.evac.model.fault.BadValueException;
import java.net.URI;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Registers evac at the partner, unless the partner registers at evac first. A token of evac's is on disk before the
 * partner can learn it, and no lock is held during a call, since the partner calls back within it.
 */
public final class Handshake {

    private final Partner partner;
    private final OcpiOptions options;
    private final OcpiClient client;
    private final Consumer<String> notes;

    public Handshake(Partner partner, OcpiClient client, Consumer<String> notes) {
        this.partner = partner;
        this.options = partner.options();
        this.client = client;
        this.notes = notes;
    }

    /** Finds the partner's endpoints, and registers if evac has yet to. */
    public void connect() throws PartnerException {
        Registration before = partner.registration();
        if (before.stage() == Stage.ENDED && partner.invitation() == null) {
            throw new PartnerException(
                    "unregistered",
                    0,
                    "The OCPI partner has deleted its credentials. To register again, set " + OcpiOptions.TOKEN_VARIABLE
                            + " to a new token and start again.");
        }
        if (before.stage() == Stage.REGISTERED) {
            try {
                refresh(before);
                announceMove();
                return;
            } catch (PartnerException e) {
                if (!e.reason().equals(PartnerException.TOKEN_REFUSED) || partner.invitation() == null) {
                    throw e;
                }
            }
        }
        String token = options.token();
        List<OcpiEndpoint> endpoints = Discovery.endpoints(client, options.versions(), token);
        URI credentials = credentialsAmong(endpoints);
        if (token == null || credentials == null || !isReachable() || !register(credentials, token, before)) {
            Registration next = partner.update(now -> hasRegisteredSince(before, now)
                    ? now
                    : Registration.fresh(options.versions())
                            .with(Stage.AS_GIVEN, Tokens.NONE)
                            .withEndpoints(endpoints));
            if (next.stage() != before.stage() && next.stage() == Stage.AS_GIVEN && token != null) {
                notes.accept("evac uses the OCPI token as it is, with no handshake"
                        + (isReachable() ? "." : ". To register and be pushed to, pass --public-url."));
            }
        }
    }

    /** False if the partner takes the token to be registered already. */
    private boolean register(URI url, String token, Registration before) throws PartnerException {
        // The partner may have the token of an attempt that was cut short, so that one is offered again.
        String earlier = before.stage() == Stage.NEW ? before.tokens().incoming() : null;
        String incoming = earlier != null ? earlier : OcpiCredentials.newToken();
        Registration offered = partner.update(now -> hasRegisteredSince(before, now)
                ? now
                : Registration.fresh(options.versions()).with(Stage.NEW, new Tokens(null, incoming, null, null)));
        if (offered.stage() == Stage.REGISTERED) {
            return true;
        }
        boolean done = offer("POST", url, token, incoming) || (earlier != null && offer("PUT", url, token, incoming));
        if (done) {
            notes.accept("evac has registered at the OCPI partner.");
            refresh(partner.registration());
        }
        return done;
    }

    /** A partner that will not hear of evac's new URL can still be pulled from. */
    private void announceMove() throws PartnerException {
        Registration known = partner.registration();
        URI credentials = credentialsAmong(known.endpoints());
        String incoming = known.tokens().incoming();
        if (credentials == null
                || incoming == null
                || !isReachable()
                || partner.ownUrl("versions").equals(known.announced())) {
            return;
        }
        try {
            if (!offer("PUT", credentials, known.tokens().outgoing(), incoming)) {
                throw PartnerException.at("http_error", 405, credentials, "takes no PUT.");
            }
        } catch (PartnerException e) {
            notes.accept("Warning: The OCPI partner still has evac's old URL, and so cannot push. " + e.detail());
            return;
        }
        refresh(partner.registration());
    }

    /** Sends evac's credentials, and keeps the partner's. False for a 405. */
    private boolean offer(String method, URI url, @Nullable String token, String incoming) throws PartnerException {
        try {
            JsonNode theirs = client.callWith(token, method, url, OcpiCredentials.own(partner, incoming))
                    .data();
            URI named =
                    OcpiClient.resolve(options.versions(), theirs.path("url").asText());
            Tokens tokens = new Tokens(OcpiCredentials.tokenIn(theirs), incoming, null, partner.spentToken());
            URI versions = named != null && options.trusts(named) ? named : options.versions();
            URI own = partner.ownUrl("versions");
            // The token comes first: it cannot be had again, so no other fault in the answer may lose it.
            partner.update(
                    now -> new Registration(Stage.REGISTERED, versions, tokens, now.endpoints(), List.of(), own));
            List<OcpiParty> parties = OcpiCredentials.partiesIn(theirs);
            partner.update(
                    now -> new Registration(now.stage(), now.versions(), now.tokens(), now.endpoints(), parties, own));
            return true;
        } catch (BadValueException e) {
            throw PartnerException.at("malformed", 200, url, "answers with credentials whose " + e.getMessage() + ".");
        } catch (PartnerException e) {
            if (e.httpStatus() == 405) {
                return false;
            }
            throw e;
        }
    }

    /** Where the URL of the partner's credentials fails, the operator may have given a newer one. */
    private void refresh(Registration known) throws PartnerException {
        try {
            refresh(known, known.versions());
        } catch (PartnerException e) {
            if (known.versions().equals(options.versions())) {
                throw e;
            }
            refresh(known, options.versions());
        }
    }

    private void refresh(Registration known, URI versions) throws PartnerException {
        List<OcpiEndpoint> found =
                Discovery.endpoints(client, versions, known.tokens().outgoing());
        partner.update(now -> hasRegisteredSince(known, now) ? now : now.withEndpoints(found));
    }

    private boolean isReachable() {
        return options.publicUrl() != null || options.isPartnerLocal();
    }

    private static @Nullable URI credentialsAmong(List<OcpiEndpoint> endpoints) {
        return endpoints.stream()
                .filter(endpoint -> endpoint.module().equals(OcpiCredentials.MODULE))
                .map(OcpiEndpoint::url)
                .findFirst()
                .orElse(null);
    }

    private static boolean hasRegisteredSince(Registration before, Registration now) {
        return now.stage() == Stage.REGISTERED
                && !Objects.equals(now.tokens().incoming(), before.tokens().incoming());
    }
}
