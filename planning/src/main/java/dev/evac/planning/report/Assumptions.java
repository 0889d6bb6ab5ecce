package dev.evac.planning.report;

import dev.evac.model.run.Study;
import dev.evac.model.settings.Behaviour;
import dev.evac.model.settings.Signals;
import dev.evac.model.settings.Travel;
import dev.evac.model.text.Text;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says what a result assumes of drivers. Every result is printed with it. */
public final class Assumptions {
    static final String ADDED_DRIVERS =
            "Added drivers come at random, at the rate of each station's sessions in that hour of nearby weeks. They are a multiple of those who were served, not of all who wanted to be.";

    private Assumptions() {}

    public static String sentence(Study study) {
        Behaviour behaviour = study.behaviour();
        List<String> parts = new ArrayList<>();
        parts.add(Text.plain(100 * behaviour.informedShare()) + "% informed");
        parts.add(detours(study.travel()));
        parts.add(
                behaviour.patienceMinutes() == 0
                        ? "no queuing"
                        : "they queue up to " + Text.plain(behaviour.patienceMinutes()) + " minutes");
        parts.add(
                behaviour.retries().triesNeighbour()
                        ? "blocked drivers try a neighbour"
                        : "blocked drivers try no neighbour");
        parts.add("elasticity " + Text.plain(behaviour.elasticity())
                + (behaviour.elasticity() == 0 ? " (nobody gives up over a price)" : ""));
        if (!behaviour.pricesShown()) {
            parts.add("only the informed owe a surcharge");
        }
        Double longestStay = behaviour.longestStayHours();
        if (longestStay != null) {
            parts.add("stays cut at " + Text.plain(longestStay) + " hours");
        }
        if (study.network().stations().stream().anyMatch(station -> station.supply() != null)) {
            parts.add("cars share power equally, and one that its charger held back takes up to "
                    + Text.plain(behaviour.carKw()) + " kW from a faster one");
        }
        Signals signals = behaviour.signals();
        if (!signals.isPerfect()) {
            parts.add("signals " + Text.plain(signals.delayMinutes()) + " minutes late and "
                    + Text.plain(100 * signals.lostShare()) + "% lost");
        }
        return "Drivers' responses are modelled, not observed: " + String.join("; ", parts) + ".";
    }

    private static String detours(Travel travel) {
        Double dc = travel.longestDetourDc();
        Double ac = travel.longestDetourAc();
        return dc == null && ac == null
                ? "detours of any length"
                : "detours up to " + miles(dc) + " for DC and " + miles(ac) + " for AC";
    }

    private static String miles(@Nullable Double miles) {
        return miles == null ? "any length" : Text.plain(miles) + (miles == 1 ? " mile" : " miles");
    }
}
