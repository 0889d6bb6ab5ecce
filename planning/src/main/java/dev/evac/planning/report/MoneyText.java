package dev.evac.planning.report;

import dev.evac.model.text.Text;
import java.util.Map;

/** Amounts of one currency, as text. */
record MoneyText(String currency) {
    private static final Map<String, String> SYMBOLS = Map.of("GBP", "£", "EUR", "€", "USD", "$");

    /** In whole units. */
    String of(double amount) {
        long whole = Math.round(amount);
        return (whole < 0 ? "-" : "") + symbol() + Text.count(Math.abs(whole));
    }

    String symbol() {
        return SYMBOLS.getOrDefault(currency, currency + " ");
    }
}
