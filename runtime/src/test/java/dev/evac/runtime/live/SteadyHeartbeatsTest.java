package dev.evac.runtime.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.evac.gateway.link.RefusedException;
import dev.evac.model.event.Envelope;
import dev.evac.model.event.Event;
import dev.evac.model.event.Report;
import dev.evac.model.network.PlaceStatus;
import dev.evac.model.row.StationStatus;
import dev.evac.model.settings.PriceUnit;
import dev.evac.model.time.Times;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SteadyHeartbeatsTest {
    private static final String LIST = """
            station,charger,lat,lon,places,kw,price
            hub,A,52.2,-1.1,1,50,0.5
            hub,B,52.2,-1.1,1,50,0.5
            far,C,53.2,-1.1,1,50,0.5
            """;
    private static final long STEP = 10 * Times.SECOND;

    @TempDir
    Path folder;

    @Test
    void heartbeatsThatComeOnTimeAddNothingToTheLog() throws RefusedException {
        ServiceInMemory service = started("thin");
        service.report("{'id': 'first', 'type': 'heartbeat', 'charger': 'A', 'interval_seconds': 120}");
        long kept = service.keptEvents;
        for (int beat = 0; beat < 100; beat++) {
            service.now += 120 * Times.SECOND;
            service.dispatcher.heartbeats().endOverdue();
            service.report("{'id': 'h" + beat + "', 'type': 'heartbeat', 'charger': 'A', 'interval_seconds': 120}");
        }
        assertThat(service.keptEvents).isEqualTo(kept);

        long last = service.now;
        service.passTo(last + Times.MINUTE);
        StationStatus hub = service.dispatcher.rowCache().status("hub");
        assertThat(hub.stale()).isFalse();
        assertThat(hub.silentChargers()).isEmpty();
        assertThat(hub.heardAt()).isEqualTo(service.now - 6 * Times.MINUTE);
        assertThat(service.dispatcher.rowCache().heardAt(hub)).isEqualTo(last);
    }

    @Test
    void aChargerThatFellSilentDuringAStopIsSilentInTheFirstStatusAfterIt() throws RefusedException {
        ServiceInMemory service = started("stopped");
        service.report("{'id': 'first', 'type': 'heartbeat', 'charger': 'A', 'interval_seconds': 120}");
        service.now += Times.HOUR;
        service.start(PriceUnit.KWH);
        assertThat(service.dispatcher.rowCache().status("hub").silentChargers()).containsExactly("A");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void chargersFallSilentAndStationsStaleJustAsIfEveryHeartbeatWereLogged(int seed) {
        ServiceInMemory thin = started("thin");
        ServiceInMemory whole = started("whole");
        SplittableRandom random = new SplittableRandom(seed);
        String[] stations = {"hub", "hub", "far", "far"};
        String[] chargers = {"A", "B", "C", null};
        long[] dueAt = new long[chargers.length];
        long[] interval = {120, 120, 40, 600};
        Set<List<?>> seen = new HashSet<>();
        for (int step = 0; step < 4000; step++) {
            long now = thin.now + STEP;
            thin.now = now;
            whole.now = now;
            if (random.nextInt(1000) == 0) {
                thin.start(PriceUnit.KWH);
            }
            thin.dispatcher.heartbeats().endOverdue();
            for (int sender = 0; sender < chargers.length; sender++) {
                if (now >= dueAt[sender]) {
                    interval[sender] = random.nextInt(30) == 0 ? random.nextLong(40, 900) : interval[sender];
                    Long promise = random.nextInt(10) == 0 ? null : Long.valueOf(3 * interval[sender] * Times.SECOND);
                    Envelope envelope = new Envelope(null, false, stations[sender], chargers[sender], null, promise);
                    Report report = chargers[sender] != null && random.nextInt(20) == 0
                            ? new Event.Status(envelope, 1, PlaceStatus.FREE)
                            : new Event.Heartbeat(envelope);
                    thin.dispatcher.send(report, now).join();
                    whole.send(stations[sender], report.event());
                    long gap = random.nextInt(40) == 0
                            ? 4000
                            : interval[sender] * (random.nextInt(8) == 0 ? random.nextInt(1, 6) : 1);
                    dueAt[sender] = now + gap * Times.SECOND;
                }
            }
            thin.passTo(now);
            whole.passTo(now);
            for (String station : List.of("hub", "far")) {
                assertThat(stateOf(thin, station))
                        .as("%s at step %d", station, step)
                        .isEqualTo(stateOf(whole, station));
                seen.add(stateOf(whole, station));
            }
        }
        assertThat(seen).hasSizeGreaterThan(4);
        assertThat(thin.keptEvents).isLessThan(whole.keptEvents);
    }

    private static List<?> stateOf(ServiceInMemory service, String station) {
        StationStatus status = service.dispatcher.rowCache().status(station);
        return List.of(status.stale(), status.silentChargers(), status.places());
    }

    private ServiceInMemory started(String name) {
        ServiceInMemory service = new ServiceInMemory(folder.resolve(name + ".csv"));
        service.edit(LIST);
        service.start(PriceUnit.KWH);
        return service;
    }
}
