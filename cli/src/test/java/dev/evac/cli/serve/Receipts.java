package dev.evac.cli.serve;

import dev.evac.model.row.Outcome;
import dev.evac.model.row.Result;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** What gateways have acknowledged, as the senders saw it. Any thread may write in it. */
final class Receipts {
    final Set<String> outcomes = ConcurrentHashMap.newKeySet();
    final Set<String> acceptances = ConcurrentHashMap.newKeySet();
    final Set<String> statuses = ConcurrentHashMap.newKeySet();

    void served(String charger, String session, double kwh) {
        outcomes.add(charger + " " + session + " " + kwh);
    }

    void reported(String charger, long time) {
        statuses.add(charger + " " + time);
    }

    /** An outcome as it stands in {@link #outcomes}, where a blocked driver is the quote's id. */
    static String entryOf(Outcome outcome) {
        return (outcome.result() == Result.BLOCKED
                        ? outcome.quote()
                        : outcome.charger() + " " + outcome.session() + " " + outcome.kwh())
                + (outcome.inferred() ? " inferred" : "");
    }
}
