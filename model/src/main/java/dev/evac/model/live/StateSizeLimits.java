package dev.evac.model.live;

import dev.evac.model.event.Event;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.ChargingTariff;
import dev.evac.model.network.Plug;
import dev.evac.model.network.Station;
import dev.evac.model.row.RunningSession;
import dev.evac.model.state.LiveStationState.EarlierPrice;
import dev.evac.model.state.LiveStationState.Lock;
import dev.evac.model.state.LiveStationState.Stay;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Limits that keep a station's record within what Kafka takes, and a zone's start within a transaction. Past either,
 * the worker would fail at the same event for ever. Sizes are upper bounds of the stored form.
 */
final class StateSizeLimits {
    private static final int MOST_CHARGER_BYTES = 350_000;
    private static final int MOST_VISIT_BYTES = 450_000;
    private static final int MOST_PLUG_BYTES = 100_000;
    private static final int MOST_RUNNING_BYTES = 50_000;
    private static final int RUNNING_BYTES = 44;
    private static final int PLUG_BYTES = 10;
    private static final int CHARGER_BYTES = 26;
    private static final int CONNECTOR_BYTES = 35;
    private static final int VISIT_BYTES = 135;
    private static final int MOST_TARIFF_BYTES = 60_000;
    private static final int TARIFF_BYTES = 80;
    private static final int BAND_BYTES = 11;
    private static final int SPAN_BYTES = 6;
    private static final int SAMPLE_BYTES = 15;
    private static final int SWITCH_BYTES = 7;

    /** A zone that is restored solves every station's chain, and only batteries make that slow. */
    private static final long MOST_BATTERY_STATES = 20_000_000;

    private StateSizeLimits() {}

    /** Before a session or a lock is added or grows. Both expire, so a refusal does not last. */
    static void checkVisits(LiveStation station) {
        if (!hasRoomForVisits(station)) {
            throw new Refusal(
                    "station_too_large",
                    "The open sessions and bookings of " + station.id() + " take " + MOST_VISIT_BYTES
                            + " bytes, which is the limit. End sessions, or use shorter ids.");
        }
    }

    static boolean hasRoomForVisits(LiveStation station) {
        long bytes = 0;
        for (Stay stay : station.sessions) {
            bytes += VISIT_BYTES + bytesOf(stay.charger()) + bytesOf(stay.session()) + bytesOf(stay.handle());
            bytes += bytesOf(stay.bill().quote())
                    + bytesOf(stay.driver())
                    + bytesOf(stay.bill().tariff());
            bytes += SAMPLE_BYTES * (long) stay.usage().samples().size()
                    + SWITCH_BYTES * (long) stay.usage().feeSwitches().size();
        }
        for (Lock lock : station.locks.values()) {
            bytes += VISIT_BYTES
                    + 2 * bytesOf(lock.quote())
                    + bytesOf(lock.charger())
                    + bytesOf(lock.bill().tariff());
        }
        return bytes <= MOST_VISIT_BYTES;
    }

    static boolean fit(List<EarlierPrice> prices) {
        return prices.stream().mapToLong(price -> bytesOf(price.tariff())).sum() <= MOST_TARIFF_BYTES;
    }

    static void checkConnector(LiveStation station, LiveCharger charger, int connector) {
        if (charger.connector(connector) == null) {
            requireChargers(station, station.chargers.values().stream());
        }
    }

    /** A listing that asks for no more than the one before it always fits. {@code known} is null for a new station. */
    static void checkListing(LiveZoneContext context, @Nullable LiveStation known, Event.Install install) {
        if (known != null && !install.chargers().stream().allMatch(point -> known.chargers.containsKey(point.id()))) {
            Stream<LiveCharger> relisted = install.chargers().stream()
                    .map(point -> known.chargers.getOrDefault(point.id(), new LiveCharger(point)));
            requireChargers(known, relisted);
        }
        long more = batteryStates(install.station()) - (known == null ? 0 : batteryStates(known.station));
        if (more > 0 && more + batteryStates(context.stations()) > MOST_BATTERY_STATES) {
            throw new Refusal(
                    "zone_too_large",
                    "With station " + install.station().id() + ", storage × (slots + storage) would add up to over "
                            + MOST_BATTERY_STATES + " in zone " + context.zone()
                            + ". Give it a new id in another zone.");
        }
    }

    /** The first of these, as many as fit in a station's status. */
    static List<Plug> forOneRow(List<Plug> plugs) {
        return first(plugs, MOST_PLUG_BYTES, plug -> PLUG_BYTES + bytesOf(plug.charger()) + bytesOf(plug.session()));
    }

    static List<RunningSession> sessionsForOneRow(List<RunningSession> sessions) {
        return first(
                sessions,
                MOST_RUNNING_BYTES,
                one -> RUNNING_BYTES
                        + bytesOf(one.charger())
                        + bytesOf(one.session())
                        + bytesOf(one.quote())
                        + bytesOf(one.tariff()));
    }

    private static <T> List<T> first(List<T> items, long mostBytes, ToLongFunction<T> size) {
        long bytes = 0;
        int count = 0;
        for (T item : items) {
            bytes += size.applyAsLong(item);
            count += bytes <= mostBytes ? 1 : 0;
        }
        return items.subList(0, count);
    }

    private static void requireChargers(LiveStation station, Stream<LiveCharger> chargers) {
        if (chargers.mapToLong(StateSizeLimits::bytesOf).sum() > MOST_CHARGER_BYTES) {
            throw new Refusal(
                    "station_too_large",
                    "The chargers and connectors of " + station.id() + " take " + MOST_CHARGER_BYTES
                            + " bytes, which is the limit. Split the station in the station list.");
        }
    }

    private static long batteryStates(List<LiveStation> stations) {
        return stations.stream().mapToLong(each -> batteryStates(each.station)).sum();
    }

    private static long batteryStates(Station station) {
        Capacity capacity = station.capacity();
        return (long) capacity.storage() * (capacity.slots() + capacity.storage());
    }

    private static long bytesOf(LiveCharger charger) {
        return CHARGER_BYTES + bytesOf(charger.id()) + (long) CONNECTOR_BYTES * charger.connectors();
    }

    private static long bytesOf(@Nullable ChargingTariff tariff) {
        return tariff == null
                ? 0
                : TARIFF_BYTES
                        + bytesOf(tariff.id())
                        + bytesOf(tariff.timeZone())
                        + tariff.bands().stream()
                                .mapToLong(band -> BAND_BYTES
                                        + (long) SPAN_BYTES * band.spans().size())
                                .sum();
    }

    private static long bytesOf(@Nullable String text) {
        return text == null ? 0 : text.getBytes(StandardCharsets.UTF_8).length;
    }
}
