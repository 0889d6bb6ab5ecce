package dev.evac.model.settings;

/** What a price is for. An index is a multiple of an unknown normal price, and gives no revenue. */
public enum PriceUnit {
    SESSION,
    KWH,
    INDEX
}
