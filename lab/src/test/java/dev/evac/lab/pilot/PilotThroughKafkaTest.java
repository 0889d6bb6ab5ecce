package dev.evac.lab.pilot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.evac.gateway.link.Dispatcher;
import dev.evac.gateway.roster.PilotRequest;
import dev.evac.model.event.Event;
import dev.evac.model.event.ZoneEvent;
import dev.evac.model.pilot.PilotMeasure;
import dev.evac.model.pilot.PilotPlan;
import dev.evac.model.time.Times;
import dev.evac.planning.pilot.PilotResult;
import dev.evac.planning.pilot.PilotVerdict;
import dev.evac.planning.review.Review;
import dev.evac.planning.review.ReviewSettings;
import dev.evac.planning.review.ReviewSource;
import dev.evac.runtime.job.Job;
import dev.evac.runtime.live.DeploymentSettings;
import dev.evac.runtime.live.ListenerSettings;
import dev.evac.runtime.live.LiveService;
import dev.evac.runtime.live.PriceSettings;
import dev.evac.runtime.live.ServiceSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The twin's drivers make a pilot in memory. What they did is then sent to a real service, which is restarted half way. */
@Tag("full")
class PilotThroughKafkaTest {
    private static final long SEED = 7;
    private static final PilotPlan PLAN = new PilotPlan("first", TrialTown.OPENS, 2, 12, PilotMeasure.MOVED);

    @TempDir
    Path folder;

    private final List<String> notes = new CopyOnWriteArrayList<>();

    @Test
    void aPilotKeepsItsPlanAndDrawsOverARestartAndGivesTheSameVerdict() throws IOException {
        List<ZoneEvent> log = new ArrayList<>();
        PilotResult expected = new MadeUpPilot(new TrialTown(0.9, true, false), PLAN, SEED, "pilot", log::add).result();
        log.sort(Comparator.comparingLong(ZoneEvent::time));
        long restart = PLAN.start() + 8 * Times.DAY + 3 * Times.HOUR;
        int half = (int) log.stream().filter(event -> event.time() <= restart).count();
        Files.writeString(folder.resolve("stations.csv"), stationList());

        serve(new PilotRequest(null, 2, null, PilotMeasure.MOVED, SEED), PLAN.start(), log.subList(0, half));
        assertThat(review().verdict()).isEqualTo(PilotVerdict.RUNNING);
        serve(new PilotRequest(null, 4, null, PilotMeasure.TAKINGS, SEED + 1), restart, log.subList(half, log.size()));

        assertThat(notes).anyMatch(note -> note.contains("keeps the weeks, blocks and measure"));
        assertThat(expected.verdict()).isEqualTo(PilotVerdict.EFFECT);
        assertThat(review())
                .usingRecursiveComparison()
                .withEqualsForType((one, other) -> Math.abs(one - other) < 1e-6, Double.class)
                .isEqualTo(expected);
    }

    private void serve(PilotRequest request, long start, List<ZoneEvent> events) {
        AtomicLong now = new AtomicLong(start);
        InstantSource clock = () -> Instant.ofEpochMilli(now.get());
        ServiceSettings settings = new ServiceSettings(
                folder.resolve("data"),
                folder.resolve("stations.csv"),
                PriceSettings.USUAL
                        .withDefaults("pilot", Map.of("valid_seconds", "900"))
                        .withPilot(request),
                ListenerSettings.toWatch(0),
                DeploymentSettings.EMBEDDED);
        try (Job job = new Job(notes::add)) {
            LiveService service = new LiveService(job, settings, clock.withZone(ZoneOffset.UTC), notes::add);
            service.start();
            Dispatcher dispatcher = service.parts().dispatcher();
            dispatcher.markAsPlayed();
            Dispatcher.all(events.stream()
                            .map(event -> {
                                now.set(event.time());
                                String station = TrialTown.ZONES
                                        .get(event.zone())
                                        .get(0)
                                        .station()
                                        .id();
                                return dispatcher.send(station, event.time(), event.body());
                            })
                            .toList())
                    .join();
            // A new setting makes every station write its status, after all that came before.
            dispatcher
                    .broadcast(new Event.Adjust(null, "valid_seconds", Integer.toString(800 + request.weeks())))
                    .join();
            long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(3);
            while (!dispatcher.rowCache().statuses().stream()
                    .allMatch(status -> status.settings().get("valid_seconds").equals("" + (800 + request.weeks())))) {
                assertThat(System.nanoTime() - deadline)
                        .as("the zones have taken every event")
                        .isNegative();
                service.check();
                Job.pause();
            }
            service.storeAll();
        }
    }

    private PilotResult review() {
        return Review.run(ReviewSource.of(folder.resolve("data")), ReviewSettings.ALL)
                .pilot();
    }

    private static String stationList() {
        StringBuilder list = new StringBuilder(
                "station,charger,lat,lon,places,class,access,price,currency,zone,mean_stay_minutes,typical_kwh,kw\n");
        TrialTown.ZONES.forEach((zone, sites) -> sites.stream()
                .map(TrialTown.Site::station)
                .forEach(station -> list.append("%1$s,%1$s,%2$s,%3$s,%4$s,%5$s,public,0.6,GBP,%6$s,%7$s,20,\n"
                        .formatted(
                                station.id(),
                                station.position().y(),
                                station.position().x(),
                                station.capacity().places(),
                                station.speedClass(),
                                zone,
                                60 / station.service().leaveRatePerHour()))));
        return list.toString();
    }
}
