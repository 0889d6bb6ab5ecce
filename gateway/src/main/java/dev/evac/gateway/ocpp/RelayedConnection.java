package dev.evac.gateway.ocpp;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.evac.model.time.Times;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BiPredicate;
import org.eclipse.jetty.websocket.api.Callback;
import org.eclipse.jetty.websocket.api.Session;
import org.eclipse.jetty.websocket.api.StatusCode;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The connection of a charger whose OCPP server is the operator's own. Every frame, ping, pong and close is passed on
 * unchanged, even if evac fails to read or record it, but for the answers to evac's own calls. evac answers no ping itself, so each side sees when the other
 * hangs. The class is public only because Jetty calls it by reflection.
 */
public final class RelayedConnection extends ChargerConnection implements Session.Listener {
    private static final Logger LOG = LoggerFactory.getLogger(RelayedConnection.class);

    /** A charger has one call outstanding, but may give up on it and send another. */
    private static final int MOST_UNANSWERED = 16;

    /** The payload of evac's own pings, whose pongs go no further. */
    private static final ByteBuffer OWN_PING =
            StandardCharsets.UTF_8.encode("evac relay").asReadOnlyBuffer();

    private final Map<String, Frame> unansweredStarts = new LinkedHashMap<>();
    private final CountDownLatch upstreamOpened = new CountDownLatch(1);
    private volatile @Nullable Session upstream;
    private volatile @Nullable SharedLine line;
    private volatile long heardAt;
    private volatile long pingedAt;

    RelayedConnection(String charger, OcppServices services) {
        super(charger, services);
        heardAt = services.dispatcher().now();
        pingedAt = heardAt;
    }

    boolean awaitUpstream(Duration patience) throws InterruptedException {
        return upstreamOpened.await(patience.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** The server's frames are asked for one at a time, from now on, so none comes before there is a charger. */
    @Override
    boolean open(Session opened) {
        socket = opened;
        Session server = requireNonNull(upstream);
        if (!server.isOpen()) {
            opened.disconnect();
            return false;
        }
        if (services.dispatcher().ofCharger(charger) == null) {
            services.refusals()
                    .reject(
                            "unknown_charger",
                            "The station list has no charger " + charger + ". It is relayed, but not listened to.");
        } else if (version() == null) {
            reject("no_subprotocol", "speaks neither ocpp1.6 nor ocpp2.0.1. It is relayed, but not listened to.");
        }
        OcppVersion spoken = version();
        if (spoken != null && services.dispatcher().ofCharger(charger) != null) {
            openLine(spoken);
        }
        server.demand();
        return true;
    }

    @Override
    void text(String frame) {
        heardAt = services.dispatcher().now();
        if (!listen(frame, this::fromCharger)) {
            requireNonNull(upstream).sendText(frame, Callback.from(() -> {}, failure -> drop()));
        }
    }

    @Override
    void binary(ByteBuffer frame) {
        ByteBuffer copy = ByteBuffer.allocate(frame.remaining()).put(frame).flip();
        requireNonNull(upstream).sendBinary(copy, Callback.from(() -> {}, failure -> drop()));
    }

    @Override
    void ping(ByteBuffer payload) {
        heard();
        requireNonNull(upstream).sendPing(payload, Callback.NOOP);
    }

    /** evac's own ping goes upstream only once the charger has answered it, so it keeps no hung charger alive there. */
    @Override
    void pong(ByteBuffer payload) {
        heard();
        if (payload.equals(OWN_PING)) {
            requireNonNull(upstream).sendPing(OWN_PING.duplicate(), Callback.NOOP);
        } else {
            requireNonNull(upstream).sendPong(payload, Callback.NOOP);
        }
    }

    @Override
    void closed(int code, @Nullable String reason) {
        passClose(upstream, code, reason);
        SharedLine shared = line;
        if (shared != null) {
            shared.closed();
        }
    }

    /** The other server sets the charger's heartbeat, perhaps to once a day, so evac goes by pings of its own. */
    @Override
    void attend(long now) {
        Session current = socket;
        if (now - heardAt > services.options().silentAfterMillis() + Times.HOUR) {
            drop();
        } else if (current != null
                && now - pingedAt >= services.options().heartbeat().toMillis()) {
            pingedAt = now;
            current.sendPing(OWN_PING.duplicate(), Callback.NOOP);
        }
        SharedLine shared = line;
        OcppVersion spoken = version();
        if (shared != null) {
            shared.attend(now);
        } else if (spoken != null && services.dispatcher().roster().ofCharger(charger) != null) {
            openLine(spoken);
        }
    }

    @Override
    void close(int code, String reason) {
        passClose(socket, code, reason);
        passClose(upstream, code, reason);
    }

    @Override
    public void onWebSocketOpen(Session session) {
        upstream = session;
        subprotocol = session.getUpgradeResponse().getAcceptedSubProtocol();
        upstreamOpened.countDown();
    }

    @Override
    public void onWebSocketText(String frame) {
        SharedLine shared = line;
        boolean held = listen(frame, (read, version) -> {
            fromServer(read, version);
            return shared != null
                    && shared.fromServer(read, frame, services.dispatcher().now());
        });
        if (held) {
            requireNonNull(upstream).demand();
            return;
        }
        requireNonNull(socket).sendText(frame, thenDemand());
        if (shared != null) {
            shared.answeredByServer();
        }
    }

    @Override
    public void onWebSocketPing(ByteBuffer payload) {
        requireNonNull(socket).sendPing(payload, thenDemand());
    }

    @Override
    public void onWebSocketPong(ByteBuffer payload) {
        if (payload.equals(OWN_PING)) {
            requireNonNull(upstream).demand();
        } else {
            requireNonNull(socket).sendPong(payload, thenDemand());
        }
    }

    @Override
    public void onWebSocketBinary(ByteBuffer frame, Callback done) {
        requireNonNull(socket)
                .sendBinary(
                        frame,
                        Callback.from(
                                () -> {
                                    done.succeed();
                                    requireNonNull(upstream).demand();
                                },
                                done::fail));
    }

    @Override
    public void onWebSocketClose(int code, @Nullable String reason, Callback done) {
        passClose(socket, code, reason);
        done.succeed();
    }

    @Override
    public void onWebSocketError(Throwable cause) {
        LOG.debug("The upstream connection of a charger failed", cause);
    }

    private Callback thenDemand() {
        return Callback.from(requireNonNull(upstream)::demand, failure -> drop());
    }

    private void heard() {
        heardAt = services.dispatcher().now();
        services.recorder().heard(charger);
    }

    private void openLine(OcppVersion version) {
        line = new SharedLine(
                charger,
                version,
                services,
                call -> requireNonNull(socket).sendText(call, Callback.from(() -> {}, failure -> drop())));
    }

    /** Returns whether the listener has taken the frame, which is then not passed on. */
    private boolean listen(String text, BiPredicate<Frame, OcppVersion> listener) {
        OcppVersion version = version();
        try {
            Frame frame = version == null ? null : Frame.parse(text);
            return frame != null && version != null && listener.test(frame, version);
        } catch (RuntimeException e) {
            LOG.error("A relayed frame could not be recorded", e);
            return false;
        }
    }

    private boolean fromCharger(Frame frame, OcppVersion version) {
        called(frame, version);
        SharedLine shared = line;
        return shared != null && shared.fromCharger(frame, services.dispatcher().now());
    }

    private synchronized void called(Frame frame, OcppVersion version) {
        if (frame.type() != Frame.CALL) {
            return;
        }
        if (!services.frameRate().allows(charger)) {
            reject("too_many_frames", "sent more frames than the limit. One was relayed, but not listened to.");
            return;
        }
        if (version == OcppVersion.V201 && frame.action().equals(Ocpp201Reader.TRANSACTION)) {
            // The charger has given up on any answer. Unless this is its repeat, that event will not come again.
            unansweredStarts.values().stream()
                    .filter(earlier -> !earlier.payload().equals(frame.payload()))
                    .forEach(earlier -> record(version, earlier, MissingNode.getInstance()));
            unansweredStarts.clear();
        }
        if (mayBeRefused(frame, version)) {
            unansweredStarts.put(frame.id().asText(), frame);
            if (unansweredStarts.size() > MOST_UNANSWERED) {
                unansweredStarts.remove(unansweredStarts.keySet().iterator().next());
            }
        } else {
            record(version, frame, MissingNode.getInstance());
        }
    }

    /**
     * A start is recorded with the server's answer, which may refuse it. Until a 1.6 start has a transaction id, the
     * charger sends it again, while a 2.0.1 transaction goes on after an error.
     */
    private synchronized void fromServer(Frame frame, OcppVersion version) {
        Frame start = frame.type() == Frame.CALL
                ? null
                : unansweredStarts.remove(frame.id().asText());
        if (start != null && (frame.type() == Frame.RESULT || version == OcppVersion.V201)) {
            record(version, start, frame.payload());
        }
    }

    private void record(OcppVersion version, Frame call, JsonNode answer) {
        services.recorder().record(charger, version, call, answer, null);
    }

    private static boolean mayBeRefused(Frame call, OcppVersion version) {
        return version == OcppVersion.V16
                ? call.action().equals(Ocpp16Reader.START)
                : call.action().equals(Ocpp201Reader.TRANSACTION)
                        && call.payload().hasNonNull("idToken")
                        && !call.payload().path("eventType").asText().equals("Ended");
    }

    private @Nullable OcppVersion version() {
        return subprotocol == null && services.options().assume16() ? OcppVersion.V16 : OcppVersion.of(subprotocol);
    }

    void drop() {
        close(StatusCode.ABNORMAL, "");
    }

    /** A connection that broke has no close frame, so the other side's is broken too. */
    private static void passClose(@Nullable Session to, int code, @Nullable String reason) {
        if (to == null) {
            return;
        }
        if (code == StatusCode.ABNORMAL) {
            to.disconnect();
        } else {
            to.close(code, reason, Callback.NOOP);
        }
    }
}
