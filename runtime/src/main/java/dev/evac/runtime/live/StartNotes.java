package dev.evac.runtime.live;

import dev.evac.gateway.link.Dispatcher;
import dev.evac.gateway.roster.Roster;
import dev.evac.gateway.roster.RosterEntry;
import dev.evac.model.settings.LiveRules;
import dev.evac.model.settings.LiveSettings;
import dev.evac.model.text.Text;
import java.util.ArrayList;
import java.util.List;

/** What a copy with a gateway tells the operator once it serves. */
final class StartNotes {
    private StartNotes() {}

    static List<String> of(Dispatcher dispatcher, KafkaServices kafka) {
        Roster roster = dispatcher.roster();
        LiveSettings live = dispatcher.settings();
        List<String> notes = new ArrayList<>();
        notes.add(Text.counted(roster.entries().size(), "station") + ", " + Text.counted(roster.chargers(), "charger")
                + ", policy " + live.zone().pricing().policy() + ", " + pricing(live.rules()));
        dispatcher
                .rowCache()
                .overrides()
                .forEach(
                        (name, value) -> notes.add(
                                "Warning: " + name + " is " + value
                                        + " by an earlier PATCH /v1/settings, whatever the options say. Patch it to null to undo that."));
        for (RosterEntry entry : roster.entries()) {
            if (entry.pinnedZone() != null && !entry.pinnedZone().equals(dispatcher.zoneOf(entry.id()))) {
                notes.add("Warning: Station " + entry.id() + " stays in zone " + dispatcher.zoneOf(entry.id())
                        + ". To move it, give it a new id.");
            }
        }
        notes.addAll(dispatcher.pilots().notes(live.rules().pilot(), dispatcher.now()));
        notes.addAll(ControlNotes.atStart(dispatcher));
        notes.add("Kafka is at " + kafka.cluster() + ", and the schema registry at " + kafka.registryAddress() + ".");
        return notes;
    }

    private static String pricing(LiveRules rules) {
        if (rules.pilot()) {
            return "pricing by a pilot's draws.";
        }
        return rules.pricing()
                ? "pricing on."
                : "shadow mode: surcharges are recorded, and the normal price is posted.";
    }
}
