package dev.evac.model.live;

import static java.util.Objects.requireNonNull;

import dev.evac.model.controller.PostedPrice;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.ChargePoint;
import dev.evac.model.network.Plug;
import dev.evac.model.network.SlotUnits;
import dev.evac.model.network.Station;
import dev.evac.model.row.StationStatus;
import dev.evac.model.settings.Denomination;
import dev.evac.model.settings.LiveRules;
import dev.evac.model.state.LiveStationState;
import dev.evac.model.state.LiveStationState.Bill;
import dev.evac.model.state.LiveStationState.EarlierPrice;
import dev.evac.model.state.LiveStationState.Lock;
import dev.evac.model.state.LiveStationState.Reading;
import dev.evac.model.state.LiveStationState.Stay;
import dev.evac.model.state.UseState;
import dev.evac.model.time.Times;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One live station's state, and the capacity and occupancy that follow from it. */
final class LiveStation {
    private static final int MOST_EARLIER_PRICES = 100;

    /** A session that has run for longer has more likely lost its end. */
    private static final long LONGEST_QUIET_STAY = Times.DAY;

    final int number;
    final PostedPrice posted;
    final LearnedUse use;
    final Map<String, LiveCharger> chargers = new LinkedHashMap<>();
    final List<Stay> sessions;
    final Map<String, Lock> locks = new LinkedHashMap<>();
    final List<EarlierPrice> earlierPrices;
    List<Plug> paused;
    Station station;
    boolean retired;
    boolean sendsHeartbeats;

    /** Whether its own heartbeats come on time. Each charger says that of its own. */
    boolean steady;

    /** Null follows the zone. */
    @Nullable
    Denomination denomination;

    @Nullable
    Boolean pricing;

    @Nullable
    Long heardAt;

    @Nullable
    Reading battery;

    @Nullable
    Reading grid;

    /** What its power tree has for one more car; null with no limit. */
    @Nullable
    Double poweredKw;

    long served;
    long blocked;
    long routedIn;
    long repeats;

    /** Whether the event in hand changed what the station's status shows. It is false between events. */
    boolean statusChanged;

    /** Likewise, whether it may have changed what the station has learned. */
    boolean useChanged;

    LiveStation(int number, Station station, LiveStationState state, @Nullable UseState learned) {
        this.number = number;
        use = new LearnedUse(station.service(), learned);
        this.station = station;
        posted = new PostedPrice(state.tag());
        state.chargers().forEach(unit -> chargers.put(unit.charger().id(), new LiveCharger(unit)));
        sessions = new ArrayList<>(state.sessions());
        state.locks().forEach(lock -> locks.put(lock.quote(), lock));
        earlierPrices = new ArrayList<>(state.earlierPrices());
        denomination = state.denomination();
        sendsHeartbeats = state.sendsHeartbeats();
        steady = state.steady();
        retired = state.retired();
        pricing = state.pricing();
        heardAt = state.heardAt();
        battery = state.battery();
        grid = state.grid();
        poweredKw = state.poweredKw();
        paused = state.paused();
        served = state.counts().served();
        blocked = state.counts().blocked();
        routedIn = state.counts().routedIn();
        repeats = state.counts().repeats();
    }

    /** Its prices are 0, so that the first update writes the opening price. */
    static LiveStation unheard(int number, Station station) {
        LiveStationState.Tag prices = new LiveStationState.Tag(0, 0, true, 0, 0, 0, 0);
        LiveStationState.Counts counts = new LiveStationState.Counts(0, 0, 0, 0);
        LiveStationState state =
                new LiveStationState(false, null, null, null, null, prices, counts, List.of(), List.of(), List.of());
        return new LiveStation(number, station, state, null);
    }

    LiveStationState state() {
        return new LiveStationState(
                retired,
                pricing,
                heardAt,
                battery,
                grid,
                posted.state(),
                new LiveStationState.Counts(served, blocked, routedIn, repeats),
                chargers.values().stream().map(LiveCharger::state).toList(),
                List.copyOf(sessions),
                List.copyOf(locks.values()),
                denomination,
                List.copyOf(earlierPrices),
                sendsHeartbeats,
                poweredKw,
                paused,
                steady);
    }

    /** Chargers that stay on the list keep what is known of them. Returns those that are new here. */
    List<LiveCharger> relist(Station listed, List<ChargePoint> listedChargers) {
        Map<String, LiveCharger> before = new HashMap<>(chargers);
        chargers.clear();
        for (ChargePoint point : listedChargers) {
            LiveCharger charger = before.getOrDefault(point.id(), new LiveCharger(point));
            charger.relist(point);
            chargers.put(point.id(), charger);
        }
        station = listed;
        retired = false;
        return chargers.values().stream()
                .filter(charger -> !before.containsKey(charger.id()))
                .toList();
    }

    String id() {
        return station.id();
    }

    /** Gives stored prices that name no denomination the one that they were fixed in. */
    void denominate(Denomination zones) {
        UnaryOperator<Bill> named = bill -> bill.denomination() == null ? bill.at(bill.price(), zones) : bill;
        sessions.replaceAll(stay -> stay.billed(stay.handle(), named.apply(stay.bill())));
        locks.replaceAll((quote, lock) -> lock.billed(named.apply(lock.bill())));
    }

    void remember(EarlierPrice price) {
        earlierPrices.add(price);
        while (earlierPrices.size() > MOST_EARLIER_PRICES || !StateSizeLimits.fit(earlierPrices)) {
            earlierPrices.remove(0);
        }
    }

    /** Null if the list's price has not been edited since. Some clocks count whole seconds. */
    @Nullable
    EarlierPrice earlierPriceAt(long time) {
        return earlierPrices.stream()
                .filter(price -> time / Times.SECOND < price.until() / Times.SECOND)
                .findFirst()
                .orElse(null);
    }

    void replace(Stay before, Stay after) {
        sessions.set(sessions.indexOf(before), after);
    }

    boolean isStale(long now, LiveRules rules) {
        return heardAt == null
                || (now - heardAt > rules.staleMillis()
                        && !isQuietlyCharging(now)
                        && steadySenders().isEmpty())
                || chargers.values().stream().allMatch(LiveCharger::isSilent);
    }

    /** A sender of no heartbeats has nothing to say between a session's start and its end. */
    private boolean isQuietlyCharging(long now) {
        return !sendsHeartbeats
                && chargers.values().stream().noneMatch(LiveCharger::promisesHeartbeats)
                && sessions.stream()
                        .anyMatch(stay ->
                                stay.endedAt() == null && now - requireNonNull(stay.startedAt()) <= LONGEST_QUIET_STAY);
    }

    /** Each with how long it may be quiet, or 0. */
    Map<String, Long> steadySenders() {
        Map<String, Long> senders = new LinkedHashMap<>();
        if (steady) {
            senders.put(StationStatus.WHOLE_STATION, 0L);
        }
        for (LiveCharger charger : chargers.values()) {
            if (charger.steady) {
                senders.put(charger.id(), charger.promisedMillis());
            }
        }
        return senders;
    }

    /** A steady sender has been heard within the time for which it may be quiet. */
    @Nullable
    Long heardNoEarlierThan(long now, LiveRules rules) {
        Long heard = heardAt;
        for (long promise : steadySenders().values()) {
            heard = Math.max(Objects.requireNonNullElse(heard, 0L), now - rules.quietMillis(promise));
        }
        return heard;
    }

    List<String> silentChargers() {
        return chargers.values().stream()
                .filter(LiveCharger::isSilent)
                .map(LiveCharger::id)
                .toList();
    }

    @Nullable
    Double expectedKw() {
        return poweredKw == null ? station.service().chargerKw() : poweredKw;
    }

    /** Those with a session first, and no more than a row has room for. */
    List<Plug> plugs() {
        Map<String, Map<Integer, String>> running = new HashMap<>();
        sessions.stream()
                .filter(stay -> stay.endedAt() == null)
                .forEach(stay -> running.computeIfAbsent(stay.charger(), id -> new TreeMap<>())
                        .put(stay.connector(), stay.handle()));
        List<Plug> all = chargers.values().stream()
                .flatMap(charger -> charger.plugs(running.getOrDefault(charger.id(), Map.of())))
                .sorted(Comparator.comparing(plug -> plug.session() == null))
                .toList();
        return StateSizeLimits.forOneRow(all);
    }

    Capacity inService() {
        int places = retired
                ? 0
                : Math.min(
                        Capacity.MAX_SLOTS,
                        chargers.values().stream()
                                .mapToInt(LiveCharger::placesInService)
                                .sum());
        if (places == 0) {
            return Capacity.NONE;
        }
        Double limitKw = grid == null || station.supply() != null ? null : grid.value();
        Double chargerKw = station.service().chargerKw();
        int slots =
                limitKw == null || chargerKw == null ? station.capacity().slots() : SlotUnits.slots(limitKw, chargerKw);
        return new Capacity(Math.min(places, slots), station.capacity().storage(), places);
    }

    int busy() {
        return retired
                ? 0
                : chargers.values().stream().mapToInt(LiveCharger::busy).sum();
    }

    /** A battery whose level was never reported is taken to be full. */
    int charges(Capacity inService) {
        Double kwh = battery == null ? null : battery.value();
        return kwh == null || station.service().typicalKwh() == null
                ? inService.storage()
                : Math.min(inService.storage(), SlotUnits.charges(kwh, station.service()));
    }
}
