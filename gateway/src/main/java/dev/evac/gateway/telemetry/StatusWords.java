package dev.evac.gateway.telemetry;

import dev.evac.model.network.PlaceStatus;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The words for a connector's status in OCPP and in back offices, in any case. */
public final class StatusWords {
    private StatusWords() {}

    public static @Nullable PlaceStatus read(String word) {
        return switch (word.toLowerCase(Locale.ROOT).replace("_", "")) {
            case "available", "free" -> PlaceStatus.FREE;
            case "occupied", "preparing", "charging", "suspendedev", "suspendedevse" -> PlaceStatus.OCCUPIED;
            case "finishing", "reserved", "blocked" -> PlaceStatus.HELD;
            case "unavailable", "faulted", "inoperative", "outoforder" -> PlaceStatus.OUT;
            default -> null;
        };
    }
}
