package dev.evac.gateway.ocpp;

import dev.evac.gateway.telemetry.TelemetryReader;
import java.net.URI;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How chargers are served.
 *
 * @param upstream the operator's own server; null makes evac the server
 * @param assume16 whether a charger that offers no subprotocol speaks 1.6
 * @param display whether to put the posted price on chargers' displays
 * @param pricesShown whether every driver sees the posted price by the operator's own means
 */
public record OcppOptions(
        @Nullable URI upstream,
        Duration heartbeat,
        boolean assume16,
        boolean display,
        boolean pricesShown,
        int mostChargers) {
    public static final int MOST_FRAME_BYTES = 256 * 1024;

    public long silentAfterMillis() {
        return TelemetryReader.MISSED_HEARTBEATS * heartbeat.toMillis();
    }
}
