package dev.evac.model.live;

import dev.evac.model.network.ChargePoint;
import dev.evac.model.network.PlaceStatus;
import dev.evac.model.network.Plug;
import dev.evac.model.state.LiveStationState;
import dev.evac.model.state.LiveStationState.Connector;
import dev.evac.model.state.Sighting;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One charger's connectors, each as its newest report left it, and the places that follow from them. */
final class LiveCharger {
    /** Room for every plug type. A sender that invents connectors cannot grow the state beyond this. */
    private static final int SPARE_CONNECTORS = 8;

    private static final int WHOLE = 0;

    private final Map<Integer, Connector> connectors = new TreeMap<>();
    private ChargePoint listed;
    private @Nullable Long silentAt;
    private @Nullable Long promisedMillis;
    private boolean silent;

    /** While its heartbeats come on time the log leaves them out, so it cannot fall silent. */
    boolean steady;

    LiveCharger(ChargePoint listed) {
        this.listed = listed;
    }

    LiveCharger(LiveStationState.Unit state) {
        listed = state.charger();
        silentAt = state.silentAt();
        promisedMillis = state.promisedMillis();
        silent = state.silent();
        steady = state.steady();
        state.connectors().forEach(connector -> connectors.put(connector.number(), connector));
    }

    LiveStationState.Unit state() {
        return new LiveStationState.Unit(
                listed, silentAt, silent, List.copyOf(connectors.values()), promisedMillis, steady);
    }

    String id() {
        return listed.id();
    }

    void relist(ChargePoint now) {
        listed = now;
    }

    boolean isSilent() {
        return silent;
    }

    int connectors() {
        return connectors.size();
    }

    boolean hasRoomFor(int connector) {
        return connectors.containsKey(connector) || connectors.size() < listed.places() + SPARE_CONNECTORS;
    }

    /** How long it may be quiet, or 0 if it has not said. */
    long promisedMillis() {
        return Objects.requireNonNullElse(promisedMillis, 0L);
    }

    boolean promisesHeartbeats() {
        return silentAt != null;
    }

    /**
     * A report with no promise renews the last one. {@code usualMillis} stands in for one that was made before promises
     * were kept.
     */
    void heard(long receivedAt, @Nullable Long promise, long usualMillis) {
        if (promise == null && silentAt == null) {
            return;
        }
        long before = Objects.requireNonNullElse(promisedMillis, usualMillis);
        long heardAt = silentAt == null ? receivedAt : Math.max(receivedAt, silentAt - before);
        promisedMillis = Objects.requireNonNullElse(promise, before);
        silentAt = heardAt + promisedMillis;
    }

    /** Returns whether the charger fell silent or came back. */
    boolean checkSilence(long now) {
        boolean before = silent;
        silent = !steady && silentAt != null && now > silentAt;
        return silent != before;
    }

    @Nullable
    Connector connector(int number) {
        return connectors.get(number);
    }

    /** {@code sessions} has the handle of each that is running, by its connector. */
    Stream<Plug> plugs(Map<Integer, String> sessions) {
        return Stream.concat(connectors.keySet().stream(), sessions.keySet().stream())
                .distinct()
                .map(number -> {
                    Connector known = connectors.get(number);
                    return new Plug(
                            id(), number, known == null ? PlaceStatus.OCCUPIED : known.status(), sessions.get(number));
                });
    }

    /** Takes a status, unless a newer report stands. Returns whether it was taken. */
    boolean report(
            int number,
            PlaceStatus status,
            Sighting sighting,
            boolean direct,
            double price,
            double normal,
            double shadow) {
        Connector before = connectors.get(number);
        // A charger whose clock was set back would otherwise be ignored until it had caught up.
        if (before != null
                && DeviceTimes.isBefore(sighting, before.sighting())
                && !(direct && sighting.receivedAt() - before.sighting().receivedAt() > DeviceTimes.LATE)) {
            return false;
        }
        if (!status.isTaken()) {
            connectors.put(number, new Connector(number, status, sighting, true, null));
        } else if (before != null && before.status().isTaken()) {
            connectors.put(
                    number,
                    new Connector(
                            number,
                            status,
                            sighting,
                            true,
                            before.arrivalPrice(),
                            before.arrivalNormalPrice(),
                            before.arrivalShadowPrice()));
        } else {
            connectors.put(number, new Connector(number, status, sighting, true, price, normal, shadow));
        }
        return true;
    }

    /** A session has started, and no newer report stands. That also shows the charger to be working. */
    void occupy(int number, Sighting sighting) {
        Connector before = connectors.get(number);
        boolean held = before != null && before.status() == PlaceStatus.HELD;
        connectors.put(
                number, new Connector(number, held ? PlaceStatus.HELD : PlaceStatus.OCCUPIED, sighting, held, null));
        Connector whole = connectors.get(WHOLE);
        if (whole != null && whole.sighting().time() < sighting.time()) {
            connectors.remove(WHOLE);
        }
    }

    /** The session that was running here has ended. */
    void release(int number, Sighting sighting) {
        Connector before = connectors.get(number);
        if (before != null
                && before.status() == PlaceStatus.OCCUPIED
                && !(before.byStatus() && DeviceTimes.isBefore(sighting, before.sighting()))) {
            connectors.put(number, new Connector(number, PlaceStatus.FREE, sighting, false, null));
        }
    }

    /** A charger with more plugs than places keeps a place as long as any plug works. */
    int placesInService() {
        Connector whole = connectors.get(WHOLE);
        if (silent || (whole != null && whole.status() == PlaceStatus.OUT)) {
            return 0;
        }
        int plugs = Math.max(listed.places(), count(status -> true));
        return Math.min(listed.places(), plugs - count(status -> status == PlaceStatus.OUT));
    }

    int busy() {
        return Math.min(placesInService(), count(PlaceStatus::isTaken));
    }

    private int count(Predicate<PlaceStatus> wanted) {
        int count = 0;
        for (Connector connector : connectors.values()) {
            count += connector.number() != WHOLE && wanted.test(connector.status()) ? 1 : 0;
        }
        return count;
    }
}
