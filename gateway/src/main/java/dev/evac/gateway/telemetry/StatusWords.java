package dev.evac.gateway.telemetry;

import dev.evac.model.event.ChargingPhase;
import dev.evac.model.network.PlaceStatus;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The words for a connector's status in OCPP and in back offices, in any case. */
public final class StatusWords {
    private StatusWords() {}

    public static @Nullable PlaceStatus read(String word) {
        return switch (plain(word)) {
            case "available", "free" -> PlaceStatus.FREE;
            case "occupied", "preparing", "charging", "suspendedev", "suspendedevse" -> PlaceStatus.OCCUPIED;
            case "finishing", "reserved", "blocked" -> PlaceStatus.HELD;
            case "unavailable", "faulted", "inoperative", "outoforder" -> PlaceStatus.OUT;
            default -> null;
        };
    }

    /** What a status or a charging state says of a car's charging; null if nothing. */
    public static @Nullable ChargingPhase phaseOf(String word) {
        return switch (plain(word)) {
            case "charging" -> ChargingPhase.CHARGING;
            case "suspendedevse" -> ChargingPhase.HELD;
            case "suspendedev" -> ChargingPhase.ENDED;
            default -> null;
        };
    }

    private static String plain(String word) {
        return word.toLowerCase(Locale.ROOT).replace("_", "");
    }
}
