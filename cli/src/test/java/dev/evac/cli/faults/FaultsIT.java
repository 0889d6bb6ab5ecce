package dev.evac.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.evac.model.digest.Digest;
import dev.evac.model.event.ZoneEvent;
import dev.evac.model.network.Capacity;
import dev.evac.model.network.ChargerRating;
import dev.evac.model.network.GridConnection;
import dev.evac.model.network.Network;
import dev.evac.model.network.Service;
import dev.evac.model.network.Station;
import dev.evac.model.network.Supply;
import dev.evac.model.pricing.Policies;
import dev.evac.model.row.ConnectionWindow;
import dev.evac.model.row.Outcome;
import dev.evac.model.row.ZoneResult;
import dev.evac.model.run.DirectRunner;
import dev.evac.model.run.Run;
import dev.evac.model.run.Study;
import dev.evac.model.settings.Behaviour;
import dev.evac.model.settings.Preferences;
import dev.evac.model.settings.Travel;
import dev.evac.producers.scenario.Workload;
import dev.evac.producers.tariff.TariffBook;
import dev.evac.producers.tariff.TariffReader;
import dev.evac.runtime.faults.Await;
import dev.evac.schemas.client.EventSender;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Sends a run through real processes while seeded faults strike, and holds its digest to the direct engine's. The
 * round is short unless {@code -Dfaults=long} is given; {@code -Dfaults.seed} changes the order and moments.
 */
@Tag("full")
class FaultsIT {
    private static final boolean LONG = "long".equals(System.getProperty("faults"));
    private static final int ZONES = 50;

    /** Each process's output stays there if a test fails. */
    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    private Path folder;

    private final SplittableRandom random = new SplittableRandom(Long.getLong("faults.seed", 1));

    @Test
    void faultsChangeNoRowInKafkaDuckDbOrPostgres() throws Exception {
        Run run = underLimitsAndTariffs(
                new Workload(ZONES, LONG ? 1_000_000 : 30_000, Policies.DYNAMIC).run("faults", 1));
        Digest expected = new Digest();
        Set<String> seen = new HashSet<>();
        List<ZoneResult> results = DirectRunner.runAlone(
                run,
                StoredRows.wholeInto(expected).andThen(row -> {
                    if (row instanceof ConnectionWindow window && window.limitedSeconds() > 0) {
                        seen.add("a limit that slows cars");
                    } else if (row instanceof Outcome outcome && outcome.total() > outcome.paid()) {
                        seen.add("a fee");
                    }
                }),
                events -> {});
        assertThat(seen).containsExactlyInAnyOrder("a limit that slows cars", "a fee");
        long decisions = results.stream().mapToLong(ZoneResult::decisions).sum();

        try (Rig rig = new Rig(folder, LONG ? 3 : 1)) {
            rig.start(LONG ? 3 : 2, Rig.Flaw.NONE);
            try (Sinks sinks = new Sinks(rig)) {
                play(rig, sinks, run, faults());

                Digest committed = new Digest();
                rig.readCommitted(StoredRows.wholeInto(committed));
                assertThat(committed).as("Kafka").hasToString(expected.toString());
                assertThat(sinks.duckDbDigest(expected.count())).as("DuckDB").hasToString(expected.toString());
                assertThat(sinks.postgresDigest(expected.count()))
                        .as("PostgreSQL")
                        .hasToString(expected.toString());
                long aborted = rig.decisionsWritten() - decisions;
                System.out.println(expected.count() + " rows in all three. Faults aborted " + aborted + " decisions.");
                // Only the long round has kills enough to be sure that some fall inside a transaction.
                if (LONG) {
                    assertThat(aborted).as("decisions in aborted transactions").isPositive();
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"LOSES_STATE_WRITES", "AT_LEAST_ONCE"})
    void aFlawedWorkerIsFoundOut(Rig.Flaw flaw) throws Exception {
        Run run = new Workload(ZONES, 10_000, Policies.MYOPIC).run("faults", 1);
        List<ZoneEvent> log = logOf(run);
        int third = log.size() / 3;

        try (Rig rig = new Rig(folder, 1)) {
            rig.start(1, flaw);
            try (EventSender sender = rig.sender()) {
                log.subList(0, third).forEach(sender::send);
                rig.awaitCommitted(third);
                long before = rig.decisionsWritten();
                log.subList(third, 2 * third).forEach(sender::send);
                if (flaw == Rig.Flaw.AT_LEAST_ONCE) {
                    Await.until("rows that are not committed", () -> rig.decisionsWritten() > before);
                } else {
                    rig.awaitCommitted(2L * third);
                }
                Fault.KILL_WORKER.strike(rig, null, random);
                log.subList(2 * third, log.size()).forEach(sender::send);
                rig.awaitCommitted(log.size());
            }

            Digest committed = new Digest();
            rig.readCommitted(committed::add);
            assertThat(committed.toString())
                    .isNotEqualTo(DirectRunner.summarise(run).digest().toString());
        }
    }

    /** Each station has the example's tariff, and every second one shares a grid connection among its six places. */
    private static Run underLimitsAndTariffs(Run plain) {
        TariffBook book = TariffReader.read(Path.of(System.getProperty("evac.root"), "examples/tariffs.toml"));
        List<ChargerRating> chargers = IntStream.range(0, 6)
                .mapToObj(place -> ChargerRating.of("c" + place, 1, 150))
                .toList();
        Network network = plain.network().map(slots -> {
            Station station = slots.withService(new Service(2, 3, 30.0, 150.0));
            station = station.withTerms(station.terms().withTariff(book.at(station, null), null));
            return Integer.parseInt(station.id()) % 2 == 0
                    ? station
                    : station.withCapacity(Capacity.ofPlaces(chargers.size()))
                            .withSupply(new Supply(
                                    GridConnection.unlimited(station.id()).withLimitKw(250.0), chargers, 60));
        });
        return new Study(
                        network,
                        plain.demand(),
                        List.of(),
                        book.meaning(null),
                        plain.settings().pricing(),
                        Preferences.REAL,
                        Travel.PAPER,
                        Behaviour.PAPER)
                .run(plain.id(), Policies.DYNAMIC, plain.seed());
    }

    private List<Fault> faults() {
        List<Fault> faults = new ArrayList<>(List.of(Fault.values()));
        if (LONG) {
            faults.addAll(Collections.nCopies(19, Fault.KILL_WORKER));
            faults.addAll(List.of(
                    Fault.KILL_BROKER,
                    Fault.FREEZE_WORKER,
                    Fault.SPLIT_WORKER_FROM_BROKERS,
                    Fault.SPLIT_WORKER_FROM_BROKERS,
                    Fault.WORKER_LEAVES_AND_JOINS,
                    Fault.KILL_DUCKDB_SINK));
        } else {
            faults.removeAll(List.of(Fault.REGISTRY_AWAY, Fault.KILL_CONNECT, Fault.CRASH_POSTGRES));
        }
        Collections.shuffle(faults, new Random(random.nextLong()));
        return faults;
    }

    /** Sends the log in slices. Each fault strikes at a random moment while a slice is on its way through. */
    private void play(Rig rig, Sinks sinks, Run run, List<Fault> faults) throws Exception {
        List<ZoneEvent> log = logOf(run);
        int slice = log.size() / (faults.size() + 2);
        long start = System.nanoTime();
        try (EventSender sender = rig.sender()) {
            log.subList(0, slice).forEach(sender::send);
            sinks.awaitFirstRows();
            int sent = slice;
            for (Fault fault : faults) {
                rig.awaitCommitted(sent);
                rig.awaitEveryWorker();
                log.subList(sent, sent + slice).forEach(sender::send);
                rig.awaitCommitted(sent + random.nextLong(slice / 2));
                sent += slice;
                System.out.println(Duration.ofNanos(System.nanoTime() - start).toSeconds() + " s: " + fault);
                fault.strike(rig, sinks, random);
            }
            log.subList(sent, log.size()).forEach(sender::send);
            sender.flush();
        }
        rig.awaitCommitted(log.size());
    }

    private static List<ZoneEvent> logOf(Run run) {
        List<ZoneEvent> log = new ArrayList<>();
        run.forEachEvent(log::add);
        return log;
    }
}
