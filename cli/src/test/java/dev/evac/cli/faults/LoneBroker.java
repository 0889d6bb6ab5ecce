package dev.evac.cli.faults;

import dev.evac.cli.embedded.EmbeddedBroker;
import java.nio.file.Path;

/** evac's embedded broker as a process. */
public final class LoneBroker {
    private LoneBroker() {}

    /** Takes the folder and the port. */
    public static void main(String[] arguments) throws InterruptedException {
        EmbeddedBroker broker = EmbeddedBroker.start(
                Path.of(arguments[0]),
                Integer.parseInt(arguments[1]),
                config -> config.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", "500"));
        Runtime.getRuntime().addShutdownHook(new Thread(broker::close));
        Thread.currentThread().join();
    }
}
