package dev.evac.model.run;

import static java.util.Objects.requireNonNull;

import dev.evac.model.api.Internal;
import dev.evac.model.engine.ZoneEngine;
import dev.evac.model.fault.Require;
import dev.evac.model.row.Row;
import dev.evac.model.row.ZoneResult;
import dev.evac.model.settings.ZoneRules;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Runs the zone engine with no broker. It gives the same rows as Kafka does, many times faster. */
public final class DirectRunner {
    private final int threads;
    private final @Nullable ZoneRules rules;

    public DirectRunner(int threads) {
        this(threads, null);
    }

    @Internal
    public DirectRunner(int threads, @Nullable ZoneRules rules) {
        this.rules = rules;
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
                return workers.map(runs, run -> new DirectRunner(1, rules).run(List.of(run), out, progress)).stream()
                        .flatMap(List::stream)
                        .toList();
            }
            return runs.stream()
                    .flatMap(run -> runByZone(run, workers, out, progress).stream())
                    .toList();
        }
    }

    private List<ZoneResult> runByZone(Run run, Workers workers, Consumer<Row> out, LongConsumer progress) {
        Map<String, ZoneResult> results = new ConcurrentHashMap<>();
        Consumer<Row> collect = row -> {
            if (row instanceof ZoneResult result) {
                results.put(result.zone(), result);
            }
            out.accept(row);
        };
        List<ZoneLog> logs = ZoneLog.of(run, zone -> new ZoneEngine(run.id(), zone.id(), rules, collect)::apply);
        new Rounds(run, logs, workers).play(progress);
        return run.network().zones().stream()
                .map(zone -> requireNonNull(results.get(zone.id())))
                .toList();
    }
}
