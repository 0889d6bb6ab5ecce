package dev.evac.connect;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.evac.model.fault.BadInputException;
import dev.evac.model.fault.RunFailedException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.TimeZone;
import java.util.concurrent.CountDownLatch;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.bridge.SLF4JBridgeHandler;

/**
 * The worker's process. It stops when its standard input ends, which is how the launcher asks it to, and also what
 * happens when the launcher is killed: a worker is never left behind.
 */
public final class WorkerMain {
    private static final Logger LOG = LoggerFactory.getLogger(WorkerMain.class);
    private static final Duration TIME_TO_STOP = Duration.ofSeconds(20);

    private WorkerMain() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        // Debezium binds a time without its zone, and the driver tells PostgreSQL to read that in the JVM's.
        TimeZone.setDefault(TimeZone.getTimeZone("UTC"));
        SLF4JBridgeHandler.removeHandlersForRootLogger();
        SLF4JBridgeHandler.install();
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        Launch launch = new ObjectMapper().readValue(input.readLine(), Launch.class);
        CountDownLatch stop = new CountDownLatch(1);
        Runtime.getRuntime().addShutdownHook(new Thread(stop::countDown));
        Thread watcher = new Thread(() -> stopAtEndOf(input, stop), "evac-launcher");
        watcher.setDaemon(true);
        watcher.start();
        System.exit(run(launch, stop));
    }

    private static int run(Launch launch, CountDownLatch stop) throws InterruptedException {
        try {
            Database database = new Database(launch.jdbcUrl(), launch.jdbcUser(), Launch.password());
            Database.Target target = database.migrate();
            Launch.Worker worker = launch.worker();
            if (worker != null) {
                new SinkService(worker, database, Connector.all(launch, worker, target)).run(stop);
                LOG.info("Stopped");
            }
            return 0;
        } catch (BadInputException | RunFailedException e) {
            LOG.error("{}", e.getMessage());
            return e instanceof BadInputException ? 2 : 1;
        } catch (RuntimeException e) {
            LOG.error("This is a fault in evac. Please report it.", e);
            return 1;
        }
    }

    private static void stopAtEndOf(BufferedReader input, CountDownLatch stop) {
        try {
            input.transferTo(Writer.nullWriter());
        } catch (IOException e) {
            LOG.warn("Lost the launcher", e);
        }
        stop.countDown();
        try {
            Thread.sleep(TIME_TO_STOP.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        // Connect waits without end for brokers that are away. What it has not committed is delivered again.
        LOG.error("Gave up on a clean stop after {} s", TIME_TO_STOP.toSeconds());
        Runtime.getRuntime().halt(1);
    }
}
