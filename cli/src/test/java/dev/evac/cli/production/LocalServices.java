package dev.evac.cli.production;

import dev.evac.cli.embedded.EmbeddedBroker;
import dev.evac.cli.embedded.EmbeddedRegistry;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The embedded broker and registry, and a PostgreSQL cluster of its own from the installed programs. */
final class LocalServices implements Services {
    private final Path work;
    private final Path programs;
    private final String data;
    private final int port = Program.freePort();
    private final EmbeddedBroker broker;
    private final EmbeddedRegistry registry;

    LocalServices(Path work, Path roles) throws Exception {
        this.work = work;
        data = work.resolve("postgres").toString();
        programs = Path.of(new Program(List.of("pg_config", "--bindir"), Map.of(), work)
                .output()
                .strip());
        broker = EmbeddedBroker.start(work.resolve("broker"), 0);
        registry = EmbeddedRegistry.start(broker.cluster(), "schemas", 0);
        postgres(
                "initdb",
                "-D",
                data,
                "-U",
                "postgres",
                "--no-sync",
                "--locale=C",
                "--auth-local=trust",
                "--auth-host=scram-sha-256");
        Files.writeString(
                Path.of(data, "postgresql.auto.conf"),
                "listen_addresses = '127.0.0.1'\nport = " + port + "\nunix_socket_directories = '\"" + work + "\"'\n"
                        + "timezone = 'Asia/Kathmandu'\nfsync = off\n");
        startPostgres();
        postgres("psql", "-h", work.toString(), "-p", Integer.toString(port), "-U", "postgres", "-f", roles.toString());
    }

    @Override
    public String bootstrapServers() {
        return broker.cluster().address();
    }

    @Override
    public String registryUrl() {
        return registry.url();
    }

    @Override
    public String jdbcUrl() {
        return "jdbc:postgresql://127.0.0.1:" + port + "/evac";
    }

    @Override
    public void crashPostgres() throws Exception {
        stopPostgres();

        startPostgres();
    }

    @Override
    public void close() throws Exception {
        try (broker;
                registry) {
            stopPostgres();
        }
    }

    private void startPostgres() throws Exception {
        postgres("pg_ctl", "-D", data, "-l", data + "/server.log", "-t", "180", "start");
    }

    private void stopPostgres() throws Exception {
        postgres("pg_ctl", "-D", data, "-m", "immediate", "stop");
    }

    private void postgres(String program, String... arguments) throws Exception {
        Stream<String> command =
                Stream.concat(Stream.of(programs.resolve(program).toString()), Stream.of(arguments));
        new Program(Program.as("postgres", "postgres", command), PASSWORDS, work).output();
    }
}
