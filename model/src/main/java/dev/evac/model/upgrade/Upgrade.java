package dev.evac.model.upgrade;

import dev.evac.model.network.Capacity;
import dev.evac.model.network.CapacityChange;
import dev.evac.model.network.ChargerRating;
import dev.evac.model.network.Feeder;
import dev.evac.model.network.GridConnection;
import dev.evac.model.network.SiteBattery;
import dev.evac.model.network.Station;
import dev.evac.model.network.Supply;
import dev.evac.model.run.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Equipment that could be added to a station. One with slots takes {@code slots} and {@code storage}; one that shares
 * power takes {@code gridKw} and {@code batteryKwh}, which go to its whole connection, and {@code feederKw}.
 *
 * @param description such as "one more charger"
 * @param connectors further places; with shared power, those of one charger like the station's others
 */
public record Upgrade(
        Station station,
        String description,
        int connectors,
        int slots,
        int storage,
        double gridKw,
        double batteryKwh,
        double feederKw) {
    public Upgrade(Station station, String description, int connectors, int slots, int storage) {
        this(station, description, connectors, slots, storage, 0, 0, 0);
    }

    /** The study with this in service whenever the station is. */
    public Study applyTo(Study study) {
        return study.withNetwork(
                study.network()
                        .map(other -> other.id().equals(station.id()) ? grown(other) : other)
                        .mapConnections(connection -> withGrownFeeder(grown(connection))),
                study.changes().stream()
                        .map(change -> change.station().equals(station.id())
                                        && change.capacity().places() > 0
                                ? new CapacityChange(change.time(), change.station(), grown(change.capacity()))
                                : change)
                        .toList());
    }

    private Station grown(Station before) {
        Station after = before.withCapacity(grown(before.capacity()));
        Supply supply = before.supply();
        if (supply == null || connectors == 0 || supply.chargers().size() == Capacity.MAX_SLOTS) {
            return after;
        }
        List<ChargerRating> chargers = new ArrayList<>(supply.chargers());
        chargers.add(ChargerRating.of(
                "added",
                connectors,
                Objects.requireNonNullElse(
                        before.service().chargerKw(), chargers.get(0).kw())));
        return after.withSupply(new Supply(supply.connection(), chargers, supply.carKw()));
    }

    private GridConnection grown(GridConnection before) {
        if (station.supply() == null || !station.supply().connection().id().equals(before.id())) {
            return before;
        }
        SiteBattery battery = before.battery();
        if (batteryKwh > 0) {
            battery = SiteBattery.of(
                    Math.min(GridConnection.MOST_KW, batteryKwh + (battery == null ? 0 : battery.kwh())),
                    Math.min(
                            GridConnection.MOST_KW,
                            batteryKwh / SiteBattery.USUAL_HOURS + (battery == null ? 0 : battery.kw())));
        }
        return before.withBattery(battery)
                .withLimitKw(
                        before.limitKw() == null
                                ? null
                                : Double.valueOf(Math.min(GridConnection.MOST_KW, before.limitKw() + gridKw)));
    }

    private GridConnection withGrownFeeder(GridConnection before) {
        Feeder feeder = before.feeder();
        return feeder == null
                        || feeder.limitKw() == null
                        || station.supply() == null
                        || !station.supply().connection().tree().equals(before.tree())
                ? before
                : before.withFeeder(
                        new Feeder(feeder.id(), Math.min(GridConnection.MOST_KW, before.feederKw() + feederKw)));
    }

    private Capacity grown(Capacity capacity) {
        Integer before = capacity.connectors();
        return new Capacity(
                Math.min(Capacity.MAX_SLOTS, capacity.slots() + (station.supply() == null ? slots : connectors)),
                Math.min(Capacity.MAX_STORAGE, capacity.storage() + (station.supply() == null ? storage : 0)),
                before == null ? null : Math.min(Capacity.MAX_SLOTS, before + connectors));
    }
}
