package dev.evac.runtime.live;

import dev.evac.gateway.link.Dispatcher;
import dev.evac.gateway.link.PowerRows;
import dev.evac.gateway.roster.PowerTrees;
import dev.evac.gateway.roster.Roster;
import dev.evac.model.balance.LiveTree;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.network.LoadControl;
import dev.evac.model.network.TreePlan;
import dev.evac.model.row.PlaceLimit;
import dev.evac.model.text.Text;
import dev.evac.producers.survey.Survey;
import dev.evac.schemas.avro.SchemaNames;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** What an operator should know about load control before relying on it. */
final class ControlNotes {
    private static final int MOST_NAMED = 8;

    private ControlNotes() {}

    /**
     * The warnings that a list draws.
     *
     * @throws BadInputException if its limits cannot be kept as it has them
     */
    static List<String> check(Roster roster, Survey survey) {
        List<String> warnings = new ArrayList<>();
        if (roster.control().control() == LoadControl.OFF) {
            return warnings;
        }
        PowerTrees trees = roster.trees();
        List<String> slow = new ArrayList<>();
        List<String> stopping = new ArrayList<>();
        for (String tree : trees.names().stream().filter(trees::isLimited).toList()) {
            if (trees.isTooLarge(tree)) {
                String fault = "The " + tree
                        + " has too many places for load control, which takes about 2,500 with short ids. Split it in the station list.";
                if (roster.control().asked() != null) {
                    throw new BadInputException(fault);
                }
                warnings.add(fault);
                continue;
            }
            TreePlan plan = trees.plan(tree, charger -> false);
            plan.chargers().stream()
                    .filter(unit -> 2 * unit.settleMillis() > plan.leaseMillis())
                    .forEach(unit -> slow.add(unit.id()));
            new TreeMap<>(LiveTree.fallbacks(tree, plan)).forEach((charger, kw) -> {
                if (kw == 0) {
                    stopping.add(charger);
                }
            });
        }
        if (!stopping.isEmpty()) {
            warnings.add("With no word from evac, cars would stop charging at " + named(stopping, "charger")
                    + ", whose fallback is 0. To keep them going, give them a fallback_kw of at least 6 A.");
        }
        if (!slow.isEmpty()) {
            warnings.add("A lease may run out before its renewal takes effect at " + named(slow, "charger")
                    + ". Make --lease-seconds at least twice the time to settle.");
        }
        List<String> unrated = survey.stations().stream()
                .filter(station -> station.connection().isLimited()
                        && station.chargers().stream().anyMatch(charger -> charger.kw() == null))
                .map(station -> station.station().id())
                .toList();
        if (!unrated.isEmpty()) {
            warnings.add("Load control rests on a guess at the chargers' power at " + named(unrated, "station")
                    + ". Give their kw.");
        }
        return warnings;
    }

    /** What load control does from this start on. */
    static List<String> atStart(Dispatcher dispatcher) {
        Roster roster = dispatcher.roster();
        PowerRows rows = dispatcher.rowCache().power();
        LoadControl control = roster.control().control();
        long limited = roster.trees().names().stream()
                .filter(roster.trees()::isLimited)
                .count();
        List<String> notes = new ArrayList<>();
        if (control != LoadControl.OFF && (limited > 0 || roster.control().asked() != null)) {
            notes.add("Load control is " + SchemaNames.symbol(control) + ", with limits listed for "
                    + Text.counted(limited, "power tree") + ". "
                    + (control == LoadControl.ON
                            ? "evac sends charging profiles, but is no protective device."
                            : "Nothing is limited until a back office applies GET /v1/limits and confirms it."));
        }
        if (control == LoadControl.ADVISE && dispatcher.trees().wasOn()) {
            notes.add(
                    "Warning: Load control was on, so evac now clears its profiles from the chargers. To keep them, start with --load-control on.");
        }
        List<String> remaining = rows.limits()
                .map(PlaceLimit::charger)
                .distinct()
                .filter(charger ->
                        rows.hasLimits(charger) && (control == LoadControl.OFF || roster.ofCharger(charger) == null))
                .sorted()
                .toList();
        if (!remaining.isEmpty()) {
            notes.add("Warning: Limits of evac's may remain on " + named(remaining, "charger")
                    + ", and a fallback has no end. evac clears the profiles that it sent to a listed charger once that connects, and a back office must clear what it applied."
                    + " GET /v1/limits has what remains.");
        }
        return notes;
    }

    private static String named(List<String> ids, String noun) {
        return Text.counted(ids.size(), noun) + " ("
                + ids.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                + (ids.size() > MOST_NAMED ? ", and more)" : ")");
    }
}
