package dev.evac.cli.faults;

import dev.evac.streams.WorkerProcess;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;

/** Something that goes wrong in the middle of a run, and is put right again as an operator would. */
enum Fault {
    KILL_WORKER((rig, random) -> restart(pick(rig.workers(), random))),
    KILL_ALL_WORKERS_AND_DELETE_THEIR_STATE((rig, random) -> {
        rig.workers().forEach(Child::kill);
        rig.deleteWorkersState();
        for (Child worker : rig.workers()) {
            worker.start();
        }
    }),
    FREEZE_WORKER((rig, random) -> {
        Child worker = pick(rig.workers(), random);
        worker.signal("STOP");
        Thread.sleep(WorkerProcess.TRANSACTION_TIMEOUT.toMillis() + 3000);
        worker.signal("CONT");
    }),
    WORKER_LEAVES_AND_JOINS((rig, random) -> {
        Child worker = pick(rig.workers(), random);
        worker.stop();
        Thread.sleep(random.nextInt(3000));
        worker.start();
    }),
    KILL_BROKER((rig, random) -> {
        restart(pick(rig.brokers().nodes(), random));
        rig.awaitEveryReplica();
    }),
    /** A running worker needs no registry, so one is made to start while it is away. */
    REGISTRY_AWAY((rig, random) -> {
        rig.stopRegistry();
        restart(pick(rig.workers(), random));
        Thread.sleep(Duration.ofMinutes(1).toMillis());
        rig.startRegistry();
    }),
    KILL_SINK((rig, random) -> restart(rig.sink()));

    private interface Action {
        void on(Rig rig, SplittableRandom random) throws Exception;
    }

    @SuppressWarnings("ImmutableEnumChecker") // The actions capture nothing.
    private final Action action;

    Fault(Action action) {
        this.action = action;
    }

    void strike(Rig rig, SplittableRandom random) throws Exception {
        action.on(rig, random);
    }

    private static Child pick(List<Child> children, SplittableRandom random) {
        return children.get(random.nextInt(children.size()));
    }

    private static void restart(Child child) throws IOException {
        child.kill();
        child.start();
    }
}
