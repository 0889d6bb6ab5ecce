package dev.evac.runtime.faults;

import dev.evac.runtime.embedded.EmbeddedBroker;
import java.nio.file.Path;
import java.util.Map;

/** evac's embedded broker as a process. */
public final class LoneBroker {
    private LoneBroker() {}

    /** Takes the folder, the port, and the port of a second listener with the one that its clients are told. */
    public static void main(String[] arguments) throws InterruptedException {
        EmbeddedBroker broker = EmbeddedBroker.start(Path.of(arguments[0]), Integer.parseInt(arguments[1]), config -> {
            abortPromptly(config);
            config.merge("listeners", ",FAR://127.0.0.1:" + arguments[2], String::concat);
            config.merge("advertised.listeners", ",FAR://127.0.0.1:" + arguments[3], String::concat);
            config.put("listener.security.protocol.map", "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,FAR:PLAINTEXT");
        });
        Runtime.getRuntime().addShutdownHook(new Thread(broker::close));
        Thread.currentThread().join();
    }

    /** A broker usually looks for transactions past their time-out every 10 s. */
    static void abortPromptly(Map<String, String> config) {
        config.put("transaction.abort.timed.out.transaction.cleanup.interval.ms", "500");
    }
}
