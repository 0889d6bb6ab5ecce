package dev.evac.gateway.ocpp;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.evac.gateway.roster.Roster;
import dev.evac.gateway.roster.RosterEntry;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.eclipse.jetty.websocket.api.Callback;
import org.eclipse.jetty.websocket.api.Session;
import org.eclipse.jetty.websocket.api.StatusCode;
import org.jspecify.annotations.Nullable;

/** The connection of a charger whose OCPP server is evac. A report is on disk before the charger gets its answer. */
final class DirectConnection extends ChargerConnection {
    private final @Nullable OcppVersion version;
    private final @Nullable PriceDisplay display;
    private final @Nullable ProfileWriter profiles;
    private volatile boolean hasCalled;

    DirectConnection(
            String charger, @Nullable String subprotocol, @Nullable OcppVersion version, OcppServices services) {
        super(charger, services);
        this.subprotocol = subprotocol;
        this.version = version;
        display = version != null && services.options().display() ? new PriceDisplay(version) : null;
        profiles = version == null ? null : new ProfileWriter(charger, version, false, services);
    }

    @Override
    boolean open(Session opened) {
        socket = opened;
        if (version == null) {
            reject(
                    "no_subprotocol",
                    "offered neither ocpp1.6 nor ocpp2.0.1. If it offers nothing, pass --ocpp-assume-16.");
            close(StatusCode.PROTOCOL, "evac speaks ocpp1.6 and ocpp2.0.1");
        }
        return version != null;
    }

    @Override
    void text(String text) {
        if (version == null) {
            return;
        }
        if (!services.frameRate().allows(charger)) {
            reject("too_many_frames", "sent more frames than the limit, and was disconnected.");
            close(StatusCode.POLICY_VIOLATION, "Too many frames");
            return;
        }
        Frame frame = Frame.parse(text);
        if (frame == null) {
            reject("malformed", "sent a frame that is no OCPP-J message.");
            send(Frame.malformed(text, version));
        } else if (frame.type() == Frame.CALL) {
            send(answer(frame, version));
            hasCalled = true;
        } else if (profiles != null && ProfileWriter.isOwn(frame)) {
            profiles.answered(frame, services.dispatcher().now());
            attend(services.dispatcher().now());
        } else if (display != null) {
            display.answered(frame);
        }
    }

    @Override
    void binary(ByteBuffer frame) {
        text(StandardCharsets.UTF_8.decode(frame).toString());
    }

    @Override
    void ping(ByteBuffer payload) {
        // A charger that reconnects with no boot keeps the heartbeat that it had, which may be hourly.
        services.recorder().heard(charger);
        Session current = socket;
        if (current != null) {
            current.sendPong(payload, Callback.NOOP);
        }
    }

    @Override
    void pong(ByteBuffer payload) {
        // A modem can answer pings for a charger that has hung, so only what the charger starts shows life here.
    }

    @Override
    void closed(int code, @Nullable String reason) {
        socket = null;
        if (profiles != null) {
            profiles.closed();
        }
    }

    @Override
    synchronized void attend(long now) {
        Roster roster = services.dispatcher().roster();
        RosterEntry entry = services.dispatcher().ofCharger(charger);
        if (entry == null) {
            close(StatusCode.POLICY_VIOLATION, "This charger has left the station list");
            return;
        }
        String limit = profiles == null ? null : profiles.next(display == null || !display.isBusy(now), hasCalled, now);
        if (limit != null) {
            send(limit);
        } else if (display != null && hasCalled && !requireNonNull(profiles).isBusy(now, Long.MAX_VALUE)) {
            String call = display.update(
                    services.dispatcher().rowCache().price(entry.station()),
                    entry.station().terms().tariff(),
                    roster.settings().zone().tariff(),
                    roster.settings().rules().decimals(),
                    now);
            if (call != null) {
                send(call);
            }
        }
    }

    @Override
    void close(int code, String reason) {
        Session current = socket;
        if (current != null) {
            current.close(code, reason, Callback.NOOP);
        }
    }

    private String answer(Frame call, OcppVersion spoken) {
        long now = services.dispatcher().now();
        ObjectNode answer = OcppResponses.to(call, charger, spoken, services, now);
        if (answer == null) {
            return call.error("NotImplemented", "evac does not implement this action.");
        }
        boolean kept =
                services.recorder().record(charger, spoken, call, answer, display == null ? null : display.price(now));
        return kept ? call.result(answer) : call.error("InternalError", "evac cannot store this now. Send it again.");
    }

    private void send(String frame) {
        Session current = socket;
        if (current != null) {
            current.sendText(frame, Callback.from(() -> {}, failure -> current.disconnect()));
        }
    }
}
