package dev.evac.producers.cell;

import org.jspecify.annotations.Nullable;

/** What a bare number counts in a column of energy. */
public enum EnergyUnit {
    WH("Wh"),
    KWH("kWh"),
    MWH("MWh");

    private final String symbol;

    EnergyUnit(String symbol) {
        this.symbol = symbol;
    }

    public String symbol() {
        return symbol;
    }

    public double toKwh(double amount) {
        return switch (this) {
            case WH -> amount / 1000;
            case KWH -> amount;
            case MWH -> amount * 1000;
        };
    }

    /** The unit that a folded word names, or null. */
    public static @Nullable EnergyUnit named(String word) {
        return switch (word) {
            case "wh" -> WH;
            case "kwh" -> KWH;
            case "mwh" -> MWH;
            default -> null;
        };
    }
}
