package dev.evac.cli.cluster;

import dev.evac.cli.output.LogOptions;
import dev.evac.cli.output.Subcommand;
import dev.evac.model.fault.Require;
import dev.evac.runtime.connect.ConnectService;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code evac connect}: fills PostgreSQL from a namespace's topics, until it is stopped. */
@Command(
        name = "connect",
        description = "Store results in PostgreSQL, through a Kafka Connect worker.",
        footer = "  evac connect --jdbc-url jdbc:postgresql://localhost/evac --client-config client.properties")
public final class ConnectCommand extends Subcommand implements Callable<Integer> {
    private static final String LOOPBACK = "127.0.0.1";
    private static final int MAX_PORT = 65_535;

    @Option(
            names = "--jdbc-url",
            paramLabel = "URL",
            description = "Such as jdbc:postgresql://localhost/evac. Default: $EVAC_JDBC_URL.")
    private String url = DatabaseOptions.variable("EVAC_JDBC_URL", "");

    @Mixin
    private DatabaseOptions database;

    @Option(names = "--migrate-only", description = "Make or upgrade the tables, and stop. It needs no Kafka.")
    private boolean migrateOnly;

    @Mixin
    private PrefixOption prefix;

    @Mixin
    private ClusterOptions cluster;

    @Option(
            names = "--tasks",
            paramLabel = "N",
            description = "Writers of each busy table, over all workers. Default: 1.")
    private int tasks = 1;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "Where metrics and probes listen. Default: 127.0.0.1.")
    private String host = LOOPBACK;

    @Option(names = "--port", paramLabel = "N", description = "Their port; 0 takes a free one. Default: 8084.")
    private int port = 8084;

    @Option(
            names = "--rest-host",
            paramLabel = "ADDRESS",
            description =
                    "Where Connect's API listens, with no login. Workers must reach each other's. Default: 127.0.0.1.")
    private String restHost = LOOPBACK;

    @Option(names = "--rest-port", paramLabel = "N", description = "Its port; 0 takes a free one. Default: 8083.")
    private int restPort = 8083;

    @Mixin
    private LogOptions log;

    @Override
    public Integer call() {

        ConnectService.Address status =
                new ConnectService.Address(host, (int) Require.between("--port", port, 0, MAX_PORT));
        ConnectService.Address rest =
                new ConnectService.Address(restHost, (int) Require.between("--rest-port", restPort, 0, MAX_PORT));
        ConnectService service = new ConnectService(database.login(url), ConnectCommand.class, log.format());
        return migrateOnly
                ? service.migrate(terminal()::note)
                : service.run(
                        new ConnectService.Settings(
                                cluster.settings(terminal()::note), prefix.namespace(), tasks, status, rest),
                        terminal()::note);
    }
}
