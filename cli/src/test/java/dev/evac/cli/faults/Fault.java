package dev.evac.cli.faults;

import dev.evac.runtime.faults.Await;
import dev.evac.runtime.faults.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;

/** Something that goes wrong in the middle of a run, and is put right again as an operator would. */
enum Fault {
    KILL_WORKER,
    KILL_WORKER_AND_DELETE_ITS_STATE,
    FREEZE_WORKER,
    WORKER_LEAVES_AND_JOINS,
    SPLIT_WORKER_FROM_BROKERS,
    KILL_BROKER,
    REGISTRY_AWAY,
    KILL_DUCKDB_SINK,
    KILL_CONNECT,
    CRASH_POSTGRES,
    FILL_THE_SINKS_DISK;

    /** The live worker's transaction time-out is 10 s, and the broker looks for such transactions every second. */
    private static final Duration FROZEN = Duration.ofSeconds(13);

    private static final Duration REGISTRY_OUTAGE = Duration.ofMinutes(1);

    /**
     * Where DuckDB's first block starts. Its log is then cut short and no block can be written, as on a full disk. A
     * higher limit would tear a block that is rewritten in place, which a full disk does not do.
     */
    static final long BYTES_LEFT = 3 * 4096;

    /** {@code sinks} may be null for the faults that do not concern them. */
    void strike(Rig rig, Sinks sinks, SplittableRandom random) throws Exception {
        Child worker = pick(rig.workers(), random);
        switch (this) {
            case KILL_WORKER -> restart(worker);
            case KILL_WORKER_AND_DELETE_ITS_STATE -> {
                worker.kill();
                rig.deleteStateOf(worker);
                worker.start();
            }
            case FREEZE_WORKER -> {
                worker.signal("STOP");
                Thread.sleep(FROZEN.toMillis());
                worker.signal("CONT");
            }
            case WORKER_LEAVES_AND_JOINS -> {
                worker.stop();
                Thread.sleep(random.nextInt(3000));
                worker.start();
            }
            case SPLIT_WORKER_FROM_BROKERS -> split(rig);
            case KILL_BROKER -> killBroker(rig, pick(rig.brokers().nodes(), random));
            case REGISTRY_AWAY -> withoutRegistry(rig, worker);
            case KILL_DUCKDB_SINK -> killWhileWriting(sinks);
            case KILL_CONNECT -> restart(sinks.connect());
            case CRASH_POSTGRES -> sinks.postgres().crash();
            case FILL_THE_SINKS_DISK -> {
                Child sink = sinks.duckDb();
                sink.limitFilesTo(BYTES_LEFT);
                sink.awaitOutput("Cannot write " + sinks.duckDbFile());
                sink.limitFilesTo(Long.MAX_VALUE);
            }
        }
    }

    /** The worker runs on, and its requests arrive when its transaction is aborted and others have its zones. */
    private static void split(Rig rig) throws Exception {
        rig.brokers().splitFor(() -> {
            Thread.sleep(FROZEN.toMillis());
            Await.until(
                    "a group without the worker",
                    () -> rig.workersWithPartitions() == rig.workers().size() - 1);
            return true;
        });
    }

    private static void killBroker(Rig rig, Child broker) throws Exception {
        restart(broker);
        rig.awaitEveryBroker();
    }

    /** What runs needs no registry. A worker that starts says what is missing, and is started again as systemd would. */
    private static void withoutRegistry(Rig rig, Child worker) throws Exception {
        rig.stopRegistry();
        restart(worker);
        Thread.sleep(REGISTRY_OUTAGE.toMillis());
        worker.awaitOutput("The schema registry at");
        rig.startRegistry();
        restart(worker);
    }

    /** DuckDB's write-ahead log is there only during a write. */
    private static void killWhileWriting(Sinks sinks) throws Exception {
        Path log = Path.of(sinks.duckDbFile() + ".wal");
        long deadline = System.nanoTime() + Duration.ofSeconds(20).toNanos();
        while (!Files.exists(log) && System.nanoTime() - deadline < 0) {
            Thread.sleep(2);
        }
        restart(sinks.duckDb());
        sinks.duckDb().awaitOutput("evac is serving");
    }

    private static Child pick(List<Child> children, SplittableRandom random) {
        return children.get(random.nextInt(children.size()));
    }

    private static void restart(Child child) throws IOException {
        child.kill();
        child.start();
    }
}
