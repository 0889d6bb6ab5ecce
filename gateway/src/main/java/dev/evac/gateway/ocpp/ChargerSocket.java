package dev.evac.gateway.ocpp;

import io.micrometer.core.instrument.Counter;
import java.nio.ByteBuffer;
import java.util.Map;
import org.eclipse.jetty.websocket.api.Callback;
import org.eclipse.jetty.websocket.api.Session;
import org.eclipse.jetty.websocket.api.StatusCode;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Hands a charger's frames to its connection, while that is the charger's newest. It takes the place of Javalin's
 * listener, which answers every ping itself. The class is public only because Jetty calls it by reflection.
 */
public final class ChargerSocket implements Session.Listener.AutoDemanding {
    private static final Logger LOG = LoggerFactory.getLogger(ChargerSocket.class);

    private final ChargerConnection connection;
    private final Map<String, ChargerConnection> newest;
    private final Counter frames;

    ChargerSocket(ChargerConnection connection, Map<String, ChargerConnection> newest, Counter frames) {
        this.connection = connection;
        this.newest = newest;
        this.frames = frames;
    }

    @Override
    public void onWebSocketOpen(Session session) {
        if (connection.open(session)) {
            ChargerConnection older = newest.put(connection.charger, connection);
            if (older != null) {
                older.close(StatusCode.NORMAL, "A newer connection has taken over");
            }
        }
    }

    @Override
    public void onWebSocketText(String frame) {
        frames.increment();
        whileNewest(() -> connection.text(frame));
    }

    @Override
    public void onWebSocketBinary(ByteBuffer frame, Callback done) {
        whileNewest(() -> connection.binary(frame));
        done.succeed();
    }

    @Override
    public void onWebSocketPing(ByteBuffer payload) {
        whileNewest(() -> connection.ping(payload));
    }

    @Override
    public void onWebSocketPong(ByteBuffer payload) {
        whileNewest(() -> connection.pong(payload));
    }

    @Override
    public void onWebSocketClose(int code, @Nullable String reason, Callback done) {
        newest.remove(connection.charger, connection);
        connection.closed(code, reason);
        connection.services.recorder().closed(connection.charger);
        done.succeed();
    }

    @Override
    public void onWebSocketError(Throwable cause) {
        LOG.debug("A charger's connection failed", cause);
    }

    private void whileNewest(Runnable action) {
        try {
            if (connection.equals(newest.get(connection.charger))) {
                action.run();
            }
        } catch (RuntimeException e) {
            LOG.error("A charger's frame could not be handled", e);
        }
    }
}
