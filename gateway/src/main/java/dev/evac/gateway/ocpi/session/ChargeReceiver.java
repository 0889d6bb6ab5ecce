package dev.evac.gateway.ocpi.session;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.ocpi.wire.OcpiAnswer;
import dev.evac.gateway.ocpi.wire.OcpiEndpoint;
import dev.evac.gateway.ocpi.wire.OcpiException;
import dev.evac.gateway.ocpi.wire.OcpiFields;
import dev.evac.gateway.ocpi.wire.OcpiParty;
import dev.evac.gateway.ocpi.wire.OcpiRequest;
import java.net.URI;
import java.util.Map;

/** The receiver's sides of the Sessions and CDRs modules. */
public final class ChargeReceiver {

    private final ChargeInbox inbox;
    private final Runnable onGap;

    /** {@code onGap} hears when a push shows that an earlier one was lost. */
    public ChargeReceiver(ChargeInbox inbox, Runnable onGap) {
        this.inbox = inbox;
        this.onGap = onGap;
    }

    public OcpiAnswer sessions(OcpiRequest request) {
        String key = ChargeKind.SESSION.keyOf(request.owner(3), request.path().get(2));
        return switch (request.method()) {
            case "GET" -> show(ChargeKind.SESSION, key);
            case "PUT" -> OcpiAnswer.taken(inbox.take(ChargeKind.SESSION, request.ownedBody(), false));
            case "PATCH" -> {
                OcpiFields.lastUpdated(request.body());
                if (!inbox.patch(key, request.ownedBody())) {
                    onGap.run();
                    throw unknown(ChargeKind.SESSION);
                }
                yield OcpiAnswer.taken(false);
            }
            default -> throw OcpiException.notAllowed("Sessions take GET, PUT and PATCH.");
        };
    }

    public OcpiAnswer cdrs(OcpiRequest request) {
        if (request.method().equals("GET")) {
            String[] name = String.join("/", request.path()).split("\\*", 3);
            if (name.length < 3) {
                throw unknown(ChargeKind.CDR);
            }
            return show(ChargeKind.CDR, ChargeKind.CDR.keyOf(new OcpiParty(name[0], name[1]), name[2]));
        }
        if (!request.method().equals("POST") || !request.path().isEmpty()) {
            throw OcpiException.notAllowed(
                    "CDRs take a POST to the module's own URL, and a GET of the URL that it returns.");
        }
        ObjectNode cdr = request.body();
        inbox.take(ChargeKind.CDR, cdr, false);
        URI url = OcpiEndpoint.below(request.endpoint(), OcpiParty.of(cdr) + "*" + OcpiFields.id(cdr, "id"));
        // OCPI has no other answer for one that is sent again, since the first answer was lost.
        return new OcpiAnswer(201, null, Map.of("Location", url.toString()));
    }

    private OcpiAnswer show(ChargeKind kind, String key) {
        ObjectNode object = inbox.get(key);
        if (object == null) {
            throw unknown(kind);
        }
        // OCPI demands the field, and evac has not kept it.
        object.putObject("cdr_token")
                .put("country_code", OcpiParty.USUAL.country())
                .put("party_id", OcpiParty.USUAL.id())
                .put("uid", "#NA")
                .put("type", "OTHER")
                .put("contract_id", "#NA");
        return OcpiAnswer.of(object);
    }

    private static OcpiException unknown(ChargeKind kind) {
        return new OcpiException(
                404,
                OcpiException.CLIENT_ERROR,
                "unknown_session",
                "evac has no such " + kind.label() + " of the last week. Send the whole of it.");
    }
}
