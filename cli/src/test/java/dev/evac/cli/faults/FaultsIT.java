package dev.evac.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.evac.cli.bench.Workload;
import dev.evac.model.digest.Digest;
import dev.evac.model.event.ZoneEvent;
import dev.evac.model.pricing.Policies;
import dev.evac.model.run.DirectRunner;
import dev.evac.model.run.Run;
import dev.evac.schemas.client.EventSender;
import dev.evac.streams.WorkerProcess;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Sends a run through real processes while seeded faults strike, and holds its digest to the direct engine's. The
 * round is short unless {@code -Dfaults=long} is given; {@code -Dfaults.seed} changes the order and moments.
 */
@Tag("full")
class FaultsTest {
    private static final boolean LONG = "long".equals(System.getProperty("faults"));
    private static final int ZONES = 50;

    @TempDir
    private static Path folder;

    private static Brokers brokers;

    private final SplittableRandom random = new SplittableRandom(Long.getLong("faults.seed", 1));

    @BeforeAll
    static void startBrokers() throws Exception {
        brokers = new Brokers(folder, LONG ? 3 : 1);
    }

    @AfterAll
    static void stopBrokers() {
        brokers.close();
    }

    static Stream<WorkerProcess.Flaw> flaws() {
        // A kill repeats rows only if it lands inside a transaction, which takes the long round's many to be sure of.
        return LONG
                ? Stream.of(WorkerProcess.Flaw.LOSES_STATE_WRITES, WorkerProcess.Flaw.AT_LEAST_ONCE)
                : Stream.of(WorkerProcess.Flaw.LOSES_STATE_WRITES);
    }

    @Test
    void faultsChangeNoRowInKafkaOrDuckDb() throws Exception {
        List<Fault> faults =
                new ArrayList<>(LONG ? List.of(Fault.values()) : List.of(Fault.FREEZE_WORKER, Fault.KILL_SINK));
        faults.addAll(Collections.nCopies(LONG ? 19 : 2, Fault.KILL_WORKER));
        Collections.shuffle(faults, new Random(random.nextLong()));
        Run run = new Workload(ZONES, LONG ? 1_000_000 : 60_000, Policies.DYNAMIC).run("faults", 1);
        Digest expected = DirectRunner.summarise(run).digest();

        try (Rig rig = new Rig(folder, brokers, "sound", LONG ? 3 : 2, WorkerProcess.Flaw.NONE, expected.count())) {
            rig.sink().start();
            play(rig, run, faults);

            assertThat(rig.committedDigest()).hasToString(expected.toString());
            Rig.await("the sink", () -> !rig.sink().isAlive());
            try (Connection database = DriverManager.getConnection("jdbc:duckdb:" + rig.database())) {
                assertThat(StoredDigest.of(database)).hasToString(expected.toString());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("flaws")
    void aFlawedWorkerIsFoundOut(WorkerProcess.Flaw flaw) throws Exception {
        Run run = new Workload(ZONES, LONG ? 200_000 : 10_000, Policies.MYOPIC).run("faults", 1);
        int kills = flaw == WorkerProcess.Flaw.AT_LEAST_ONCE ? 8 : 1;

        try (Rig rig = new Rig(folder, brokers, flaw.name(), 1, flaw, 0)) {
            play(rig, run, Collections.nCopies(kills, Fault.KILL_ALL_WORKERS_AND_DELETE_THEIR_STATE));

            assertThat(rig.committedDigest().toString())
                    .isNotEqualTo(DirectRunner.summarise(run).digest().toString());
        }
    }

    /** Sends the log in slices. Each fault strikes at a random moment while a slice is on its way through. */
    private void play(Rig rig, Run run, List<Fault> faults) throws Exception {
        List<ZoneEvent> log = new ArrayList<>();
        run.forEachEvent(log::add);
        int slice = log.size() / (faults.size() + 3);
        for (Child worker : rig.workers()) {
            worker.start();
        }
        try (EventSender sender = rig.sender()) {
            for (int step = 0; step < faults.size() + 2; step++) {
                rig.awaitCommitted((long) step * slice);
                rig.awaitEveryWorker();
                log.subList(step * slice, (step + 1) * slice).forEach(sender::send);
                if (step >= 2) {
                    Thread.sleep(random.nextInt(600));
                    faults.get(step - 2).strike(rig, random);
                }
            }
            log.subList((faults.size() + 2) * slice, log.size()).forEach(sender::send);
            sender.flush();
        }
        rig.awaitCommitted(log.size());
    }
}
