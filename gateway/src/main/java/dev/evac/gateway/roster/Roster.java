package dev.evac.gateway.roster;

import dev.evac.model.event.Event;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.network.ChargePoint;
import dev.evac.model.network.Station;
import dev.evac.model.row.SupplyStatus;
import dev.evac.model.settings.LiveSettings;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every station, and the settings from the command line. It is immutable: a new list makes a new roster. */
public final class Roster {
    private final Map<String, RosterEntry> byStation = new LinkedHashMap<>();
    private final Map<String, RosterEntry> byCharger = new HashMap<>();
    private final LiveSettings settings;
    private final ControlSettings control;
    private final PowerTrees trees;
    private final @Nullable Function<Collection<KnownStation>, Roster> regrouping;

    public Roster(List<RosterEntry> entries, LiveSettings settings) {
        this(entries, settings, ControlSettings.USUAL);
    }

    public Roster(List<RosterEntry> entries, LiveSettings settings, ControlSettings control) {
        this(entries, settings, control, null);
    }

    /** {@code regrouping} groups the list's rows again around known stations; null where the list names its stations. */
    public Roster(
            List<RosterEntry> entries,
            LiveSettings settings,
            ControlSettings control,
            @Nullable Function<Collection<KnownStation>, Roster> regrouping) {
        this.regrouping = regrouping;
        this.control = control;
        this.settings = settings;
        entries.stream()
                .sorted(Comparator.comparing(RosterEntry::id, Station.ID_ORDER))
                .forEach(entry -> byStation.put(entry.id(), entry));
        for (RosterEntry entry : entries) {
            for (ChargePoint charger : installOf(entry).chargers()) {
                RosterEntry other = byCharger.put(charger.id(), entry);
                if (other != null) {
                    throw new BadInputException(
                            "The charger " + charger.id() + " is listed at both " + other.id() + " and " + entry.id()
                                    + ", so its reports would fit either. Give each charger one row, with an id of its own.");
                }
            }
        }
        trees = new PowerTrees(byStation.values(), control);
    }

    /** The same list, with no two of these stations joined and none of them split. */
    Roster keeping(Collection<KnownStation> known) {
        return regrouping == null || known.isEmpty() ? this : regrouping.apply(known);
    }

    public ControlSettings control() {
        return control;
    }

    public PowerTrees trees() {
        return trees;
    }

    /** A station on what a connection or a feeder has become in this list, which may have another name. */
    public @Nullable RosterEntry successorOf(SupplyStatus status) {
        return Stream.concat(
                        Stream.ofNullable(trees.stationOn(status.level(), status.name())),
                        status.stations().stream().map(power -> station(power.station())))
                .filter(entry -> entry != null
                        && entry.supply() != null
                        && trees.stations(entry.supply().tree()).contains(entry))
                .findFirst()
                .orElse(null);
    }

    public LiveSettings settings() {
        return settings;
    }

    public Event.Install installOf(RosterEntry entry) {
        return new Event.Install(entry.station(), entry.chargers(), settings.denomination());
    }

    /** In id order. */
    public Collection<RosterEntry> entries() {
        return Collections.unmodifiableCollection(byStation.values());
    }

    public @Nullable RosterEntry station(String id) {
        return byStation.get(id);
    }

    public @Nullable RosterEntry ofCharger(String id) {
        return byCharger.get(id);
    }

    public int chargers() {
        return byCharger.size();
    }
}
