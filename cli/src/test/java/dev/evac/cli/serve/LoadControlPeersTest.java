package dev.evac.cli.serve;

import static dev.evac.cli.serve.Site.DC_FALLBACK_KW;
import static dev.evac.cli.serve.Site.KW_PER_AMP;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.evac.runtime.faults.Brokers;
import dev.evac.runtime.faults.Child;
import dev.evac.runtime.job.Job;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/**
 * Chargers that obey their profiles never together pass their limit, by their own sum. Leases take real time, so the
 * scenarios are played at once, and then all their sites go through the outages. The relay is a second service, which
 * runs meanwhile.
 */
@Tag("full")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class LoadControlPeersTest {
    static final String SHORT_LEASES = "--lease-seconds 20";

    private final Job job = new Job(warning -> {});
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private Path folder;
    private Brokers brokers;
    private ServerScenarios at;
    private Served evac;
    private Future<?> relay;

    /** Each outage starts from the shares that came before it. */
    private boolean sharing = true;

    @BeforeAll
    void start(@TempDir Path temporary) throws Exception {
        folder = temporary;
        brokers = job.own(new Brokers(folder, 1));
        NodeScript script = job.own(new NodeScript("load/main.cjs"));
        job.<AutoCloseable>own(() -> {
            // The relay's thread has a process to end.
            threads.shutdownNow();
            threads.awaitTermination(1, TimeUnit.MINUTES);
        });
        at = new ServerScenarios(script);
        Files.writeString(
                folder.resolve("stations.csv"),
                at.sites().stream().map(Site::rows).collect(Collectors.joining("", Site.COLUMNS, "")));
        serve();
        at.sites().forEach(Site::awaitFirstProfiles);
        relay = threads.submit(() -> {
            new RelayScenario(script, folder).play();
            return null;
        });
    }

    @AfterAll
    void stop() {
        job.close();
    }

    @TestFactory
    @Order(1)
    List<DynamicTest> carsGetTheirSharesWithinTheLimit() {
        return List.of(
                begin("as they come and go", at::carsComeAndGo),
                begin("when a reply is lost", at::aReplyIsLost),
                begin("when a reply is late", at::aReplyIsLate),
                begin("when a charger takes 30 s to obey", at::aChargerIsSlow),
                begin("when clocks are wrong", at::clocksAreWrong),
                begin("when a charger goes offline", () -> at.aChargerGoesOffline(evac)),
                begin("one reading and one reply after a charger ignores its profile", at::aChargerIgnoresItsProfile),
                begin("one reply after the limit is cut", () -> at.theLimitIsCut(evac)));
    }

    @Test
    @Order(2)
    void withKafkaAwayCarsFallBackAndThenGetTheirSharesAgain() throws IOException {
        beginOutage();
        Child broker = brokers.nodes().get(0);
        broker.kill();
        at.arrivals.arrive(0);
        awaitFallbacks();
        broker.start();
        awaitShares();
    }

    @Test
    @Order(3)
    void withEvacKilledCarsFallBackAndThenGetTheirSharesAgain() throws IOException {
        beginOutage();
        evac.close();
        // The charger keeps the stop and the start until it has a server again.
        at.lost.leave(1);
        at.lost.arrive(1);
        awaitFallbacks();
        serve();
        awaitShares();
    }

    @Test
    @Order(4)
    void aRelayLeavesTheUpstreamServerItsCallsAndLimitsAndOffWithdrawsItsOwn() throws Exception {
        relay.get();
    }

    private void serve() throws IOException {
        evac = job.own(new Served(
                folder,
                "--load-control on --ocpp-accept-all " + SHORT_LEASES,
                "--bootstrap-servers " + brokers.cluster().address() + " --stations",
                folder.resolve("stations.csv"),
                "--data",
                folder.resolve("server")));
        at.sites().forEach(site -> site.connect(evac));
    }

    private DynamicTest begin(String name, Runnable scenario) {
        Future<?> end = threads.submit(scenario);
        return DynamicTest.dynamicTest(name, () -> {
            boolean before = sharing;
            sharing = false;
            end.get();
            sharing = before;
        });
    }

    private void beginOutage() {
        assumeTrue(sharing, "An earlier test has failed.");
        sharing = false;
    }

    /** The slow charger is held to its site's limit all along, but to wait for it would add half a minute. */
    private void awaitFallbacks() {
        at.arrivals.awaitDraws(6 * KW_PER_AMP, 6 * KW_PER_AMP, 6 * KW_PER_AMP);
        Stream.of(at.lost, at.late, at.clocks, at.offline, at.cut)
                .forEach(site -> site.awaitDraws(DC_FALLBACK_KW, DC_FALLBACK_KW));
        at.ignoring.awaitDraws(DC_FALLBACK_KW, DC_FALLBACK_KW, 50);
    }

    private void awaitShares() {
        at.arrivals.awaitDraws(12 * KW_PER_AMP, 12 * KW_PER_AMP, 12 * KW_PER_AMP);
        Stream.of(at.lost, at.late, at.clocks).forEach(site -> site.awaitDraws(30, 30));
        at.offline.awaitDraws(25, 25);
        at.cut.awaitDraws(18, 18);
        at.ignoring.awaitDraws(20, 20, 50);
        at.sites().forEach(Site::chargers);
        sharing = true;
    }
}
