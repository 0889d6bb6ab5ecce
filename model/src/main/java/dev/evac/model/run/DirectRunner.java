package dev.evac.model.run;

import dev.evac.model.demand.Demand;
import dev.evac.model.engine.ZoneEngine;
import dev.evac.model.fault.Require;
import dev.evac.model.row.Row;
import dev.evac.model.row.ZoneResult;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Runs the zone engine with no broker. It gives the same rows as Kafka does, many times faster. */
public final class DirectRunner {
    private static final int BATCHES_PER_THREAD = 4;

    private final int threads;

    public DirectRunner(int threads) {
        this.threads = (int) Require.between("threads", threads, 1, 256);
    }

    /** One run's figures, worked out on the calling thread. */
    public static Summary summarise(Run run) {
        return Summary.of(runAlone(run, row -> {}, events -> {}));
    }

    /** One run on the calling thread. */
    public static List<ZoneResult> runAlone(Run run, Consumer<Row> out, LongConsumer progress) {
        return new DirectRunner(1).run(List.of(run), out, progress);
    }

    /**
     * Runs them all, and returns every zone's result, by run and then zone.
     *
     * @param out gets every row, from several threads at once if there are several
     * @param progress is told of each number of further events done, from the same threads
     */
    public List<ZoneResult> run(List<Run> runs, Consumer<Row> out, LongConsumer progress) {
        try (Workers workers = new Workers(threads)) {
            if (runs.size() > 1 && runs.get(0).network().zones().size() < 4 * threads) {
                return workers.map(runs, run -> runAlone(run, out, progress)).stream()
                        .flatMap(List::stream)
                        .toList();
            }
            return runs.stream()
                    .flatMap(run -> runByZone(run, workers, out, progress).stream())
                    .toList();
        }
    }

    private List<ZoneResult> runByZone(Run run, Workers workers, Consumer<Row> out, LongConsumer progress) {
        List<ZoneResult> results = new ArrayList<>();
        Consumer<Row> collect = row -> {
            if (row instanceof ZoneResult result) {
                results.add(result);
            }
            out.accept(row);
        };
        List<ZoneLog> logs = ZoneLog.of(run, zone -> new ZoneEngine(run.id(), zone.id(), collect)::apply);
        logs.forEach(ZoneLog::open);
        List<Integer> shares = IntStream.range(0, threads).boxed().toList();
        Iterator<Supplier<List<Demand.Arrival>>> batches = run.demand().batches(run.network(), run.seed());
        while (batches.hasNext()) {
            List<Supplier<List<Demand.Arrival>>> round = new ArrayList<>();
            while (batches.hasNext() && round.size() < BATCHES_PER_THREAD * threads) {
                round.add(batches.next());
            }
            List<List<Demand.Arrival>> drawn = workers.map(round, Supplier::get);
            workers.map(shares, share -> play(drawn, logs, share)).forEach(progress::accept);
        }
        logs.forEach(ZoneLog::close);
        return results;
    }

    /** Plays the arrivals of one thread's share of the zones, and returns how many there were. */
    private long play(List<List<Demand.Arrival>> drawn, List<ZoneLog> logs, int share) {
        long played = 0;
        for (List<Demand.Arrival> batch : drawn) {
            for (Demand.Arrival arrival : batch) {
                if (arrival.zone() % threads == share) {
                    logs.get(arrival.zone()).add(arrival);
                    played++;
                }
            }
        }
        return played;
    }
}
