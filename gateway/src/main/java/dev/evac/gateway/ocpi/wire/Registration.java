package dev.evac.gateway.ocpi.wire;

import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How far evac has come with its partner, as the data folder keeps it.
 *
 * @param versions the partner's
 * @param parties those that the partner has named in its credentials
 * @param announced the URL of evac's versions, as the partner was last told it
 */
public record Registration(
        Stage stage,
        URI versions,
        Tokens tokens,
        List<OcpiEndpoint> endpoints,
        List<OcpiParty> parties,
        @Nullable URI announced) {

    public enum Stage {
        NEW,
        /** There was no handshake to be had, so the operator's token, or none, is used as it is. */
        AS_GIVEN,
        REGISTERED,
        /** The partner has deleted its credentials. */
        ENDED
    }

    /**
     * The tokens of both sides.
     *
     * @param outgoing what evac sends
     * @param incoming what the partner must send
     * @param replaced what the partner sent before, until it has shown that it has {@code incoming}
     * @param spent the operator's token that has been used up in a handshake
     */
    public record Tokens(
            @Nullable String outgoing,
            @Nullable String incoming,
            @Nullable String replaced,
            @Nullable String spent) {

        public static final Tokens NONE = new Tokens(null, null, null, null);

        @Override
        public String toString() {
            return "(secret)";
        }
    }

    static Registration fresh(URI versions) {
        return new Registration(Stage.NEW, versions, Tokens.NONE, List.of(), List.of(), null);
    }

    public Registration with(Stage newStage, Tokens newTokens) {
        return new Registration(newStage, versions, newTokens, endpoints, parties, announced);
    }

    public Registration withEndpoints(List<OcpiEndpoint> found) {
        return new Registration(stage, versions, tokens, found, parties, announced);
    }
}
