package dev.evac.model.live;

import static java.util.Objects.requireNonNull;

import dev.evac.model.billing.Charges;
import dev.evac.model.controller.Controller;
import dev.evac.model.fault.BadValueException;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.ChargePoint;
import dev.evac.model.network.ChargingTariff;
import dev.evac.model.network.Service;
import dev.evac.model.pricing.StationView;
import dev.evac.model.routing.ZoneMap;
import dev.evac.model.row.Row;
import dev.evac.model.settings.Denomination;
import dev.evac.model.settings.LiveRules;
import dev.evac.model.settings.LiveSettings;
import dev.evac.model.settings.ZoneRules;
import dev.evac.model.state.ControlState;
import dev.evac.model.state.ListingState;
import dev.evac.model.state.LiveStationState.Bill;
import dev.evac.model.state.LiveStationState.EarlierPrice;
import dev.evac.model.state.ZoneState;
import dev.evac.model.state.ZoneStore;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a live zone's handlers share: its settings, and its stations. The list, the map and the controller always hold
 * the same stations under the same numbers.
 */
final class LiveZoneContext {
    /** The settings in force: the configured ones, and over them those that were changed while the zone ran. */
    record Configuration(LiveSettings configured, Map<String, String> overrides, LiveSettings effective) {
        static Configuration of(LiveSettings configured, Map<String, String> overrides) {
            try {
                LiveSettings effective = configured.with(overrides);
                Controller.check(effective.zone());
                return new Configuration(configured, Collections.unmodifiableMap(new TreeMap<>(overrides)), effective);
            } catch (BadValueException e) {
                throw new Refusal("bad_settings", e.getMessage() + ".");
            }
        }
    }

    private final String zone;
    private final Controller controller;
    private final ZonePilot pilot;
    private final List<LiveStation> stations = new ArrayList<>();
    private Configuration configuration;
    private ZoneMap map;

    LiveZoneContext(
            String run, String zone, Configuration configuration, ZoneRules rules, ZoneState state, Consumer<Row> out) {
        this.zone = zone;
        this.configuration = configuration;
        map = new ZoneMap(configuration.effective().zone().surface(), rules.schedules());
        controller = new Controller(run, zone, configuration.effective().zone(), rules, map, state, out);
        pilot = new ZonePilot(run, zone, out);
    }

    ZonePilot pilot() {
        return pilot;
    }

    String zone() {
        return zone;
    }

    Controller controller() {
        return controller;
    }

    ZoneMap map() {
        return map;
    }

    Configuration configuration() {
        return configuration;
    }

    LiveSettings settings() {
        return configuration.effective();
    }

    LiveRules rules() {
        return settings().rules();
    }

    long now() {
        return controller.now();
    }

    List<LiveStation> stations() {
        return Collections.unmodifiableList(stations);
    }

    LiveStation station(String id) {
        int number = map.numberOf(id);
        if (number < 0) {
            throw new Refusal("unknown_station", "Zone " + zone + " has no station " + id + ".");
        }
        return stations.get(number);
    }

    /** The station that lists a charger. */
    @Nullable
    LiveStation stationOf(String charger) {
        for (LiveStation station : stations) {
            if (station.chargers.containsKey(charger)) {
                return station;
            }
        }
        return null;
    }

    /** One that has left the list gets a stand-in, whose places count nowhere. */
    LiveCharger charger(String id) {
        LiveStation station = stationOf(id);
        return station == null ? new LiveCharger(new ChargePoint(id, 1)) : requireNonNull(station.chargers.get(id));
    }

    Denomination denomination(LiveStation station) {
        return Objects.requireNonNullElse(station.denomination, settings().denomination());
    }

    /** A bill at the normal price that the list gave at this time, beside the prices that the station has now. */
    Bill normalBill(LiveStation station, long time) {
        EarlierPrice earlier = station.earlierPriceAt(time);
        if (earlier != null) {
            ChargingTariff tariff = earlier.tariff();
            double then =
                    tariff == null ? earlier.normalPrice() : tariff.schedule().priceAt(time);
            return new Bill(then, then, then, then, null, false, 0, earlier.denomination(), tariff);
        }
        double normal = normalPrice(station, time);
        return new Bill(
                normal,
                normal,
                inBand(station, station.posted.price(), normal),
                inBand(station, station.posted.shadow(), normal),
                null,
                false,
                0,
                denomination(station),
                station.station.terms().tariff());
    }

    /** One of the station's present prices, as it would be in the band whose price is {@code normal}. */
    double inBand(LiveStation station, double price, double normal) {
        ChargingTariff tariff = station.station.terms().tariff();
        return tariff == null ? price : Charges.moved(tariff, price, normalPrice(station), normal);
    }

    /** The clock has moved on from {@code before}. A change of band is no rise to be held, and makes no room for one. */
    void followBand(LiveStation station, long before) {
        ChargingTariff tariff = station.station.terms().tariff();
        if (tariff == null) {
            return;
        }
        double from = normalPrice(station, before);
        double to = normalPrice(station);
        if (from != to) {
            station.posted.measureRisesFrom(Charges.moved(tariff, station.posted.shadow(), from, to));
        }
    }

    /** Makes a change, and has these stations remember any price of theirs that it replaces. */
    void reprice(List<LiveStation> affected, Runnable change) {
        List<EarlierPrice> before = affected.stream().map(this::priceNow).toList();
        change.run();
        for (int index = 0; index < affected.size(); index++) {
            if (!before.get(index).equals(priceNow(affected.get(index)))) {
                affected.get(index).remember(before.get(index));
            }
        }
    }

    private EarlierPrice priceNow(LiveStation station) {
        return new EarlierPrice(
                now(),
                normalPrice(station),
                denomination(station),
                station.station.terms().tariff());
    }

    double normalPrice(LiveStation station) {
        return normalPrice(station, now());
    }

    double normalPrice(LiveStation station, long time) {
        return map.normalPrice(station.number, time);
    }

    /** Turning a zone's pricing off overrules every station's own setting. */
    boolean isPricing(LiveStation station) {
        if (LiveSettings.OFF.equals(configuration.overrides().get(LiveSettings.PRICING))) {
            return false;
        }
        return station.pricing != null ? station.pricing : rules().pilot() ? pilot.isOn() : rules().pricing();
    }

    /** Whether a pilot's draws switch the station's pricing, and not the operator. */
    boolean isInPilot(LiveStation station) {
        return station.pricing == null && rules().pilot();
    }

    /** Has prices rest on what the station has learned. */
    void followUse(LiveStation station) {
        Service service = station.use.service(station.station.service(), rules().learnSessions());
        if (!service.equals(station.station.service())) {
            station.station = station.station.withService(service);
            station.statusChanged = true;
            reconfigure(configuration);
            controller.announce(station.number);
            observe(station);
        }
    }

    void add(LiveStation station) {
        stations.add(station);
        map.add(station.station);
        controller.add(new ListingState(station.station, station.inService()), station.posted);
    }

    void restore(LiveStation station, ListingState listing, @Nullable ControlState control, ZoneStore store) {
        station.denominate(settings().denomination());
        stations.add(station);
        map.add(station.station);
        controller.restore(listing, control, store, station.posted);
    }

    /**
     * Carries on under these settings, with the stations as they are now listed. Maps and policies keep much that they
     * worked out from both, so they are made anew.
     */
    void reconfigure(Configuration next) {
        configuration = next;
        map = new ZoneMap(settings().zone().surface(), controller.rules().schedules());
        stations.forEach(station -> map.add(station.station));
        controller.reconfigure(settings().zone(), map);
    }

    /** Tells the controller of any change in a station's capacity and occupancy. */
    void observe(LiveStation station) {
        StationView view = controller.view(station.number);
        Capacity capacity = station.inService();
        int busy = station.busy();
        int charges = station.charges(capacity);
        if (busy != view.busy() || charges != view.charges()) {
            controller.occupied(station.number, busy, charges);
            station.statusChanged = true;
        }
        if (!capacity.equals(view.inService())) {
            controller.setInService(station.number, capacity);
            station.statusChanged = true;
        }
    }
}
